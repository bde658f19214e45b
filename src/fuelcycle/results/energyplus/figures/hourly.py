"""A run's electricity, hour by hour."""

from collections.abc import Mapping
from pathlib import Path
from typing import Final

from ....domain.errors import InputError
from ....domain.findings import Finding
from ....domain.fuels import ELECTRICITY
from ....domain.hours import Hour
from ...energy_use import EnergyUse, Exports
from ..formats.any_format import series_in
from ..formats.database import open_database
from ..formats.eso import ENVIRONMENT, TIME_STEP, Environment, EsoResult
from ..formats.meters import BOUGHT, CONSUMED, NET
from ..formats.periods import choose_period
from ..formats.recognition import format_of
from ..formats.sql import SqlResult
from ..runs.reopen import reopened_files

_FREQUENCIES: Final = ("timestep", "hourly")
#: How far the hours may be from the run's total, beside the rounding of its tables.
_SLACK, _TABLE_ROUNDING = 0.002, 1e7


def hourly_electricity(
    use: EnergyUse, exports: Exports
) -> tuple[dict[Hour, float], tuple[Finding, ...]]:
    """The electricity that counts in each hour, in J: as purchased, or net of exports."""
    wanted = [NET, BOUGHT, CONSUMED] if use.generation is None else [NET]
    if use.generation and exports == "none":
        wanted.insert(0, BOUGHT)
    needed = wanted[0] if use.generation else CONSUMED
    with reopened_files(use) as files:
        readers = {
            "sql": _from_sql,
            "eso": _from_eso,
            "json": _from_series,
            "meter-csv": _from_series,
        }
        attempts = (
            readers[kind](file, wanted, use.run_period, clip=exports == "none")
            for file, kind in files
            if kind in readers
        )
        found = next(filter(None, attempts), None)
    if found is None:
        raise InputError(
            f"Hourly factors need the meter {needed} by the hour, and the results lack it.",
            f"Add Output:Meter, {needed}, Hourly; to the model, simulate again, "
            "and give the SQL or ESO file.",
            use.path,
        )
    meter, frequency, energy = found
    total, expected = sum(energy.values()), use.counted(exports).get(ELECTRICITY, 0.0)
    if use.generation and exports == "none" and (meter, frequency) == (NET, "hourly") and total:
        message = (
            f"{use.name} has no hourly {BOUGHT}. Its hourly net meter, which hides what is bought "
            f"and sold within an hour, is scaled by {expected / total:.4f} to the total bought."
        )
        scaled = {hour: joules * expected / total for hour, joules in energy.items()}
        return scaled, (Finding("hourly-from-net", message),)
    if abs(total - expected) > _SLACK * use.by_fuel.get(ELECTRICITY, 0.0) + _TABLE_ROUNDING:
        raise InputError(
            f"The hours of {meter} do not add up to the run's electricity.",
            "Some are missing, or they are from another run: simulate again.",
            use.path,
        )
    return energy, ()


def _best(listed: Mapping[tuple[str, str], object], wanted: list[str]) -> tuple[str, str] | None:
    pairs = ((meter, frequency) for meter in wanted for frequency in _FREQUENCIES)
    return next((pair for pair in pairs if pair in listed), None)


def _from_sql(
    path: Path, wanted: list[str], run_period: str | None, *, clip: bool
) -> tuple[str, str, dict[Hour, float]] | None:
    with open_database(path) as query:
        result = SqlResult(query, path)
        listed = {(name, frequency): index for index, name, frequency in result.meters()}
        best, periods = _best(listed, wanted), result.periods()
        if best is None or periods is None:
            return None
        period = choose_period(periods, run_period, path)
        when = ("t.TimeIndex", "t.Month", "t.Day", "t.Hour", "t.Minute")
        energy: dict[Hour, float] = {}
        for _, _, month, day, hour, minute, joules in result.sums([listed[best]], period, when):
            # The stamp is the interval's end: 1:00 closes the hour that began at 0:00.
            start = month, day, (hour * 60 + (minute or 0) % 60 - 1) // 60
            energy[start] = energy.get(start, 0.0) + (max(0.0, joules) if clip else joules)
        return (*best, energy) if energy else None


def _from_eso(
    path: Path, wanted: list[str], run_period: str | None, *, clip: bool
) -> tuple[str, str, dict[Hour, float]] | None:
    result = EsoResult(path)
    listed = {(name, frequency): identifier for identifier, name, frequency in result.meters}
    best = _best(listed, wanted)
    if best is None:
        return None
    environments: list[Environment] = []
    series: list[dict[Hour, float]] = []
    start = (0, 0, 0)
    try:
        for identifier, record in result.records({ENVIRONMENT, TIME_STEP, listed[best]}):
            if identifier == ENVIRONMENT:
                environments.append(Environment.parse(record))
                series.append({})
            elif identifier == TIME_STEP:
                environments[-1].stamp(identifier, record)
                _, month, day, _, hour_ending = map(int, record.split(b",")[:5])
                start = month, day, hour_ending - 1
            else:
                joules = float(record)
                series[-1][start] = series[-1].get(start, 0.0) + (
                    max(0.0, joules) if clip else joules
                )
    except (ValueError, IndexError) as error:
        raise result.damaged() from error
    return (*best, series[result.choose(environments, run_period)])


def _from_series(
    path: Path, wanted: list[str], run_period: str | None, *, clip: bool
) -> tuple[str, str, dict[Hour, float]] | None:
    meters = series_in(path, format_of(path) or "json")
    best = _best(meters, wanted)
    if best is None:
        return None
    energy: dict[Hour, float] = {}
    for (month, day, minute), joules in meters[best]:
        start = month, day, (minute - 1) // 60
        energy[start] = energy.get(start, 0.0) + (max(0.0, joules) if clip else joules)
    return (*best, energy)
