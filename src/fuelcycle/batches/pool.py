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

#: Windows allows a pool no more processes than this.
_MOST_PROCESSES = 61
#: Each process has one chunk to run and one waiting, so that it is never idle.
_CHUNKS_PER_PROCESS = 2


class Pool:
    """Processes that run chunks of tasks, and are all replaced if one of them dies."""

    def __init__(self, processes: int, cleanup: ExitStack) -> None:
        """Start the pool, which is shut down when `cleanup` closes."""
        self._processes = processes
        self._executor = self._new_executor()
        # The lambda finds the executor that is current by then, since `submit` may replace it.
        cleanup.callback(lambda: self._executor.shutdown(cancel_futures=True))

    def _new_executor(self) -> futures.ProcessPoolExecutor:
        """Return an executor whose processes are spawned on every system, as on Windows."""
        return futures.ProcessPoolExecutor(
            max_workers=min(self._processes, _MOST_PROCESSES),
            mp_context=multiprocessing.get_context("spawn"),
            initializer=_follow_parent,
        )

    def capacity(self) -> int:
        """Return the number of chunks that the pool should hold at once."""
        return _CHUNKS_PER_PROCESS * self._processes

    def submit(self, tasks: Sequence[Task]) -> "futures.Future[list[FlatRow]]":
        """Send a chunk to the pool, restarting it if need be, and return the future results."""
        try:
            return self._executor.submit(run_tasks, tasks)
        except futures.BrokenExecutor:
            self._executor.shutdown()
            self._executor = self._new_executor()
            return self._executor.submit(run_tasks, tasks)


def _follow_parent() -> None:
    """Make this worker leave Ctrl-C to its parent, and end when that does, even if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    parent = multiprocessing.parent_process()

    def exit_after_parent() -> None:
        """Wait for the parent process to end, and then end this one at once."""
        if parent:
            parent.join()
            os._exit(1)

    threading.Thread(target=exit_after_parent, daemon=True).start()
