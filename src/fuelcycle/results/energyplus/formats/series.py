"""Meters by date and time, as the CSV and JSON outputs have them: with no mark on design days."""

import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ....domain.errors import InputError
from ....domain.hours import month_number
from .meters import ReportedMeter, pick_meters


class When(NamedTuple):
    """The end of a reporting interval. A part that the file does not give is 0."""

    month: int
    #: The day of the month or, where a whole run period has no month, its number of days.
    day: int
    #: The minute of the day, up to 1,440.
    minute: int


#: One meter's values in J, in the order of the file.
Series = list[tuple[When, float]]
MeterSeries = dict[ReportedMeter, Series]

#: By the month's number, in a year that is not a leap year.
_DAYS_BEFORE_MONTH = (0, 0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334)
_DAYS_IN_SHORTEST_MONTH = 28
#: The change in the day of the year from December 31 to January 1.
_NEW_YEAR_STEP = -364
_MINUTES_PER_DAY = 1440
#: Such as "01/21  14:00:00". A spreadsheet may have added a year, and a daily row has no time.
_DATE = re.compile(r"\s*(\d\d?)/(\d\d?)(?:/\d+)?(?:\s+(\d\d?):(\d\d))?")
#: Such as "2017-01-21T14:00:00", which OutputControl:Timestamp can ask for.
_ISO_DATE = re.compile(r"\s*\d{4}-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d))?")
#: What stands for the date in the row of a whole run period, and in that of a year.
_SIMULATED_DAYS = r"\s*simdays\s*=\s*(\d+)"
_YEAR = r"\s*\d{4}\s*"


@lru_cache(maxsize=64)
def parse_when(text: str) -> When:
    """Return the time that a row's Date/Time cell gives, at whichever frequency."""
    if date := _DATE.match(text) or _ISO_DATE.match(text):
        month, day, hour, minute = date.groups()
        minute_of_day = 60 * int(hour) + int(minute) if hour else _MINUTES_PER_DAY
        when = When(int(month), int(day), minute_of_day)
        if 1 <= when.month <= 12 and 1 <= when.day <= 31:
            return when
    elif named_month := month_number(text):
        return When(month=named_month, day=0, minute=0)
    elif simulated_days := re.match(_SIMULATED_DAYS, text):
        return When(month=0, day=int(simulated_days[1]), minute=0)
    elif re.fullmatch(_YEAR, text):
        return When(month=0, day=0, minute=0)
    raise InputError(f"{text!r} is not a date as EnergyPlus writes it.", "Give the file unedited.")


def total_joules(series: Series) -> float:
    """Return the sum of a meter's values."""
    return sum(joules for _, joules in series)


def pick_series(meters: Iterable[ReportedMeter]) -> list[ReportedMeter]:
    """Return each useful meter at its one best frequency, as `pick_meters` chooses it."""
    return list(pick_meters((meter, meter.name, meter.frequency) for meter in meters))


def weather_run_of(series: Series, frequency: str) -> Series:
    """Return the values of the weather run period. It comes last, after the design days."""
    environments = _split_into_environments(series, frequency)
    run_periods = [values for values in environments if _outlasts_design_day(values, frequency)]
    if len(run_periods) > 1:
        raise InputError(
            "The file holds several run periods, and does not name them.",
            "Give the run's SQL or ESO file with --run-period, or simulate just one.",
        )
    return environments[-1] if environments else []


def count_days(environment: Series) -> int:
    """Return the number of days in an environment that is reported daily or more often."""
    dates = ((when.month, when.day) for when, _ in environment)
    return 1 + sum(date != next_date for date, next_date in pairwise(dates))


def stated_days(environment: Series) -> int | None:
    """Return the number of days that a run period's one row states, or None if it has a date."""
    when, _ = environment[0]
    return None if when.month else when.day


def last_environment(series: Series, frequency: str) -> Series:
    """Return the values of a meter's last design day or run period."""
    environments = _split_into_environments(series, frequency)
    return environments[-1] if environments else []


def with_end_times(series: Series) -> Series:
    """Return the series with each value at the end of its interval.

    OutputControl:Timestamp can stamp each at its start, and the first is then at midnight.
    """
    if not series:
        return series
    first, _ = series[0]
    if first.minute or not (first.month and first.day):
        return series
    starts = [when for when, _ in series]
    ended = []
    for (start, joules), following in zip(series, [*starts[1:], first], strict=True):
        # An interval ends where the next begins, and the last of a day at 24:00.
        is_same_day = following[:2] == start[:2] and following.minute > start.minute
        end = following.minute if is_same_day else _MINUTES_PER_DAY
        ended.append((start._replace(minute=end), joules))
    return ended


class ReportedSeries(NamedTuple):
    """The meters of a CSV or JSON output."""

    #: The values of each useful meter in J, with those of any design days.
    series: MeterSeries
    #: The name of every meter in J, useful or not.
    names: list[str]

    def add(self, meter: ReportedMeter, series: Series) -> None:
        """Take one column. Of two for one meter, the one that is its running total is left.

        That is the larger, unless it is all zero, as EnergyPlus writes it for a whole run period.
        """
        earlier_size = abs(total_joules(self.series.get(meter, [])))
        if not earlier_size or 0 < abs(total_joules(series)) < earlier_size:
            self.series[meter] = with_end_times(series)


def _split_into_environments(series: Series, frequency: str) -> list[Series]:
    """Return the values of each design day and run period. A jump in the dates begins another."""
    environments: list[Series] = []
    for when, joules in series:
        if not environments or not _continues(environments[-1], when, frequency):
            environments.append([])
        environments[-1].append((when, joules))
    return environments


def _continues(environment: Series, when: When, frequency: str) -> bool:
    """Return whether `when` is the interval that follows an environment's last one."""
    if frequency in ("runperiod", "annual"):
        return False
    previous, _ = environment[-1]
    if frequency == "monthly":
        # A design day's month ends on that day.
        if 0 < previous.day < _DAYS_IN_SHORTEST_MONTH:
            return False
        if previous.month == 12:
            return when.month == 1 and _may_cross_new_year(environment)
        return when.month == previous.month + 1
    if when.day == previous.day and when.month == previous.month:
        return when.minute > previous.minute
    step = _day_of_year(when) - _day_of_year(previous)
    if step == 1 or (previous.month, previous.day) == (2, 29):
        return True
    return step == _NEW_YEAR_STEP and _may_cross_new_year(environment)


def _may_cross_new_year(environment: Series) -> bool:
    """Return whether an environment that has reached December holds more than one date.

    A design day in December is followed by the run's January, and is not part of that run.
    """
    first, _ = environment[0]
    last, _ = environment[-1]
    return (first.month, first.day) != (last.month, last.day)


def _day_of_year(when: When) -> int:
    """Return the day's number, from 1 to 365."""
    return _DAYS_BEFORE_MONTH[when.month] + when.day


def _outlasts_design_day(environment: Series, frequency: str) -> bool:
    """Return whether an environment can be seen to last longer than one day."""
    if frequency == "runperiod":
        days = stated_days(environment)
        return days is not None and days > 1
    if frequency == "monthly":
        return len(environment) > 1
    return count_days(environment) > 1
