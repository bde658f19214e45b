"""Sharing a batch's tasks among workers, and trying again when a worker dies."""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent import futures
from contextlib import ExitStack
from itertools import islice
from typing import NamedTuple

from ..domain.errors import InputError
from ..report.flat_row import FlatRow
from .cluster import WATCH_SECONDS, Cluster, Scheduler
from .pool import Pool
from .tasks import Task, error_row, run_tasks

#: Some tasks, and the result of each in the same order.
FinishedChunk = tuple[Sequence[Task], list[FlatRow]]
#: A full chunk is large enough that sending it costs little beside running it.
_MOST_TASKS_IN_CHUNK = 16
#: Chunks start at one task, and grow by one each time that this many have been sent.
_CHUNKS_OF_EACH_SIZE = 4
#: A task is given up when it has been tried again alone this many times, and its worker died.
_MOST_RETRIES = 3
#: When this many tasks in a row are given up and the next fails too, the workers are at fault.
_MOST_GIVEN_UP = 5


class _Attempt(NamedTuple):
    """A chunk of tasks that a worker is given."""

    tasks: Sequence[Task]
    #: The number of workers that have already died while they held these tasks.
    deaths: int = 0


def run_on_workers(
    tasks: Iterator[Task], processes: int, scheduler: Scheduler | None
) -> Iterator[FinishedChunk]:
    """Run the tasks, and yield each chunk of them with its results as it finishes.

    Args:
        processes: The size of the pool. With 1, there is no pool, and the tasks are run here.
        scheduler: A Dask scheduler to use instead, or None.
    """
    if scheduler is None and processes == 1:
        for task in tasks:
            yield [task], run_tasks([task])
        return
    with ExitStack() as cleanup:
        workers = Cluster(scheduler, cleanup) if scheduler else Pool(processes, cleanup)
        yield from _share_out(tasks, workers.submit, workers.capacity)


def _share_out(
    tasks: Iterator[Task],
    submit: Callable[[Sequence[Task]], "futures.Future[list[FlatRow]]"],
    capacity: Callable[[], int],
) -> Iterator[FinishedChunk]:
    """Keep the workers supplied with chunks of tasks, and yield each chunk as it finishes.

    When a worker dies, its tasks are tried again one at a time, with nothing else running. So
    only a task that itself kills workers is lost, and its result is an error.

    Args:
        submit: It sends one chunk to the workers.
        capacity: It returns the number of chunks that the workers should hold at once. It is
            called every few seconds at least, and raises if the workers are not to be trusted.
    """
    running: dict[futures.Future[list[FlatRow]], _Attempt] = {}
    retries: deque[_Attempt] = deque()
    chunks_sent = 0
    given_up_in_a_row = 0
    while True:
        if retries and not running:
            retry = retries.popleft()
            running[submit(retry.tasks)] = retry
        is_retrying = bool(retries) or any(attempt.deaths for attempt in running.values())
        room = capacity() - len(running)
        if not is_retrying:
            for _ in range(room):
                chunk = _next_chunk(tasks, chunks_sent)
                if chunk:
                    running[submit(chunk)] = _Attempt(chunk)
                    chunks_sent += 1
        if not running:
            return

        for future in futures.wait(running, WATCH_SECONDS, futures.FIRST_COMPLETED).done:
            attempt = running.pop(future)
            if future.cancelled():
                raise _workers_lost_error(future)
            fault = future.exception()
            if fault is None:
                given_up_in_a_row = 0
                yield attempt.tasks, future.result()
            elif given_up_in_a_row >= _MOST_GIVEN_UP:
                raise _workers_lost_error(future)
            elif attempt.deaths < _MOST_RETRIES:
                retries.extend(_Attempt([task], attempt.deaths + 1) for task in attempt.tasks)
            else:
                given_up_in_a_row += 1
                yield attempt.tasks, [error_row(f"Each worker that took it died: {fault!r}.")]


def _next_chunk(tasks: Iterator[Task], chunks_sent: int) -> list[Task]:
    """Return the next few tasks, or none. Early chunks are small, to share a short batch too."""
    size = min(_MOST_TASKS_IN_CHUNK, 1 + chunks_sent // _CHUNKS_OF_EACH_SIZE)
    return list(islice(tasks, size))


def _workers_lost_error(future: "futures.Future[list[FlatRow]]") -> InputError:
    """Return the error that stops the batch, with the cause that the last chunk's future gives."""
    cause = "the cluster is gone" if future.cancelled() else repr(future.exception())
    return InputError(
        f"The workers keep failing: {cause}.",
        "Workers need this version of fuelcycle, and a script must call batch under "
        "if __name__ == '__main__'. Run the batch again to resume it.",
    )
