"""Dates and times as people and spreadsheets write them."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime, timedelta
from typing import Final, Literal, NamedTuple

from ..domain.errors import AmbiguousValue, InputError
from ..domain.hours import month_number

#: The year of a month that is given alone.
NO_YEAR: Final = 1901

_TIME = re.compile(
    r"(?:[T\s,]+|^)(\d\d?):(\d\d)(?::\d\d(?:\.\d+)?)?\s*([ap]m)?\s*(z|utc|gmt)?(?:([+-]\d\d):?(\d\d)?)?$",
    re.IGNORECASE,
)
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+", re.IGNORECASE)
_SPREADSHEET_EPOCH = datetime(1899, 12, 30)


class Moment(NamedTuple):
    when: datetime
    #: The smallest part that was written.
    part: Literal["month", "day", "time"]
    #: Hours ahead of UTC, where that was written.
    zone: float | None = None


def _year(text: str) -> int:
    return int(text) if len(text) > 2 else 2000 + int(text) - 100 * (int(text) > 69)


def _day(text: str, day_first: bool) -> Moment:
    words = re.findall(r"\d+|[^\W\d_]+", re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", text))
    numbers = [word for word in words if word.isdigit()]
    months = [month_number(word) for word in words if not word.isdigit()]
    if len(months) > 1 or None in months:
        raise ValueError(text)
    if months and months[0]:
        if len(numbers) == 2:
            day, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
            return Moment(datetime(_year(year), months[0], int(day)), "day")
        (year,) = numbers or [str(NO_YEAR)]
        return Moment(datetime(_year(year), months[0], 1), "month")
    if len(numbers) == 1 and len(numbers[0]) in (6, 8):
        numbers = [part for part in (numbers[0][:4], numbers[0][4:6], numbers[0][6:]) if part]
    if len(numbers) == 2 and 4 in map(len, numbers):
        year, month = sorted(numbers, key=len, reverse=True)
        return Moment(datetime(int(year), int(month), 1), "month")
    first, second, last = numbers
    if len(first) == 4:
        return Moment(datetime(int(first), int(second), int(last)), "day")
    day, month = (first, second) if day_first else (second, first)
    return Moment(datetime(_year(last), int(month), int(day)), "day")


def _moment(text: str, day_first: bool) -> Moment:
    if re.fullmatch(r"[3-6]\d{4}([.,]\d+)?", text):
        minutes = round(float(text.replace(",", ".")) * 1440)
        return Moment(
            _SPREADSHEET_EPOCH + timedelta(minutes=minutes), "time" if minutes % 1440 else "day"
        )
    clock = _TIME.search(text)
    day = _day(_WEEKDAY.sub("", text[: clock.start()] if clock else text), day_first)
    if clock is None:
        return day
    shown, minute, half, utc, hours, extra = clock.groups()
    hour = int(shown) % 12 + 12 * (half.lower() == "pm") if half else int(shown)
    if day.part != "day" or hour > 24 or int(minute) > 59:
        raise ValueError(text)
    zone = int(hours) + int(f"{hours[0]}{extra or 0}") / 60 if hours else 0.0 if utc else None
    return Moment(day.when + timedelta(hours=hour, minutes=int(minute)), "time", zone)


def looks_like_a_date(text: str) -> bool:
    for day_first in (False, True):
        with suppress(ValueError, OverflowError):
            return bool(_moment(text.strip(), day_first))
    return False


def _fills_a_year(moments: Iterable[Moment]) -> bool:
    """A year of bills, each read early in its month, falls in every month only one way round."""
    months = {12 * moment.when.year + moment.when.month for moment in moments}
    return len(months) == max(months) - min(months) + 1 >= 12


def parse_moments(texts: Iterable[str]) -> dict[str, Moment]:
    """Each text's moment. The other dates settle whether 01/02/2024 is in January or February."""
    listed = list(dict.fromkeys(texts))
    readings = []
    for day_first in (False, True):
        with suppress(ValueError, OverflowError):
            readings.append({text: _moment(text.strip(), day_first) for text in listed})
            if not any(re.match(r"\s*\d\d?\D+\d\d?\D+\d", text) for text in listed):
                break
    if not readings:
        bad = next((text for text in listed if not looks_like_a_date(text)), None)
        cause = (
            f"{bad!r} is not a date."
            if bad is not None
            else "The dates mix day-first and month-first."
        )
        raise InputError(cause, "Write dates like 2024-01-31.")
    if readings[0] == readings[-1]:
        return readings[0]
    monthly = [reading for reading in readings if _fills_a_year(reading.values())]
    if len(monthly) != 1:
        doubtful = next(text for text in listed if readings[0][text] != readings[1][text])
        raise AmbiguousValue(
            f"{doubtful!r} is ambiguous: the day or the month could come first.",
            "Write dates like 2024-01-31.",
        )
    return monthly[0]
