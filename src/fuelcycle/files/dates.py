"""Dates and times as people and spreadsheets write them."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from operator import itemgetter
from typing import Final, Literal, NamedTuple

from ..domain.errors import AmbiguousValue, InputError
from ..domain.hours import month_number

#: The year of a month that is given alone.
NO_YEAR: Final = 1901

#: A time of day, such as "T13:30:00Z", " 1:30 PM" or "13:30 UTC-05:00".
_TIME_OF_DAY = re.compile(
    r"[T\s,]?"
    r"(?P<hour>\d\d?):(?P<minute>\d\d)"
    r"(?::\d\d(?:\.\d+)?)?"  # Seconds are ignored.
    r"\s*(?P<am_or_pm>[ap]m)?"
    r"\s*(?P<utc>z|utc|gmt)?"
    r"(?:(?P<offset_hours>[+-]\d\d):?(?P<offset_minutes>\d\d)?)?",
    re.IGNORECASE,
)
#: What parts a date from its time.
_BEFORE_THE_TIME = re.compile(r"(?<=\d)[Tt]$|[\s,]+$")
#: A month and a number that could be its day or its year, as in "Jan 15" or "15-Jan". The form
#: "Jan-15" is not among them, since that is how spreadsheets write a month and its year.
_DAY_OR_YEAR = re.compile(
    r"(?P<before>[^\W\d_]+)(\.? *([0-2]?\d|3[01])(st|nd|rd|th)?|[-/]\d)"
    r"|([0-2]?\d|3[01])(st|nd|rd|th)?[-/. ]*(?P<after>[^\W\d_]+)\.?"
)
_LEADING_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+", re.IGNORECASE)
#: The letters of 1st, 2nd, 3rd and 4th.
_ORDINAL_ENDING = re.compile(r"(?<=\d)(st|nd|rd|th)\b")
_NUMBER_OR_WORD = re.compile(r"\d+|[^\W\d_]+")
#: The start of a date such as 01/02/2024, in which the day or the month could come first.
_DAY_AND_MONTH_IN_DIGITS = re.compile(r"^\D*\d\d?\D+\d\d?\D+\d")
#: A spreadsheet's count of days since its epoch, for the years from 1982 to 2091.
_SPREADSHEET_SERIAL = re.compile(r"[3-6]\d{4}([.,]\d+)?")
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)
_MINUTES_PER_DAY = 1440
#: Two-digit years up to this one are in the 2000s, and later ones are in the 1900s.
_LAST_SHORT_YEAR_OF_2000S = 69
_DATE_REMEDY = "Write dates like 2024-01-31."
#: The smallest part of a date that was written.
_Part = Literal["month", "day", "time"]


# There is one for each reading, and this is quicker to make and to read than a named tuple.
@dataclass(slots=True)
class Moment:
    """A month, a day or a time of day, as it was written."""

    #: Its beginning, on the writer's own clock.
    when: datetime
    #: The same time, as `minutes_at` counts it.
    minute: int
    part: _Part
    #: Hours ahead of UTC, where that was written.
    zone: float | None = None


class _Clock(NamedTuple):
    """A time of day, as it was written."""

    since_midnight: timedelta
    #: The same time, in minutes.
    minutes: int
    #: Hours ahead of UTC, where that was written.
    zone: float | None


def minutes_at(when: datetime) -> int:
    """Return a time as whole minutes from the calendar's first day."""
    return when.toordinal() * _MINUTES_PER_DAY + when.hour * 60 + when.minute


def _moment(when: datetime, part: _Part) -> Moment:
    """Return the moment that begins at a time, and states no zone."""
    return Moment(when, minutes_at(when), part)


def looks_like_a_date(text: str) -> bool:
    """Return whether `text` is a month, a date or a time stamp, with the day or the month first."""
    date_text, clock_text = _split_off_clock(text)
    for day_first in (False, True):
        with suppress(ValueError, OverflowError):
            date = _parse_day(date_text, day_first=day_first)
            if clock_text:
                _at_time(date, _parse_clock(clock_text))
            return True
    return False


def is_time_of_day(text: str) -> bool:
    """Return whether `text` has the form of a time with no date, such as 13:30 or 1:30 PM."""
    return _TIME_OF_DAY.fullmatch(text) is not None


def could_be_day_or_year(text: str) -> bool:
    """Return whether `text` is like "Jan 15", whose number could be a day or a year."""
    match = _DAY_OR_YEAR.fullmatch(text.strip())
    return match is not None and month_number(match["before"] or match["after"]) is not None


def parse_moments(texts: Iterable[str]) -> dict[str, Moment]:
    """Return the moment that each text of a column of dates stands for.

    The texts are read together, since only the others can settle whether 01/02/2024 is in January
    or in February. If they do not settle it, the dates are refused as ambiguous.
    """
    # A year of readings has few dates and few times of day, so each of those is read only once.
    distinct = list(dict.fromkeys(texts))
    halves = list(map(_split_off_clock, distinct))
    date_texts = list(dict.fromkeys(map(itemgetter(0), halves)))
    clock_texts = set(map(itemgetter(1), halves)) - {""}
    try:
        clocks = {clock_text: _parse_clock(clock_text) for clock_text in clock_texts}
        dates = _parse_days(date_texts, many_a_day=len(halves) > 2 * len(date_texts))
        moments = [_at_time(dates[day], clocks[at]) if at else dates[day] for day, at in halves]
    except (ValueError, OverflowError):
        raise _unreadable_dates(distinct) from None
    return dict(zip(distinct, moments, strict=True))


def _split_off_clock(text: str) -> tuple[str, str]:
    """Return a text's date and its time of day, which is empty if it has none."""
    hour_at = text.find(":") - 2
    if hour_at < 0:
        return text, ""
    return text[:hour_at], text[hour_at:]


def _parse_days(texts: list[str], *, many_a_day: bool) -> dict[str, Moment]:
    """Return each date's moment, in the one order of day and month that fits, or raise.

    `many_a_day` says that they are the dates of readings that are hours or minutes apart.
    """
    month_first = _parse_all(texts, day_first=False)
    if month_first is not None and not any(map(_DAY_AND_MONTH_IN_DIGITS.search, texts)):
        return month_first
    day_first = _parse_all(texts, day_first=True)
    if month_first is None:
        if day_first is None:
            raise ValueError("Neither order fits every date.")
        return day_first
    if day_first is None or day_first == month_first:
        return month_first
    return _choose_date_order(month_first, day_first, many_a_day=many_a_day)


def _parse_all(texts: list[str], *, day_first: bool) -> dict[str, Moment] | None:
    """Return each text's moment in one order of day and month, or None if any does not fit it."""
    try:
        return {text: _parse_day(text, day_first=day_first) for text in texts}
    except (ValueError, OverflowError):
        return None


def _unreadable_dates(texts: list[str]) -> InputError:
    """Return the error for texts that are not all dates in either order of day and month."""
    for text in texts:
        if could_be_day_or_year(text):
            cause = f"{text!r} is ambiguous: its number could be a day or a year."
            return AmbiguousValue(cause, "Write a day like 2024-01-31, or a month like 2024-01.")
        if not looks_like_a_date(text):
            return InputError(f"{text!r} is not a date.", _DATE_REMEDY)
    return InputError("The dates mix day-first and month-first.", _DATE_REMEDY)


def _choose_date_order(
    month_first: dict[str, Moment], day_first: dict[str, Moment], *, many_a_day: bool
) -> dict[str, Moment]:
    """Return the one of two readings of the same texts that has no holes, or raise an error.

    A year of bills, each read early in its month, falls in every month only one way round. So too,
    a few days of interval readings follow one another only one way round.
    """
    is_unbroken = _are_days_in_a_row if many_a_day else _fills_a_year
    unbroken = [reading for reading in (month_first, day_first) if is_unbroken(reading.values())]
    if len(unbroken) == 1:
        return unbroken[0]
    example = next(text for text in month_first if month_first[text] != day_first[text])
    raise AmbiguousValue(
        f"{example.strip()!r} is ambiguous: the day or the month could come first.", _DATE_REMEDY
    )


def _are_days_in_a_row(moments: Iterable[Moment]) -> bool:
    """Return whether the moments fall on days in a row, with none skipped."""
    days = {moment.when.toordinal() for moment in moments}
    return len(days) == max(days) - min(days) + 1


def _fills_a_year(moments: Iterable[Moment]) -> bool:
    """Return whether the moments fall in twelve or more months in a row, with none skipped."""
    months = {12 * moment.when.year + moment.when.month for moment in moments}
    months_spanned = max(months) - min(months) + 1
    return months_spanned >= 12 and len(months) == months_spanned


def _parse_day(text: str, *, day_first: bool) -> Moment:
    """Return the moment of a text whose clock was split off, or raise ValueError or OverflowError.

    `day_first` says how to read a date such as 01/02/2024.
    """
    text = _BEFORE_THE_TIME.sub("", text.strip())
    if _SPREADSHEET_SERIAL.fullmatch(text):
        return _parse_spreadsheet_serial(text)
    text = _LEADING_WEEKDAY.sub("", text)
    if could_be_day_or_year(text):
        raise ValueError(text)
    return _parse_date(text, day_first=day_first)


def _parse_clock(text: str) -> _Clock:
    """Return a time of day, or raise ValueError if no clock shows it."""
    clock = _TIME_OF_DAY.fullmatch(text.rstrip())
    if clock is None:
        raise ValueError(text)
    minute = int(clock["minute"])
    minutes = _hour_of_day(clock) * 60 + minute
    # EnergyPlus and many meters write the end of a day as 24:00.
    if minute > 59 or minutes > _MINUTES_PER_DAY:
        raise ValueError(text)
    return _Clock(timedelta(minutes=minutes), minutes, _utc_offset(clock))


def _at_time(date: Moment, clock: _Clock) -> Moment:
    """Return a time on a day, or raise ValueError if the date is not a day."""
    if date.part != "day":
        raise ValueError(date)
    return Moment(date.when + clock.since_midnight, date.minute + clock.minutes, "time", clock.zone)


def _parse_spreadsheet_serial(text: str) -> Moment:
    """Return the moment, to the minute, of a spreadsheet's count of days, such as 45292.5."""
    minutes = round(float(text.replace(",", ".")) * _MINUTES_PER_DAY)
    when = _SPREADSHEET_EPOCH + timedelta(minutes=minutes)
    is_midnight = minutes % _MINUTES_PER_DAY == 0
    return _moment(when, "day" if is_midnight else "time")


def _hour_of_day(clock: re.Match[str]) -> int:
    """Return the hour of a `_TIME_OF_DAY` match on the 24-hour clock, or raise ValueError."""
    hour = int(clock["hour"])
    if not clock["am_or_pm"]:
        return hour
    if hour > 12:
        raise ValueError(clock[0])
    if clock["am_or_pm"].lower() == "pm":
        return hour % 12 + 12
    return hour % 12


def _utc_offset(clock: re.Match[str]) -> float | None:
    """Return the hours ahead of UTC that a `_TIME_OF_DAY` match states, or None if it does not."""
    if clock["offset_hours"]:
        minutes = int(clock["offset_minutes"] or 0)
        if clock["offset_hours"].startswith("-"):
            minutes = -minutes
        return int(clock["offset_hours"]) + minutes / 60
    return 0.0 if clock["utc"] else None


def _parse_date(text: str, *, day_first: bool) -> Moment:
    """Return the day or the month in a text that has no time of day, or raise ValueError."""
    tokens = _NUMBER_OR_WORD.findall(_ORDINAL_ENDING.sub("", text))
    numbers = [token for token in tokens if token.isdigit()]
    words = [token for token in tokens if not token.isdigit()]
    if not words:
        return _date_in_digits(numbers, day_first=day_first)
    month = month_number(words[0])
    if month is None or len(words) > 1:
        raise ValueError(text)
    return _date_with_named_month(month, numbers)


def _date_with_named_month(month: int, numbers: list[str]) -> Moment:
    """Return a date such as "Jan 31, 2024", "Jan-24" or "January", from its month and numbers."""
    if not numbers:
        return _moment(datetime(NO_YEAR, month, 1), "month")
    if len(numbers) == 1:
        return _moment(datetime(_full_year(numbers[0]), month, 1), "month")
    # With more than two numbers, unpacking raises the ValueError that means "not a date".
    if _is_full_year(numbers[0]):
        year, day = numbers
    else:
        day, year = numbers
    return _moment(datetime(_full_year(year), month, int(day)), "day")


def _date_in_digits(numbers: list[str], *, day_first: bool) -> Moment:
    """Return a date such as 2024-01-31, 1/31/24, 01/2024 or 20240131, from its runs of digits."""
    if len(numbers) == 1:
        numbers = _split_compact_date(numbers[0])
    if len(numbers) == 2 and any(map(_is_full_year, numbers)):
        # The year is the longer number, on whichever side it stands.
        year, month = sorted(numbers, key=len, reverse=True)
        return _moment(datetime(int(year), int(month), 1), "month")
    # With other than three numbers, unpacking raises the ValueError that means "not a date".
    first, second, third = numbers
    if _is_full_year(first):
        return _moment(datetime(int(first), int(second), int(third)), "day")
    day, month = (first, second) if day_first else (second, first)
    return _moment(datetime(_full_year(third), int(month), int(day)), "day")


def _split_compact_date(digits: str) -> list[str]:
    """Return the parts of YYYYMM or YYYYMMDD. Digits of any other length stay in one piece."""
    if len(digits) == len("YYYYMM"):
        return [digits[:4], digits[4:]]
    if len(digits) == len("YYYYMMDD"):
        return [digits[:4], digits[4:6], digits[6:]]
    return [digits]


def _is_full_year(digits: str) -> bool:
    """Return whether a number has four digits, and so must be the year."""
    return len(digits) == 4


def _full_year(digits: str) -> int:
    """Return a year with its century, which is added if it has only one or two digits."""
    year = int(digits)
    if len(digits) > 2:
        return year
    century = 2000 if year <= _LAST_SHORT_YEAR_OF_2000S else 1900
    return century + year
