"""What an SQL file says of a building's design, beyond its summary tables."""

from typing import Final

from .database import Select, sql_list
from .meters import frequency_of
from .periods import Period
from .sql_places import monthly_values
from .tables import Tables

HEATING_SETPOINT: Final = "Zone Thermostat Heating Setpoint Temperature"
COOLING_SETPOINT: Final = "Zone Thermostat Cooling Setpoint Temperature"
OUTDOOR_TEMPERATURE: Final = "Site Outdoor Air Drybulb Temperature"
#: The variables that the review reads. Twelve monthly means of each are enough.
REVIEW_VARIABLES: Final = (HEATING_SETPOINT, COOLING_SETPOINT, OUTDOOR_TEMPERATURE)

#: The frequencies that give a monthly mean, from the one with the fewest values.
_FREQUENCIES = ("monthly", "daily", "hourly", "timestep")
_MONTHS = 12
#: The ExtBoundCond of a surface that faces the outdoor air, plainly or through a vented cavity.
_OUTDOORS = (0, -4)


def add_design_details(tables: Tables, select: Select, period: Period | None) -> None:
    """Give `tables` the surfaces' boundaries, and the review's variables over a run period."""
    surfaces = select("Surfaces", ["SurfaceName", "ExtBoundCond"], "WHERE ExtBoundCond <= 0")
    tables.faces_outdoors = {str(name): boundary in _OUTDOORS for name, boundary in surfaces}
    tables.monthly_means = _monthly_means(select, period) if period else {}


def _review_variables(select: Select) -> dict[int, tuple[str, str]]:
    """Return the name and key of each variable by its index, at its coarsest frequency."""
    names = ", ".join(f"'{name}'" for name in REVIEW_VARIABLES)
    rows = select(
        "ReportDataDictionary",
        ["ReportDataDictionaryIndex", "Name", "KeyValue", "ReportingFrequency"],
        # A variable with a schedule is reported for only some hours.
        f"WHERE Name IN ({names}) AND ifnull(ScheduleName, '') = ''",
    )
    indexes: dict[tuple[str, str], int] = {}
    for wanted in _FREQUENCIES:
        for index, name, key, frequency in rows:
            if frequency_of(str(frequency)) == wanted:
                indexes.setdefault((str(name), str(key)), index)
    return {index: variable for variable, index in indexes.items()}


def _monthly_means(select: Select, period: Period) -> dict[tuple[str, str], tuple[float, ...]]:
    """Return the twelve means of each of the review's variables that covers the whole year."""
    variables = _review_variables(select)
    if not variables:
        return {}
    rows = monthly_values(select, variables, period) or select(
        "ReportData",
        ["d.ReportDataDictionaryIndex", "t.Month", "avg(d.Value)"],
        "d JOIN Time t USING (TimeIndex) "
        f"WHERE d.ReportDataDictionaryIndex IN {sql_list(variables)}"
        f" AND t.EnvironmentPeriodIndex = {period.number:d} AND ifnull(t.WarmupFlag, 0) = 0 "
        "GROUP BY d.ReportDataDictionaryIndex, t.Month ORDER BY t.Month",
    )
    means: dict[tuple[str, str], list[float]] = {}
    for index, _, mean in rows:
        if mean is not None:
            means.setdefault(variables[index], []).append(mean)
    return {name: tuple(months) for name, months in means.items() if len(months) == _MONTHS}
