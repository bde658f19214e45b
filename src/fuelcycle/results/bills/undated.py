"""Rows with no dates that may be several periods, and so need not add up to one year."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from ...files.dates import looks_like_a_date
from .headings import TIME_ROLES
from .meters import Series
from .notes import Notes
from .table import Table

_YEAR_WORD = re.compile(r"(?i)\b(years?|yr|[fc]y)\b")
_FISCAL_YEAR = re.compile(r"(?i)[fc]y ?\d\d[-/\d]*|(19|20)\d\d[-/](\d\d){1,2}")
_ANY_YEAR = re.compile(r"\D*((19|20)\d\d|\d\d?)([-/]\d+)?")
_FULL_YEAR = re.compile(r"(?<=\D)(19|20)\d\d(?!\d)|^(19|20)\d\d(?=\D)")
_BILLS_IN_A_YEAR = 12
#: How many weeks, days, hours, half hours or quarter hours one year has.
_PERIODS_IN_A_YEAR = (52, 53, 365, 366, 8760, 8784, 17520, 17568, 35040, 35136)
#: A number that would pass for a date, as 45292 and 2024.5 do. Eight digits seldom do by chance.
_PLAIN_NUMBER = re.compile(r"\d{1,7}([.,]\d+)?")
#: How many of a column's different texts are looked at, to tell whether it holds dates.
_TEXTS_SAMPLED = 20


def without_time_columns(table: Table, notes: Notes) -> Table:
    """Return a table whose rows cannot be dated, without the roles of its columns of time."""
    time_places = [place for role, place in table.places.items() if role in TIME_ROLES]
    for place in [*time_places, *table.other_places]:
        texts = list(filter(None, dict.fromkeys(table.texts_at(place))))
        if len(texts) < 2:
            continue
        what = f"the column {table.headings[place]!r}"
        result = "so all the rows are added up as one year, unchecked for gaps."
        if _are_dates(texts, is_headed_so=place in time_places):
            notes.say(
                "bill-undated",
                f"{what} holds dates, but another column of periods cannot be read, {result} "
                "Head the dates Date, and delete the other.",
            )
        elif place in time_places and _could_be_one_year(table, texts):
            notes.say("bill-assumed", f"{what} holds no dates that can be read, {result}")
        elif place in time_places:
            notes.say(
                "bill-undated",
                f"{what} holds no dates that can be read, {result} Write dates like 2024-01-31.",
            )
    places = {role: place for role, place in table.places.items() if role not in TIME_ROLES}
    return replace(table, places=places)


def _are_dates(texts: Sequence[str], *, is_headed_so: bool) -> bool:
    """Return whether most of a column's different texts are dates."""
    sample = texts[:_TEXTS_SAMPLED]
    written = [text for text in sample if is_headed_so or not _PLAIN_NUMBER.fullmatch(text)]
    return 2 * sum(map(looks_like_a_date, written)) > len(sample)


def _could_be_one_year(table: Table, periods: Sequence[str]) -> bool:
    """Return whether different periods are a year's bills at most, or just its days or hours."""
    period_count = len(periods)
    # Q1 2024 and Q1 2025 are one quarter, twice.
    if len({_FULL_YEAR.sub("", period) for period in periods}) < period_count:
        return False
    if period_count <= _BILLS_IN_A_YEAR:
        return True
    roles = ("fuel", "end_use", "subcategory", "direction", "channel", "meter", "meter_id")
    rows_by_meter = Counter(zip(*map(table.texts, roles), strict=True))
    return period_count in _PERIODS_IN_A_YEAR and max(rows_by_meter.values()) == period_count


def note_undated_rows(table: Table, series: Sequence[Series], notes: Notes) -> None:
    """Give a finding where rows are added up with nothing to show that they are one year."""
    row_count = max((len(one.bills) for one in series), default=0)
    years = next((place for place in table.other_places if _holds_years(table, place)), None)
    remedy = "Give each row its dates, or keep only one year's rows."
    if years is not None:
        what = f"the column {table.headings[years]!r}"
        notes.set_aside(what, "It holds no dates that can be read.", "not-energy")
        notes.say("bill-undated", f"{what} names several years, and all are added up. {remedy}")
    elif table.is_named and row_count > 1:
        notes.say(
            "bill-undated" if row_count > _BILLS_IN_A_YEAR else "bill-assumed",
            f"{row_count:,} rows with no dates are added up as one year. {remedy}",
        )


def _holds_years(table: Table, place: int) -> bool:
    """Return whether a column names two or more years, as FY24 and FY25 do."""
    is_headed_year = _YEAR_WORD.search(table.headings[place])
    pattern = _ANY_YEAR if is_headed_year else _FISCAL_YEAR
    return len(set(filter(pattern.fullmatch, table.texts_at(place)))) > 1
