"""A worksheet's error cells and uncalculated formulas, which calamine reads as blanks."""

from dataclasses import dataclass, field
from typing import Final, NamedTuple

NEVER_CALCULATED: Final = "a formula that was never calculated"
_LETTERS = 26


class CellFault(NamedTuple):
    """A cell that has no value to read."""

    #: Counted from 1, as the sheet shows it.
    row: int
    #: Counted from 0, as a row's cells are.
    column: int
    #: What it holds, such as "the error #REF!".
    content: str


@dataclass
class SheetSurvey:
    """How far a worksheet's filled cells reach from A1, and which of them are faulty."""

    rows: int = 0
    columns: int = 0
    faults: list[CellFault] = field(default_factory=list)

    def reach(self, row: int, column: int) -> None:
        """Take in a filled cell. Its row is counted from 1, and its column from 0."""
        self.rows = max(self.rows, row)
        self.columns = max(self.columns, column + 1)


def cell_address(row: int, column: int) -> str:
    """Return an address such as C2, for a row counted from 1 and a column counted from 0."""
    letters = ""
    remaining = column + 1
    while remaining:
        remaining, letter = divmod(remaining - 1, _LETTERS)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{row}"


def column_index(letters: str) -> int:
    """Return the column, counted from 0, that letters such as AB stand for."""
    number = 0
    for letter in letters.upper():
        number = number * _LETTERS + ord(letter) - ord("A") + 1
    return number - 1
