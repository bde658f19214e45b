"""The number of floors above grade, on which the baseline's system depends."""

import math
from itertools import pairwise
from typing import NamedTuple

from ....domain.findings import count_with_noun
from ....results.design import Design, Zone

#: In m. Ours: two floors are at least this far apart.
_LOWEST_STOREY = 2.0
#: Stands for any number of floors, since the tables have no row that begins higher.
_MANY = 100


class FloorCount(NamedTuple):
    """The least and the most floors that a building may have above grade."""

    least: int
    most: int
    #: The count and where it came from, for a message.
    words: str


def count_floors(design: Design, given: int | None) -> FloorCount:
    """Return the floors that the user has `given`, or else those that the zones' heights allow."""
    least, most = _from_heights(design)
    counted = count_with_noun(least, "floor") if least == most else f"{least} to {most} floors"
    if given is not None:
        words = f"{count_with_noun(given, 'floor')}, from --floors"
        if not least <= given <= most:
            words += f", though the zones' heights show {counted}"
        return FloorCount(given, given, words)
    if most == _MANY:
        return FloorCount(least, most, "an unknown number of floors")
    return FloorCount(least, most, f"{counted}, from the zones' heights")


def _from_heights(design: Design) -> tuple[int, int]:
    """Return the least and the most floors that the rooms' heights allow.

    A multiplier can stand for floors or for rooms, a floor that is partly underground may be above
    grade or below it, and floors may have been left out of the model.
    """
    levels: dict[float, list[Zone]] = {}
    top = -math.inf
    for zone in design.rooms:
        if zone.bottom is None or zone.top is None:
            return 1, _MANY
        if zone.wall_area or not zone.underground_wall_area:
            levels.setdefault(round(zone.bottom, 1), []).append(zone)
            top = max(top, zone.top)
    basements = {round(z.bottom or 0.0, 1) for z in design.rooms if z.underground_wall_area}
    # A basement's core has no walls at all, so a level is above grade only if it shows some.
    heights = sorted(
        height
        for height, zones in levels.items()
        if height not in basements or any(zone.wall_area for zone in zones)
    )
    if not heights:
        return 1, _MANY

    least = 0
    last_counted = -math.inf
    for height in heights:
        if height not in basements and height - last_counted >= _LOWEST_STOREY:
            least += 1
            last_counted = height
    most = sum(round(max(zone.multiplier for zone in levels[height])) for height in heights)
    if most == len(heights) and any(_is_gap(levels[low], high) for low, high in pairwise(heights)):
        most = max(most, int((top - heights[0]) / _LOWEST_STOREY))
    return max(1, least), most


def _is_gap(zones_below: list[Zone], next_floor: float) -> bool:
    """Return whether a whole storey would fit between some zones' ceilings and the next floor."""
    return all(next_floor - (zone.top or 0.0) >= _LOWEST_STOREY for zone in zones_below)
