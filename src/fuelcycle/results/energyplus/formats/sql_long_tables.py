"""A long summary table of an SQL file, such as one with a row for each surface.

EnergyPlus writes a table column after column. So a column that is not wanted can be stepped over,
and of one that is, only the values need be fetched.
"""

from typing import NamedTuple

from ....domain.names import normalized_name
from .database import IN_FILE_ORDER, Select, sql_list
from .sql_places import TablePlace
from .tables import Cell, Row

#: With fewer rows than this, one query for the whole table is quicker than one for each column.
_FEWEST_ROWS = 50
#: ASCII's record separator.
_SEPARATOR = 30


class _Column(NamedTuple):
    """What the top cell of a column says of it."""

    heading: str
    unit: str
    #: An SQL condition for the cells that are in their places, with that heading and unit.
    own_cells: str


def read_long_table(select: Select, place: TablePlace, columns_wanted: str) -> list[Row] | None:
    """Return a table's rows, with the columns whose top cells meet an SQL condition.

    It is None unless the table is long, has such columns, and is written column after column.
    """
    columns = _columns(select, place, columns_wanted) if place.row_count >= _FEWEST_ROWS else []
    if not columns:
        return None
    names = _down_column(select, columns[0], _name_at("RowNameIndex"))
    cells_by_key = {normalized_name(column.heading): _cells(select, column) for column in columns}
    if {len(names), *map(len, cells_by_key.values())} != {place.row_count}:
        return None
    return [
        Row(name.strip(" "), dict(zip(cells_by_key, cells, strict=True)))
        for name, cells in zip(names, zip(*cells_by_key.values(), strict=True), strict=True)
    ]


def _columns(select: Select, place: TablePlace, columns_wanted: str) -> list[_Column]:
    """Return a table's wanted columns, or none unless every column starts where it should."""
    tops = range(place.first, place.last + 1, place.row_count)
    in_place = f"RowId = 0 AND oid = {place.first:d} + ColumnId * {place.row_count:d}"
    top_cells = select(
        "TabularData",
        ["oid", _name_at("ColumnNameIndex"), _name_at("UnitsIndex"), f"({columns_wanted})"],
        f"WHERE oid IN {sql_list(tops)} AND {in_place} ORDER BY oid",
    )
    if len(top_cells) != len(tops):
        return []
    return [
        _Column(heading or "", (unit or "").strip(" "), _own_cells(top, place.row_count))
        for top, heading, unit, is_wanted in top_cells
        if is_wanted
    ]


def _own_cells(top: int, row_count: int) -> str:
    """Return the SQL condition for the cells of the column whose top cell has this oid."""
    indexes = "ColumnNameIndex, UnitsIndex"
    return (
        f"oid BETWEEN {top:d} AND {top + row_count - 1:d} AND RowId = oid - {top:d} "
        f"AND ({indexes}) = (SELECT {indexes} FROM TabularData WHERE oid = {top:d})"
    )


def _cells(select: Select, column: _Column) -> list[Cell]:
    """Return a column's cells, from the top down."""
    texts = _down_column(select, column, "Value")
    # A large building repeats a few values many times, so each is made once.
    cell_by_text = {text: Cell(text.strip(" "), column.unit) for text in set(texts)}
    return [cell_by_text[text] for text in texts]


def _down_column(select: Select, column: _Column, field: str) -> list[str]:
    """Return one field of a column's cells from the top down, or none if any holds the separator.

    SQLite hands over one joined text four times as fast as it does a row for each.
    """
    joined = f"group_concat(ifnull({field}, ''), char({_SEPARATOR}))"
    rest = f"{IN_FILE_ORDER} WHERE {column.own_cells}"
    ((count, text),) = select("TabularData", ["count(*)", joined], rest)
    texts: list[str] = (text or "").split(chr(_SEPARATOR))
    return texts if len(texts) == count else []


def _name_at(index: str) -> str:
    """Return the SQL for the name that a cell's index stands for."""
    return f"(SELECT Strings.Value FROM Strings WHERE StringIndex = {index})"
