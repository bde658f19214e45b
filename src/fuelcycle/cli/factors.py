"""fuelcycle factors"""

from pathlib import Path

import click

from ..api.factor_sets import factors_of
from ..domain.errors import InputError
from ..domain.version import SCHEMA
from ..factors.registry import DEFAULT_SET, SETS
from ..files.disk import write_atomically
from ..options.commands import ExportSettings, FactorSettings, InjectSettings, ShowSettings
from .flags import flags, json_flag, print_json


@click.group("factors")
def command() -> None:
    """List, show, derive and export factor sets."""


@command.command("list")
@json_flag
def list_sets(as_json: bool) -> None:
    """List the published sets. --json adds each one's regions."""
    from ..report.sections.factors import registry_section
    from .terminal import show

    if not as_json:
        show("Factor sets", [registry_section(SETS.values())])
        return
    sets = [
        {
            "name": source.name,
            "summary": source.summary,
            "boundary": source.boundary,
            "gwps": [gwp.to_dict() for gwp in source.gwps],
            "regions": list(source.regions(False)),
            "marginal_regions": list(source.regions(True)),
        }
        for source in SETS.values()
        if source.regions
    ]
    print_json({"schema": SCHEMA, "sets": sets})


@command.command("show")
@flags({**FactorSettings.options, **ShowSettings.options})
@json_flag
def show_sets(as_json: bool, **options: object) -> None:
    """Show a set's factors with their citations, or several sets side by side."""
    from ..report.sections.factors import factor_sections
    from .terminal import show

    names = ShowSettings.parse({"factors": options.pop("factors")}).factors or [DEFAULT_SET]
    settings = FactorSettings.parse(options)
    sets = [factors_of(settings.changed(factors=name)) for name in names]
    if not as_json:
        show("; ".join(map(str, sets)), factor_sections(sets))
    elif len(sets) == 1:
        print_json(sets[0].to_dict())
    else:
        print_json({"schema": SCHEMA, "sets": [factors.to_dict() for factors in sets]})


@command.command()
@click.argument("description", type=click.Path(readable=False, path_type=Path))
@click.option("-o", "--output", type=Path, metavar="FILE", help="Default: standard output.")
def derive(description: Path, output: Path | None) -> None:
    """Turn a TOML description of a grid or a fuel into a CSV factor file."""
    from ..factors.derivation.description import derive as derived

    _write(derived(description), output, (".csv",))


@command.command()
@flags(ExportSettings.options)
def export(**options: object) -> None:
    """Write a set as a CSV factor file, or as IDF objects if -o ends in .idf."""
    from ..api.inject import plan_of
    from ..factors.factor_file import factor_file_text
    from ..injection.layouts import NEWEST, parse_version
    from ..injection.library import library_text

    settings = ExportSettings.parse(options)
    plan, output = plan_of(settings.only(InjectSettings)), settings.output
    if output and output.suffix.lower() == ".idf":
        version = settings.energyplus_version
        text = library_text(plan, parse_version(version) if version else NEWEST)
    else:
        factors = plan.factors
        text = factor_file_text([(factors.gwp, factors.fuels)], marginal=factors.marginal)
    _write(text, output, (".csv", ".idf"))


def _write(text: str, output: Path | None, suffixes: tuple[str, ...]) -> None:
    if output is None:
        click.echo(text, nl=False)
        return
    if output.suffix.lower() not in suffixes:
        raise InputError(
            "This kind of file is not written.", f"Use {' or '.join(suffixes)}.", output
        )
    write_atomically(output, text.encode())
    click.echo(f"Wrote {output}")
