"""fuelcycle inject"""

import click

from ..api.inject import run_injections
from ..domain.findings import without_repeats
from ..domain.version import SCHEMA
from ..injection.models import Injection
from ..options.commands import InjectAllSettings
from .flags import EXIT_STATUS, flags, json_flag, print_json


@click.command("inject")
@click.argument("models", nargs=-1, metavar="MODEL...", type=click.Path(readable=False))
@flags(InjectAllSettings.options)
@json_flag
def command(models: tuple[str, ...], as_json: bool, **options: object) -> None:
    """Write factors into models, for EnergyPlus's own meters.

    MODEL is an IDF, IMF, epJSON or OSM file, a folder or a glob. Several are mirrored under -o.
    """
    done = []
    for injection in run_injections(models, InjectAllSettings.parse(options)):
        done.append(injection)
        if injection.error:
            click.echo(f"Error: {injection.error}", err=True)
        elif not as_json:
            _show(injection)
    findings = without_repeats(finding for injection in done for finding in injection.findings)
    failed = sum(injection.error is not None for injection in done)
    if as_json:
        listed = [finding.to_dict() for finding in findings]
        print_json({"schema": SCHEMA, "models": [i.to_dict() for i in done], "findings": listed})
    else:
        for finding in findings:
            named = [str(injection.model) for injection in done if finding in injection.findings]
            some = f" ({', '.join(named)})" if len(named) < len(done) - failed else ""
            click.echo(f"{finding}{some}")
        if len(done) > 1:
            click.echo(f"{len(done) - failed} of {len(done)} models done.")
    click.get_current_context().exit(EXIT_STATUS["error"] if failed else 0)


def _show(injection: Injection) -> None:
    where = f" -> {injection.output}" if injection.output not in (None, injection.model) else ""
    lines = [
        *([injection.diff] if injection.diff else []),
        f"{injection.model} ({injection.version}){where}",
        *(f"  {change}" for change in injection.changes or ["has these factors already"]),
        *(f"  dropped from {text}" for text in injection.dropped),
        *([f"  kept the original as {injection.backup}"] if injection.backup else []),
        *(["  a dry run: nothing is written"] if injection.output is None else []),
    ]
    click.echo("\n".join(lines))
