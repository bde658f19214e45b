"""Rows with no dates that may be several periods, and so need not add up to one year."""

import re
from collections.abc import Sequence

from .meters import Series
from .notes import Notes
from .table import Table

_YEAR_WORD = re.compile(r"(?i)\b(years?|yr|[fc]y)\b")
_FISCAL_YEAR = re.compile(r"(?i)[fc]y ?\d\d[-/\d]*|(19|20)\d\d[-/](\d\d){1,2}")
_ANY_YEAR = re.compile(r"\D*((19|20)\d\d|\d\d?)([-/]\d+)?")
_BILLS_IN_A_YEAR = 12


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
