"""What a user gives for an option, as a flag, key, cell or keyword, parsed to the option's type."""

import os
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path

from ..domain.errors import InputError
from ..domain.names import choose_name, parse_yes_no, split_pair
from ..factors.assemble import is_set_name, split_set_and_region
from ..factors.factor_set import FactorSet
from ..files.disk import path_in_folder, unquoted
from ..files.globs import one_file
from ..results.energy_use import EnergyUse
from .option import Option

StrPath = str | os.PathLike[str]
#: One parsed value.
Scalar = str | int | bool | Path | EnergyUse | FactorSet
#: An option's parsed value, which is a tuple if the option can be repeated.
Value = Scalar | tuple[Scalar, ...]

#: The options whose paths are written, and not read.
OUTPUT_OPTIONS = ("report", "output", "summary", "runs")
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods", ".gz")
#: A whole number above zero, of up to nine digits. A spreadsheet may save 20 as 20.0.
_POSITIVE_INTEGER = re.compile(r"[1-9]\d{0,8}(\.0)?")


def parse_value(option: Option[object], given: object, folder: Path | None) -> Value | None:
    """Return an option's value in the option's own type, or None if nothing is given.

    Args:
        option: The option that the value is for.
        given: The raw value, a list of them, or a mapping that stands for NAME=VALUE pairs.
        folder: The folder that paths are relative to, if the value comes from a file.
    """
    raw_values = _as_list(option, given)
    if not raw_values:
        return None
    if option.repeatable:
        return tuple(_parse_scalar(option, raw_value, folder) for raw_value in raw_values)
    if len(raw_values) > 1:
        raise InputError(f"{option.name} has {len(raw_values)} values.", "Give one.")
    return _parse_scalar(option, raw_values[0], folder)


def _as_list(option: Option[object], given: object) -> list[object]:
    """Return what was given as a list of raw values, with a mapping's items as NAME=VALUE."""
    if given is None:
        return []
    if isinstance(given, Mapping) and option.repeatable:
        return [f"{name}={value}" for name, value in given.items()]
    if isinstance(given, Iterable) and not isinstance(given, str | bytes | Mapping):
        return list(given)
    return [given]


def _parse_scalar(option: Option[object], given: object, folder: Path | None) -> Scalar:
    """Return one raw value in the type that the option's kind calls for."""
    # A script may pass an object that it has loaded, in place of a path or a name.
    if option.kind == "run" and isinstance(given, EnergyUse):
        return given
    if option.kind == "factors" and option.name == "factors" and isinstance(given, FactorSet):
        return given
    if option.kind == "flag":
        return parse_yes_no(str(given))
    text = without_path_quotes(option, _as_text(option, given))
    if option.kind == "integer":
        if not _POSITIVE_INTEGER.fullmatch(text):
            raise InputError(
                f"{option.name} cannot be {text!r}.", "Give a whole number above zero."
            )
        return int(float(text))
    if option.choices:
        return choose_name(text, option.choices, option.name)
    if file := file_named_by(option, text):
        # The value stays a text, such as so2=FILE, and only the file at its end is rewritten.
        return text.removesuffix(file) + str(_resolve_path(file, folder))
    if option.kind == "path" and option.name not in OUTPUT_OPTIONS:
        return one_file(_resolve_path(text, folder))
    if option.kind in ("path", "run"):
        return _resolve_path(text, folder)
    return text


def _as_text(option: Option[object], given: object) -> str:
    """Return a raw text, number or path as stripped text, or raise an error for anything else."""
    if isinstance(given, bool) or not isinstance(given, str | int | float | os.PathLike):
        raise InputError(f"{option.name} cannot be {given!r}.", f"Give {option.metavar}.")
    if isinstance(given, os.PathLike):
        given = os.fspath(given)
    text = str(given).strip()
    # Control characters sort before the space. TOML makes a tab of the \t in "runs\test".
    if not text or min(text) < " ":
        raise InputError(
            f"{option.name} is {text!r}, which is blank or holds a control character.",
            f"Give {option.metavar}. In TOML, put a Windows path in 'single quotes'.",
        )
    return text


def without_path_quotes(option: Option[object], text: str) -> str:
    """Return a value without the quotes around its path, if the option is one that takes a path."""
    if option.kind == "pair":
        name, equals_sign, value = unquoted(text).partition("=")
        return name + equals_sign + unquoted(value.strip())
    if option.kind in ("path", "run", "standard", "factors"):
        return unquoted(text)
    return text


def file_named_by(option: Option[object], text: str) -> str | None:
    """Return the file that a value names, for an option whose value need not be a file.

    Such an option takes a standard, a factor set, or a pair such as so2=FILE. The result is None
    where the value is a built-in name or a list, and for every other kind of option.
    """
    if option.kind == "pair":
        pair_value = text.partition("=")[2].strip()
        return pair_value if pair_value.lower().endswith(TABLE_SUFFIXES) else None
    if option.kind == "standard":
        return text if text.lower().endswith(".toml") else None
    if option.kind == "factors":
        set_or_file, _region = split_set_and_region(text)
        return None if is_set_name(set_or_file) else text
    return None


def _resolve_path(text: str, folder: Path | None) -> Path:
    """Return the path that `text` names, with ~ expanded, and from `folder` if one is given."""
    if folder:
        return path_in_folder(folder, text)
    return Path(os.path.expanduser(text))


def parse_pairs(
    texts: Sequence[str], example: str, name_of: Callable[[str], str]
) -> dict[str, str]:
    """Return the values of a repeated NAME=VALUE option, by name. A name may have only one value.

    Args:
        texts: The pairs as they were typed.
        example: A pair to show in the error if one cannot be read.
        name_of: Gives the standard spelling of a typed name, such as natural_gas for gas.
    """
    value_by_name: dict[str, str] = {}
    for text in texts:
        typed_name, value = split_pair(text, "=", example)
        name = name_of(typed_name)
        if name in value_by_name and value_by_name[name] != value:
            raise InputError(f"{typed_name} is given twice, with different values.", "Keep one.")
        value_by_name[name] = value
    return value_by_name
