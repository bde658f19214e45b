"""The command `fuelcycle factors`."""

from pathlib import Path

import click

from ..api.factor_sets import factors_of
from ..api.input_files import input_files
from ..domain.errors import InputError
from ..domain.version import SCHEMA
from ..factors.registry import DEFAULT_SET, SETS
from ..files.disk import write_atomically
from ..files.outputs import Outputs
from ..options.commands import ExportSettings, FactorSettings, InjectSettings, ShowSettings
from .flags import flags, json_flag, print_json
from .streams import printable


@click.group("factors")
def command() -> None:
    """List, show, derive and export factor sets."""


@command.command("list")
@json_flag
def list_sets(as_json: bool) -> None:
    """List the published sets. --json adds each one's regions."""
    from ..report.sections.factors import registry_section
    from .terminal import print_sections

    if as_json:
        print_json({"schema": SCHEMA, "sets": _sets_with_regions()})
    else:
        print_sections("Factor sets", [registry_section(SETS.values())])


def _sets_with_regions() -> list[dict[str, object]]:
    """Return the JSON entry of each published set that has regions."""
    return [
        {
            "name": published.name,
            "summary": published.summary,
            "boundary": published.boundary,
            "gwps": [gwp.to_dict() for gwp in published.gwps],
            # The argument of `regions` says whether the rates are marginal.
            "regions": list(published.regions(False)),
            "marginal_regions": list(published.regions(True)),
        }
        for published in SETS.values()
        if published.regions
    ]


@command.command("show")
@flags({**FactorSettings.options, **ShowSettings.options})
@json_flag
def show_sets(as_json: bool, **options: object) -> None:
    """Show a set's factors with their citations, or several sets side by side."""
    from ..report.sections.factors import factor_sections
    from .terminal import print_sections

    # Only this command may repeat --factors, so that flag is parsed apart from the others.
    show_settings = ShowSettings.parse({"factors": options.pop("factors")})
    settings = FactorSettings.parse(options)
    set_names = show_settings.factors or [DEFAULT_SET]
    factor_sets = [factors_of(settings.changed(factors=name)) for name in set_names]
    if not as_json:
        print_sections("; ".join(map(str, factor_sets)), factor_sections(factor_sets))
    elif len(factor_sets) == 1:
        print_json(factor_sets[0].to_dict())
    else:
        print_json({"schema": SCHEMA, "sets": [factors.to_dict() for factors in factor_sets]})


@command.command()
@click.argument("description", type=click.Path(readable=False, path_type=Path))
@click.option("-o", "--output", type=Path, metavar="FILE", help="Default: standard output.")
def derive(description: Path, output: Path | None) -> None:
    """Turn a TOML description of a grid or a fuel into a CSV factor file."""
    from ..factors.derivation.description import derive_factor_file

    _write_or_print(
        derive_factor_file(description), output, allowed_suffixes=(".csv",), inputs=[description]
    )


@command.command()
@flags(ExportSettings.options)
def export(**options: object) -> None:
    """Write a set as a CSV factor file, or as IDF objects if -o ends in .idf."""
    from ..api.inject import plan_injection
    from ..factors.factor_file import factor_file_text
    from ..injection.layouts import NEWEST_VERSION, parse_version
    from ..injection.library import library_text

    settings = ExportSettings.parse(options)
    plan = plan_injection(settings.narrowed_to(InjectSettings))
    output = settings.output
    if output and output.suffix.lower() == ".idf":
        version = settings.energyplus_version
        text = library_text(plan, parse_version(version) if version else NEWEST_VERSION)
    else:
        factors = plan.factors
        text = factor_file_text([(factors.gwp, factors.fuels)], marginal=factors.marginal)
    _write_or_print(text, output, allowed_suffixes=(".csv", ".idf"), inputs=input_files(settings))


def _write_or_print(
    text: str, output: Path | None, allowed_suffixes: tuple[str, ...], inputs: list[Path]
) -> None:
    """Write the text to the file `output`, which must be none of `inputs`, or else print it."""
    if output is None:
        click.echo(text, nl=False)
        return
    if output.suffix.lower() not in allowed_suffixes:
        raise InputError(
            "This kind of file is not written.", f"Use {' or '.join(allowed_suffixes)}.", output
        )
    Outputs(inputs).add(output, "the output")
    write_atomically(output, text.encode())
    click.echo(f"Wrote {printable(output)}")
