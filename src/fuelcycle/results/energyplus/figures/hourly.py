"""A run's electricity, hour by hour."""

from collections.abc import Container
from pathlib import Path
from typing import Final, NamedTuple

from ....domain.errors import InputError
from ....domain.findings import Finding
from ....domain.fuels import ELECTRICITY
from ....domain.hours import Hour
from ...energy_use import EnergyUse, Exports
from ..formats.any_format import series_in
from ..formats.database import open_database
from ..formats.eso import EsoResult
from ..formats.meters import CONSUMPTION_METER, NET_METER, PURCHASED_METER, ReportedMeter
from ..formats.periods import choose_period
from ..formats.recognition import Format
from ..formats.series import MeterSeries
from ..formats.sql import SqlResult
from ..runs.reopen import reopened_files

#: The time step is preferred, since an hour's net can hide both purchases and sales.
_FREQUENCIES: Final = ("timestep", "hourly")
#: How far the hours may be from the run's total: a share of it, and the tables' rounding in J.
_RELATIVE_SLACK = 0.002
_TABLE_ROUNDING = 1e7


class _Request(NamedTuple):
    """What to look for in each of a run's files."""

    #: The meters that would serve, from best to worst.
    meter_names: list[str]
    run_period: str | None
    #: Whether an interval of net export counts as zero.
    positive_only: bool

    def best_among(self, reported: Container[ReportedMeter]) -> ReportedMeter | None:
        """Return the best meter that a file reports by the hour or more often."""
        for name in self.meter_names:
            for frequency in _FREQUENCIES:
                if ReportedMeter(name, frequency) in reported:
                    return ReportedMeter(name, frequency)
        return None

    def counted(self, joules: float) -> float:
        """Return the part of one interval's energy that counts."""
        return max(0.0, joules) if self.positive_only else joules


class _HourlyMeter(NamedTuple):
    """The meter that was read, with its energy in J in each hour."""

    meter: ReportedMeter
    energy: dict[Hour, float]


def hourly_electricity(
    use: EnergyUse, exports: Exports
) -> tuple[dict[Hour, float], tuple[Finding, ...]]:
    """Return the electricity that counts in each hour, in J, and any finding on how it was read.

    It is as purchased or net of exports, as `exports` says, and is read anew from the run's files.
    """
    purchases_only = exports == "none"
    if use.generation is None:
        # With no generation, the three meters are the same.
        meter_names, meter_to_request = (
            [NET_METER, PURCHASED_METER, CONSUMPTION_METER],
            CONSUMPTION_METER,
        )
    elif purchases_only:
        meter_names, meter_to_request = [PURCHASED_METER, NET_METER], PURCHASED_METER
    else:
        meter_names, meter_to_request = [NET_METER], NET_METER
    hourly = _from_any_file(use, _Request(meter_names, use.run_period, purchases_only))
    if hourly is None:
        raise InputError(
            f"Hourly factors need the meter {meter_to_request} by the hour, "
            "and the results lack it.",
            f"Add Output:Meter, {meter_to_request}, Hourly; to the model, simulate again, "
            "and give the SQL or ESO file.",
            use.path,
        )

    total = sum(hourly.energy.values())
    expected = use.counted(exports).get(ELECTRICITY, 0.0)
    is_hourly_net = hourly.meter == ReportedMeter(NET_METER, "hourly")
    if use.generation and purchases_only and is_hourly_net and total:
        message = (
            f"{use.name} has no hourly {PURCHASED_METER}. Its hourly net meter, which hides "
            "what is bought "
            f"and sold within an hour, is scaled by {expected / total:.4f} to the total bought."
        )
        scaled = {hour: joules * expected / total for hour, joules in hourly.energy.items()}
        return scaled, (Finding("hourly-from-net", message),)
    slack = _RELATIVE_SLACK * use.by_fuel.get(ELECTRICITY, 0.0) + _TABLE_ROUNDING
    if abs(total - expected) > slack:
        raise InputError(
            f"The hours of {hourly.meter.name} do not add up to the run's electricity.",
            "Some are missing, or they are from another run: simulate again.",
            use.path,
        )
    return hourly.energy, ()


def _from_any_file(use: EnergyUse, request: _Request) -> _HourlyMeter | None:
    """Return the hours from the first of the run's files that has a meter that serves."""
    with reopened_files(use) as files:
        for path, file_format in files:
            if hourly := _from_file(path, file_format, request):
                return hourly
    return None


def _from_file(path: Path, file_format: Format, request: _Request) -> _HourlyMeter | None:
    """Return the hours from one file, or None if it has no meter that serves."""
    if file_format == "sql":
        return _from_sql(path, request)
    if file_format == "eso":
        return _from_eso(path, request)
    if file_format in ("json", "meter-csv"):
        return _from_series(series_in(path, file_format), request)
    return None


def _from_sql(path: Path, request: _Request) -> _HourlyMeter | None:
    """Return the hours from an SQL file."""
    with open_database(path) as query:
        result = SqlResult(query, path)
        indexes = {
            ReportedMeter(name, frequency): index for index, name, frequency in result.meters
        }
        meter = request.best_among(indexes)
        periods = result.periods()
        if meter is None or periods is None:
            return None
        period = choose_period(periods, request.run_period, path)
        intervals = result.sums(
            [indexes[meter]], period, by=("TimeIndex", "Month", "Day", "Hour", "Minute")
        )
        energy: dict[Hour, float] = {}
        for _meter_index, _time_index, month, day, end_hour, end_minute, joules in intervals:
            # The last step of an hour can be written with minute 60, which is read as 0.
            hour = month, day, _hour_containing(end_hour * 60 + (end_minute or 0) % 60)
            energy[hour] = energy.get(hour, 0.0) + request.counted(joules)
        return _HourlyMeter(meter, energy) if energy else None


def _from_eso(path: Path, request: _Request) -> _HourlyMeter | None:
    """Return the hours from an ESO or MTR file."""
    result = EsoResult(path)
    identifiers = {
        ReportedMeter(name, frequency): identifier for identifier, name, frequency in result.meters
    }
    meter = request.best_among(identifiers)
    if meter is None:
        return None
    energy = result.hourly_sums(
        identifiers[meter], request.run_period, positive_only=request.positive_only
    )
    return _HourlyMeter(meter, energy)


def _from_series(meters: MeterSeries, request: _Request) -> _HourlyMeter | None:
    """Return the hours from the meters of a CSV or JSON file."""
    meter = request.best_among(meters)
    if meter is None:
        return None
    energy: dict[Hour, float] = {}
    for (month, day, end_minute), joules in meters[meter]:
        hour = month, day, _hour_containing(end_minute)
        energy[hour] = energy.get(hour, 0.0) + request.counted(joules)
    return _HourlyMeter(meter, energy)


def _hour_containing(end_minute: int) -> int:
    """Return the hour, from 0 to 23, of an interval that ends at this minute of the day.

    An interval that ends at 1:00 closes the hour that began at 0:00.
    """
    return (end_minute - 1) // 60
