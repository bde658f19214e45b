"""Meters by date and time, as the CSV and JSON outputs have them: with no mark on design days."""

import re
from functools import lru_cache
from itertools import pairwise

from ....domain.errors import InputError
from ....domain.hours import month_number

#: Month, day, and the minute of the day at which the interval ends. A part that is not given is 0.
When = tuple[int, int, int]
Series = list[tuple[When, float]]
#: By a meter's name and frequency.
MeterSeries = dict[tuple[str, str], Series]

_DAYS_BEFORE = (0, 0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334)
_DATED = re.compile(r"\s*(\d\d?)/(\d\d?)(?:/\d+)?(?:\s+(\d\d?):(\d\d))?")
_DAY = 1440


@lru_cache(maxsize=64)
def parse_when(text: str) -> When:
    if match := _DATED.match(text):
        month, day = int(match[1]), int(match[2])
        if 1 <= month <= 12 and 1 <= day <= 31:
            return month, day, 60 * int(match[3]) + int(match[4]) if match[3] else _DAY
    elif named := month_number(text):
        return named, 0, 0
    elif days := re.match(r"\s*simdays\s*=\s*(\d+)", text):
        return 0, int(days[1]), 0
    elif re.fullmatch(r"\s*\d{4}\s*", text):
        return 0, 0, 0
    raise InputError(f"{text!r} is not a date as EnergyPlus writes it.", "Give the file unedited.")


def _follows(period: Series, after: When, frequency: str) -> bool:
    before = period[-1][0]
    # A design day in December is followed by the run's January, and is not part of that run.
    spans_new_year = period[0][0][:2] != before[:2]
    if frequency in ("runperiod", "annual"):
        return False
    if frequency == "monthly":
        # A design day's month ends on that day.
        ends_month = not before[1] or before[1] >= 28
        return ends_month and after[0] == before[0] % 12 + 1 and (before[0] < 12 or spans_new_year)
    if after[:2] == before[:2]:
        return after[2] > before[2]
    step = _DAYS_BEFORE[after[0]] + after[1] - _DAYS_BEFORE[before[0]] - before[1]
    return step == 1 or before[:2] == (2, 29) or (step == -364 and spans_new_year)


def _periods(series: Series, frequency: str) -> list[Series]:
    periods: list[Series] = []
    for when, joules in series:
        if not periods or not _follows(periods[-1], when, frequency):
            periods.append([])
        periods[-1].append((when, joules))
    return periods


def weather_run_of(series: Series, frequency: str) -> Series:
    """The values of the weather run. It comes last, after the design days."""
    periods = _periods(series, frequency)
    if sum(_is_long(period, frequency) for period in periods) > 1:
        raise InputError(
            "The file holds several run periods, and does not name them.",
            "Give the run's SQL or ESO file with --run-period, or simulate just one.",
        )
    return periods[-1] if periods else []


def count_days(period: Series) -> int:
    return 1 + sum(a[0][:2] != b[0][:2] for a, b in pairwise(period))


def _is_long(period: Series, frequency: str) -> bool:
    if frequency == "runperiod":
        return not period[0][0][0] and period[0][0][1] > 1
    return (len(period) if frequency == "monthly" else count_days(period)) > 1


def without_cumulative(meters: MeterSeries) -> MeterSeries:
    """EnergyPlus's own CSV and JSON give a cumulative meter the name of the plain one."""

    def only_rises(series: Series, frequency: str) -> bool:
        values = [joules for period in _periods(series, frequency)[-1:] for _, joules in period]
        # The CSV is in the calendar's order, so a run that starts in July starts in its middle.
        falls = sum(after < before for before, after in pairwise([*values, *values[:1]]))
        # A few values can rise by chance, but a year's cannot, however much January takes.
        return (
            len(set(values)) > 3
            and falls == 1
            and (len(values) >= 12 or max(values) > 3 * min(values))
        )

    return {pair: series for pair, series in meters.items() if not only_rises(series, pair[1])}
