"""The command `fuelcycle measures`."""

from pathlib import Path

import click

from .streams import printable


@click.group("measures")
def command() -> None:
    """The OpenStudio measures."""


@command.command()
@click.argument("folder", metavar="DIR", type=click.Path(readable=False, path_type=Path))
@click.option("--archives", is_flag=True, help="Also write a zip of each, for the BCL.")
def install(folder: Path, archives: bool) -> None:
    """Write both measures into DIR, each with the package inside it."""
    from ..measures.install import install_measures

    for path in install_measures(folder, archives=archives):
        click.echo(f"Wrote {printable(path)}")
