"""The command `fuelcycle init`."""

from pathlib import Path

import click

from ..domain.errors import InputError
from ..files.disk import write_atomically
from ..options.project import TEMPLATE
from .streams import printable


@click.command("init")
@click.argument("file", default="fuelcycle.toml", type=click.Path(readable=False, path_type=Path))
def command(file: Path) -> None:
    """Write a commented project file (default: fuelcycle.toml)."""
    path = file / "fuelcycle.toml" if file.is_dir() else file
    if path.exists():
        raise InputError("The file exists, and is left as it is.", "Give another name.", path)
    write_atomically(path, TEMPLATE.encode())
    click.echo(f"Wrote {printable(path)}. Fill it in, and give it to fuelcycle check.")
