"""fuelcycle simulate"""

import click

from ..api.simulate import run_simulation, simulate_settings
from ..options.commands import SimulateSettings
from .check import show_assessment
from .flags import EXIT_STATUS, flags, json_flag, print_json
from .progress import progress_bar
from .terminal import plain


@click.command("simulate")
@click.argument("project", required=False, type=click.Path(readable=False))
@flags(SimulateSettings.options)
@json_flag
def command(project: str | None, as_json: bool, **options: object) -> None:
    """Simulate two models, and check them.

    It works on copies, under -o (default: fuelcycle-runs), and repeats no run that is unchanged.
    PROJECT is a TOML file of these options.
    """
    settings = simulate_settings(project, options)
    with progress_bar("Simulating") as progress:
        simulation = run_simulation(settings, progress)
    if as_json:
        print_json(simulation.to_dict())
    else:
        show_assessment(simulation.assessment, settings)
        for side, changes in simulation.changes.items():
            click.echo(f"\nChanges to the copy of the {side} model")
            click.echo("\n".join(f"  - {plain(change)}" for change in changes))
        counts = f"{len(simulation.simulated)} simulated, {len(simulation.reused)} unchanged"
        click.echo(f"\nRuns in {simulation.folder}: {counts}.")
    click.get_current_context().exit(EXIT_STATUS[simulation.assessment.verdict])
