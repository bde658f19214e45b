"""eplusout.sql: its tables where they serve, and its meters otherwise."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from itertools import chain, groupby
from pathlib import Path
from typing import Any

from ....domain.errors import InputError
from ....domain.names import normalized_name
from .database import Query
from .errors import annual_meters_refused
from .meters import frequency_of, pick_meters
from .periods import Period
from .tables import Cell, Row, Tables, Wanted

_WEATHER_RUN, _SEVERE, _FATAL = 3, 1, 2
#: Summing meters takes a pass over every value, which is not worth it above this many.
_MOST_VALUES = 500_000
_REPORT_NAME, _TABLE_NAME, _ROW_NAME = 1, 3, 4
_NOT_WARMUP = "ifnull(t.WarmupFlag, 0) = 0"


#: Most cells say nothing that is read. The first columns keep each row in sight.
_CELLS_WANTED = {
    **dict.fromkeys(
        (
            "enduses",
            "endusesbysubcategory",
            "estimatedcoolingpeakloadcomponents",
            "estimatedheatingpeakloadcomponents",
        ),
        "({column} < 2 OR trim(Value) NOT IN ('0.00', ''))",
    ),
    **dict.fromkeys(
        ("electricloadssatisfied", "onsitethermalsources", "siteandsourceenergy"), "{column} = 0"
    ),
    # A tariff's energy, and its energy, demand and service charges and their total, by month.
    "nativevariables": "{row} = 0 AND {column} < 12",
    "categories": "{row} IN (0, 1, 2, 8) AND {column} < 12",
    "environment": "{column} IN (1, 5)",
    **dict.fromkeys(
        ("zonesensiblecooling", "zonesensibleheating"),
        "ColumnNameIndex IN (SELECT StringIndex FROM Strings "
        "WHERE StringTypeIndex = 5 AND Value = 'Minimum Outdoor Air Flow Rate')",
    ),
    **dict.fromkeys(
        ("opaqueexterior", "exteriorfenestration", "interiorlighting"), "trim(Value) != ''"
    ),
}


def _listed(numbers: Iterable[int]) -> str:
    return f"({', '.join(str(int(number)) for number in numbers)})"


class SqlResult:
    """One open result, in any schema from EnergyPlus 6 on."""

    def __init__(self, query: Query, path: Path) -> None:
        self._query = query
        self._path = path
        self._names = {name for (name,) in query(["name"], "FROM sqlite_master")}
        if not self._names & {"Simulations", "TabularData", "ReportData"}:
            raise InputError(
                "This SQLite file is not an EnergyPlus result.", "Give eplusout.sql.", path
            )
        self._old = "ReportData" not in self._names

    def _select(self, table: str, columns: list[str], rest: str = "") -> list[tuple[Any, ...]]:
        """No rows if the file lacks the table, as trimmed and old files do."""
        return self._query(columns, f"FROM {table} {rest}") if table in self._names else []

    def require_finished(self) -> None:
        for (message,) in self._select("Errors", ["ErrorMessage"], f"WHERE ErrorType = {_FATAL}"):
            raise InputError(
                f"The simulation failed with a fatal error: {str(message).strip().rstrip('.')}.",
                "Mend what the run's .err file reports, and simulate again.",
                self._path,
            )

    def severe_errors(self) -> int:
        return len(self._select("Errors", ["ErrorIndex"], f"WHERE ErrorType = {_SEVERE}"))

    def build(self) -> str:
        rows = self._select("Simulations", ["EnergyPlusVersion"])
        return str(rows[0][0]) if rows else ""

    def is_huge(self) -> bool:
        rows = self._select("ReportMeterData" if self._old else "ReportData", ["max(rowid)"])
        return bool(rows) and (rows[0][0] or 0) > _MOST_VALUES

    @cached_property
    def _environments(self) -> list[tuple[Any, ...]]:
        columns = ["EnvironmentPeriodIndex", "EnvironmentName", "EnvironmentType"]
        return self._select("EnvironmentPeriods", columns)

    def periods(self) -> list[Period] | None:
        """The weather run periods, or None if the file does not list its environments."""
        rows = self._environments
        found = [Period(index, str(name)) for index, name, kind in rows if kind == _WEATHER_RUN]
        return found if rows else None

    def hours(self, period: Period) -> float | None:
        rest = (
            f"t WHERE EnvironmentPeriodIndex = {period.number:d} AND {_NOT_WARMUP} "
            "AND SimulationDays > 0 ORDER BY TimeIndex DESC LIMIT 1"
        )
        rows = self._select("Time", ["SimulationDays"], rest)
        return 24.0 * rows[0][0] if rows else None

    def floor_area(self) -> float | None:
        area = "sum(FloorArea * Multiplier * ListMultiplier)"
        rows = self._select("Zones", [area], "WHERE IsPartOfTotalArea")
        return rows[0][0] or None if rows else None

    def tables(self, wanted: Wanted) -> Tables:
        tables = Tables(wanted)
        rest = f"WHERE StringTypeIndex IN ({_REPORT_NAME}, {_TABLE_NAME})"
        names = self._select("Strings", ["StringIndex", "StringTypeIndex", "Value"], rest)
        keys = [(index, kind, normalized_name(str(text))) for index, kind, text in names]
        reports = {text: index for index, kind, text in keys if kind == _REPORT_NAME}
        titles: dict[str, list[int]] = {}
        for index, kind, text in keys:
            titles.setdefault(text, []).extend([index] * (kind == _TABLE_NAME))
        # Up to EnergyPlus 8.1, rows and columns are numbered from 1.
        from_zero = self._select("TabularData", ["1"], "WHERE ColumnId = 0 LIMIT 1")
        places = {n: f"{n}Id" if from_zero else f"{n}Id - 1" for n in ("row", "column")}
        # The first test rules out most rows quickly, and the rest then look at few.
        tests = [
            f"ReportNameIndex = {reports[report]:d} AND TableNameIndex IN {_listed(titles[title])} "
            f"AND {_CELLS_WANTED.get(title, '1').format(**places)}"
            for report in wanted.keys() & reports.keys()
            for title in wanted[report]
            if titles.get(title)
        ]
        if not tests:
            return tables
        every = _listed(
            index
            for report in wanted.values()
            for title in report
            for index in titles.get(title, ())
        )
        columns = ["ReportNameIndex", "ReportForStringIndex", "TableNameIndex", "RowId"]
        columns += ["RowNameIndex", "ColumnNameIndex", "UnitsIndex", "trim(Value)"]
        cells = self._select(
            "TabularData", columns, f"WHERE TableNameIndex IN {every} AND ({' OR '.join(tests)})"
        )
        self._fill(tables, cells)
        return tables

    def _fill(self, tables: Tables, cells: list[tuple[Any, ...]]) -> None:
        used = set(
            chain.from_iterable(
                column for n, column in enumerate(zip(*cells, strict=True)) if n not in (3, 7)
            )
        )
        rest = f"WHERE StringIndex IN {_listed(used - {None})}"
        text = defaultdict(
            str, self._select("Strings", ["StringIndex", "ifnull(trim(Value), '')"], rest)
        )
        columns = {index: normalized_name(text[index]) for index in {cell[5] for cell in cells}}
        rows: dict[tuple[int, int, int, int], Row] = {}
        for report, subject, table, number, row, column, unit, value in cells:
            place = report, subject, table, number
            if place not in rows:
                rows[place] = Row(text[row], {})
            rows[place].cells[columns[column]] = Cell(value or "", text[unit])
        for table, places in groupby(sorted(rows), lambda place: place[:3]):
            target = tables.rows_to_fill(*(text[index] for index in table))
            if target is not None:
                target += (rows[place] for place in places)

    def cut_meter_names(self) -> list[str]:
        """Of the Energy Meters report's rows, those whose brackets were taken for a unit."""
        report = (
            "(SELECT StringIndex FROM Strings WHERE StringTypeIndex = 1 AND Value = 'EnergyMeters')"
        )
        rows = self._select(
            "TabularData",
            ["r.Value || ' [' || u.Value || ']'"],
            "JOIN Strings r ON r.StringIndex = RowNameIndex JOIN Strings u ON u.StringIndex = "
            f"UnitsIndex WHERE ReportNameIndex = {report} AND ColumnId = 2 AND u.Value != '' AND "
            "r.Value NOT LIKE '%:%'",
        )
        return [str(name) for (name,) in rows]

    def lists_meters_of(self, subcategory: str) -> bool:
        """Whether a table has a row for a meter of exactly this subcategory."""
        start = subcategory.replace("'", "''")
        rest = (
            f"WHERE StringTypeIndex = {_ROW_NAME} AND Value > '{start}:' AND Value < '{start};' "
            "LIMIT 1"
        )
        return bool(self._select("Strings", ["StringIndex"], rest))

    def meters(self) -> list[tuple[int, str, str]]:
        """The index, name and frequency of each plain energy meter of the whole building."""
        return self._meters

    @cached_property
    def _meters(self) -> list[tuple[int, str, str]]:
        if self._old:
            table, name, rest = "ReportMeterDataDictionary", "VariableName", "VariableUnits = 'J'"
        else:
            table, name, rest = "ReportDataDictionary", "Name", "Units = 'J' AND IsMeter"
        rows = self._select(
            table,
            [f"{table}Index", name, "ReportingFrequency"],
            f"WHERE {rest} AND ifnull(KeyValue, '') NOT LIKE 'Cumulative%' "
            f"AND instr({name}, ':Zone:') + instr({name}, ':SpaceType:') = 0",
        )
        return [(index, str(name), frequency_of(str(often))) for index, name, often in rows]

    def sums(
        self, meters: Iterable[int], period: Period, by: tuple[str, ...] = ()
    ) -> list[tuple[Any, ...]]:
        """Each meter's index, the columns `by` of the Time table `t`, and its sum in J."""
        table, value = (
            ("ReportMeterData", "VariableValue") if self._old else ("ReportData", "Value")
        )
        meter = f"d.{table}DictionaryIndex"
        if "Time" not in self._names:
            return []
        return self._select(
            table,
            [meter, *by, f"total(d.{value})"],
            f"d JOIN Time t USING (TimeIndex) WHERE {meter} IN {_listed(meters)} "
            f"AND t.EnvironmentPeriodIndex = {period.number:d} AND {_NOT_WARMUP} "
            f"GROUP BY {', '.join((meter, *by))}",
        )

    def totals(self, period: Period, *, strict: bool = True) -> dict[str, float]:
        """Each useful meter's total. Unless `strict`, one that cannot be trusted is left out."""
        picked = pick_meters(self.meters())
        annual = [index for index, (_, frequency) in picked.items() if frequency == "annual"]
        if annual:
            last = self._select(
                "Time", ["Month", "Day"], "WHERE Day ORDER BY TimeIndex DESC LIMIT 1"
            )
            unsound = len(self._environments) > 1 or last not in ([], [(12, 31)])
            if strict and unsound:
                raise annual_meters_refused(self._path)
            if not strict and (unsound or not last):
                picked = {index: meter for index, meter in picked.items() if index not in annual}
        return (
            {picked[index][0]: joules for index, joules in self.sums(picked, period)}
            if picked
            else {}
        )
