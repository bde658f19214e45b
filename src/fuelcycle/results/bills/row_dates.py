"""The dates of a table's rows, gathered from however many columns hold them."""

import calendar
import re
from collections.abc import Sequence
from itertools import chain
from typing import Literal, NamedTuple

from ...domain.errors import InputError
from ...domain.hours import month_number
from ...files.dates import Moment, could_be_day_or_year, looks_like_a_date, parse_moments
from .headings import DATE_ROLES
from .table import Table

#: What a bill's only date is: the start of its period, its end, or either.
DateMeaning = Literal["start", "end", "unstated"]
_BETWEEN_TWO_DATES = re.compile(r"\s+(?:-|–|to|through)\s+")
_SMALL_NUMBER = re.compile(r"(\d\d?)(\.0)?")
_MONTH_AND_SHORT_YEAR = re.compile(r"^([^\W\d]+)\.? ?(\d\d)$")
_NO_HOUR = re.compile(r"(?i)0?0:00(:00)?|12:00(:00)? ?am")
_LAST_HOUR = re.compile(r"(?i)23:.*|11:.*pm")
#: The titles of a second table take up no more lines than this.
_LINES_OF_TITLES = 20
_MIDNIGHT = " 00:00:00"


class DateTexts(NamedTuple):
    """Each row's dates as they are written. Any may be blank."""

    #: Its start, or its only date.
    firsts: Sequence[str]
    #: Its end, where it has both.
    lasts: Sequence[str]
    meaning: DateMeaning


class RowDates(NamedTuple):
    """Each row's dates, read."""

    firsts: Sequence[Moment]
    lasts: Sequence[Moment | None]
    meaning: DateMeaning

    def of_rows(self, rows: Sequence[int]) -> "RowDates":
        """Return the dates of some of the rows, in that order."""
        firsts = [self.firsts[row] for row in rows]
        return RowDates(firsts, [self.lasts[row] for row in rows], self.meaning)


def date_texts(table: Table) -> DateTexts | None:
    """Return each row's dates, or None if the table has none, as one whose period is "Annual"."""
    if not table.is_dated:
        return None
    dates = _calendar_dates(table)
    starts = table.texts("start")
    ends = _first_filled(table.texts("end"), table.texts("read_date"))
    no_lasts = [""] * len(dates)
    if any(starts):
        texts = _from_starts(table, _first_filled(starts, dates), ends)
    elif _BETWEEN_TWO_DATES.search(next(filter(None, dates), "")):
        halves = [[*_BETWEEN_TWO_DATES.split(text, maxsplit=1), ""] for text in dates]
        texts = DateTexts([pair[0] for pair in halves], [pair[1] for pair in halves], "start")
    elif any(dates) and any(_times(table)):
        texts = _from_starts(table, dates, no_lasts)
    elif any(dates) and not any(ends) and any(table.texts("end_time")):
        texts = DateTexts(_with_times(dates, _end_times(dates, table)), no_lasts, "end")
    elif any(ends):
        times = _first_filled(table.texts("end_time"), _times(table))
        texts = DateTexts(_with_times(_first_filled(ends, dates), times), no_lasts, "end")
    elif any(dates):
        texts = DateTexts(dates, no_lasts, "unstated")
    elif any(table.texts("bill_date")) or any(table.texts("delivery")):
        texts = DateTexts(table.texts("bill_date"), no_lasts, "end")
    else:
        texts = _whole_years(table.texts("year"))
    texts = texts._replace(firsts=_first_filled(texts.firsts, table.texts("delivery")))
    has_dates = any(looks_like_a_date(text) or could_be_day_or_year(text) for text in texts.firsts)
    # A date that cannot be read must be refused, and must not make the table an undated one.
    has_stamps = any(re.search(r"\d[-/.:]\d+[-/.:]\d", text) for text in texts.firsts[:1])
    if has_dates or has_stamps or any(starts) or any(ends):
        return texts
    # So must a time that cannot be read, beside a date that can.
    return texts if any(map(looks_like_a_date, set(dates))) else None


def _from_starts(table: Table, starts: Sequence[str], ends: Sequence[str]) -> DateTexts:
    """Return the dates of rows that say when they start. An end's time alone is on the same day."""
    end_times = table.texts("end_time")
    if any(end_times):
        ends = _with_times(_first_filled(ends, starts), end_times)
    return DateTexts(_with_times(starts, _times(table)), ends, "start")


def _end_times(dates: Sequence[str], table: Table) -> Sequence[str]:
    """Return each row's end time. A midnight after the last hour of the same date is 24:00."""
    times = list(table.texts("end_time"))
    for row in range(1, len(times)):
        is_midnight = dates[row] == dates[row - 1] and _NO_HOUR.fullmatch(times[row])
        if is_midnight and _LAST_HOUR.fullmatch(times[row - 1]):
            times[row] = "24:00"
    return times


def _times(table: Table) -> Sequence[str]:
    """Return each row's time of day, from a column of times or of numbered hours."""
    if "hour" not in table.places or "start_time" in table.places:
        return table.texts("start_time")
    return [f"{hour}:00" if hour.isdigit() else hour for hour in table.texts("hour")]


def _with_times(dates: Sequence[str], times: Sequence[str]) -> Sequence[str]:
    """Return each date with its time, in place of the midnight that a workbook adds to a date."""
    if not any(times):
        return dates
    days = {date: f"{date.removesuffix(_MIDNIGHT)} " for date in set(dates)}
    return [
        days[date] + time if date and time else date
        for date, time in zip(dates, times, strict=True)
    ]


def _first_filled(preferred: Sequence[str], otherwise: Sequence[str]) -> Sequence[str]:
    """Return each row's cell from one column or, where that is blank, from the other."""
    if not any(otherwise) or all(preferred):
        return preferred
    if not any(preferred):
        return otherwise
    return [first or second for first, second in zip(preferred, otherwise, strict=True)]


def _calendar_dates(table: Table) -> Sequence[str]:
    """Return each row's date, from a column of dates or from those of years, months and days."""
    if not {"year", "month", "day"} & table.places.keys():
        return table.texts("date")
    columns = (table.texts(role) for role in ("date", "year", "month", "day"))
    return [_calendar_date(*cells) for cells in zip(*columns, strict=True)]


def _calendar_date(date: str, year: str, month: str, day: str) -> str:
    """Return one row's date. A month that is given as a number gets its name."""
    if date and not (year and (month_number(date) or _SMALL_NUMBER.fullmatch(date))):
        return date
    month = month or date
    if not month or (len(day) > len("31.0") and looks_like_a_date(day)):
        return day
    number = _SMALL_NUMBER.fullmatch(month)
    if number and 1 <= int(number[1]) <= 12:
        month = calendar.month_name[int(number[1])]
    if not month_number(month):
        # Under the heading Month, the 25 of "Jan 25" is its year.
        return month if date else _MONTH_AND_SHORT_YEAR.sub(r"\1-\2", month)
    parts = (year.removesuffix(".0"), month, day.removesuffix(".0"))
    return " ".join(part for part in parts if part)


def _whole_years(years: Sequence[str]) -> DateTexts:
    """Return the first and the last day of each row's year. Any other text stays as it is."""
    years = [year.removesuffix(".0") for year in years]
    firsts = [f"{year}-01-01" if year.isdigit() else year for year in years]
    lasts = [f"{year}-12-31" if year.isdigit() else "" for year in years]
    return DateTexts(firsts, lasts, "start")


def parse_row_dates(texts: DateTexts, table: Table) -> RowDates:
    """Return the dates of rows that each have one. Day and month are ordered once, for them all."""
    try:
        moments = parse_moments(filter(None, chain(texts.firsts, texts.lasts)))
    except InputError as error:
        line = _line_of_bad_date(texts, table)
        cause = _second_table(table, line) or _unreadable_time(table, line)
        raise cause or error.at(table.grid.path, line) from None
    firsts = [moments[text] for text in texts.firsts]
    return RowDates(firsts, list(map(moments.get, texts.lasts)), texts.meaning)


def _second_table(table: Table, bad_line: int | None) -> InputError | None:
    """Return the error for a line that is no date because another table begins there, or None."""
    if bad_line is None:
        return None
    place = min(table.places[role] for role in DATE_ROLES if role in table.places)
    for line, cells in table.grid.rows():
        is_near = bad_line <= line <= bad_line + _LINES_OF_TITLES
        is_a_bill = line == bad_line and any(map(str.isdigit, cells))
        if line > bad_line + _LINES_OF_TITLES or is_a_bill:
            break
        if is_near and cells[place : place + 1] == [table.headings[place]]:
            return InputError(
                "The file holds several tables, one under another, and they may not add up.",
                "Save the one to count as a file of its own, or join them under one header, with "
                "columns for the fuel, the unit and the direction.",
                table.grid.path,
                line,
            )
    return None


def _unreadable_time(table: Table, bad_line: int | None) -> InputError | None:
    """Return the error for a line that is no date because of its time of day, or None."""
    if bad_line is None:
        return None
    row = table.lines.index(bad_line)
    start_role = "start_time" if "start_time" in table.places else "hour"
    for role, times in ((start_role, _times(table)), ("end_time", table.texts("end_time"))):
        if times[row] and not looks_like_a_date(f"2024-01-31 {times[row]}"):
            heading = table.headings[table.places[role]]
            return InputError(
                f"{table.texts(role)[row]!r} under {heading!r} is not a time of day.",
                "Write times like 13:30.",
                table.grid.path,
                bad_line,
            )
    return None


def _line_of_bad_date(texts: DateTexts, table: Table) -> int | None:
    """Return the line of the first text that is no date at all, or None if each one is."""
    for column in (texts.firsts, texts.lasts):
        for line, text in zip(table.lines, column, strict=True):
            if text and not looks_like_a_date(text):
                return line
    return None
