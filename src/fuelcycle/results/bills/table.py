"""A table of energy use or of bills, held by its columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress

from ...files.sheets import Cells, Grid
from .headings import DATE_ROLES, AmountColumn

#: What exports write where they have no figure.
_NO_FIGURE = {
    cased(text)
    for text in ("not available", "n/a", "na", "null", "-", "--", "–", "—")
    for cased in (str.lower, str.upper, str.title, str.capitalize)
}
#: Britain numbers a gas supply by its MPRN, and an electric one by its MPAN.
_OF_A_GAS_BILL = re.compile(r"(?i)\b(mprn|mirn|calorific|caloric|therm factor|btu factor)\b")
_OF_AN_ELECTRIC_BILL = re.compile(r"(?i)\b(mpan|nmi|electric\w*)\b")


@dataclass(frozen=True)
class Table:
    """The rows under one header."""

    grid: Grid
    header_line: int
    headings: Cells
    #: The place of the column that has each role.
    places: dict[str, int]
    amounts: list[AmountColumn]
    #: Each row's line in the file.
    lines: Sequence[int]
    #: The cells under each heading, as they were written.
    columns: Sequence[Sequence[str]]
    #: Whether the option `column` chose the amounts.
    is_named: bool = False
    #: The fuel that its sheet's name, or a line above its header, states.
    stated_fuel: str | None = None

    @property
    def is_dated(self) -> bool:
        """Return whether it has a column of dates."""
        return any(role in self.places for role in DATE_ROLES)

    @property
    def other_places(self) -> list[int]:
        """Return the places of the columns that have no role, and are not amounts."""
        taken = {*self.places.values(), *(amount.place for amount in self.amounts)}
        return [place for place in range(len(self.headings)) if place not in taken]

    @cached_property
    def has_headings_of_gas(self) -> bool:
        """Return whether it has a column that only a gas bill has, and none of electricity's."""
        words = " ".join(self.headings)
        return bool(_OF_A_GAS_BILL.search(words)) and not _OF_AN_ELECTRIC_BILL.search(words)

    def texts_at(self, place: int) -> Sequence[str]:
        """Return a column's cells, with a blank for each that says it has no figure."""
        column = self.columns[place]
        if _NO_FIGURE.isdisjoint(column):
            return column
        return ["" if cell in _NO_FIGURE else cell for cell in column]

    def texts(self, role: str) -> Sequence[str]:
        """Return the cells of the column with a role. They are all blank if there is none."""
        place = self.places.get(role)
        if place not in self._texts_by_place:
            texts = [""] * len(self.lines) if place is None else self.texts_at(place)
            self._texts_by_place[place] = texts
        return self._texts_by_place[place]

    @cached_property
    def _texts_by_place(self) -> dict[int | None, Sequence[str]]:
        """Return the columns that `texts` has given. Each of many meters asks for them again."""
        return {}

    def numbers_at(self, place: int) -> list[float | None]:
        """Return a column's numbers, which may be negative, with None where there is no figure."""
        return self.grid.numbers(self.texts_at(place), self.lines, signed=True)

    def with_column(self, place: int, cells: Sequence[str]) -> "Table":
        """Return the table with other cells in one column."""
        return replace(self, columns=[*self.columns[:place], cells, *self.columns[place + 1 :]])

    def keeping(self, is_kept: Sequence[bool]) -> "Table":
        """Return the table with only those rows whose flag is true."""
        if all(is_kept):
            return self
        columns = [list(compress(column, is_kept)) for column in self.columns]
        return replace(self, lines=list(compress(self.lines, is_kept)), columns=columns)
