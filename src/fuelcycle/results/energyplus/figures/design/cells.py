"""Figures and names from the design's tables.

A cell that cannot be read is left unknown, since a review must not stop a check.
"""

import math
import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import lru_cache

from .....domain.names import normalized_name
from .....domain.units import TABLE_AREA, TABLE_POWER
from ...formats.design_tables import DesignTable
from ...formats.tables import Cell, Row, Tables, name_in_sql

# EnergyPlus's own conversions, which are rounded.
_FOOT = 1 / 3.281
_CFM = 1 / 2118.6438
_GPM = 1 / 15852
#: The size in SI of each unit that the tables use.
_SIZES = {
    **dict.fromkeys(("", "%", "hr", "HOURS", "deg", "W/W", "Btuh/Btuh", "C"), 1.0),
    **dict.fromkeys(("m2 per person", "W/m2", "W/m2-K", "m3/s", "W-s/m3"), 1.0),
    **TABLE_AREA,
    **TABLE_POWER,
    "ton": 12_000 * TABLE_POWER["Btu/h"],
    "ft2 per person": _FOOT**2,
    "W/ft2": _FOOT**-2,
    "Btu/h-ft2": TABLE_POWER["Btu/h"] * _FOOT**-2,
    "Btu/h-ft2-F": 1 / 0.176110159,
    "ach": 1 / 3600,
    "m3": 1.0,
    "ft3": _FOOT**3,
    "ft3/min": _CFM,
    "gal/min": _GPM,
    "W-min/ft3": 1 / _CFM,
    "W-min/gal": 1 / _GPM,
}
#: The Initialization Summary puts a unit in braces, so it ends up at the end of a column's key.
_SIZES_IN_KEYS = {
    normalized_name(unit): size
    for unit, size in {**TABLE_POWER, "m": 1.0, "ft": _FOOT, "m3/s": 1.0, "ft3/min": _CFM}.items()
}
#: In XML, a name that starts with a digit has a t before it, and one with nothing left is "none".
_XML_FILLER = re.compile(r"^t(?=\d)|^none$")


def rows_of(tables: Tables, table: DesignTable) -> list[Row]:
    """Return a table's rows, or none if the run lacks it."""
    return tables.table(table.report, table.key)


def text(row: Row | None, column: str) -> str:
    """Return the text of the cell whose column's key starts with `column`, or else nothing."""
    cell = row.cell_starting_with(column) if row else None
    return cell.text if cell else ""


def _number(cell_text: str) -> float | None:
    """Return the finite number that a cell holds, if it holds one."""
    try:
        number = float(cell_text)
    except ValueError:
        return None
    return number if math.isfinite(number) else None


def figure(row: Row | None, column: str) -> float | None:
    """Return, in SI, the number in the cell whose column's key starts with `column`."""
    cell = row.cell_starting_with(column) if row else None
    return _in_si(cell) if cell else None


def pure_number(row: Row | None, column: str) -> float | None:
    """Return the number in a column that has no unit, such as a multiplier.

    An SQL file gives such a cell whatever its row's name has in square brackets for a unit.
    """
    return _number(text(row, column))


@lru_cache(maxsize=4096)
def _in_si(cell: Cell) -> float | None:
    """Return a cell's number in SI. A large building repeats most of its figures."""
    number = _number(cell.text)
    if number is None:
        return None
    if cell.unit == "F":
        return (number - 32) / 1.8
    return number * _SIZES[cell.unit] if cell.unit in _SIZES else None


def initial_figure(row: Row | None, column: str) -> float | None:
    """Return, in SI, a number of the Initialization Summary. `column` is its key less its unit."""
    for unit, size in _SIZES_IN_KEYS.items():
        if row and (cell := row.cells.get(column + unit)):
            number = _number(cell.text)
            return None if number is None else number * size
    return None


def grouped_by(rows: Iterable[Row], column: str) -> dict[str, list[Row]]:
    """Return the rows by their text in one column, without those where it is blank."""
    groups: dict[str, list[Row]] = {}
    for row in rows:
        if name := text(row, column):
            groups.setdefault(name, []).append(row)
    return groups


@lru_cache(maxsize=4096)
def _loose_name(name: str) -> str:
    """Return what every format keeps of a row's name."""
    before_bracket, _, _ = name.partition("[")
    in_ascii = before_bracket.encode("ascii", errors="ignore").decode()
    return normalized_name(_XML_FILLER.sub("", in_ascii))


def rows_by_name(
    rows: Sequence[Row], names: Iterable[str], *, same_order: bool = False
) -> Mapping[str, Row]:
    """Return the row that each object has in a table, by the object's exact name.

    A row's name is not always whole: XML drops its punctuation and accents, and a name is cut at a
    square bracket. So a name that no row has exactly takes the one row that could be its own.

    Args:
        rows: The rows of one table.
        names: The objects' exact names, as the cells of another table give them.
        same_order: Whether the table lists the objects in the order of `names`. That tells apart
            rows whose names have become the same, such as those of the zones 1-11 and 11-1.
    """
    row_by_name = {row.name: row for row in rows}
    distinct = dict.fromkeys(names).keys()
    # Nothing was lost if every row is named for an object, or every object has its row.
    if len(row_by_name) == len(rows) and (
        row_by_name.keys() <= distinct or distinct <= row_by_name.keys()
    ):
        return {name: row_by_name[name] for name in distinct if name in row_by_name}
    return _rows_by_loose_name(rows, distinct, same_order=same_order)


def _rows_by_loose_name(
    rows: Sequence[Row], names: Collection[str], *, same_order: bool
) -> Mapping[str, Row]:
    """Return what `rows_by_name` does, where some rows' names may not be whole."""
    alike_rows: dict[str, list[Row]] = {}
    for row in rows:
        alike_rows.setdefault(_loose_name(row.name), []).append(row)
    row_names = {row.name for row in rows}
    alike_names: dict[str, list[str]] = {}
    for name in names:
        is_cut = name not in row_names and name_in_sql(name) in row_names
        alike_names.setdefault(_loose_name(name_in_sql(name) if is_cut else name), []).append(name)

    found: dict[str, Row] = {}
    for loose_name, own_names in alike_names.items():
        own_rows = alike_rows.get(loose_name)
        if not own_rows:
            continue
        exact = {row.name: row for row in own_rows}
        is_whole = len(exact) == len(own_rows) and exact.keys() <= set(own_names)
        can_pair = len(own_rows) == len(own_names) and (same_order or len(own_rows) == 1)
        if can_pair and not is_whole:
            found.update(zip(own_names, own_rows, strict=True))
        elif len(exact) == len(own_rows):
            found.update((name, exact[name]) for name in own_names if name in exact)
    return {name: found[name] for name in names if name in found}
