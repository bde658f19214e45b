"""Blank amounts in a table that has no dates. A blank is unknown, and not zero."""

from collections.abc import Sequence

from ...domain.errors import InputError
from ...domain.findings import count_with_noun
from .meters import Series
from .notes import Notes
from .table import Table

_DASHES = ("", "-", "–", "—")


def note_blanks(table: Table, series: Sequence[Series], notes: Notes) -> None:
    """Refuse or record each blank amount of the rows that are counted.

    With a column for each fuel, people leave a cell empty where an end use has none of that fuel.
    That is taken as none, and said. A cell that says "Not Available" is not.
    """
    lines = {bill.line for one in series for bill in one.bills if bill.joules is None}
    for amount in table.amounts:
        written = table.columns[amount.place]
        texts = table.texts_at(amount.place)
        blank_rows = [
            row for row, text in enumerate(texts) if not text and table.lines[row] in lines
        ]
        if not blank_rows:
            continue
        if len(table.amounts) == 1:
            line = table.lines[blank_rows[0]]
            raise InputError(
                "The amount cell is blank.", "Fill it in, or delete the row.", line=line
            )
        unknown_rows = [row for row in blank_rows if written[row] not in _DASHES]
        remedy = "Give the figure, or 0 if there was none."
        if not any(texts):
            notes.cannot_count(f"the column {amount.heading!r}", "It has no figures.", remedy)
            continue
        for row in unknown_rows:
            what = f"{amount.heading!r} on line {table.lines[row]}"
            notes.cannot_count(what, f"It reads {written[row]!r}.", remedy)
        if empty_rows := [row for row in blank_rows if written[row] in _DASHES]:
            count = count_with_noun(len(empty_rows), "blank cell")
            notes.say(
                "bill-blank-assumed",
                f"{amount.heading!r} is taken as none in {count}, "
                f"from line {table.lines[empty_rows[0]]}. Write 0 to confirm that.",
            )
