"""The column of a grid file that gives each row its date and time."""

import re
from collections.abc import Iterable
from datetime import timedelta
from typing import Final, NamedTuple

from ...domain.names import normalized_name
from ...files.dates import Moment, looks_like_a_date, parse_moments
from .sheet import GridSheet

ONE_HOUR: Final = timedelta(hours=1)
#: UTC or GMT as a word of a heading, with any hours from it, as in "UTC-5", "UTC+5:30",
#: "UTC+5.5" or "UTC+0100".
_UTC = re.compile(
    r"(?<![a-z])(utc|gmt)(?![a-z])"
    r"(\s*(?P<sign>[-+−–])\s*"
    r"(?P<hours>\d\d?(?:\.\d+)?)(:?(?P<minutes>[0-5]\d))?(?!\d))?",
    re.IGNORECASE,
)
#: The normalized heading of a date or a time, such as "Datetime (UTC)" or "interval_start_time".
_TIMESTAMP_HEADING = re.compile(
    r"(utc|gmt|local|interval|point|period)?(start|begin)?"
    r"(date|time|datetime|timestamp)"
    r"(start|utc|gmt|local|\d)*"
)
#: A time with no date, such as 7:00 or 07:00:00.
_TIME_OF_DAY = re.compile(r"\d\d?:\d\d(:\d\d)?")


class Timestamps(NamedTuple):
    """The column of a grid file that dates its rows."""

    #: Its heading, which may name a time zone.
    heading: str
    #: Each row's date and time as it is written, with its zone if it has one.
    moments: list[Moment]


def is_timestamp_heading(heading: str) -> bool:
    """Return whether a heading is that of a column of dates or times."""
    return _TIMESTAMP_HEADING.fullmatch(normalized_name(heading)) is not None


def mentions_utc(heading: str) -> bool:
    """Return whether a heading says UTC or GMT."""
    return _UTC.search(heading) is not None


def zone_in_heading(heading: str) -> float | None:
    """Return the hours ahead of UTC that a heading states, as -5 for "Time (UTC-5)", or None."""
    match = _UTC.search(heading)
    if match is None:
        return None
    hours = float(match["hours"] or 0) + int(match["minutes"] or 0) / 60
    return hours if match["sign"] in (None, "+") else -hours


def find_timestamps(sheet: GridSheet) -> Timestamps | None:
    """Return the date and time of each row, or None if the file does not give both.

    They may be in one column, or in a column of dates and a column of times.
    """
    columns = [
        column for column, heading in enumerate(sheet.headings) if is_timestamp_heading(heading)
    ]
    time_columns = [column for column in columns if _TIME_OF_DAY.fullmatch(sheet.texts(column)[0])]
    # Plain UTC is safer than a local clock, which may keep daylight saving.
    utc_columns = [column for column in columns if mentions_utc(sheet.headings[column])]
    other_columns = [column for column in columns if column not in utc_columns]

    for column in (*utc_columns, *other_columns):
        heading = sheet.headings[column]
        texts = sheet.texts(column)
        if time_columns and column not in time_columns:
            heading = f"{heading} {sheet.headings[time_columns[0]]}"
            texts = _join_dates_and_times(texts, sheet.texts(time_columns[0]))
        if not looks_like_a_date(texts[0]):
            continue
        moment_by_text = parse_moments(texts)
        times_of_day = {moment.when.time() for moment in moment_by_text.values()}
        if len(times_of_day) > 1:
            return Timestamps(heading, [moment_by_text[text] for text in texts])
    return None


def _join_dates_and_times(dates: list[str], times: list[str]) -> list[str]:
    """Return each date with its time, in place of the midnight that a workbook adds to a date."""
    return [
        f"{date.removesuffix(' 00:00:00')} {time}" for date, time in zip(dates, times, strict=True)
    ]


def median_step(steps: Iterable[timedelta]) -> timedelta:
    """Return the usual time from one row to the next, which a few gaps do not disturb."""
    ordered = sorted(steps)
    return ordered[len(ordered) // 2]
