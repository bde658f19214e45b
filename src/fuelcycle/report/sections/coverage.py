"""Each meter's coverage of the year, as a strip."""

import calendar
from collections.abc import Sequence
from datetime import timedelta
from itertools import groupby

from ...results.coverage import DayState, MeterCoverage
from .blocks import Section, Text
from .charts import Bar, BarRow, Bars, Fill

_FILL_BY_STATE: dict[DayState, Fill] = {"billed": "solid", "missing": "open", "twice": "hatched"}
_LEGEND: Sequence[tuple[Fill, str]] = (
    ("solid", "billed"),
    ("open", "no figure"),
    ("hatched", "billed twice"),
)
#: A month is named on the axis only if at least this many of its days are left to name.
_DAYS_UNDER_A_NAME = 20


def coverage_section(meters: Sequence[MeterCoverage]) -> Section:
    """Return a strip over the year for each meter. A simulation has none."""
    if not meters:
        return Section("coverage", "", [])
    first_day, day_count = meters[0].first_day, len(meters[0].days)
    days = [first_day + timedelta(days=number) for number in range(day_count)]
    months = [
        (number, calendar.month_abbr[day.month])
        for number, day in enumerate(days[:-_DAYS_UNDER_A_NAME])
        if day.day == 1
    ]
    rows = [BarRow(_short_name(meter), meter.summary, _stretches(meter)) for meter in meters]
    chart = Bars("Each meter, day by day", rows, legend=_LEGEND, strip_ticks=months)
    rule = Text("A day is shown with no figure if any part of it has none.")
    return Section("coverage", "Coverage of the year", [chart, rule])


def _short_name(meter: MeterCoverage) -> str:
    """Return a meter's name and then its fuel, since the end of a long label is cut off."""
    fuel = meter.what.replace("_", " ")
    return f"{meter.name}, {fuel}" if meter.name else fuel.capitalize()


def _stretches(meter: MeterCoverage) -> list[Bar]:
    """Return a bar for each run of days that are alike, with its ends in days."""
    bars = []
    start = 0
    for state, run in groupby(meter.days):
        end = start + len(list(run))
        bars.append(Bar(start, end, _FILL_BY_STATE[state]))
        start = end
    return bars
