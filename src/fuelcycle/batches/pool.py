"""A pool of worker processes on one computer."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Sequence
from concurrent import futures
from contextlib import ExitStack

from ..report.flat_row import FlatRow
from .tasks import Task, run_tasks


class _Pool:
    def __init__(self, jobs: int, stack: ExitStack) -> None:
        self._jobs = jobs
        self._executor = self._new()
        stack.callback(lambda: self._executor.shutdown(cancel_futures=True))

    def _new(self) -> futures.ProcessPoolExecutor:
        # Spawned everywhere, as on Windows, which also allows no more than 61.
        context = multiprocessing.get_context("spawn")
        return futures.ProcessPoolExecutor(min(self._jobs, 61), context, _follow_parent)

    def capacity(self) -> int:
        return 2 * self._jobs

    def submit(self, tasks: Sequence[Task]) -> "futures.Future[list[FlatRow]]":
        try:
            return self._executor.submit(run_tasks, tasks)
        except futures.BrokenExecutor:
            self._executor.shutdown()
            self._executor = self._new()
            return self._executor.submit(run_tasks, tasks)


def _follow_parent() -> None:
    """A worker leaves Ctrl-C to its parent, and ends when that does, even if it was killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    parent = multiprocessing.parent_process()

    def watch() -> None:
        if parent:
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
