"""Each fuel's energy by month, read only when a report shows it."""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path

from ...energy_use import EnergyUse
from ..formats.any_format import series_in, tables_in
from ..formats.database import open_database
from ..formats.meters import parse_meter, pick_meters
from ..formats.recognition import Format
from ..formats.series import MeterSeries
from ..formats.sql import SqlResult
from ..formats.tables import Tables, wanted_tables
from ..runs.reopen import reopened_files
from .tariffs import listed_tariffs

#: For each fuel, its energy in J from January to December.
_Months = dict[str, list[float]]

_MONTHLY_OR_FINER = ("monthly", "daily", "hourly", "timestep")
#: How far a fuel's months may be from its total, as a share of it.
_RELATIVE_SLACK = 0.005


def monthly_energy(use: EnergyUse) -> Mapping[str, Sequence[float]]:
    """Return twelve figures in J for each fuel, or nothing unless they add up to every fuel's use.

    They come from the facility meters or, failing those, from what the tariffs billed.
    """
    with reopened_files(use) as files:
        if not files:
            return {}
        path, file_format = files[0]
        months = _from_meters(path, file_format, use.run_period)
        if any(fuel not in months for fuel in use.by_fuel):
            tables = tables_in(path, file_format, wanted_tables(design=False))
            months = _from_tariffs(tables) | months
    for fuel, joules in use.by_fuel.items():
        if not math.isclose(sum(months.get(fuel, ())), joules, rel_tol=_RELATIVE_SLACK):
            return {}
    return {fuel: months[fuel] for fuel in use.by_fuel}


def _from_meters(path: Path, file_format: Format, run_period: str | None) -> _Months:
    """Return the months of a file's facility meters. An ESO file is not read for them."""
    if file_format == "sql":
        return _from_sql(path, run_period)
    if file_format in ("json", "meter-csv"):
        return _from_series(series_in(path, file_format))
    return {}


def _facility_fuel(name: str, frequency: str) -> str | None:
    """Return the fuel of a facility meter that is reported monthly or more often, or else None."""
    meter = parse_meter(name)
    if meter and not meter.end_use and frequency in _MONTHLY_OR_FINER:
        return meter.fuel
    return None


def _from_sql(path: Path, run_period: str | None) -> _Months:
    """Return the months of an SQL file's facility meters, over the run period of this name."""
    with open_database(path) as query:
        result = SqlResult(query, path)
        periods = [period for period in result.periods() or () if period.name == run_period]
        picked = pick_meters(
            (index, name, frequency)
            for index, name, frequency in result.meters
            if _facility_fuel(name, frequency)
        )
        if not periods:
            return {}
        months: _Months = {}
        for index, month, joules in result.sums(picked, periods[0], by=("Month",)):
            fuel = _facility_fuel(picked[index].name, picked[index].frequency)
            if month and fuel:
                months.setdefault(fuel, [0.0] * 12)[month - 1] += joules
        return months


def _from_series(meters: MeterSeries) -> _Months:
    """Return the months of a CSV or JSON file's facility meters."""
    months = {}
    for meter, series in meters.items():
        if fuel := _facility_fuel(meter.name, meter.frequency):
            months[fuel] = [
                sum(joules for when, joules in series if when.month == month)
                for month in range(1, 13)
            ]
    return months


def _from_tariffs(tables: Tables) -> _Months:
    """Return the months that the tariffs on facility meters billed, converted from their units."""
    months = {}
    for tariff in listed_tariffs(tables):
        bills_all_of_a_fuel = tariff.is_whole and tariff.kind != "sold" and any(tariff.months)
        if tariff.fuel and tariff.unit_joules and bills_all_of_a_fuel:
            months[tariff.fuel] = [amount * tariff.unit_joules for amount in tariff.months]
    return months
