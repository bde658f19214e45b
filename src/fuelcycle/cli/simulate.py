"""The command `fuelcycle simulate`."""

import click

from ..api.simulate import Simulation, run_simulation, simulate_settings
from ..options.commands import SimulateSettings
from .check import print_assessment
from .exit_status import EXIT_STATUS
from .flags import flags, json_flag, print_json
from .progress import progress_bar
from .streams import printable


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
        print_assessment(simulation.assessment, settings)
        _print_changes_and_runs(simulation)
    click.get_current_context().exit(EXIT_STATUS[simulation.assessment.verdict])


def _print_changes_and_runs(simulation: Simulation) -> None:
    """Print how each model's copy was changed, and how many runs had to be simulated."""
    for side, changes in simulation.changes.items():
        click.echo(f"\nChanges to the copy of the {side} model")
        click.echo("\n".join(f"  - {printable(change)}" for change in changes))
    counts = f"{len(simulation.simulated)} simulated, {len(simulation.reused)} unchanged"
    click.echo(f"\nRuns in {printable(simulation.folder)}: {counts}.")
