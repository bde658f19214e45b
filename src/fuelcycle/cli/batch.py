"""The command `fuelcycle batch`."""

from contextlib import AbstractContextManager
from pathlib import Path

import click

from ..batches.batch import Batch, Watcher, run_batch
from ..domain.errors import InputError
from ..options.commands import BatchSettings
from ..simulation.running import Progress
from .exit_status import EXIT_STATUS
from .flags import flags, json_flag, print_json
from .progress import progress_bar
from .streams import printable


class _TerminalWatcher(Watcher):
    """A watcher that tells of a batch's progress on standard error."""

    def stage(self, title: str) -> AbstractContextManager[Progress]:
        """Return a progress bar for one stage."""
        return progress_bar(title)

    def row_refused(self, name: str, error: InputError) -> None:
        """Print what is wrong with a row at once, so that it can be mended while others run."""
        click.echo(printable(f"{name} will not be simulated: {error}"), err=True)

    def no_workers(self, message: str) -> None:
        """Print that the batch is waiting, so that its silence is not taken for work."""
        click.echo(printable(message), err=True)


@click.command("batch")
@click.argument("manifest", type=click.Path(readable=False, path_type=Path))
@flags(BatchSettings.options)
@json_flag
def command(manifest: Path, as_json: bool, **options: object) -> None:
    """Run a check or an inventory for each row of a table.

    MANIFEST is a CSV or xlsx whose columns are a project file's keys. -o is a .csv, .xlsx or
    .jsonl file (default: MANIFEST-results.csv). Run it again to resume.
    """
    batch = run_batch(manifest, BatchSettings.parse(options), _TerminalWatcher())
    if as_json:
        print_json(batch.to_dict())
    else:
        _print_batch(batch)
    error_count = batch.counts.get("error")
    if error_count:
        click.echo(
            f"Error: {printable(batch.output)} gives the cause for {error_count:,} of its rows.",
            err=True,
        )
    gravest_status = _statuses_gravest_first(batch)[0]
    click.get_current_context().exit(EXIT_STATUS[gravest_status])


def _statuses_gravest_first(batch: Batch) -> list[str]:
    """Return the statuses that the batch's rows have, from "error" down to "done"."""
    return [status for status in EXIT_STATUS if status in batch.counts]


def _print_batch(batch: Batch) -> None:
    """Print how many rows had each status, how much work was done, and where the results are."""
    counts = [f"{batch.counts[status]:,} {status}" for status in _statuses_gravest_first(batch)]
    click.echo(f"{', '.join(counts)}. Distinct rows computed now: {batch.computed:,}.")
    if batch.simulated or batch.reused:
        click.echo(f"Simulations: {batch.simulated:,} run now, {batch.reused:,} finished before.")
    click.echo(printable(f"See {batch.output} and {batch.summary}."))
