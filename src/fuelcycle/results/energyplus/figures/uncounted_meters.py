"""The meters of a file that are not counted, where its energy is read from meters."""

from collections.abc import Iterable
from pathlib import Path

from ....domain.findings import count_with_noun
from ...left_out import LeftOut
from ..formats.meters import (
    GENERATION_METERS,
    NET_METER,
    PRODUCED_METER,
    is_useful,
    parse_meter,
)
from .meter_energy import MeterTotals, facility_totals

#: What marks a running total, in an ESO file and in the names that the readers give.
CUMULATIVE = "Cumulative "
#: The facility meters in J that hold no energy which the building buys.
_NOT_BOUGHT = ("EnergyTransfer", "Source", "PlantLoopHeatingDemand", "PlantLoopCoolingDemand")
_REQUEST_PLAIN = "Request it with Output:Meter, and simulate again."


def uncounted_meters(
    listed: Iterable[str], totals: MeterTotals, path: Path, *, has_other_periods: bool
) -> tuple[LeftOut, ...]:
    """Return what a file of meters holds beyond the `totals` that are counted.

    Args:
        listed: The name of every energy meter in the file.
        totals: The meters that were read, each with its total in J.
        path: The file.
        has_other_periods: Whether it also holds design days or other run periods.
    """
    items = []
    contained = 0
    for name in dict.fromkeys(listed):
        if name in totals:
            continue
        if item := _uncovered_meter(name, totals, path):
            items.append(item)
        else:
            contained += 1
    if contained:
        why = "A facility meter contains them, or they hold no energy that is bought."
        what = f"{count_with_noun(contained, 'other meter')}, such as those of zones"
        items.append(LeftOut(str(path), what, why, ground="contained"))
    if has_other_periods:
        why = "Only one weather run period is counted."
        what = "any design day or other run period"
        items.append(LeftOut(str(path), what, why, ground="other-period"))
    return tuple(items)


def _uncovered_meter(name: str, totals: MeterTotals, path: Path) -> LeftOut | None:
    """Return the item for an unread meter, or None if a meter that is counted contains it."""
    plain_name = name.removeprefix(CUMULATIVE)
    item = LeftOut(str(path), f"the meter {plain_name}", why="", remedy=_REQUEST_PLAIN)
    if not is_useful(plain_name):
        resource, _, scope = plain_name.partition(":")
        if scope == "Facility" and resource not in _NOT_BOUGHT:
            remedy = "Give its energy in a use table, as one of the known fuels."
            return item._replace(why=f"{resource} is no known fuel.", remedy=remedy)
        return None
    meter = parse_meter(plain_name)
    net_is_known = NET_METER in totals or PRODUCED_METER in totals
    if (
        plain_name in totals
        or (meter and meter.fuel in facility_totals(totals))
        or (plain_name in GENERATION_METERS and net_is_known)
    ):
        return None
    if name == plain_name:
        return item._replace(why="It has no values in the run period.")
    return item._replace(why="It is, or may be, a running total that includes the design days.")
