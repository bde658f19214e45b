"""Reading a standard's file. The built-in standards and users' own go through the same code."""

import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Final

from ...domain.errors import InputError
from ...domain.names import choose, normalized_name, unknown_name
from ...files.disk import path_in_folder
from ...files.toml import read_toml, require_known_format
from ..building import BUILDING_TYPES, building_type_of_column
from ..index import METRICS, Metric
from .bpf_tables import DATA_FOLDER, built_in_table, can_be_bpf, can_be_rf, read_bpf_table
from .standard import GENERAL_SCALE, BpfTable, Check, PointScale, Standard
from .toml_table import TomlTable

#: The `schema` of the files that this release reads.
STANDARD_FORMAT: Final = 1
_TOP_LEVEL_KEYS = (
    "schema",
    "name",
    "title",
    "source",
    "scope",
    "checks",
    "assumptions",
    "secondary_source",
    "gwp",
    "own_factors",
    "other_factors",
    "major_alteration_factor",
    "minor_alteration_bpf",
)
#: A check's key names its columns in a batch's results, so it must be a plain word, and must not
#: be the name of another column there.
_PLAIN_WORD = re.compile(r"[A-Za-z][\w-]*")
_BATCH_COLUMN = re.compile(
    r"total|schema|row|name|status|standard|findings|error|margin|points|also|verdict|.*_(kg|kwh)"
)


def read_standard(path: Path, *, built_in: bool = False) -> Standard:
    """Return the standard that a TOML file defines. docs/standards.md describes its keys.

    Unless it is `built_in`, the standard lists its files, so that a report can give their hashes.
    """
    document = read_toml(path)
    require_known_format(document, STANDARD_FORMAT, path)
    top = TomlTable(path, document, _TOP_LEVEL_KEYS)
    name = top.text("name")
    checks = _read_checks(top)
    gwp = top.number("gwp", lambda years: years in (20, 100), "20 or 100")
    return Standard(
        name=name,
        title=top.text("title", default=name),
        source=top.text("source", default=""),
        scope=top.text("scope", default=_default_scope(checks.values())),
        checks=checks,
        assumptions=top.texts("assumptions"),
        secondary_source=top.text("secondary_source", default="") or None,
        gwp=int(gwp) if gwp else None,
        own_factors=top.text("own_factors", default="") or None,
        other_factors=top.text("other_factors", default="other factors than the standard's own"),
        major_alteration_factor=top.number(
            "major_alteration_factor", can_be_bpf, "a number such as 1.05"
        ),
        minor_alteration_bpf=top.number("minor_alteration_bpf", can_be_bpf, "a number such as 1"),
        files=() if built_in else _user_files(path, checks.values()),
    )


def _default_scope(checks: Iterable[Check]) -> str:
    """Return a sentence that names the checks which decide the verdict."""
    names = [
        f"{check.title} ({check.clause})" if check.clause else check.title
        for check in checks
        if not check.informative
    ]
    return f"The verdict covers {' and '.join(names)}."


def _user_files(path: Path, checks: Iterable[Check]) -> tuple[Path, ...]:
    """Return a user's standard file, and then each table of the user's own that it names."""
    table_files = [check.bpf.file for check in checks if isinstance(check.bpf, BpfTable)]
    user_tables = [file for file in table_files if file.parent != DATA_FOLDER]
    return tuple(dict.fromkeys([path, *user_tables]))


def _read_checks(top: TomlTable) -> dict[str, Check]:
    """Return the file's checks by their keys. At least one must decide the verdict."""
    tables = top.values.get("checks")
    if not isinstance(tables, Mapping) or not tables:
        raise top.error(
            "The file has no checks.", "Add a table such as [checks.site].", key="checks"
        )
    checks = {str(key): _read_check(top.path, str(key), table) for key, table in tables.items()}
    informative = [check for check in checks.values() if check.informative]
    if len(informative) > 1 or len(informative) == len(checks):
        raise top.error(
            "At most one check can be informative, and not the only one.",
            "Change it.",
            key="checks",
        )
    return checks


def _read_check(path: Path, check_key: str, parsed_table: object) -> Check:
    """Return the check that the table [checks.KEY] of the file at `path` defines."""
    table = TomlTable(path, parsed_table, Check._fields, header=f"checks.{check_key}")
    if not _PLAIN_WORD.fullmatch(check_key) or _BATCH_COLUMN.fullmatch(check_key):
        raise table.error(
            f"{check_key!r} cannot be a check's key.", "Use a plain word, such as site."
        )
    metric = _read_metric(table)
    if table.flag("prescriptive_renewables") and metric != "cost":
        raise table.error(
            "PRE is a cost, and this check is not.",
            "Remove the key.",
            key="prescriptive_renewables",
        )
    bpf = _read_bpf(table)
    bpf_file = bpf.file if isinstance(bpf, BpfTable) else path
    return Check(
        title=table.text("title", default=check_key),
        clause=table.text("clause", default=""),
        metric=metric,
        table=table.text("table", default=bpf_file.name),
        bpf=bpf,
        rf=table.number("rf", can_be_rf, "a fraction such as 0.2"),
        renewables_cap=table.number(
            "renewables_cap", lambda share: 0 <= share <= 1, "a fraction such as 0.05"
        ),
        renewables_unknown=table.flag("renewables_unknown"),
        prescriptive_renewables=table.flag("prescriptive_renewables"),
        offsite=table.flag("offsite"),
        informative=table.flag("informative"),
        points=_read_points(table),
    )


def _read_metric(table: TomlTable) -> Metric:
    """Return the metric that a check's table names."""
    try:
        return choose(table.text("metric"), {metric: metric for metric in METRICS}, "metric")
    except InputError as error:
        raise table.error(error.cause, error.remedy, key="metric") from None


def _read_bpf(table: TomlTable) -> float | BpfTable:
    """Return a check's one BPF, or the table of BPFs that it names."""
    if isinstance(table.values.get("bpf"), str):
        return _read_named_bpf_table(table)
    wanted = "a fraction such as 0.55, or a table's name in quotes"
    bpf = table.number("bpf", can_be_bpf, wanted)
    if bpf is None:
        raise table.error("The check has no bpf.", f"Give {wanted}.", key="bpf")
    return bpf


def _read_named_bpf_table(table: TomlTable) -> BpfTable:
    """Return the table that a check's `bpf` names: a file beside the standard, or one built in."""
    name = table.text("bpf")
    file = path_in_folder(table.path.parent, name)
    if os.path.isfile(file):
        return read_bpf_table(file)
    built_in_names = sorted(csv_file.stem for csv_file in DATA_FOLDER.glob("*.csv"))
    if name not in built_in_names:
        raise table.error(
            f"{name!r} is neither a file nor a built-in table.",
            f"Put the file beside this one, or use one of: {', '.join(built_in_names)}.",
            key="bpf",
        )
    return built_in_table(name)


def _read_points(table: TomlTable) -> dict[str, PointScale]:
    """Return a check's scales of points by building type. A lone list is the general scale."""
    given = table.values.get("points", {})
    lists_by_name = given if isinstance(given, Mapping) else {GENERAL_SCALE: given}
    scales = {}
    for name, thresholds in lists_by_name.items():
        is_general = normalized_name(name) in (GENERAL_SCALE, "default")
        building_type = GENERAL_SCALE if is_general else building_type_of_column(name)
        if building_type is None:
            error = unknown_name(name, [GENERAL_SCALE, *BUILDING_TYPES], "building type")
            raise table.error(error.cause, error.remedy, key="points")
        if building_type in scales:
            cause = f"points has two scales for {building_type}."
            raise table.error(cause, "Keep one.", key="points")
        scale = _point_scale(thresholds)
        if scale is None:
            raise table.error(
                f"points cannot be {thresholds!r}.",
                "Give rising percentages, such as [5, 10, 15].",
                key="points",
            )
        scales[building_type] = scale
    return scales


def _point_scale(thresholds: object) -> PointScale | None:
    """Return a TOML value as a scale of points, or None unless it lists rising percentages."""
    if not isinstance(thresholds, list) or not thresholds:
        return None
    # `isinstance` would take true and false for numbers.
    if not all(type(number) in (int, float) and 0 <= number <= 100 for number in thresholds):
        return None
    percents = [float(number) for number in thresholds]
    look_like_fractions = 0 < percents[-1] < 1
    if percents != sorted(percents) or look_like_fractions:
        return None
    return tuple(percents)
