"""The summary tables of an SQL file, which keeps one record for each cell and its names apart."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from itertools import groupby
from typing import Any, Final

from ....domain.names import normalized_name
from .design_tables import DESIGN_TABLES
from .tables import LEED_END_USES, Cell, Row, Tables, Wanted

#: Takes a table of the database, its columns and the rest of the statement, and gives the rows.
Select = Callable[[str, list[str], str], list[tuple[Any, ...]]]

# The kinds of name in the Strings table, by their StringTypeIndex.
REPORT_NAME: Final = 1
_TABLE_NAME = 3
ROW_NAME: Final = 4
_COLUMN_NAME = 5

#: What is read of each cell. Each index is that of a name in the Strings table.
_CELL_FIELDS = [
    "ReportNameIndex",
    "ReportForStringIndex",
    "TableNameIndex",
    "RowId",
    "RowNameIndex",
    "ColumnNameIndex",
    "UnitsIndex",
    "trim(Value)",
]

# Most cells say nothing that is read, so these conditions leave them in the file. In each,
# {row} and {column} stand for the cell's place, counted from 0.
_EVERY_CELL = "1"
_FIRST_COLUMN = "{column} = 0"
#: The first two columns keep each row in sight.
_NOT_ZERO = "({column} < 2 OR trim(Value) NOT IN ('0.00', ''))"


def _columns_starting(headings: Iterable[str]) -> str:
    """Return the condition for the cells under any heading that starts as one of these does."""
    starts_so = " OR ".join(f"ltrim(Value) LIKE '{heading}%'" for heading in headings)
    return (
        "ColumnNameIndex IN (SELECT StringIndex FROM Strings "
        f"WHERE StringTypeIndex = {_COLUMN_NAME} AND ({starts_so}))"
    )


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
    **{table.key: _columns_starting(table.headings) for table in DESIGN_TABLES if table.headings},
}


def sql_list(numbers: Iterable[int]) -> str:
    """Return whole numbers as the operand of SQL's IN, such as (1, 2, 3)."""
    return f"({', '.join(str(int(number)) for number in numbers)})"


def read_sql_tables(select: Select, wanted: Wanted) -> Tables:
    """Return the `wanted` tables of an open SQL file."""
    tables = Tables(wanted)
    if condition := _condition_for(select, wanted):
        cells = select("TabularData", _CELL_FIELDS, f"WHERE {condition}")
        _add_cells(tables, cells, _names_in(select, cells))
    return tables


def _condition_for(select: Select, wanted: Wanted) -> str | None:
    """Return the SQL condition that finds the wanted cells, or None if the file has none."""
    report_index, table_indexes = _indexes_by_key(select)
    # Up to EnergyPlus 8.1, rows and columns are numbered from 1.
    if select("TabularData", ["1"], "WHERE ColumnId = 0 LIMIT 1"):
        row, column = "RowId", "ColumnId"
    else:
        row, column = "RowId - 1", "ColumnId - 1"
    wanted_indexes: list[int] = []
    conditions = []
    for report, tables in wanted.items():
        for table in tables:
            indexes = table_indexes.get(table, [])
            wanted_indexes += indexes
            if indexes and report in report_index:
                cells_wanted = _CELLS_WANTED.get(table, _EVERY_CELL).format(row=row, column=column)
                conditions.append(
                    f"ReportNameIndex = {report_index[report]:d} "
                    f"AND TableNameIndex IN {sql_list(indexes)} AND {cells_wanted}"
                )
    if not conditions:
        return None
    # The first test rules out most cells quickly, and the rest then look at few.
    return f"TableNameIndex IN {sql_list(wanted_indexes)} AND ({' OR '.join(conditions)})"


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


def _names_in(select: Select, cells: list[tuple[Any, ...]]) -> Mapping[int, str]:
    """Return the name at each index that the cells use. One that the file lacks is empty."""
    indexes: set[int] = set()
    for report, subject, table, _, row_name, column, unit, _ in cells:
        indexes.update((report, subject, table, row_name, column, unit))
    names = select(
        "Strings",
        ["StringIndex", "ifnull(trim(Value), '')"],
        f"WHERE StringIndex IN {sql_list(indexes - {None})}",
    )
    return defaultdict(str, names)


def _add_cells(tables: Tables, cells: list[tuple[Any, ...]], names: Mapping[int, str]) -> None:
    """Gather the cells into rows, and add the rows to their tables in the file's order."""
    column_keys: dict[int, str] = {}
    rows: dict[tuple[int, int, int, int], Row] = {}
    for report, subject, table, row_number, row_name, column, unit, text in cells:
        place = report, subject, table, row_number
        if place not in rows:
            rows[place] = Row(names[row_name], {})
        if column not in column_keys:
            column_keys[column] = normalized_name(names[column])
        rows[place].cells[column_keys[column]] = Cell(text or "", names[unit])
    for (report, subject, table), places in groupby(sorted(rows), key=lambda place: place[:3]):
        table_rows = tables.rows_to_fill(names[report], names[subject], names[table])
        if table_rows is not None:
            table_rows.extend(rows[place] for place in places)
