"""The standards that ship with the package. A new one is a file under data/, and a name here."""

from functools import cache
from pathlib import Path
from typing import Final

from ...domain.names import choose_name, normalized_name
from .bpf_tables import DATA_FOLDER
from .reader import read_standard
from .standard import BpfTable, Standard

DEFAULT_STANDARD: Final = "189.1-2020m"
STANDARD_NAMES: Final = (DEFAULT_STANDARD, "90.1-2016", "90.1-2019", "90.1-2022", "leed-v4.1")


def built_in_file(name: str) -> Path:
    """Return the TOML file of a built-in standard, or raise with the nearest names.

    A standard of which there is only one edition can be named without it, as "leed" is.
    """
    editions = [
        each
        for each in STANDARD_NAMES
        if normalized_name(each.partition("-")[0]) == normalized_name(name)
    ]
    if len(editions) == 1:
        name = editions[0]
    return DATA_FOLDER / f"{choose_name(name, STANDARD_NAMES, 'standard')}.toml"


def find_standard(name: str) -> Standard:
    """Return a built-in standard by its name, or a user's own by the path of its TOML file."""
    if name.lower().endswith(".toml"):
        return read_standard(Path(name))
    return _built_in_standard(name)


@cache
def _built_in_standard(name: str) -> Standard:
    """Return a built-in standard, which is read only once."""
    return read_standard(built_in_file(name), built_in=True)


def exported_standard(name: str, path: Path, *, tables: bool) -> dict[Path, bytes]:
    """Return a copy of a built-in standard for a user to edit, as each file's path and contents.

    Args:
        name: The built-in standard's name.
        path: Where its TOML file is to go. Nothing is written here.
        tables: Whether each table of BPFs is copied too, as a CSV file beside that one.
    """
    import json

    text = built_in_file(name).read_text("utf-8")
    table_files = {}
    for check in _built_in_standard(name).checks.values():
        if tables and isinstance(check.bpf, BpfTable):
            original = check.bpf.file
            # Beside my-code.toml, 90.1-2019_cost.csv becomes my-code_cost.csv.
            ending = original.name.rpartition("_")[2]
            copy = path.with_name(f"{path.stem}_{ending}")
            # TOML quotes text as JSON does, but refuses JSON's escapes for the rarer characters.
            text = text.replace(f'"{original.stem}"', json.dumps(copy.name, ensure_ascii=False))
            table_files[copy] = original.read_bytes()
    return {path: text.encode(), **table_files}
