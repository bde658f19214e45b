"""The SQL file takes square brackets in a row's name for a unit, and keeps nothing from them on."""

from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

from ....domain.fuels import find_end_use
from ..formats.meters import parse_meter
from ..formats.sql import SqlResult
from ..formats.tables import ANNUAL, Row, Tables, name_in_sql, stamp_in
from .model_meters import METER_WORD_BY_END_USE, model_meter_names

#: A subcategory's end use, which is None where that is lost, and its name.
_Subcategory = tuple[str | None, str]


def restore_names(tables: Tables, result: SqlResult, path: Path) -> frozenset[str]:
    """Give each subcategory in `tables` its whole name, from the run's meters and loads.

    A name that could be any of several is left cut, and is added to `tables.cut_names`.

    Returns:
        Each ``End Use:Subcategory`` that nothing else names, and so could be cut with no sign.
    """
    rows = tables.table(ANNUAL, "endusesbysubcategory")
    known = _known_subcategories(rows, result, path)
    whole_names = _whole_names(known)
    cut_anywhere = {name for _, name in whole_names}
    rows_named = Counter(row.name for row in rows)
    unconfirmed = set()
    for place, row in enumerate(rows):
        end_use, name = _subcategory_of(row)
        is_single = rows_named[row.name] == 1
        is_known = (end_use, name) in known
        candidates = whole_names.get((end_use, name), set())
        if not candidates and not (is_known and is_single):
            candidates = whole_names.get((None, name), set())
        if len(candidates) == 1 and is_single:
            (whole_name,) = candidates
            end_use_label, _, _ = row.name.partition(":")
            rows[place] = Row(f"{end_use_label}:{whole_name}", row.cells)
        elif candidates:
            tables.cut_names.add(name)
        elif _is_named(name) and not is_known:
            unconfirmed.add(f"{end_use}:{name}")
            # The same name is seen to be cut in another end use, or two names have become one.
            if name in cut_anywhere or not is_single:
                tables.cut_names.add(name)
    return frozenset(unconfirmed)


def _known_subcategories(rows: Sequence[Row], result: SqlResult, path: Path) -> set[_Subcategory]:
    """Return the subcategories whose whole names the run gives, outside the table's `rows`."""
    known = _subcategories_of(name for _, name, _ in result.meters)
    named = [(end_use, name) for end_use, name in map(_subcategory_of, rows) if _is_named(name)]
    for end_use, name in set(named) - known:
        if result.lists_meters_of(f"{name}:{METER_WORD_BY_END_USE.get(end_use or '')}"):
            known.add((end_use, name))
    # The slower sources are worth reading only for a name with no meter, or two rows of one name.
    has_twins = len({row.name for row in rows}) < len(rows)
    if named and (has_twins or not known.issuperset(named)):
        known |= result.load_subcategories()
        stamp = stamp_in(result.version_line())
        known |= _subcategories_of(model_meter_names(path, stamp, counted={}))
        known |= _subcategories_of(result.cut_meter_names())
    return known


def _subcategory_of(row: Row) -> _Subcategory:
    """Return the end use and the subcategory that a row is named for."""
    end_use_label, _, name = row.name.partition(":")
    return find_end_use(end_use_label), name


def _is_named(subcategory: str) -> bool:
    """Return whether a subcategory has a name of the modeler's, and not EnergyPlus's default."""
    return subcategory not in ("", "General", "Other")


def _subcategories_of(meter_names: Iterable[str]) -> set[_Subcategory]:
    """Return the subcategories that meters are named for.

    The end use is None for a name from `SqlResult.cut_meter_names`, which has lost it.
    """
    subcategories: set[_Subcategory] = set()
    for name in meter_names:
        meter = parse_meter(name)
        if meter and meter.subcategory:
            subcategories.add((meter.end_use, meter.subcategory))
        elif ":" not in name:
            subcategories.add((None, name))
    return subcategories


def _whole_names(subcategories: Iterable[_Subcategory]) -> dict[_Subcategory, set[str]]:
    """Return the names that hold brackets, by their end use and what is left of them when cut."""
    whole_names: dict[_Subcategory, set[str]] = {}
    for end_use, whole_name in subcategories:
        if "[" in whole_name:
            whole_names.setdefault((end_use, name_in_sql(whole_name)), set()).add(whole_name)
    return whole_names
