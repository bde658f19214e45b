"""The command `fuelcycle standards`."""

from pathlib import Path

import click

from ..compliance.standards.built_in import (
    STANDARD_NAMES,
    built_in_file,
    exported_standard,
    find_standard,
)
from ..domain.errors import InputError
from ..domain.version import SCHEMA
from ..files.disk import write_atomically
from ..report.sections.standards import standard_sections, standards_section
from .flags import json_flag, print_json
from .streams import printable
from .terminal import print_sections


@click.group("standards")
def command() -> None:
    """List, show and export the standards that check knows."""


@command.command("list")
@json_flag
def list_standards(as_json: bool) -> None:
    """List the built-in standards."""
    standards = [find_standard(name) for name in STANDARD_NAMES]
    if as_json:
        entries = [
            {"name": standard.name, "title": standard.title, "checks": list(standard.checks)}
            for standard in standards
        ]
        print_json({"schema": SCHEMA, "standards": entries})
    else:
        print_sections("Standards", [standards_section(standards)])


@command.command("show")
@click.argument("name", metavar="NAME|FILE.toml")
def show_standard(name: str) -> None:
    """Show a standard's checks and tables, as fuelcycle reads them."""
    standard = find_standard(name)
    print_sections(standard.title, standard_sections(standard))


@command.command()
@click.argument("name")
@click.option("-o", "--output", type=Path, metavar="FILE.toml", help="Default: standard output.")
@click.option(
    "--tables", is_flag=True, help="Also write its tables beside it, as CSV files to edit."
)
def export(name: str, output: Path | None, tables: bool) -> None:
    """Write a built-in standard's file, to start your own from."""
    if output is None and not tables:
        click.echo(built_in_file(name).read_text("utf-8"), nl=False)
        return
    if output is None or output.suffix.lower() != ".toml":
        raise InputError("A standard is written to a TOML file.", "Give -o FILE.toml.", output)
    files = exported_standard(name, output, tables=tables)
    # Every file is looked at before any is written, so that a refusal changes nothing.
    for path, data in files.items():
        if path.is_file() and path.read_bytes() != data:
            raise InputError("The file exists, and is left as it is.", "Give another name.", path)
    for path, data in files.items():
        write_atomically(path, data)
        click.echo(f"Wrote {printable(path)}")
