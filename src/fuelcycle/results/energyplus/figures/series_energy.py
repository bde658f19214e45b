"""Energy use from the dated meters of a CSV or JSON output."""

from dataclasses import replace
from pathlib import Path

from ....domain.findings import Finding
from ...energy_use import EnergyUse
from ..formats.errors import (
    REQUEST_OUTPUTS,
    MissingOutputs,
    annual_meters_refused,
    design_days_only,
)
from ..formats.meters import pick_meters
from ..formats.series import MeterSeries, count_days, weather_run_of
from .meter_energy import use_from_meters


def use_from_series(meters: MeterSeries, path: Path) -> EnergyUse:
    picked = pick_meters((pair, *pair) for pair, series in meters.items() if series)
    if not picked:
        raise MissingOutputs("The file has no energy meters.", REQUEST_OUTPUTS, path)
    if any(frequency == "annual" for _, frequency in picked):
        raise annual_meters_refused(path)
    periods = {pair: weather_run_of(series, pair[1]) for pair, series in meters.items() if series}
    use = use_from_meters({pair[0]: sum(j for _, j in periods[pair]) for pair in picked}, path)
    # A month's row claims the whole month, so it says less than days do.
    by_frequency = {frequency: period for (_, frequency), period in periods.items()}
    daily = [
        count_days(p)
        for f, p in by_frequency.items()
        if f not in ("monthly", "runperiod", "annual")
    ]
    daily += [p[0][0][1] for f, p in by_frequency.items() if f == "runperiod" and not p[0][0][0]]
    months = [when for when, _ in by_frequency.get("monthly", [])]
    if daily == [1] * len(daily) and daily:
        raise design_days_only(path)
    if daily:
        return replace(use, hours=24.0 * max(daily))
    if [month for month, _, _ in months] == list(range(1, 13)) and months[-1][1] in (0, 31):
        message = f"{path} has no daily values, so its twelve months are taken as whole ones."
        return replace(
            use, hours=8760.0, findings=(*use.findings, Finding("year-assumed", message))
        )
    return use
