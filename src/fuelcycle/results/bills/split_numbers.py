"""Numbers such as 1,250 that a comma-separated file has split over two cells."""

import re
from collections.abc import Sequence
from statistics import median

from ...domain.errors import InputError
from ...files.sheets import Cells
from .table import Table

#: A row's line in the file, and its cells.
_Row = tuple[int, Cells]
_CURRENCIES = "$€£"
_THOUSANDS = re.compile(r"[$€£]?[1-9]\d{0,2}")
_THE_REST = re.compile(r"\d{3}(\.\d+)?")
_FIGURE = re.compile(r"[$€£]?\d+(\.\d+)?")
#: The factors by which a figure is near the usual one, and far from it.
_NEAR = 4
_FAR = 50


def require_whole_numbers(table: Table) -> None:
    """Raise an error for a figure whose last three digits have slipped into the next column."""
    if not table.grid.is_comma_separated:
        return
    places = [amount.place for amount in table.amounts]
    if "cost" in table.places:
        places.append(table.places["cost"])
    for place in sorted(places):
        if place + 1 == len(table.columns):
            continue
        if not any(map(_THE_REST.fullmatch, set(table.columns[place + 1]))):
            continue
        # The rows are read again, since the columns do not show how long each one is.
        lines = set(table.lines)
        rows = (row for row in table.grid.rows() if row[0] in lines)
        figured = [row for row in rows if _FIGURE.fullmatch("".join(row[1][place : place + 1]))]
        if figured and (split := _first_split_row(table, figured, place)):
            line, cells = split
            first, rest = cells[place : place + 2]
            raise InputError(
                f"{first},{rest} looks like one number under {table.headings[place]!r}, which its "
                "comma has split over two columns.",
                f"Write {first}{rest}. If {first} is right, write {first}.0.",
                table.grid.path,
                line,
            )


def _first_split_row(table: Table, rows: Sequence[_Row], place: int) -> _Row | None:
    """Return the first row whose figure is shown to go on in the next cell, or None."""
    suspects = [row for row in rows if _could_be_split(row[1][place : place + 2])]
    # If every row has slipped, none stands out, but figures have been pushed into the notes.
    if len(suspects) == len(rows) and all(map(_FIGURE.fullmatch, table.texts("note"))):
        return rows[0]
    shortest = min((cells for _, cells in rows), key=len)
    usual = median(_number(cells[place]) for _, cells in rows if len(cells) == len(shortest))
    for line, cells in suspects:
        alone, joined = _number(cells[place]), _number(cells[place] + cells[place + 1])
        # A row that has slipped ends as the others do. One with a remark of its own does not.
        ends_alike = bool(_FIGURE.fullmatch(cells[-1])) == bool(_FIGURE.fullmatch(shortest[-1]))
        is_longer = len(cells) > len(shortest) and ends_alike
        if is_longer and alone * _NEAR < usual and joined < usual * _FAR:
            return line, cells
        if alone * _FAR < usual and joined < usual * _NEAR:
            return line, cells
    return None


def _could_be_split(pair: Cells) -> bool:
    """Return whether two cells are like 1 and 250."""
    return len(pair) == 2 and bool(_THOUSANDS.fullmatch(pair[0]) and _THE_REST.fullmatch(pair[1]))


def _number(figure: str) -> float:
    """Return a plain figure's number, past any currency sign."""
    return float(figure.lstrip(_CURRENCIES))
