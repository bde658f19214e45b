"""Running a batch's tasks here, on a pool of processes, or on Dask."""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent import futures
from contextlib import ExitStack
from itertools import islice

from ..domain.errors import InputError
from ..report.flat_row import FlatRow
from .cluster import _Cluster
from .pool import _Pool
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
