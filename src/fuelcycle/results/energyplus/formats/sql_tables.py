"""The summary tables of an SQL file, which keeps one record for each cell and its names apart."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from operator import itemgetter
from typing import Any, Final, NamedTuple

from ....domain.names import normalized_name
from .database import IN_FILE_ORDER, Select, sql_list
from .design_tables import DESIGN_TABLES
from .sql_long_tables import read_long_table
from .sql_places import TablePlace, table_places
from .tables import LEED_END_USES, Cell, Row, Tables, Wanted

# The kinds of name in the Strings table, by their StringTypeIndex.
REPORT_NAME: Final = 1
_TABLE_NAME = 3
ROW_NAME: Final = 4
_COLUMN_NAME = 5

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

# Most cells say nothing that is read, so these conditions leave them in the file. In each,
# {row} and {column} stand for the cell's place, counted from 0.
_EVERY_CELL = "1"
_FIRST_COLUMN = "{column} = 0"
#: The first two columns keep each row in sight.
_NOT_ZERO = "({column} < 2 OR trim(Value) NOT IN ('0.00', ''))"
_CELLS_WANTED = {
    "enduses": _NOT_ZERO,
    "endusesbysubcategory": _NOT_ZERO,
    "estimatedcoolingpeakloadcomponents": _NOT_ZERO,
    "estimatedheatingpeakloadcomponents": _NOT_ZERO,
    LEED_END_USES: _NOT_ZERO,
    "electricloadssatisfied": _FIRST_COLUMN,
    "onsitethermalsources": _FIRST_COLUMN,
    "siteandsourceenergy": _FIRST_COLUMN,
    # A tariff's energy and demand by month, in all and in each period of the day.
    "nativevariables": "{row} < 10 AND {column} < 12",
    "categories": "{column} < 12",
    # An environment's type and its duration.
    "environment": "{column} IN (1, 5)",
}
#: Of these tables, only the columns whose headings start so are read, in any case of letters.
_HEADINGS_WANTED = {
    table.key: tuple(heading.lower() for heading in table.headings)
    for table in DESIGN_TABLES
    if table.headings
}


class _Condition(NamedTuple):
    """What a table's wanted cells meet."""

    sql: str
    #: Whether a column's cells all meet it, if the top one does.
    takes_whole_columns: bool


#: By the indexes in Strings of a report's name and a table's, the condition for its wanted cells.
_Conditions = Mapping[tuple[int, int], _Condition]


def read_sql_tables(select: Select, wanted: Wanted) -> Tables:
    """Return the `wanted` tables of an open SQL file."""
    tables = Tables(wanted)
    conditions = _conditions_for(select, wanted)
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


def _read_by_place(select: Select, conditions: _Conditions) -> tuple[_Rows, _Cells] | None:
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


def _long_tables(select: Select, places: Sequence[TablePlace], conditions: _Conditions) -> _Rows:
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


def _cells_at(select: Select, place: TablePlace, condition: _Condition) -> list[Any] | None:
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


def _cells_anywhere(select: Select, conditions: _Conditions) -> _Cells:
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


def _conditions_for(select: Select, wanted: Wanted) -> _Conditions:
    """Return the SQL condition for the wanted cells of each table whose name the file has."""
    report_index, table_indexes = _indexes_by_key(select)
    # Up to EnergyPlus 8.1, rows and columns are numbered from 1.
    if select("TabularData", ["1"], "WHERE ColumnId = 0 LIMIT 1"):
        row, column = "RowId", "ColumnId"
    else:
        row, column = "RowId - 1", "ColumnId - 1"
    needs_headings = any(table in _HEADINGS_WANTED for keys in wanted.values() for table in keys)
    headings = _headings(select) if needs_headings else []
    conditions = {}
    for report, tables in wanted.items():
        for table in tables:
            if report not in report_index or table not in table_indexes:
                continue
            if starts := _HEADINGS_WANTED.get(table):
                columns = (index for index, heading in headings if heading.startswith(starts))
                cells_wanted = f"ColumnNameIndex IN {sql_list(columns)}"
            else:
                cells_wanted = _CELLS_WANTED.get(table, _EVERY_CELL).format(row=row, column=column)
            for index in table_indexes[table]:
                conditions[report_index[report], index] = _Condition(
                    cells_wanted, takes_whole_columns=table not in _CELLS_WANTED
                )
    return conditions


def _headings(select: Select) -> list[tuple[int, str]]:
    """Return the index in Strings of each heading that is wanted, and the heading in lower case."""
    columns = ["StringIndex", "lower(ltrim(ifnull(Value, '')))"]
    headings = select("Strings", columns, f"WHERE StringTypeIndex = {_COLUMN_NAME}")
    starts = tuple(set().union(*_HEADINGS_WANTED.values()))
    return [(index, heading) for index, heading in headings if heading.startswith(starts)]


def _indexes_by_key(select: Select) -> tuple[dict[str, int], dict[str, list[int]]]:
    """Return where each report's name is in Strings, and where each spelling of a table's is."""
    names = select(
        "Strings",
        ["StringIndex", "StringTypeIndex", "Value"],
        f"WHERE StringTypeIndex IN ({REPORT_NAME}, {_TABLE_NAME})",
    )
    report_index: dict[str, int] = {}
    table_indexes: dict[str, list[int]] = {}
    for index, string_type, name in names:
        key = normalized_name(str(name))
        if string_type == REPORT_NAME:
            report_index[key] = index
        elif string_type == _TABLE_NAME:
            table_indexes.setdefault(key, []).append(index)
    return report_index, table_indexes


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
