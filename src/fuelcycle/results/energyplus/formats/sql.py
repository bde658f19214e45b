"""eplusout.sql: its run periods, its tables and its meters."""

from collections.abc import Collection
from functools import cached_property
from pathlib import Path
from typing import Any

from ....domain.errors import InputError
from .database import Query, sql_list
from .errors import annual_meters_refused
from .meters import ReportedMeter, frequency_of, pick_meters
from .periods import Period
from .sql_conditions import REPORT_NAME, ROW_NAME
from .sql_design import add_design_details
from .sql_places import monthly_values
from .sql_tables import read_sql_tables
from .tables import Tables, Wanted

#: The EnvironmentType of a weather run period.
_WEATHER_RUN = 3
#: The values of ErrorType.
_SEVERE, _FATAL = 1, 2
#: Summing meters takes a pass over every value, which is not worth it above this many.
_MOST_VALUES = 500_000
#: A condition on the Time table, which the statements call t.
_NOT_WARMUP = "ifnull(t.WarmupFlag, 0) = 0"
_DECEMBER_31 = (12, 31)
#: The tables that list the zones' loads, each with the end use of those loads.
_END_USE_BY_LOAD_TABLE = {
    "NominalLighting": "Interior Lighting",
    "NominalElectricEquipment": "Interior Equipment",
    "NominalGasEquipment": "Interior Equipment",
    "NominalSteamEquipment": "Interior Equipment",
    "NominalHotWaterEquipment": "Interior Equipment",
    "NominalOtherEquipment": "Interior Equipment",
    "NominalBaseboardHeaters": "Interior Equipment",
}


class SqlResult:
    """One open result, in any schema from EnergyPlus 6 on."""

    def __init__(self, query: Query, path: Path) -> None:
        """Take the `query` that `open_database(path)` yields, if EnergyPlus wrote the file."""
        self._query = query
        self._path = path
        self._database_tables = {name for (name,) in query(["name"], "FROM sqlite_master")}
        if not self._database_tables & {"Simulations", "TabularData", "ReportData"}:
            raise InputError(
                "This SQLite file is not an EnergyPlus result.", "Give eplusout.sql.", path
            )
        # The old schema keeps the meters apart from the variables, under other names.
        self._has_old_schema = "ReportData" not in self._database_tables
        self._values_table = "ReportMeterData" if self._has_old_schema else "ReportData"

    def _select(self, table: str, columns: list[str], rest: str = "") -> list[tuple[Any, ...]]:
        """Return the rows of SELECT `columns` FROM `table` `rest`.

        There are none if the file lacks the table, as trimmed and old files do.
        """
        if table not in self._database_tables:
            return []
        return self._query(columns, f"FROM {table} {rest}")

    def _select_value(self, table: str, column: str, rest: str = "") -> Any:
        """Return the value in the first row that `_select` gives, or None if it gives none."""
        rows = self._select(table, [column], rest)
        return rows[0][0] if rows else None

    def require_finished(self) -> None:
        """Raise if the file records a fatal error."""
        for (message,) in self._select("Errors", ["ErrorMessage"], f"WHERE ErrorType = {_FATAL}"):
            raise InputError(
                f"The simulation failed with a fatal error: {str(message).strip().rstrip('.')}.",
                "Mend what the run's .err file reports, and simulate again.",
                self._path,
            )

    def severe_errors(self) -> int:
        """Return the number of severe errors that the file records."""
        return len(self._select("Errors", ["ErrorIndex"], f"WHERE ErrorType = {_SEVERE}"))

    def tariff_warnings(self) -> str:
        """Return the warnings that EnergyPlus gave as it read the tariffs, one to a line."""
        rest = "WHERE ErrorMessage LIKE 'GetInputEconomicsTariff%'"
        return "\n".join(str(text) for (text,) in self._select("Errors", ["ErrorMessage"], rest))

    def version_line(self) -> str:
        """Return the text that gives EnergyPlus's version and when the simulation began."""
        return str(self._select_value("Simulations", "EnergyPlusVersion") or "")

    def is_huge(self) -> bool:
        """Return whether the file has so many values that summing its meters is slow."""
        value_count = self._select_value(self._values_table, "max(rowid)") or 0
        return value_count > _MOST_VALUES

    @cached_property
    def _environments(self) -> list[tuple[Any, ...]]:
        """Return the index, name and type of each design day and run period."""
        columns = ["EnvironmentPeriodIndex", "EnvironmentName", "EnvironmentType"]
        return self._select("EnvironmentPeriods", columns)

    def periods(self) -> list[Period] | None:
        """Return the weather run periods, or None if the file does not list its environments."""
        if not self._environments:
            return None
        return [
            Period(index, str(name))
            for index, name, environment_type in self._environments
            if environment_type == _WEATHER_RUN
        ]

    def hours(self, period: Period) -> float | None:
        """Return the hours of a run period, or None if nothing was reported during it."""
        last_report = (
            f"t WHERE EnvironmentPeriodIndex = {period.number:d} AND {_NOT_WARMUP} "
            "AND SimulationDays > 0 ORDER BY TimeIndex DESC LIMIT 1"
        )
        days = self._select_value("Time", "SimulationDays", last_report)
        return None if days is None else 24.0 * days

    def floor_area(self) -> float | None:
        """Return the floor area in m2 that the zones add up to, or None if they have none."""
        total = "sum(FloorArea * Multiplier * ListMultiplier)"
        return self._select_value("Zones", total, "WHERE IsPartOfTotalArea") or None

    def tables(self, wanted: Wanted) -> Tables:
        """Return the `wanted` summary tables."""
        return read_sql_tables(self._select, wanted)

    def add_design_details(self, tables: Tables, period: Period | None) -> None:
        """Add to `tables` what else the file says of the building's design."""
        add_design_details(tables, self._select, period)

    def cut_meter_names(self) -> list[str]:
        """Return the Energy Meters report's row names whose brackets were taken for a unit.

        Each has its brackets again, but not what followed them.
        """
        energy_meters = (
            "(SELECT StringIndex FROM Strings "
            f"WHERE StringTypeIndex = {REPORT_NAME} AND Value = 'EnergyMeters')"
        )
        # The third column is a time, which has no unit of its own. A whole name has a colon.
        rows = self._select(
            "TabularData",
            ["name.Value || ' [' || unit.Value || ']'"],
            "JOIN Strings name ON name.StringIndex = RowNameIndex "
            "JOIN Strings unit ON unit.StringIndex = UnitsIndex "
            f"WHERE ReportNameIndex = {energy_meters} AND ColumnId = 2 "
            "AND unit.Value != '' AND name.Value NOT LIKE '%:%'",
        )
        return [str(name) for (name,) in rows]

    def load_subcategories(self) -> set[tuple[str, str]]:
        """Return the end use and the whole subcategory of the zones' lights and equipment."""
        return {
            (end_use, str(subcategory))
            for table, end_use in _END_USE_BY_LOAD_TABLE.items()
            for (subcategory,) in self._select(table, ["EndUseSubcategory"], "GROUP BY 1")
        }

    def lists_meters_of(self, subcategory: str) -> bool:
        """Return whether a table has a row for a meter of exactly this ``Subcategory:EndUse``."""
        escaped = subcategory.replace("'", "''")
        # The semicolon sorts just after the colon, so these are the names that start "name:".
        starts_so = f"Value > '{escaped}:' AND Value < '{escaped};'"
        rest = f"WHERE StringTypeIndex = {ROW_NAME} AND {starts_so} LIMIT 1"
        return bool(self._select("Strings", ["StringIndex"], rest))

    @cached_property
    def meters(self) -> list[tuple[int, str, str]]:
        """Return the index, name and frequency of each plain energy meter of the whole building."""
        dictionary = f"{self._values_table}Dictionary"
        if self._has_old_schema:
            name_column, is_energy_meter = "VariableName", "VariableUnits = 'J'"
        else:
            name_column, is_energy_meter = "Name", "Units = 'J' AND IsMeter"
        rows = self._select(
            dictionary,
            [f"{dictionary}Index", name_column, "ReportingFrequency"],
            f"WHERE {is_energy_meter} AND ifnull(KeyValue, '') NOT LIKE 'Cumulative%' "
            f"AND instr({name_column}, ':Zone:') + instr({name_column}, ':SpaceType:') = 0",
        )
        return [(index, str(name), frequency_of(str(frequency))) for index, name, frequency in rows]

    def cumulative_meter_names(self) -> list[str]:
        """Return the name of each energy meter that the file has as a running total."""
        if self._has_old_schema:
            name_column, unit_column = "VariableName", "VariableUnits"
        else:
            name_column, unit_column = "Name", "Units"
        rest = f"WHERE {unit_column} = 'J' AND KeyValue LIKE 'Cumulative%'"
        rows = self._select(f"{self._values_table}Dictionary", [name_column], rest)
        return [str(name) for (name,) in rows]

    def has_other_environments(self) -> bool:
        """Return whether the file holds more than one design day or run period."""
        return len(self._environments) > 1

    def sums(
        self, meter_indexes: Collection[int], period: Period, by: tuple[str, ...] = ()
    ) -> list[tuple[Any, ...]]:
        """Return rows of a meter's index, the columns `by`, and its sum in J over a run period.

        Args:
            meter_indexes: The meters to sum, by the indexes that `meters` gives.
            period: The run period, whose warm-up days are left out.
            by: Columns of the Time table, such as "Month". Each of their values has its own sum.
        """
        if "Time" not in self._database_tables:
            return []
        if by == ("Month",) and (months := monthly_values(self._select, meter_indexes, period)):
            return list(months)
        value = "d.VariableValue" if self._has_old_schema else "d.Value"
        meter = f"d.{self._values_table}DictionaryIndex"
        groups = [meter, *(f"t.{column}" for column in by)]
        return self._select(
            self._values_table,
            [*groups, f"total({value})"],
            f"d JOIN Time t USING (TimeIndex) WHERE {meter} IN {sql_list(meter_indexes)} "
            f"AND t.EnvironmentPeriodIndex = {period.number:d} AND {_NOT_WARMUP} "
            f"GROUP BY {', '.join(groups)}",
        )

    def totals(self, period: Period) -> dict[str, float]:
        """Return each useful meter's total in J, or raise if an Annual one is seen to be wrong."""
        picked = pick_meters(self.meters)
        if _any_annual(picked) and self._annual_meters_cover_the_run() is False:
            raise annual_meters_refused(self._path)
        return self._totals_of(picked, period)

    def trusted_totals(self, period: Period) -> dict[str, float]:
        """Return each useful meter's total in J, less any Annual one not seen to be right."""
        picked = pick_meters(self.meters)
        if _any_annual(picked) and not self._annual_meters_cover_the_run():
            picked = {
                index: meter for index, meter in picked.items() if meter.frequency != "annual"
            }
        return self._totals_of(picked, period)

    def _annual_meters_cover_the_run(self) -> bool | None:
        """Return whether the file has one environment, ending on December 31, or None if unknown.

        An Annual meter adds up every environment, and is written on that day.
        """
        last_dates = self._select(
            "Time", ["Month", "Day"], "WHERE Day ORDER BY TimeIndex DESC LIMIT 1"
        )
        if len(self._environments) > 1:
            return False
        return last_dates[0] == _DECEMBER_31 if last_dates else None

    def _totals_of(self, picked: dict[int, ReportedMeter], period: Period) -> dict[str, float]:
        """Return the total in J of each picked meter that has values, by its name."""
        if not picked:
            return {}
        return {picked[index].name: joules for index, joules in self.sums(picked, period)}


def _any_annual(picked: dict[int, ReportedMeter]) -> bool:
    """Return whether any meter is reported only at Annual frequency."""
    return any(meter.frequency == "annual" for meter in picked.values())
