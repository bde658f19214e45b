"""fuelcycle batch"""

from contextlib import AbstractContextManager
from pathlib import Path

import click

from ..batches.batch import Watcher, run_batch
from ..domain.errors import InputError
from ..options.commands import BatchSettings
from ..simulation.running import Progress
from .flags import EXIT_STATUS, flags, json_flag, print_json
from .progress import progress_bar
from .terminal import plain


class _Terminal(Watcher):
    def stage(self, title: str) -> AbstractContextManager[Progress]:
        return progress_bar(title)

    def row_refused(self, name: str, error: InputError) -> None:
        click.echo(plain(f"{name} will not be simulated: {error}"), err=True)


@click.command("batch")
@click.argument("manifest", type=click.Path(readable=False, path_type=Path))
@flags(BatchSettings.options)
@json_flag
def command(manifest: Path, as_json: bool, **options: object) -> None:
    """Run a check or an inventory for each row of a table.

    MANIFEST is a CSV or xlsx whose columns are a project file's keys. -o is a .csv, .xlsx or
    .jsonl file (default: MANIFEST-results.csv). Run it again to resume.
    """
    done = run_batch(manifest, BatchSettings.parse(options), _Terminal())
    if as_json:
        print_json(done.to_dict())
    else:
        counts = ", ".join(f"{done.counts[s]:,} {s}" for s in EXIT_STATUS if s in done.counts)
        click.echo(f"{counts}. Distinct rows computed now: {done.computed:,}.")
        if done.simulated or done.reused:
            click.echo(f"Simulations: {done.simulated:,} run now, {done.reused:,} finished before.")
        click.echo(f"See {done.output} and {done.summary}.")
    if errors := done.counts.get("error"):
        click.echo(f"Error: {done.output} gives the cause for {errors:,} of its rows.", err=True)
    click.get_current_context().exit(next(EXIT_STATUS[s] for s in EXIT_STATUS if s in done.counts))
