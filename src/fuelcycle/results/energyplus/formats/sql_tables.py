"""The summary tables of an SQL file, which keeps one record for each cell and its names apart."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from operator import itemgetter
from typing import Any

from ....domain.names import normalized_name
from .database import IN_FILE_ORDER, Select, sql_list
from .sql_conditions import Condition, Conditions, conditions_for
from .sql_long_tables import read_long_table
from .sql_places import TablePlace, table_places
from .tables import Cell, Row, Tables, Wanted

#: What tells one table from another. Each index is that of a name in the Strings table.
_TABLE_FIELDS = ["ReportNameIndex", "ReportForStringIndex", "TableNameIndex"]
#: What is read of each cell.
_CELL_FIELDS = ["RowId", "RowNameIndex", "ColumnNameIndex", "UnitsIndex", "trim(Value)"]
#: The places among those of the three that are names.
_NAME_FIELDS = (1, 2, 3)
#: By the `_TABLE_FIELDS` of each table, the `_CELL_FIELDS` of its wanted cells.
_Cells = dict[tuple[int, int, int], list[tuple[Any, ...]]]
#: By the `_TABLE_FIELDS` of each table, its rows.
_Rows = dict[tuple[int, int, int], list[Row]]


def read_sql_tables(select: Select, wanted: Wanted) -> Tables:
    """Return the `wanted` tables of an open SQL file."""
    tables = Tables(wanted)
    conditions = conditions_for(select, wanted)
    if not conditions:
        return tables
    rows, cells = _read_by_place(select, conditions) or ({}, _cells_anywhere(select, conditions))
    names = _names_in(select, [*rows, *cells], cells)
    rows |= _gathered_into_rows(cells, names)
    for report, subject, table in sorted(rows):
        table_rows = tables.rows_to_fill(names[report], names[subject], names[table])
        if table_rows is not None:
            table_rows += rows[report, subject, table]
    return tables


def _read_by_place(select: Select, conditions: Conditions) -> tuple[_Rows, _Cells] | None:
    """Return the long tables' rows and the others' cells, or None unless all are in place."""
    every_place = table_places(select)
    if not every_place:
        return None
    places = [place for place in every_place if (place.report, place.table) in conditions]
    rows = _long_tables(select, places, conditions)
    cells: _Cells = defaultdict(list)
    for place in places:
        if place.names in rows:
            continue
        found = _cells_at(select, place, conditions[place.report, place.table])
        if found is None:
            return None
        if found:
            cells[place.names] += found
    return rows, cells


def _long_tables(select: Select, places: Sequence[TablePlace], conditions: Conditions) -> _Rows:
    """Return the rows of the tables that can be read column by column."""
    # Tables of one name are read as one, cell by cell.
    count_by_names = Counter(place.names for place in places)
    rows: _Rows = {}
    for place in places:
        condition = conditions[place.report, place.table]
        can_try = condition.takes_whole_columns and count_by_names[place.names] == 1
        if can_try and (found := read_long_table(select, place, condition.sql)):
            rows[place.names] = found
    return rows


def _cells_at(select: Select, place: TablePlace, condition: Condition) -> list[Any] | None:
    """Return a table's wanted cells, or None if any may have been taken out of its place."""
    in_place = (
        f"{IN_FILE_ORDER} WHERE oid BETWEEN {place.first:d} AND {place.last:d} "
        f"AND TableNameIndex = {place.table:d}"
    )
    found = select("TabularData", _CELL_FIELDS, f"{in_place} AND {condition.sql}")
    if condition.takes_whole_columns:
        is_whole = len(found) % place.row_count == 0
    else:
        is_whole = select("TabularData", ["count(*)"], in_place) == [(place.cell_count,)]
    return found if is_whole else None


def _cells_anywhere(select: Select, conditions: Conditions) -> _Cells:
    """Return the wanted cells, from one pass over all of the file's."""
    # The first test rules out most cells quickly, and the rest then look at few.
    in_a_wanted_table = f"TableNameIndex IN {sql_list(table for _, table in conditions)}"
    is_wanted = " OR ".join(
        f"TableNameIndex = {table:d} AND ReportNameIndex = {report:d} AND {condition.sql}"
        for (report, table), condition in conditions.items()
    )
    rest = f"{IN_FILE_ORDER} WHERE {in_a_wanted_table} AND ({is_wanted})"
    cells: _Cells = defaultdict(list)
    for record in select("TabularData", [*_TABLE_FIELDS, *_CELL_FIELDS], rest):
        cells[record[: len(_TABLE_FIELDS)]].append(record[len(_TABLE_FIELDS) :])
    return cells


def _names_in(
    select: Select, table_names: Iterable[tuple[int, int, int]], cells: _Cells
) -> Mapping[int, str]:
    """Return the name at each index that is used. One that the file lacks is empty."""
    indexes: set[int] = set().union(*table_names)
    for table_cells in cells.values():
        for field in _NAME_FIELDS:
            indexes.update(map(itemgetter(field), table_cells))
    names = select(
        "Strings",
        ["StringIndex", "ifnull(trim(Value), '')"],
        f"WHERE StringIndex IN {sql_list(indexes - {None})}",
    )
    return defaultdict(str, names)


def _gathered_into_rows(cells: _Cells, names: Mapping[int, str]) -> _Rows:
    """Return each table's rows, in the file's order."""

    # The tables repeat a few headings and values many times, so each is made once.
    @cache
    def key_of(column: int) -> str:
        """Return the key of the heading at this index."""
        return normalized_name(names[column])

    @cache
    def cell_of(text: str | None, unit: int) -> Cell:
        """Return a cell of this text, in the unit at this index."""
        return Cell(text or "", names[unit])

    gathered: _Rows = {}
    for table_names, table_cells in cells.items():
        rows: dict[int, Row] = {}
        for row_number, row_name, column, unit, text in table_cells:
            if row_number not in rows:
                rows[row_number] = Row(names[row_name], {})
            rows[row_number].cells[key_of(column)] = cell_of(text, unit)
        gathered[table_names] = [rows[row_number] for row_number in sorted(rows)]
    return gathered
