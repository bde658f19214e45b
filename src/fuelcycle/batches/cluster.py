"""Running a batch's tasks and a study's simulations on a Dask cluster."""

from collections.abc import Generator, Sequence
from concurrent import futures
from contextlib import ExitStack
from typing import Any

from ..domain.errors import InputError, import_optional
from ..report.flat_row import FlatRow
from ..simulation.jobs import Job
from ..simulation.running import Outcome, run_job
from .tasks import Task, run_tasks

_CONNECT_TIMEOUT_SECONDS = 10
#: Each thread has chunks waiting, so that it is not idle while results cross the network.
_CHUNKS_PER_THREAD = 3
#: A cluster that has no workers yet is still sent this many chunks, which wait for one.
_FEWEST_CHUNKS = 2


class Cluster:
    """A Dask cluster that runs chunks of tasks. It has the same methods as a `Pool`."""

    def __init__(self, address: str, cleanup: ExitStack) -> None:
        """Connect to the scheduler at `address`, until `cleanup` closes."""
        client = _connect(address)
        self._client = cleanup.enter_context(client)
        self._executor = client.get_executor(pure=False)

    def capacity(self) -> int:
        """Return the number of chunks that the cluster should hold, for the workers it has now."""
        try:
            threads = int(sum(self._client.nthreads().values()))
        except Exception as error:  # distributed has no one class for a lost connection
            raise InputError(
                f"The Dask scheduler is gone ({error}).", "Run the batch again to resume it."
            ) from error
        return max(_FEWEST_CHUNKS, _CHUNKS_PER_THREAD * threads)

    def submit(self, tasks: Sequence[Task]) -> "futures.Future[list[FlatRow]]":
        """Send a chunk to the cluster, and return the future results."""
        future: futures.Future[list[FlatRow]] = self._executor.submit(run_tasks, tuple(tasks))
        return future


def simulate_on_cluster(jobs: Sequence[Job], address: str) -> Generator[Outcome, None, None]:
    """Yield each simulation as it ends, with its error or None.

    Dask itself sends a dead worker's job to another, so nothing is tried again here.
    """
    with _connect(address) as client:
        executor = client.get_executor(pure=False)
        jobs_by_future = {executor.submit(run_job, job): job for job in jobs}
        for future in futures.as_completed(jobs_by_future):
            yield jobs_by_future[future], _simulation_error(future)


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
