"""Numbers such as 1,250 that a comma-separated file has split over two cells."""

import re
from collections.abc import Sequence
from statistics import median

from ...domain.errors import InputError
from ...files.sheets import Cells
from .table import Table

_THOUSANDS = re.compile(r"[1-9]\d{0,2}")
_THE_REST = re.compile(r"\d{3}(\.\d+)?")
_PLAIN = re.compile(r"\d+(\.\d+)?")
#: A row that is no longer than others is suspect only if its figure is this many times too low,
_FAR_TOO_LOW = 50
#: and if joined to the next cell it would be within this factor of the usual one.
_NEAR = 4


def require_whole_numbers(table: Table, rows: Sequence[tuple[int, Cells]]) -> None:
    """Raise an error for an amount whose last three digits have slipped into the next column."""
    if not table.grid.is_comma_separated:
        return
    for amount in table.amounts:
        place = amount.place
        if place + 1 == len(table.columns):
            continue
        endings = set(filter(_THE_REST.fullmatch, set(table.columns[place + 1])))
        if not endings:
            continue
        figured = [row for row in rows if _PLAIN.fullmatch("".join(row[1][place : place + 1]))]
        if suspects := _suspects(figured, place, endings):
            line, cells = suspects[0]
            first, rest = cells[place : place + 2]
            raise InputError(
                f"{first},{rest} looks like one number under {amount.heading!r}, which its comma "
                "has split over two columns.",
                f"Write {first}{rest}. If {first} is right, write {first}.0.",
                table.grid.path,
                line,
            )


def _suspects(
    rows: Sequence[tuple[int, Cells]], place: int, endings: set[str]
) -> list[tuple[int, Cells]]:
    """Return the rows whose figure would be more like the others' if joined to the next cell."""
    shortest = min((len(cells) for _, cells in rows), default=0)
    figures = [float(cells[place]) for _, cells in rows if len(cells) == shortest]
    usual = median(figures) if figures else 0.0
    suspects = []
    for line, cells in rows:
        first, rest = [*cells, ""][place : place + 2]
        if rest not in endings or not _THOUSANDS.fullmatch(first):
            continue
        alone, joined = float(first), float(first + rest)
        if len(cells) > shortest:
            is_split = alone * _NEAR < usual and joined < usual * _FAR_TOO_LOW
        else:
            is_split = alone * _FAR_TOO_LOW < usual and joined < usual * _NEAR
        if is_split:
            suspects.append((line, cells))
    return suspects
