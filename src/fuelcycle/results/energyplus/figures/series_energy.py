"""Energy use from the dated meters of a CSV or JSON output."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from ....domain.errors import InputError
from ....domain.findings import Finding
from ....domain.units import KWH
from ...energy_use import YEAR_HOURS, EnergyUse
from ..formats.cumulative import with_shapes
from ..formats.errors import (
    MissingOutputs,
    annual_meters_refused,
    design_days_only,
    no_energy_meters,
)
from ..formats.meters import ReportedMeter, parse_meter
from ..formats.series import (
    MeterSeries,
    ReportedSeries,
    Series,
    count_days,
    pick_series,
    stated_days,
    total_joules,
    weather_run_of,
)
from ..runs.folders import files_of_same_run
from ..runs.logs import period_hours_beside
from .eso_energy import read_eso
from .meter_energy import MeterTotals, facility_totals, lines_from_meters, use_from_meters
from .reconcile import PartsExceedTotal
from .rising_meters import rising_meters_shown_plain
from .uncounted_meters import CUMULATIVE, uncounted_meters


def use_from_series(meters: ReportedSeries, path: Path) -> EnergyUse:
    """Return the energy use over the weather run, with its hours where the dates show them."""
    with_values = {meter: series for meter, series in meters.series.items() if series}
    if not with_values:
        raise no_energy_meters(path)
    picked, unsure = _pick_plain_meters(with_values)
    if any(meter.frequency == "annual" for meter in picked):
        raise annual_meters_refused(path)
    weather_run = {
        meter: weather_run_of(series, meter.frequency) for meter, series in with_values.items()
    }
    _require_the_same_dates(weather_run, path)
    totals = {meter.name: total_joules(weather_run[meter]) for meter in picked}
    totals |= rising_meters_shown_plain(weather_run, totals)
    if not facility_totals(totals) and len(picked) < len(pick_series(with_values)):
        raise MissingOutputs(
            "The file's facility meters only ever rise, so they are taken as running totals, which "
            "include the design days.",
            "Request them with Output:Meter, and simulate again.",
            path,
        )
    try:
        use = use_from_meters(totals, path)
    except PartsExceedTotal:
        # The facility meter is a second statement, and shows that these parts are running totals.
        unsure_parts = {meter.name for meter in unsure} - _facility_meters(totals)
        totals = {name: joules for name, joules in totals.items() if name not in unsure_parts}
        use = use_from_meters(totals, path)
    use = _with_other_reading(use, totals, {meter.name: weather_run[meter] for meter in unsure})

    passed_over = {meter.name for meter in with_values} - totals.keys()
    listed = [CUMULATIVE + name if name in passed_over else name for name in meters.names]
    has_other_periods = any(len(weather_run[m]) < len(with_values[m]) for m in with_values)
    left_out = uncounted_meters(listed, totals, path, has_other_periods=has_other_periods)
    return _with_hours(replace(use, left_out=left_out), weather_run, path)


def _pick_plain_meters(meters: MeterSeries) -> tuple[list[ReportedMeter], list[ReportedMeter]]:
    """Return the meters to count, and those among them that could be running totals.

    A meter is taken at a frequency at which it is plainly no running total, if it has one.
    """
    plain = pick_series(with_shapes(meters, "plain"))
    settled = {meter.name for meter in plain}
    unsure = [
        meter
        for meter in pick_series(with_shapes(meters, "either"))
        if meter.name not in settled and parse_meter(meter.name)
    ]
    return [*plain, *unsure], unsure


def _facility_meters(totals: MeterTotals) -> set[str]:
    """Return the names of the meters that each hold all of a fuel."""
    return {name for name in totals if (meter := parse_meter(name)) and not meter.end_use}


def _with_other_reading(
    use: EnergyUse, totals: MeterTotals, unsure: Mapping[str, Series]
) -> EnergyUse:
    """Return the use, with how it would be if its `unsure` facility meters were running totals."""
    sure_totals = {name: joules for name, joules in totals.items() if name not in unsure}
    sure_lines = lines_from_meters(sure_totals)
    share_by_fuel = {}
    findings = []
    for name in sorted(_facility_meters(totals) & unsure.keys()):
        (fuel,) = facility_totals({name: totals[name]})
        values = [joules for _, joules in unsure[name]]
        # End uses that add up to more than the meter's last value show it to be plain.
        if sum(line.joules for line in sure_lines if line.fuel == fuel) > max(values):
            continue
        # A running total starts from what the design days used, which is at most its least value.
        share_by_fuel[fuel] = (max(values) - min(values)) / totals[name]
        findings.append(
            Finding(
                "meter-may-be-cumulative",
                f"{use.name}: {name} only rises, and is added up as a plain meter, to "
                f"{totals[name] / KWH:,.0f} kWh. As a running total it would be "
                f"{max(values) / KWH:,.0f} kWh. The run's SQL, ESO or MTR file says which it is.",
            )
        )
    if not findings:
        return use
    lines = [
        line._replace(joules=line.joules * share_by_fuel.get(line.fuel, 1.0)) for line in use.lines
    ]
    return replace(use, other_reading=replace(use, lines=tuple(lines))).noted(*findings)


def _require_the_same_dates(weather_run: MeterSeries, path: Path) -> None:
    """Raise if some meter stops early or has a gap, so that its sum would be too low."""
    first_by_frequency: dict[str, tuple[str, int]] = {}
    months_by_name = {}
    for meter, series in weather_run.items():
        name, count = first_by_frequency.setdefault(meter.frequency, (meter.name, len(series)))
        if meter.frequency not in ("runperiod", "annual"):
            months_by_name[meter.name, meter.frequency] = {when.month for when, _ in series}
        months_differ = len({frozenset(months) for months in months_by_name.values()}) > 1
        if count != len(series) or months_differ:
            other = name if count != len(series) else next(iter(months_by_name))[0]
            raise InputError(
                f"{meter.name} and {other} do not cover the same dates, so values are missing.",
                "Give the file whole and unedited.",
                path,
            )


def _with_hours(use: EnergyUse, weather_run: MeterSeries, path: Path) -> EnergyUse:
    """Return the use with the hours that its meters' dates show, if they show any."""
    # The meters of one frequency share their dates, so any one of them shows the days.
    by_frequency = {meter.frequency: series for meter, series in weather_run.items()}
    if day_counts := _day_counts(by_frequency):
        if all(days == 1 for days in day_counts):
            raise design_days_only(path)
        return replace(use, hours=24.0 * max(day_counts))
    if not _is_january_to_december(by_frequency.get("monthly", [])):
        return use
    # A run from January 2 has the same twelve rows as a whole year.
    if hours := _hours_beside(path):
        return replace(use, hours=hours)
    message = (
        f"{path} has no daily values, so its twelve months are taken as whole ones. A run that "
        "starts late in January or ends early in December looks the same: keep the run's .eio or "
        ".mtr file beside it, which tells."
    )
    return replace(use, hours=8760.0, findings=(*use.findings, Finding("year-assumed", message)))


def _hours_beside(path: Path) -> float | None:
    """Return the hours of the run period, as the run's other files give them, or else None.

    Several run periods, or one of over a year, give None. `hours_findings` reports those.
    """
    period_hours = period_hours_beside(path, stamp=None)
    if period_hours:
        is_one_year_at_most = len(period_hours) == 1 and period_hours[0] <= max(YEAR_HOURS)
        return period_hours[0] if is_one_year_at_most else None
    for file in files_of_same_run(path, ".mtr", ".eso"):
        try:
            return read_eso(file, run_period=None).hours
        except InputError:  # It may hold no meters, and the caller then says what is assumed.
            continue
    return None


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
