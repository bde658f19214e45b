"""Each fuel's energy by month, read only when a report shows it."""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path

from ...energy_use import EnergyUse
from ..formats.any_format import series_in, tables_in
from ..formats.database import open_database
from ..formats.meters import parse_meter, pick_meters
from ..formats.series import MeterSeries
from ..formats.sql import SqlResult
from ..formats.tables import Tables, wanted_tables
from ..runs.reopen import reopened_files
from .tariffs import listed_tariffs

_WITHIN_A_MONTH = ("monthly", "daily", "hourly", "timestep")


def monthly_energy(use: EnergyUse) -> Mapping[str, Sequence[float]]:
    """Twelve figures in J for each fuel, or nothing unless they add up to every fuel's use."""
    with reopened_files(use) as files:
        path, kind = files[0] if files else (Path(), None)
        if kind is None:
            return {}
        if kind == "sql":
            months = _from_sql(path, use)
        elif kind in ("json", "meter-csv"):
            months = _from_series(series_in(path, kind))
        else:
            months = {}
        if months.keys() < use.by_fuel.keys() or not months:
            months = _from_tariffs(tables_in(path, kind, wanted_tables(design=False))) | months
    adds_up = (
        math.isclose(sum(months.get(f, ())), j, rel_tol=0.005) for f, j in use.by_fuel.items()
    )
    return {fuel: months[fuel] for fuel in use.by_fuel} if all(adds_up) else {}


def _facility_fuel(name: str, frequency: str) -> str | None:
    meter = parse_meter(name)
    return meter.fuel if meter and not meter.end_use and frequency in _WITHIN_A_MONTH else None


def _from_sql(path: Path, use: EnergyUse) -> dict[str, list[float]]:
    with open_database(path) as query:
        result = SqlResult(query, path)
        period = next((p for p in result.periods() or () if p.name == use.run_period), None)
        picked = pick_meters(meter for meter in result.meters() if _facility_fuel(*meter[1:]))
        months: dict[str, list[float]] = {}
        for index, month, joules in result.sums(picked, period, ("t.Month",)) if period else ():
            if month and (fuel := _facility_fuel(*picked[index])):
                months.setdefault(fuel, [0.0] * 12)[month - 1] += joules
        return months


def _from_series(meters: MeterSeries) -> dict[str, list[float]]:
    months = {}
    for pair, series in meters.items():
        if fuel := _facility_fuel(*pair):
            months[fuel] = [sum(j for when, j in series if when[0] == m) for m in range(1, 13)]
    return months


def _from_tariffs(tables: Tables) -> dict[str, list[float]]:
    return {
        tariff.fuel: [amount * tariff.billed / sum(tariff.months) for amount in tariff.months]
        for tariff in listed_tariffs(tables)
        if tariff.fuel and tariff.is_whole and tariff.billed and tariff.kind != "sold"
    }
