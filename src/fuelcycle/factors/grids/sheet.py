"""A file of grid factors as a table, narrowed to one scenario and one region."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path
from typing import Final, NamedTuple

from ...domain.errors import InputError
from ...domain.names import choose_name, normalized_name
from ...files.dates import looks_like_a_date
from ...files.sheets import Cells, Grid, read_grids

REGION: Final = ("gea", "state", "r", "region", "zoneid", "zone", "ba")
YEAR: Final = ("t", "year")
MONTH: Final = ("month", "m")
DAY: Final = ("day", "dayofthemonth")
HOUR: Final = ("hour", "houroftheday")
CAMBIUM: Final = re.compile(r"(aer_gen|aer_load|lrmer|srmer)_(co2e?)(_[cp])?", re.IGNORECASE)
NUMBER: Final = re.compile(r"[-+]?[\d.,]*\d([eE][-+]?\d+)?")
_UNIT_CELL = re.compile(r"[-–]|hr?|[(\[].*[)\]]|(kg|g|lb)s?\b.{0,12}/ ?\w+", re.IGNORECASE)
_HEADER_WITHIN = 50


class GridChoice(NamedTuple):
    """Which part of a file to read. Each can be left out where the file has only one."""

    region: str | None = None
    column: str | None = None
    year: int | None = None
    unit: str | None = None
    scenario: str | None = None
    #: The hours from UTC to the building's standard time, from the user and from its results.
    utc_offset: float | None = None
    run_offset: float | None = None


@dataclass(frozen=True)
class GridSheet:
    """A file's rows of data, under their names and any lines of titles and units."""

    grid: Grid
    titles: list[Cells]
    names: Cells
    rows: list[tuple[int, Cells]]
    chosen: tuple[str, ...] = ()

    @property
    def is_cambium(self) -> bool:
        return any(map(CAMBIUM.fullmatch, self.names))

    def find(self, spellings: tuple[str, ...]) -> int | None:
        return next(
            (i for i, name in enumerate(self.names) if normalized_name(name) in spellings), None
        )

    def texts(self, column: int) -> list[str]:
        return [cells[column] if column < len(cells) else "" for _, cells in self.rows]

    def numbers(self, column: int) -> list[float | None]:
        """None is a blank cell."""
        found = []
        for (line, _), text in zip(self.rows, self.texts(column), strict=True):
            try:
                found.append(self.grid.number(text) if text else None)
            except InputError as error:
                raise error.at(self.grid.path, line) from None
        return found

    def narrowed(self, spellings: tuple[str, ...], wanted: str | None, what: str) -> "GridSheet":
        """The rows of one scenario, region or year. Cambium may name it above the table."""
        column = self.find(spellings)
        if column is None:
            above = self._in_titles(spellings)
            chosen = (one_of(above, wanted, what),) if wanted and above else ()
            return replace(self, chosen=(*self.chosen, *chosen))
        value = one_of(list(dict.fromkeys(self.texts(column))), wanted, what)
        rows = [row for row in self.rows if row[1][column : column + 1] == [value]]
        return replace(self, rows=rows, chosen=(*self.chosen, value))

    def _in_titles(self, spellings: tuple[str, ...]) -> list[str]:
        for names, values in pairwise(self.titles):
            if normalized_name(names[0]) == "project":
                return [
                    v
                    for name, v in zip(names, values, strict=False)
                    if normalized_name(name) in spellings
                ]
        return []


def one_of(present: list[str], wanted: str | None, what: str) -> str:
    if wanted is not None:
        exact = [name for name in present if normalized_name(name) == normalized_name(wanted)]
        # A long heading can be chosen by a word of it, such as LCA.
        within = [
            name
            for name in present
            if " " in name and normalized_name(wanted) in normalized_name(name)
        ]
        return (
            exact[0]
            if exact
            else within[0]
            if len(within) == 1
            else choose_name(wanted, present, f"grid {what}")
        )
    if len(present) != 1:
        raise InputError(
            f"The file has {len(present)} {what}s of factors.",
            f"Choose with --grid-{what}: {', '.join(present[:40]) or 'none is CO2e'}.",
        )
    return present[0]


def _starts_data(cells: Cells, above: Cells | None) -> bool:
    """Whether a row is mostly numbers, ends in its only one, or holds a date and a number."""
    filled = [cell for cell in cells if cell]
    numeric = [bool(NUMBER.fullmatch(cell)) for cell in filled]
    if above and normalized_name(above[0]) == "project":
        return False
    dated = any(numeric) and any(len(cell) > 4 and looks_like_a_date(cell) for cell in filled)
    named = above is not None and sum(map(bool, above)) >= len(filled)
    after_names = above is not None and any(map(CAMBIUM.fullmatch, above)) and any(numeric)
    return (
        2 * sum(numeric) > len(filled)
        or after_names
        or (named and (dated or (numeric[-1] and all(cells))))
    )


def _is_units_row(cells: Cells, above: Cells) -> bool:
    filled = [cell for cell in cells if cell]
    return sum(map(bool, above)) >= max(2, len(filled)) and all(map(_UNIT_CELL.fullmatch, filled))


def read_sheet(path: Path, choice: GridChoice) -> GridSheet:
    for grid in read_grids(path):
        rows = list(grid.rows())
        for start, (_, cells) in enumerate(rows[:_HEADER_WITHIN]):
            heads = [cells for _, cells in rows[:start]]
            # A row of units under the names is read as one above them would be.
            if start > 1 and _is_units_row(heads[-1], heads[-2]):
                heads[-2:] = heads[-1], heads[-2]
            if _starts_data(cells, heads[-1] if heads else None):
                names = heads.pop() if heads else [""] * sum(map(bool, cells))
                sheet = GridSheet(grid, heads, names, rows[start:])
                sheet = sheet.narrowed(("scenario",), choice.scenario, "scenario")
                if choice.scenario and not sheet.chosen:
                    raise InputError("The file names no scenario.", "Leave out --grid-scenario.")
                return sheet.narrowed(REGION, choice.region, "region")
    raise InputError("The file holds no table of numbers.", "Give a CSV or xlsx of factors.", path)
