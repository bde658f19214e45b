"""Telling running totals from plain meters, in the outputs that give both the same name.

Those are EnergyPlus's own CSV and JSON. The shape of the values is all that there is to go by.
"""

from itertools import pairwise
from typing import Literal

from .series import MeterSeries, Series, last_environment

#: "either" is a meter that only rises for a while, as cooling from May to August can.
Shape = Literal["plain", "either", "cumulative"]

#: A plain meter does not rise this many times with only one fall: a year of months would have to.
_RISES_OF_A_RUNNING_TOTAL = 11
#: Nor does it go through a year without a fall, if it rises this many times on the way.
_RISES_IN_A_YEAR_WITH_NO_FALL = 3


def shape_of(series: Series, frequency: str) -> Shape:
    """Return what the values of a meter's last environment show it to be."""
    values = [joules for _, joules in last_environment(series, frequency)]
    if sum(1 for joules in values if joules) < 2:
        # Both readings give the same total.
        return "plain"
    # The CSV is in the calendar's order, so a run that starts in July starts in its middle.
    # Read as a circle, a running total falls just once, wherever it starts.
    steps = [after - before for before, after in pairwise([*values, values[0]])]
    if sum(step < 0 for step in steps) != 1:
        return "plain"
    rises = sum(step > 0 for step in steps)
    never_falls = steps[-1] < 0 and len(values) >= 12
    if rises >= _RISES_OF_A_RUNNING_TOTAL or (
        never_falls and rises >= _RISES_IN_A_YEAR_WITH_NO_FALL
    ):
        return "cumulative"
    return "either"


def with_shapes(meters: MeterSeries, *shapes: Shape) -> MeterSeries:
    """Return the meters that have one of these shapes."""
    return {
        meter: series
        for meter, series in meters.items()
        if shape_of(series, meter.frequency) in shapes
    }
