"""Running a batch's tasks here, on a pool of processes, or on Dask."""

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent import futures
from contextlib import ExitStack
from itertools import islice
from typing import Any

from ..domain.errors import InputError, import_optional
from ..report.flat_row import FlatRow
from ..simulation.jobs import Job
from ..simulation.running import Outcome, run_job
from .tasks import Task, error_row, run_tasks

Finished = Iterator[tuple[Sequence[Task], list[FlatRow]]]
#: Large enough that sending a task costs little beside running it.
_CHUNK = 16
#: A row is given up after it has killed this many workers on its own.
_MOST_DEATHS = 3
_MOST_GIVEN_UP = 5


def run_all(tasks: Iterator[Task], jobs: int, scheduler: str | None) -> Finished:
    if scheduler is None and jobs == 1:
        yield from (([task], run_tasks([task])) for task in tasks)
        return
    with ExitStack() as stack:
        workers = _Cluster(scheduler, stack) if scheduler else _Pool(jobs, stack)
        yield from _share_out(tasks, workers.submit, workers.capacity)


def _share_out(
    tasks: Iterator[Task],
    submit: Callable[[Sequence[Task]], "futures.Future[list[FlatRow]]"],
    capacity: Callable[[], int],
) -> Finished:
    """Rows whose worker died are tried again one at a time, so that only a guilty one is lost."""
    running: dict[futures.Future[list[FlatRow]], tuple[Sequence[Task], int]] = {}
    suspects: deque[tuple[Task, int]] = deque()
    sent = given_up = 0
    while True:
        if suspects and not running:
            task, deaths = suspects.popleft()
            running[submit([task])] = [task], deaths
        room = 0 if suspects or any(d for _, d in running.values()) else capacity() - len(running)
        for _ in range(room):
            # Small at first, so that a short batch is shared too.
            if chunk := list(islice(tasks, min(_CHUNK, 1 + sent // 4))):
                running[submit(chunk)] = chunk, 0
                sent += 1
        if not running:
            return
        for future in futures.wait(running, return_when=futures.FIRST_COMPLETED).done:
            tried, deaths = running.pop(future)
            if future.cancelled() or given_up >= _MOST_GIVEN_UP:
                raise _workers_lost(future)
            if future.exception() is None:
                given_up = 0
                yield tried, future.result()
            elif deaths < _MOST_DEATHS:
                suspects += ((task, deaths + 1) for task in tried)
            else:
                given_up += 1
                yield tried, [error_row(f"Each worker that took it died: {future.exception()!r}.")]


def _workers_lost(future: "futures.Future[list[FlatRow]]") -> InputError:
    cause = "the cluster is gone" if future.cancelled() else repr(future.exception())
    return InputError(
        f"The workers keep failing: {cause}.",
        "Workers need this version of fuelcycle, and a script must call batch under "
        "if __name__ == '__main__'. Run the batch again to resume it.",
    )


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


def _connect(address: str) -> Any:
    distributed = import_optional("distributed", "--scheduler", "dask")
    try:
        return distributed.Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"Cannot reach the Dask scheduler at {address} ({error}).",
            "Start it with dask scheduler, and give the address that it prints.",
        ) from error


def simulate_on_cluster(jobs: Sequence[Job], address: str) -> Generator[Outcome, None, None]:
    """Each job as it ends. Dask itself sends a dead worker's job to another."""
    with _connect(address) as client:
        executor = client.get_executor(pure=False)
        running = {executor.submit(run_job, job): job for job in jobs}
        for future in futures.as_completed(running):
            if future.cancelled():
                raise InputError("The Dask scheduler is gone.", "Run the batch again to resume it.")
            if fault := future.exception():
                remedy = (
                    "Each worker needs this fuelcycle, EnergyPlus and the files, at the same paths."
                )
                yield (
                    running[future],
                    InputError(f"The cluster could not run it: {fault!r}.", remedy),
                )
            else:
                yield running[future], future.result()


class _Cluster:
    def __init__(self, address: str, stack: ExitStack) -> None:
        client = _connect(address)
        self._client = stack.enter_context(client)
        self._executor = client.get_executor(pure=False)

    def capacity(self) -> int:
        try:
            return max(2, 3 * int(sum(self._client.nthreads().values())))
        except Exception as error:  # distributed has no one class for a lost connection
            raise InputError(
                f"The Dask scheduler is gone ({error}).", "Run the batch again to resume it."
            ) from error

    def submit(self, tasks: Sequence[Task]) -> "futures.Future[list[FlatRow]]":
        future: futures.Future[list[FlatRow]] = self._executor.submit(run_tasks, tuple(tasks))
        return future
