"""Where records lie in an SQL file, so that a large one need not be read from end to end.

EnergyPlus gives its tables no index, but it writes them in a known order. That order is checked
each time that it is used, and a file that does not keep it is read by a plain query.
"""

from bisect import bisect_left
from collections.abc import Collection
from typing import Any, NamedTuple

from .database import Select, sql_list
from .periods import Period

# TabularData has a column called RowId, so its records' own numbers go by their other name, oid.
#: The last cell of each summary table. Its row and column give the table's size, and so lead to
#: the last cell of the table before it.
_LAST_CELLS = (
    "WITH RECURSIVE last_cells(place) AS (SELECT max(oid) FROM TabularData UNION "
    "SELECT place - (RowId + 1) * (ColumnId + 1) FROM last_cells "
    "JOIN TabularData ON TabularData.oid = place) SELECT place FROM last_cells"
)
#: What makes `head` the first cell of the table whose last is `tail`.
_STARTS_THE_TABLE = (
    "head.oid = tail.oid + 1 - (tail.RowId + 1) * (tail.ColumnId + 1) "
    "AND head.RowId = 0 AND head.ColumnId = 0 AND head.TableNameIndex = tail.TableNameIndex "
    "AND head.ReportNameIndex = tail.ReportNameIndex "
    "AND head.ReportForStringIndex = tail.ReportForStringIndex"
)
#: Up to this many values, one pass over them all is as quick as a search.
_FEW_VALUES = 50_000
#: Reading through this many values is quicker than halving them further.
_SEARCH_STEP = 512
#: The IntervalType of the record of time at which a month's values are reported.
_MONTHLY = 3


class TablePlace(NamedTuple):
    """Where one summary table lies in TabularData."""

    #: The indexes in Strings of its report's name, of what that is for, and of its own name.
    report: int
    subject: int
    table: int
    #: The oid of its first cell and of its last.
    first: int
    last: int
    row_count: int

    @property
    def names(self) -> tuple[int, int, int]:
        """Return the three indexes that tell it from other tables."""
        return self.report, self.subject, self.table

    @property
    def cell_count(self) -> int:
        """Return the number of its cells."""
        return self.last - self.first + 1


def table_places(select: Select) -> list[TablePlace] | None:
    """Return the place of every summary table, in the file's order.

    It is None unless the tables are whole rectangles that follow one another from the first cell
    to the last, which those of a trimmed or very old file are not.
    """
    names = ["tail.ReportNameIndex", "tail.ReportForStringIndex", "tail.TableNameIndex"]
    rows = select(
        "TabularData",
        [*names, "head.oid", "tail.oid", "tail.RowId + 1"],
        f"tail LEFT JOIN TabularData head ON {_STARTS_THE_TABLE} "
        f"WHERE tail.oid IN ({_LAST_CELLS}) ORDER BY tail.oid",
    )
    places = [TablePlace(*row) for row in rows]
    next_cell = _value(select, "TabularData", "min(oid)")
    for place in places:
        if place.first != next_cell:
            return None
        next_cell = place.last + 1
    return places


def monthly_values(
    select: Select, indexes: Collection[int], period: Period
) -> list[tuple[int, int, float]] | None:
    """Return each series' index, month and value in its own unit, from January on.

    It is None unless the file is large, every series is reported monthly, and each of its values
    in the run period is found where it should be.
    """
    last_value = _value(select, "ReportData", "max(rowid)") or 0
    if last_value <= _FEW_VALUES or not _are_monthly(select, indexes):
        return None
    is_wanted = f"ReportDataDictionaryIndex IN {sql_list(indexes)} AND Value IS NOT NULL"
    values = []
    for month, time in _ends_of_months(select, period):
        rest = (
            f"WHERE rowid >= {_place_before(select, time, last_value)} AND TimeIndex = {time:d} "
            f"AND {is_wanted} LIMIT {len(indexes)}"
        )
        found = select("ReportData", ["ReportDataDictionaryIndex", "Value"], rest)
        # A monthly series has one value in each month, so if all are here, none is elsewhere.
        if sorted(index for index, _ in found) != sorted(indexes):
            return None
        values += [(index, month, value) for index, value in found]
    return values or None


def _value(select: Select, table: str, column: str, rest: str = "") -> Any:
    """Return the value in the first row of a query, or None if it has no rows."""
    rows = select(table, [column], rest)
    return rows[0][0] if rows else None


def _are_monthly(select: Select, indexes: Collection[int]) -> bool:
    """Return whether each of these series is reported monthly."""
    monthly = (
        f"WHERE ReportDataDictionaryIndex IN {sql_list(indexes)} AND ReportingFrequency = 'Monthly'"
    )
    return bool(_value(select, "ReportDataDictionary", "count(*)", monthly) == len(indexes))


def _ends_of_months(select: Select, period: Period) -> list[tuple[int, int]]:
    """Return each month of a period and the time of its report, or none unless each has one."""
    in_period = (
        f"WHERE EnvironmentPeriodIndex = {period.number:d} AND Month AND ifnull(WarmupFlag, 0) = 0"
    )
    months = select("Time", ["Month"], f"{in_period} GROUP BY Month ORDER BY Month")
    ends = select(
        "Time", ["Month", "TimeIndex"], f"{in_period} AND IntervalType = {_MONTHLY} ORDER BY Month"
    )
    return ends if [(month,) for month, _ in ends] == months else []


def _place_before(select: Select, time: int, last_value: int) -> int:
    """Return a rowid shortly before the first value at a time, if ReportData is in order of time.

    `last_value` is the last rowid of all.
    """

    def time_at(rowid: int) -> int:
        """Return the time of this value or, if it was deleted, of the next."""
        rest = f"WHERE rowid >= {rowid:d} ORDER BY rowid LIMIT 1"
        return int(_value(select, "ReportData", "CAST(ifnull(TimeIndex, 0) AS INTEGER)", rest))

    steps = bisect_left(range(0, last_value + 1, _SEARCH_STEP), time, key=time_at)
    return (steps - 1) * _SEARCH_STEP
