"""The standards that ship with the package. A new one is a file under data/, and a name here."""

from functools import cache
from pathlib import Path
from typing import Final

from ...domain.names import choose_name
from .bpf_tables import DATA
from .reader import read_standard
from .standard import BpfTable, Standard

DEFAULT_STANDARD: Final = "189.1-2020m"
STANDARD_NAMES: Final = (DEFAULT_STANDARD, "90.1-2016", "90.1-2019", "90.1-2022", "leed-v4.1")


def built_in_file(name: str) -> Path:
    return DATA / f"{choose_name(name, STANDARD_NAMES, 'standard')}.toml"


def find_standard(name: str) -> Standard:
    """A built-in standard by its name, or a user's own by its file."""
    return read_standard(Path(name)) if name.lower().endswith(".toml") else _built_in(name)


@cache
def _built_in(name: str) -> Standard:
    return read_standard(built_in_file(name), built_in=True)


def exported_standard(name: str, path: Path, *, tables: bool) -> dict[Path, bytes]:
    """The files that a user starts from. With `tables`, each table is a CSV to edit."""
    import json

    text, files = built_in_file(name).read_text("utf-8"), {}
    for check in _built_in(name).checks.values():
        if tables and isinstance(check.bpf, BpfTable):
            own = check.bpf.file
            copy = path.with_name(f"{path.stem}_{own.name.rpartition('_')[2]}")
            text = text.replace(f'"{own.stem}"', json.dumps(copy.name))
            files[copy] = own.read_bytes()
    return {path: text.encode(), **files}
