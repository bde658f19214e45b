"""Options from anywhere, brought to one form: text, paths, numbers, flags and tuples of them."""

import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from ..domain import InputError, choose_name
from ..factors import FactorSet, is_set_name, split_fill
from ..files import beside, known_keys, parse_yes_no
from ..results import EnergyUse
from .commands import Option

#: Only the options that were given.
Settings = dict[str, Any]
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods", ".gz")


def flag_of(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def settle(given: object, table: Mapping[str, Option], folder: Path | None = None) -> Settings:
    """Paths are taken from `folder`, if the options come from a file in it."""
    settings: Settings = {}
    for name, value in known_keys(given, table).items():
        option = table[name]
        values = _values(value, option)
        if len(values) > 1 and not option.many:
            raise InputError(f"{name} has {len(values)} values.", "Give one.")
        if values:
            settled = tuple(_one(name, option, item, folder) for item in values)
            settings[name] = settled if option.many else settled[0]
    return settings


def _values(value: object, option: Option) -> list[object]:
    if isinstance(value, Mapping) and option.many:
        return [f"{left}={right}" for left, right in value.items()]
    if isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping):
        return list(value)
    return [] if value is None else [value]


def _one(name: str, option: Option, value: object, folder: Path | None) -> object:
    if isinstance(value, {"path": EnergyUse, "factors": FactorSet}.get(option.kind, ())):
        return value
    if option.kind == "flag":
        return parse_yes_no(str(value))
    if isinstance(value, bool) or not isinstance(value, str | int | float | os.PathLike):
        raise InputError(f"{name} cannot be {value!r}.", f"Give {option.metavar}.")
    text = str(os.fspath(value) if isinstance(value, os.PathLike) else value).strip()
    if not text or min(text) < " ":
        raise InputError(
            f"{name} is {text!r}, which is blank or holds a control character.",
            f"Give {option.metavar}. In TOML, put a Windows path in 'single quotes'.",
        )
    if option.kind == "integer":
        if not re.fullmatch(r"[1-9]\d{0,8}(\.0)?", text):
            raise InputError(f"{name} cannot be {text!r}.", "Give a whole number above zero.")
        return int(float(text))
    if option.choices:
        return choose_name(text, option.choices, name)
    left, _, right = (part.strip() for part in text.partition("="))
    if option.kind == "pair" and right.lower().endswith(TABLE_SUFFIXES):
        return f"{left}={_path(right, folder)}"
    if option.kind == "factors" and not is_set_name(split_fill(text)[0]):
        return str(_path(text, folder))
    return _path(text, folder) if option.kind == "path" else text


def _path(text: str, folder: Path | None) -> Path:
    return beside(folder, text) if folder else Path(os.path.expanduser(text))


def needed(settings: Settings, name: str, example: str) -> Any:
    if name not in settings:
        raise InputError(
            f"{name} is not given.",
            f"Add {flag_of(name)} {example}, or the key {name} in a project file.",
        )
    return settings[name]


def _listed(settings: Settings, name: str) -> tuple[Any, ...]:
    value = settings[name]
    return value if isinstance(value, tuple) else (value,)


def input_files(settings: Settings, table: Mapping[str, Option]) -> dict[str, list[Path]]:
    """The files and folders that each option reads."""
    found: dict[str, list[Path]] = {}
    for name in (name for name in settings if name not in ("report", "output", "summary")):
        for value in _listed(settings, name):
            if isinstance(value, Path):
                found.setdefault(name, []).append(value)
            elif table[name].kind in ("factors", "pair") and isinstance(value, str):
                path = Path(value.partition("=")[2] if table[name].kind == "pair" else value)
                if path.suffix.lower() in TABLE_SUFFIXES:
                    found.setdefault(name, []).append(path)
    return found


def command_line(command: str, settings: Settings) -> str:
    """The command that gives the same result."""
    words = ["fuelcycle", command]
    for name in sorted(settings.keys() - {"report"}, key=lambda name: (name != "results", name)):
        for value in _listed(settings, name):
            if value is False:
                continue
            words += [] if name == "results" else [flag_of(name)]
            if isinstance(value, EnergyUse | FactorSet):
                words.append(_quoted(value.name))
            elif value is not True:
                words.append(_quoted(str(value)))
    return " ".join(words)


def _quoted(word: str) -> str:
    if os.name == "nt":
        return word if re.fullmatch(r"[\w.:=/\\+-]+", word) else '"' + word.replace('"', '""') + '"'
    from shlex import quote

    return quote(word)
