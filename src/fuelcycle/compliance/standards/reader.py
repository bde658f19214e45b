"""Reading a standard's file. The built-in standards and users' own go through the same code."""

import os
import re
from collections.abc import Callable, Collection, Mapping
from pathlib import Path
from typing import Final

from ...domain.errors import InputError
from ...domain.names import choose, choose_name, normalized_name, unknown_name
from ...files.disk import path_in_folder
from ...files.toml import known_keys, line_of_key, read_toml
from ..building import BUILDING_TYPES, table_type
from ..index import METRICS
from .bpf_tables import DATA, MOST_BPF, built_in_table, read_bpf_table
from .standard import BpfTable, Check, Standard

STANDARD_FORMAT: Final = 1
_TOP = (
    *("schema", "name", "title", "source", "scope", "checks", "assumptions", "secondary_source"),
    *("gwp", "own_factors", "other_factors", "major_alteration_factor", "minor_alteration_bpf"),
)
#: A check's key also names its columns in a batch, beside these.
_TAKEN = re.compile(
    r"total|schema|row|name|status|standard|findings|error|margin|points|also|verdict|.*_(kg|kwh)"
)


class _Keys:
    """One TOML table, whose values are taken by type, with the line of any that is wrong."""

    def __init__(self, path: Path, table: object, names: Collection[str], header: str = "") -> None:
        self._path, self._header = path, header
        if not isinstance(table, Mapping):
            raise self.wrong(
                "", f"{header} is not a table.", f"Write it as [{header}], with keys below."
            )
        for name in table:
            try:
                choose_name(str(name), names, "key")
            except InputError as error:
                raise self.wrong(str(name), error.cause, error.remedy) from None
        self.values = known_keys(table, names, header)

    def wrong(self, name: str, cause: str, remedy: str) -> InputError:
        return InputError(cause, remedy, self._path, line_of_key(self._path, self._header, name))

    def _cannot(self, name: str, remedy: str) -> InputError:
        given = f"cannot be {self.values[name]!r}" if name in self.values else "is missing"
        return self.wrong(name, f"{'.'.join(filter(None, (self._header, name)))} {given}.", remedy)

    def text(self, name: str, default: str | None = None) -> str:
        value = self.values.get(name, default)
        if not isinstance(value, str) or (default is None and not value.strip()):
            raise self._cannot(name, "Give text in quotes.")
        return value

    def texts(self, name: str) -> tuple[str, ...]:
        value = self.values.get(name, [])
        if not isinstance(value, list) or not all(isinstance(item, str) for item in value):
            raise self._cannot(name, 'Give a list, such as ["One sentence."].')
        return tuple(value)

    def flag(self, name: str) -> bool:
        value = self.values.get(name, False)
        if not isinstance(value, bool):
            raise self._cannot(name, "Give true or false.")
        return value

    def number(self, name: str, fits: Callable[[float], bool], example: str) -> float | None:
        value = self.values.get(name)
        if value is None:
            return None
        if isinstance(value, bool) or not isinstance(value, int | float) or not fits(value):
            raise self._cannot(name, f"Give {example}.")
        return float(value)


def read_standard(path: Path, *, built_in: bool = False) -> Standard:
    document = read_toml(path)
    if str(document.get("schema", STANDARD_FORMAT)) != str(STANDARD_FORMAT):
        line = line_of_key(path, "", "schema")
        raise InputError(
            "The file's schema is that of a later fuelcycle.", "Update fuelcycle.", path, line
        )
    top = _Keys(path, document, _TOP)
    name, listed = top.text("name"), top.values.get("checks")
    if not isinstance(listed, Mapping) or not listed:
        raise top.wrong("checks", "The file has no checks.", "Add a table such as [checks.site].")
    checks = {str(label): _check(path, str(label), table) for label, table in listed.items()}
    deciding = [check for check in checks.values() if not check.informative]
    if not deciding or len(checks) - len(deciding) > 1:
        raise top.wrong(
            "checks", "At most one check can be informative, and not the only one.", "Change it."
        )
    covered = " and ".join(f"{c.title} ({c.clause})" if c.clause else c.title for c in deciding)
    gwp = top.number("gwp", lambda years: years in (20, 100), "20 or 100")
    tables = [check.bpf.file for check in checks.values() if isinstance(check.bpf, BpfTable)]
    return Standard(
        name,
        top.text("title", name),
        top.text("source", ""),
        top.text("scope", f"The verdict covers {covered}."),
        checks,
        top.texts("assumptions"),
        top.text("secondary_source", "") or None,
        int(gwp) if gwp else None,
        top.text("own_factors", "") or None,
        top.text("other_factors", "other factors than the standard's own"),
        top.number("major_alteration_factor", lambda n: 0 < n <= MOST_BPF, "a number such as 1.05"),
        top.number("minor_alteration_bpf", lambda n: 0 < n <= MOST_BPF, "a number such as 1"),
        () if built_in else tuple(dict.fromkeys((path, *(t for t in tables if t.parent != DATA)))),
    )


def _check(path: Path, label: str, table: object) -> Check:
    keys = _Keys(path, table, Check._fields, f"checks.{label}")
    if not re.fullmatch(r"[A-Za-z][\w-]*", label) or _TAKEN.fullmatch(label):
        raise keys.wrong(
            "", f"{label!r} cannot be a check's key.", "Use a plain word, such as site."
        )
    try:
        metric = choose(keys.text("metric"), {metric: metric for metric in METRICS}, "metric")
    except InputError as error:
        raise keys.wrong("metric", error.cause, error.remedy) from None
    if keys.flag("prescriptive_renewables") and metric != "cost":
        raise keys.wrong(
            "prescriptive_renewables", "PRE is a cost, and this check is not.", "Remove the key."
        )
    bpf = _bpf(path, keys)
    return Check(
        keys.text("title", label),
        keys.text("clause", ""),
        metric,
        keys.text("table", bpf.file.name if isinstance(bpf, BpfTable) else path.name),
        bpf,
        keys.number("rf", lambda share: 0 <= share < 1, "a fraction such as 0.2"),
        keys.number("renewables_cap", lambda share: 0 <= share <= 1, "a fraction such as 0.05"),
        keys.flag("renewables_unknown"),
        keys.flag("prescriptive_renewables"),
        keys.flag("offsite"),
        keys.flag("informative"),
        _points(keys),
    )


def _bpf(path: Path, keys: _Keys) -> float | BpfTable:
    remedy = "a fraction such as 0.55, or a table's name in quotes"
    if not isinstance(keys.values.get("bpf"), str):
        if bpf := keys.number("bpf", lambda share: 0 < share <= MOST_BPF, remedy):
            return bpf
        raise keys.wrong("bpf", "The check has no bpf.", f"Give {remedy}.")
    name = keys.text("bpf")
    file = path_in_folder(path.parent, name)
    if os.path.isfile(file):
        return read_bpf_table(file)
    tables = sorted(table.stem for table in DATA.glob("*.csv"))
    if name not in tables:
        remedy = f"Put the file beside this one, or use one of: {', '.join(tables)}."
        raise keys.wrong("bpf", f"{name!r} is neither a file nor a built-in table.", remedy)
    return built_in_table(name)


def _points(keys: _Keys) -> dict[str, tuple[float, ...]]:
    given = keys.values.get("points", {})
    points = {}
    for name, listed in given.items() if isinstance(given, Mapping) else [("general", given)]:
        kind = "general" if normalized_name(name) in ("general", "default") else table_type(name)
        if kind is None:
            error = unknown_name(name, ["general", *BUILDING_TYPES], "building type")
            raise keys.wrong("points", error.cause, error.remedy)
        figures = listed if isinstance(listed, list) else []
        percents = [float(n) for n in figures if type(n) in (int, float) and 0 <= n <= 100]
        if (
            not percents
            or percents != sorted(percents)
            or len(percents) < len(figures)
            or 0 < percents[-1] < 1
        ):
            raise keys.wrong(
                "points",
                f"points cannot be {listed!r}.",
                "Give rising percentages, such as [5, 10, 15].",
            )
        points[kind] = tuple(percents)
    return points
