"""The command `fuelcycle inject`."""

from collections.abc import Sequence

import click

from ..api.inject import run_injections
from ..domain.findings import Finding, without_repeats
from ..domain.version import SCHEMA
from ..injection.edit import in_dry_run_words
from ..injection.models import Injection
from ..options.commands import InjectAllSettings
from .exit_status import BAD_INPUT
from .flags import flags, json_flag, print_json
from .streams import printable


@click.command("inject")
@click.argument("models", nargs=-1, metavar="MODEL...", type=click.Path(readable=False))
@flags(InjectAllSettings.options)
@json_flag
def command(models: tuple[str, ...], as_json: bool, **options: object) -> None:
    """Write factors into models, for EnergyPlus's own meters.

    MODEL is an IDF, IMF, epJSON or OSM file, a folder or a glob. Several are mirrored under -o.
    """
    injections = []
    for injection in run_injections(models, InjectAllSettings.parse(options)):
        injections.append(injection)
        if injection.error:
            click.echo(printable(f"Error: {injection.error}"), err=True)
        elif not as_json:
            _print_injection(injection)
    findings = without_repeats(
        finding for injection in injections for finding in injection.findings
    )
    succeeded = sum(1 for injection in injections if injection.error is None)
    if as_json:
        print_json(
            {
                "schema": SCHEMA,
                "models": [injection.to_dict() for injection in injections],
                "findings": [finding.to_dict() for finding in findings],
            }
        )
    else:
        for finding in findings:
            _print_finding(finding, injections, succeeded)
        if len(injections) > 1:
            click.echo(f"{succeeded} of {len(injections)} models done.")
    click.get_current_context().exit(0 if succeeded == len(injections) else BAD_INPUT)


def _print_injection(injection: Injection) -> None:
    """Print what was changed in one model, or would be, and where the files went."""
    lines = []
    if injection.diff:
        lines.append(injection.diff.expandtabs())
    heading = f"{injection.model} ({injection.version})"
    if injection.output not in (None, injection.model):
        heading += f" -> {injection.output}"
    lines.append(heading)
    if not injection.changes:
        lines.append("  has these factors already")
    changes = [*injection.changes, *(f"dropped from {dropped}" for dropped in injection.dropped)]
    if injection.output is None:
        changes = [in_dry_run_words(change) for change in changes]
    lines += [f"  {change}" for change in changes]
    if injection.backup:
        lines.append(f"  kept the original as {injection.backup}")
    if injection.output is None:
        lines.append("  a dry run: nothing is written")
    click.echo(printable("\n".join(lines)))


def _print_finding(finding: Finding, injections: Sequence[Injection], succeeded: int) -> None:
    """Print a finding once, and name its models if it is not about all of them.

    Args:
        succeeded: The number of the injections that had no error.
    """
    models = [str(injection.model) for injection in injections if finding in injection.findings]
    if len(models) < succeeded:
        click.echo(printable(f"{finding} ({', '.join(models)})"))
    else:
        click.echo(printable(finding))
