"""Meters that rise all year like running totals, but that a fuel's other meters show are plain."""

from collections.abc import Mapping

from ....domain.fuels import FUELS, UNASSIGNED
from ..formats.cumulative import with_shapes
from ..formats.meters import parse_meter
from ..formats.series import MeterSeries, pick_series, total_joules
from .meter_energy import MeterTotals, facility_totals, lines_from_meters
from .reconcile import PartsExceedTotal


def rising_meters_shown_plain(weather_run: MeterSeries, counted: MeterTotals) -> dict[str, float]:
    """Return the total in J of each meter that rises all year and is no running total, by name.

    A running total cannot add up exactly with plain meters, so a fuel's meters are all plain if
    they add up and one of them is seen to be plain.

    Args:
        weather_run: The values of every useful meter over the run period.
        counted: The totals of the meters that are counted already.
    """
    rising = {
        meter.name: total_joules(weather_run[meter])
        for meter in pick_series(with_shapes(weather_run, "cumulative"))
        if meter.name not in counted
    }
    if not rising:
        return {}
    # A meter with a single value could as well be a running total, and so shows nothing.
    seen_plain = {
        meter.name: total_joules(series)
        for meter, series in with_shapes(weather_run, "plain").items()
        if sum(1 for _, joules in series if joules) > 1
    }
    shown: dict[str, float] = {}
    for fuel in FUELS:
        if _of_fuel(seen_plain, fuel) and _add_up(_of_fuel({**counted, **rising}, fuel)):
            shown |= _of_fuel(rising, fuel)
    return shown


def _of_fuel(totals: Mapping[str, float], fuel: str) -> dict[str, float]:
    """Return the totals of one fuel's facility, end-use and subcategory meters."""
    return {
        name: joules
        for name, joules in totals.items()
        if (meter := parse_meter(name)) and meter.fuel == fuel
    }


def _add_up(totals: MeterTotals) -> bool:
    """Return whether one fuel's parts make up its facility meter, with nothing left over."""
    if not facility_totals(totals):
        return False
    try:
        lines = lines_from_meters(totals)
    except PartsExceedTotal:
        return False
    divided = {line.end_use for line in lines if line.subcategory}
    undivided = {line.end_use for line in lines if not line.subcategory}
    return undivided.isdisjoint({*divided, UNASSIGNED})
