"""Work on a Dask cluster."""

from collections.abc import Generator, Sequence
from concurrent import futures
from contextlib import ExitStack
from typing import Any

from ..domain.errors import InputError, import_optional
from ..report.flat_row import FlatRow
from ..simulation.jobs import Job
from ..simulation.running import Outcome, run_job
from .tasks import Task, run_tasks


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
