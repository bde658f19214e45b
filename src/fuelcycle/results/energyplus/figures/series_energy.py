"""Energy use from the dated meters of a CSV or JSON output."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from ....domain.findings import Finding
from ...energy_use import EnergyUse
from ..formats.errors import annual_meters_refused, design_days_only, no_energy_meters
from ..formats.series import (
    MeterSeries,
    Series,
    count_days,
    pick_series,
    stated_days,
    total_joules,
    weather_run_of,
)
from .meter_energy import use_from_meters


def use_from_series(meters: MeterSeries, path: Path) -> EnergyUse:
    """Return the energy use over the weather run, with its hours where the dates show them."""
    with_values = {meter: series for meter, series in meters.items() if series}
    picked = pick_series(with_values)
    if not picked:
        raise no_energy_meters(path)
    if any(meter.frequency == "annual" for meter in picked):
        raise annual_meters_refused(path)
    weather_run = {
        meter: weather_run_of(series, meter.frequency) for meter, series in with_values.items()
    }
    use = use_from_meters({meter.name: total_joules(weather_run[meter]) for meter in picked}, path)

    # The meters of one frequency share their dates, so any one of them shows the days.
    by_frequency = {meter.frequency: series for meter, series in weather_run.items()}
    if day_counts := _day_counts(by_frequency):
        if all(days == 1 for days in day_counts):
            raise design_days_only(path)
        return replace(use, hours=24.0 * max(day_counts))
    if _is_january_to_december(by_frequency.get("monthly", [])):
        message = f"{path} has no daily values, so its twelve months are taken as whole ones."
        findings = (*use.findings, Finding("year-assumed", message))
        return replace(use, hours=8760.0, findings=findings)
    return use


def _day_counts(by_frequency: Mapping[str, Series]) -> list[int]:
    """Return the number of days in the run, as each frequency that can tell gives it.

    A month's row claims the whole month, and a year's the whole year, so those cannot tell.
    """
    counts = []
    for frequency, series in by_frequency.items():
        if frequency == "runperiod":
            days = stated_days(series)
            if days is not None:
                counts.append(days)
        elif frequency not in ("monthly", "annual"):
            counts.append(count_days(series))
    return counts


def _is_january_to_december(monthly: Series) -> bool:
    """Return whether monthly values are the twelve of a year, and are not seen to end early."""
    if [when.month for when, _ in monthly] != list(range(1, 13)):
        return False
    december, _ = monthly[-1]
    # A month that is given by its name has no day.
    return december.day in (0, 31)
