"""The SQL file takes square brackets in a row's name for a unit, and keeps nothing from them on."""

from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

from ....domain.fuels import find_end_use
from ..formats.meters import parse_meter
from ..formats.sql import SqlResult
from ..formats.tables import ANNUAL, Row, Tables
from ..runs.logs import meter_names_beside


def restore_names(tables: Tables, result: SqlResult, path: Path) -> None:
    """Give each subcategory in `tables` its whole name, from the run's meters, which keep it.

    A name that could be any of several is left cut, and is added to `tables.cut_names`.
    """
    rows = tables.table(ANNUAL, "endusesbysubcategory")
    meter_names = [name for _, name, _ in result.meters]
    if _may_hide_cut_names(rows, meter_names, result):
        meter_names += meter_names_beside(path)
        meter_names += result.cut_meter_names()
    whole_names = _whole_names(meter_names)
    has_known_end_use = {cut_name for end_use, cut_name in whole_names if end_use}
    rows_named = Counter(row.name for row in rows)
    for place, row in enumerate(rows):
        end_use_label, _, cut_name = row.name.partition(":")
        end_use = find_end_use(end_use_label) if cut_name in has_known_end_use else None
        candidates = whole_names.get((end_use, cut_name), set())
        if len(candidates) == 1 and rows_named[row.name] == 1:
            (whole_name,) = candidates
            rows[place] = Row(f"{end_use_label}:{whole_name}", row.cells)
        elif candidates:
            tables.cut_names.add(cut_name)


def _may_hide_cut_names(rows: Sequence[Row], meter_names: Sequence[str], result: SqlResult) -> bool:
    """Return whether a name may be cut in a way that the requested meters do not show.

    The signs are a subcategory that no meter is named for, and two rows of one name. Only then
    are the slower sources of names worth reading.
    """
    subcategories = {row.name.partition(":")[2] for row in rows} - {"", "General"}
    if not subcategories:
        return False
    meters = filter(None, map(parse_meter, meter_names))
    unmetered = subcategories - {meter.subcategory for meter in meters}
    if not all(result.lists_meters_of(subcategory) for subcategory in unmetered):
        return True
    return len({row.name for row in rows}) < len(rows)


def _whole_names(meter_names: Iterable[str]) -> dict[tuple[str | None, str], set[str]]:
    """Return the subcategories' names that hold brackets, by end use and by what is left when cut.

    The end use is None for a name from `SqlResult.cut_meter_names`, which has lost it.
    """
    whole_names: dict[tuple[str | None, str], set[str]] = {}
    for name in meter_names:
        if "[" not in name:
            continue
        if meter := parse_meter(name):
            end_use, whole_name = meter.end_use, meter.subcategory or ""
        elif ":" not in name:
            end_use, whole_name = None, name
        else:
            continue
        # EnergyPlus also drops the character before the bracket, which it takes for a space.
        cut_name = whole_name[: max(0, whole_name.find("[") - 1)].strip()
        whole_names.setdefault((end_use, cut_name), set()).add(whole_name)
    return whole_names
