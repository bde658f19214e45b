"""fuelcycle batch"""

from pathlib import Path

import click

from ..batches import run_batch
from ..options import BatchSettings
from .flags import EXIT_STATUS, flags, json_flag, print_json
from .terminal import progress_bar


@click.command("batch")
@click.argument("manifest", type=click.Path(readable=False, path_type=Path))
@flags(BatchSettings.options)
@json_flag
def command(manifest: Path, as_json: bool, **options: object) -> None:
    """Run a check or an inventory for each row of a table.

    MANIFEST is a CSV or xlsx whose columns are a project file's keys. -o is a .csv, .xlsx or
    .jsonl file (default: MANIFEST-results.csv). Run it again to resume.
    """
    with progress_bar("Projects") as progress:
        done = run_batch(manifest, BatchSettings.parse(options), progress)
    if as_json:
        print_json(done.to_dict())
    else:
        counts = ", ".join(f"{done.counts[s]:,} {s}" for s in EXIT_STATUS if s in done.counts)
        click.echo(f"{counts}. Distinct rows computed now: {done.computed:,}.")
        click.echo(f"See {done.output} and {done.summary}.")
    if errors := done.counts.get("error"):
        click.echo(f"Error: {done.output} gives the cause for {errors:,} of its rows.", err=True)
    click.get_current_context().exit(next(EXIT_STATUS[s] for s in EXIT_STATUS if s in done.counts))
