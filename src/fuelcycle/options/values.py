"""What a user gives for an option, in any of its doors, brought to the option's own type."""

import os
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path

from ..domain.errors import InputError
from ..domain.names import choose_name, split_pair
from ..factors.assemble import is_set_name, split_fill
from ..factors.factor_set import FactorSet
from ..files.disk import path_in_folder
from ..files.globs import one_file
from ..files.sheets import parse_yes_no
from ..results.energy_use import EnergyUse
from .option import Option

StrPath = str | os.PathLike[str]
Scalar = str | int | bool | Path | EnergyUse | FactorSet
Value = Scalar | tuple[Scalar, ...]

#: The paths that are written, and not read.
WRITTEN = ("report", "output", "summary", "runs")
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods", ".gz")


def parse_value(option: Option[object], given: object, folder: Path | None) -> Value | None:
    """None if nothing is given. Paths are taken from `folder`, if the option is in a file there."""
    listed = _listed(given, option)
    if len(listed) > 1 and not option.many:
        raise InputError(f"{option.name} has {len(listed)} values.", "Give one.")
    parsed = tuple(_one(option, item, folder) for item in listed)
    return None if not parsed else parsed if option.many else parsed[0]


def _listed(given: object, option: Option[object]) -> list[object]:
    if isinstance(given, Mapping) and option.many:
        return [f"{left}={right}" for left, right in given.items()]
    if isinstance(given, Iterable) and not isinstance(given, str | bytes | Mapping):
        return list(given)
    return [] if given is None else [given]


def _one(option: Option[object], given: object, folder: Path | None) -> Scalar:
    name, kind = option.name, option.kind
    if kind == "run" and isinstance(given, EnergyUse):
        return given
    if kind == "factors" and isinstance(given, FactorSet) and name == "factors":
        return given
    if kind == "flag":
        return parse_yes_no(str(given))
    if isinstance(given, bool) or not isinstance(given, str | int | float | os.PathLike):
        raise InputError(f"{name} cannot be {given!r}.", f"Give {option.metavar}.")
    text = str(os.fspath(given) if isinstance(given, os.PathLike) else given).strip()
    if not text or min(text) < " ":
        raise InputError(
            f"{name} is {text!r}, which is blank or holds a control character.",
            f"Give {option.metavar}. In TOML, put a Windows path in 'single quotes'.",
        )
    if kind == "integer":
        if not re.fullmatch(r"[1-9]\d{0,8}(\.0)?", text):
            raise InputError(f"{name} cannot be {text!r}.", "Give a whole number above zero.")
        return int(float(text))
    if option.choices:
        return choose_name(text, option.choices, name)
    if file := file_in(option, text):
        return text.removesuffix(file) + str(_path(file, folder))
    if kind == "path" and name not in WRITTEN:
        return one_file(_path(text, folder))
    return _path(text, folder) if kind in ("path", "run") else text


def file_in(option: Option[object], text: str) -> str | None:
    """The file that ends the text of an option which may also be a name or a list."""
    if option.kind == "pair":
        right = text.partition("=")[2].strip()
        return right if right.lower().endswith(TABLE_SUFFIXES) else None
    if option.kind == "standard":
        return text if text.lower().endswith(".toml") else None
    return text if option.kind == "factors" and not is_set_name(split_fill(text)[0]) else None


def _path(text: str, folder: Path | None) -> Path:
    return path_in_folder(folder, text) if folder else Path(os.path.expanduser(text))


def parse_pairs(
    texts: Sequence[str], example: str, name_of: Callable[[str], str]
) -> dict[str, str]:
    """Options of the form NAME=VALUE, of which each name may be given once."""
    found: dict[str, str] = {}
    for text in texts:
        left, right = split_pair(text, "=", example)
        if found.setdefault(name_of(left), right) != right:
            raise InputError(f"{left} is given twice, with different values.", "Keep one.")
    return found
