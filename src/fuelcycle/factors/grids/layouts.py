"""A series with no timestamps, placed in the year by its number of rows and their labels."""

import re
from collections.abc import Iterator, Mapping
from datetime import timedelta

from ...domain.errors import InputError
from ...domain.hours import Hour, hours_of_year, month_number
from ...files.dates import Moment, looks_like_a_date, parse_moments
from .sheet import DAY_HEADINGS, HOUR_HEADINGS, MONTH_HEADINGS, NUMBER, GridSheet, cell_at
from .stamps import mentions_utc

#: Stands for the month or the day in a layout whose rows serve every month or every day.
_EVERY = 0
#: No month, day of the month or hour of the day is numbered higher than this.
_HIGHEST_LABEL = 31
#: A whole number as a spreadsheet may write a label: 3, 3.0 or 3:00.
_WHOLE_NUMBER = re.compile(r"(?P<digits>\d{1,4})([.,]0+|:00)*")
#: January 1 in any usual style, at 0:00, at 1:00 (where hours are named by their end) or untimed.
_START_OF_YEAR = re.compile(
    r"(\d{4}\D)?"  # a year in front
    r"(0?1|jan\w*)\W(0?1|jan\w*)"  # the day and the month, in either order
    r"(\W+\d{2,4})?"  # a year behind
    r"([ T]+(0?[01]|12(?=.*am)):00.*)?",  # the time
    re.IGNORECASE,
)
#: A column with fewer days than this, such as a date of publication, does not date the rows.
_FEWEST_DAYS = 360
#: A time that ends its hour, or keeps daylight saving, may lie on the day next to its hour's.
_DAYS_ALLOWED_APART = (timedelta(0), timedelta(days=-1), timedelta(days=1))


def rates_by_layout(
    sheet: GridSheet, rates: list[float], building_zone: float | None
) -> dict[Hour, float]:
    """Return the rate in each hour of a leap year, from the `rates` of rows with no timestamps.

    The number of rows tells the layout. Labels of month, day and hour may give their order.
    `building_zone` is the hours from UTC to the building's standard time, if they are known.
    """
    layout = _layout(sheet)
    row_hours = _hour_of_each_row(sheet, layout)
    _require_local_start_of_year(sheet)
    if set(row_hours) != set(layout):
        raise InputError(
            "The file's months, days and hours do not cover the year once, in standard time.",
            "Number the hours 0 to 23 or 1 to 24, with no daylight saving.",
        )
    for texts, moments in _columns_of_dates(sheet):
        _require_own_zone(texts[0], moments[0], building_zone)
        _require_dates_in_place(sheet, texts, moments, row_hours)
    listed_rates = dict(zip(row_hours, rates, strict=True))
    return {when: _rate_serving(when, listed_rates) for when in hours_of_year(leap=True)}


def _layout(sheet: GridSheet) -> list[Hour]:
    """Return the hours that a file with this many rows must hold, in calendar order."""
    row_count = len(sheet.rows)
    if len(sheet.headings) == 1:
        _require_no_blank_hours(sheet)
    if row_count == 8784:
        return hours_of_year(leap=True)
    if row_count == 8760:
        return hours_of_year(leap=False)
    if row_count == 288:
        return [(month, _EVERY, hour) for month in range(1, 13) for hour in range(24)]
    if row_count == 24 and sheet.find_column(HOUR_HEADINGS) is not None:
        return [(_EVERY, _EVERY, hour) for hour in range(24)]
    raise InputError(
        f"The file has {row_count:,} factors.",
        "Give 8,760 or 8,784 hours from January 1 at 0:00, 288 (month by hour), "
        "or 24 with an hour column.",
    )


def _require_no_blank_hours(sheet: GridSheet) -> None:
    """Raise `InputError` if a lone column is a whole year only with its empty lines."""
    blank_lines = sheet.blank_lines()
    if blank_lines and len(sheet.rows) + len(blank_lines) in (8760, 8784):
        raise InputError("The factor is blank.", "Fill it in.", sheet.grid.path, blank_lines[0])


def _rate_serving(when: Hour, listed_rates: Mapping[Hour, float]) -> float:
    """Return the rate of the row that serves one hour of a leap year."""
    month, day, hour = when
    day_before = (month, day - 1, hour)  # for February 29, in a file of a common year
    for row_hour in (when, day_before, (month, _EVERY, hour)):
        if row_hour in listed_rates:
            return listed_rates[row_hour]
    return listed_rates[_EVERY, _EVERY, hour]


def _hour_of_each_row(sheet: GridSheet, layout: list[Hour]) -> list[Hour]:
    """Return each row's month, day and hour: from its labels, or else from its place in order."""
    months = [month for month, _, _ in layout]
    days = [day for _, day, _ in layout]
    hours = [hour for _, _, hour in layout]
    if _EVERY not in months:
        months = _labels(sheet, MONTH_HEADINGS) or months
    if _EVERY not in days:
        days = _labels(sheet, DAY_HEADINGS) or days
    hours = _labels(sheet, HOUR_HEADINGS) or hours
    if min(hours) == 1:  # so each hour is named by its end, from 1 to 24
        hours = [hour - 1 for hour in hours]
    return list(zip(months, days, hours, strict=True))


def _labels(sheet: GridSheet, spellings: tuple[str, ...]) -> list[int] | None:
    """Return each row's number in the column with one of these headings, or None if none serves."""
    column = sheet.find_column(spellings)
    if column is None:
        return None
    labels = [_parse_label(text, sheet.headings[column]) for text in sheet.texts(column)]
    # A count through the whole year says no more than the order does.
    return labels if max(labels) <= _HIGHEST_LABEL else None


def _parse_label(cell: str, heading: str) -> int:
    """Return the number of a month, a day or an hour that is written as 3, 3.0, 3:00 or March."""
    text = cell.lower()
    if number := _WHOLE_NUMBER.fullmatch(text):
        return int(number["digits"])
    if month := month_number(text):
        return month
    raise InputError(f"The column {heading} holds {text!r}.", "Give whole numbers.")


def _require_local_start_of_year(sheet: GridSheet) -> None:
    """Raise `InputError` if the file shows that its rows are in UTC, or start after New Year."""
    utc_headings = [heading for heading in sheet.headings if mentions_utc(heading)]
    if utc_headings and not sheet.is_cambium:
        raise InputError(
            f"The column {utc_headings[0]} is in UTC, and its rows cannot be dated.",
            "Give each row one timestamp, such as 2023-01-31 13:00.",
        )
    column = sheet.find_column(("timestamplocal",))
    if column is None:
        column = sheet.find_column(("timestamp", "datetime", "date"))
    if column is None:
        return
    _, first_row = sheet.rows[0]
    start = cell_at(first_row, column)
    if start and not _START_OF_YEAR.fullmatch(start):
        raise InputError(f"The hours start at {start}.", "Start them on January 1 at 0:00.")


def _columns_of_dates(sheet: GridSheet) -> Iterator[tuple[list[str], list[Moment]]]:
    """Yield the texts and the moments of each column that dates a year of rows, by any heading."""
    if sheet.is_cambium:
        return
    _, first_row = sheet.rows[0]
    for column, first_cell in enumerate(first_row):
        if NUMBER.fullmatch(first_cell) or not looks_like_a_date(first_cell):
            continue
        texts = sheet.texts(column)
        try:
            moment_by_text = parse_moments(texts)
        except InputError:
            continue
        moments = [moment_by_text[text] for text in texts]
        if len({moment.when.date() for moment in moments}) >= _FEWEST_DAYS:
            yield texts, moments


def _require_own_zone(text: str, moment: Moment, building_zone: float | None) -> None:
    """Raise `InputError` if the first row's time states a zone, other than the building's."""
    if moment.zone is not None and moment.zone != building_zone:
        raise InputError(
            f"The times, such as {text}, state a zone, but their heading is not known.",
            "Head their column timestamp, so that they are shifted to the building's time.",
        )


def _require_dates_in_place(
    sheet: GridSheet, texts: list[str], moments: list[Moment], row_hours: list[Hour]
) -> None:
    """Raise `InputError` at the first row whose date is not the one that it is taken for."""
    for row, (month, day, _) in enumerate(row_hours):
        nearby = (moments[row].when + apart for apart in _DAYS_ALLOWED_APART)
        if not any((when.month, when.day) == (month, day) for when in nearby):
            line, _ = sheet.rows[row]
            raise InputError(
                f"The row of {texts[row]} stands where {month}/{day} belongs.",
                "Put the rows in order, from January 1 to December 31.",
                sheet.grid.path,
                line,
            )
