"""The SQL conditions that pick the wanted cells out of a file's summary tables."""

from collections.abc import Mapping
from typing import Final, NamedTuple

from ....domain.names import normalized_name
from .database import Select, sql_list
from .design_tables import DESIGN_TABLES
from .tables import LEED_END_USES, Wanted

# The kinds of name in the Strings table, by their StringTypeIndex.
REPORT_NAME: Final = 1
_TABLE_NAME = 3
ROW_NAME: Final = 4
_COLUMN_NAME = 5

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


class Condition(NamedTuple):
    """What a table's wanted cells meet."""

    sql: str
    #: Whether a column's cells all meet it, if the top one does.
    takes_whole_columns: bool


#: By the indexes in Strings of a report's name and a table's, the condition for its wanted cells.
Conditions = Mapping[tuple[int, int], Condition]


def conditions_for(select: Select, wanted: Wanted) -> Conditions:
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
                conditions[report_index[report], index] = Condition(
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
