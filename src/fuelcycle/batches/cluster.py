"""Running a batch's tasks and a study's simulations on a Dask cluster."""

from collections.abc import Callable, Generator, Sequence
from concurrent import futures
from contextlib import ExitStack
from typing import Any, Final, NamedTuple, cast

from ..domain.errors import InputError, import_optional
from ..report.flat_row import FlatRow
from ..simulation.jobs import Job
from ..simulation.running import Outcome, run_job
from .same_release import Result, Work, other_release_error, release, run_for_client
from .tasks import Task, run_tasks

#: While work is out, the workers are looked at this often.
WATCH_SECONDS: Final = 2
_CONNECT_TIMEOUT_SECONDS = 10
#: Each thread has chunks waiting, so that it is not idle while results cross the network.
_CHUNKS_PER_THREAD = 3
#: A cluster that has no workers yet is still sent this many chunks, which wait for one.
_FEWEST_CHUNKS = 2


class Scheduler(NamedTuple):
    """A Dask scheduler, and who is to be told when it has no workers."""

    address: str
    #: It is given a message for the user.
    on_no_workers: Callable[[str], None]


class Cluster:
    """A Dask cluster that runs chunks of tasks. It has the same methods as a `Pool`."""

    def __init__(self, scheduler: Scheduler, cleanup: ExitStack) -> None:
        """Connect to the scheduler, until `cleanup` closes."""
        self._scheduler = scheduler
        self._client = cleanup.enter_context(_connect(scheduler.address))
        self._executor = self._client.get_executor(pure=False)
        #: The addresses of the workers that are known to have this fuelcycle.
        self._checked_workers: set[str] = set()
        self._is_waiting = False

    def capacity(self) -> int:
        """Return the number of chunks that the cluster should hold, for the workers it has now."""
        return max(_FEWEST_CHUNKS, _CHUNKS_PER_THREAD * self.watch_workers())

    def watch_workers(self) -> int:
        """Return the number of the workers' threads, and tell the user when that falls to zero.

        Raise an error if a worker has another fuelcycle, or if the scheduler is gone.
        """
        try:
            threads_by_worker = self._client.nthreads()
            new_workers = sorted(threads_by_worker.keys() - self._checked_workers)
            releases = {}
            if new_workers:
                releases = self._client.run(release, workers=new_workers, on_error="return")
        except Exception as error:  # distributed has no one class for a lost connection
            raise InputError(
                f"The Dask scheduler is gone ({error}).", "Run the batch again to resume it."
            ) from error
        for worker, answer in releases.items():
            self._require_same_release(worker, answer)
        if not threads_by_worker and not self._is_waiting:
            self._scheduler.on_no_workers(
                f"The Dask scheduler at {self._scheduler.address} has no workers, so the batch is "
                f"waiting. Start one with: dask worker {self._scheduler.address}"
            )
        self._is_waiting = not threads_by_worker
        return int(sum(threads_by_worker.values()))

    def _require_same_release(self, worker: str, answer: object) -> None:
        """Raise an error unless a worker's answer shows that it has this fuelcycle, or has died."""
        if answer == release():
            self._checked_workers.add(worker)
        elif not isinstance(answer, OSError):
            theirs = answer if isinstance(answer, str) else f"an older one, or none ({answer!r})"
            raise other_release_error(f"the worker {worker}", theirs, release())

    def submit(self, tasks: Sequence[Task]) -> "futures.Future[list[FlatRow]]":
        """Send a chunk to the cluster, and return the future results."""
        return self.send(run_tasks, tuple(tasks))

    def send(self, function: Callable[[Work], Result], work: Work) -> "futures.Future[Result]":
        """Have a worker call the function on the work, and return the future result."""
        future = self._executor.submit(run_for_client, release(), function, work)
        return cast("futures.Future[Result]", future)


def simulate_on_cluster(
    jobs: Sequence[Job], scheduler: Scheduler
) -> Generator[Outcome, None, None]:
    """Yield each simulation as it ends, with its error or None.

    Dask itself sends a dead worker's job to another, so nothing is tried again here.
    """
    with ExitStack() as cleanup:
        cluster = Cluster(scheduler, cleanup)
        cluster.watch_workers()
        jobs_by_future = {cluster.send(run_job, job): job for job in jobs}
        while jobs_by_future:
            ended, _ = futures.wait(jobs_by_future, WATCH_SECONDS, futures.FIRST_COMPLETED)
            cluster.watch_workers()
            for future in ended:
                yield jobs_by_future.pop(future), _simulation_error(future)


def _simulation_error(future: "futures.Future[InputError | None]") -> InputError | None:
    """Return why an ended simulation failed, or None. Raise an error if the scheduler is gone."""
    if future.cancelled():
        raise InputError("The Dask scheduler is gone.", "Run the batch again to resume it.")
    fault = future.exception()
    if fault:
        return InputError(
            f"The cluster could not run it: {fault!r}.",
            "Each worker needs this fuelcycle, EnergyPlus and the files, at the same paths.",
        )
    return future.result()


def _connect(address: str) -> Any:
    """Return a `distributed.Client` for the Dask scheduler at `address`."""
    distributed = import_optional("distributed", "--scheduler", "dask")
    try:
        return distributed.Client(address, timeout=_CONNECT_TIMEOUT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"Cannot reach the Dask scheduler at {address} ({error}).",
            "Start it with dask scheduler, and give the address that it prints.",
        ) from error
