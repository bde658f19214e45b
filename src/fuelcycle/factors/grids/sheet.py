"""A file of grid factors as a table, narrowed to one scenario and one region."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path
from typing import Final, Literal, NamedTuple

from ...domain.errors import InputError
from ...domain.names import choose_name, normalized_name
from ...files.dates import is_time_of_day, looks_like_a_date
from ...files.sheets import Cells, Grid, read_grids

#: The normalized headings that each kind of column goes by. The shortest are Cambium's.
SCENARIO_HEADINGS: Final = ("scenario",)
REGION_HEADINGS: Final = ("gea", "state", "r", "region", "zoneid", "zone", "ba")
YEAR_HEADINGS: Final = ("t", "year")
MONTH_HEADINGS: Final = ("month", "m")
DAY_HEADINGS: Final = ("day", "dayofthemonth")
HOUR_HEADINGS: Final = ("hour", "houroftheday")
#: A Cambium emission rate: average (aer), or long- or short-run marginal (lrmer, srmer). The
#: ending _c is combustion alone, _p is precombustion alone, and no ending is the two together.
CAMBIUM_RATE: Final = re.compile(r"(aer_gen|aer_load|lrmer|srmer)_(co2e?)(_[cp])?", re.IGNORECASE)
#: A number in any regional style, such as 1,234.5, 1.234,5 or 4e-2.
NUMBER: Final = re.compile(r"[-+]?[\d.,]*\d([eE][-+]?\d+)?")
#: A cell in a row of units: a dash, "h" or "hr", anything in brackets, or a mass over something.
_UNIT_CELL = re.compile(r"[-–]|hr?|[(\[].*[)\]]|(kg|g|lb)s?\b.{0,12}/ ?\w+", re.IGNORECASE)
#: How many rows are searched for the start of the data.
_DATA_STARTS_WITHIN = 50
#: A cell that is no longer than a year, such as 2030, is not taken for a date.
_YEAR_LENGTH = 4
#: How many choices an error lists.
_MOST_LISTED = 40

#: What a file may hold several of. The option --grid-DIMENSION chooses among them.
Dimension = Literal["scenario", "region", "year", "column"]


class GridChoice(NamedTuple):
    """Which part of a file to read. Each can be left out where the file has only one."""

    region: str | None = None
    column: str | None = None
    year: int | None = None
    #: The unit of the factors, such as "kg/MWh", for a file that does not state it.
    unit: str | None = None
    scenario: str | None = None
    #: The hours from UTC to the building's standard time, as the user gave them.
    utc_offset: float | None = None
    #: The same hours, as the building's results state them.
    run_utc_offset: float | None = None


@dataclass(frozen=True)
class GridSheet:
    """A file's rows of data, under their headings and any rows of titles and units."""

    #: The cells of the whole file or worksheet. It knows the path and the style of the numbers.
    grid: Grid
    #: The rows above the data, other than the headings.
    titles: list[Cells]
    #: The heading of each column. They are all blank where the file has none.
    headings: Cells
    #: Each row of data, after its line number.
    rows: list[tuple[int, Cells]]
    #: The scenario, region and year that the rows have been narrowed to, for the citation.
    chosen: tuple[str, ...] = ()

    @property
    def is_cambium(self) -> bool:
        """Return whether any column is named as one of Cambium's emission rates."""
        return _has_cambium_rate(self.headings)

    def find_column(self, spellings: tuple[str, ...]) -> int | None:
        """Return the index of the first column with one of these normalized headings, or None."""
        for column, heading in enumerate(self.headings):
            if normalized_name(heading) in spellings:
                return column
        return None

    def texts(self, column: int) -> list[str]:
        """Return each row's cell in a column."""
        return [cell_at(cells, column) for _, cells in self.rows]

    def numbers(self, column: int) -> list[float | None]:
        """Return each row's number in a column, or None where its cell is blank."""
        return self.grid.numbers(self.texts(column), [line for line, _ in self.rows])

    def blank_lines(self) -> list[int]:
        """Return the empty lines between the headings and the last row of data."""
        first_line, last_line = self.rows[0][0], self.rows[-1][0]
        filled = {line for line, _ in self.grid.rows()}
        heading_line = max((line for line in filled if line < first_line), default=0)
        return [line for line in range(heading_line + 1, last_line) if line not in filled]

    def narrowed(
        self, spellings: tuple[str, ...], wanted: str | None, dimension: Dimension
    ) -> "GridSheet":
        """Return this sheet with only the rows of one scenario, region or year.

        Args:
            spellings: The headings that the dimension's column goes by. Without such a column all
                rows are kept, and `wanted` is checked against any that Cambium names above them.
            wanted: The user's choice. It may be None where the file holds only one.
            dimension: What is being chosen, for an error to name.
        """
        column = self.find_column(spellings)
        if column is None:
            named_above = self._cambium_metadata(spellings)
            if wanted and named_above:
                value = choose_one(named_above, wanted, dimension)
                return replace(self, chosen=(*self.chosen, value))
            return self
        distinct_values = list(dict.fromkeys(self.texts(column)))
        value = choose_one(distinct_values, wanted, dimension)
        rows = [
            (line, cells)
            for line, cells in self.rows
            if column < len(cells) and cells[column] == value
        ]
        return replace(self, rows=rows, chosen=(*self.chosen, value))

    def _cambium_metadata(self, spellings: tuple[str, ...]) -> list[str]:
        """Return what Cambium's block above the table holds under any of these headings."""
        for headings, values in pairwise(self.titles):
            if _heads_cambium_metadata(headings):
                return [
                    value
                    for heading, value in zip(headings, values, strict=False)
                    if normalized_name(heading) in spellings
                ]
        return []


def cell_at(cells: Cells, column: int) -> str:
    """Return a row's cell in a column, which is blank where the row stops short of it."""
    return cells[column] if column < len(cells) else ""


def choose_one(present: list[str], wanted: str | None, dimension: Dimension) -> str:
    """Return the one of the names `present` in a file that the user wants, or else its only one."""
    if wanted is None:
        if len(present) != 1:
            listed = ", ".join(present[:_MOST_LISTED]) or "none is CO2e"
            raise InputError(
                f"The file has {len(present)} {dimension}s of factors.",
                f"Choose with --grid-{dimension}: {listed}.",
            )
        return present[0]

    spelling = normalized_name(wanted)
    for name in present:
        if normalized_name(name) == spelling:
            return name
    # A long heading can be chosen by a word of it, such as LCA.
    containing = [name for name in present if " " in name and spelling in normalized_name(name)]
    if len(containing) == 1:
        return containing[0]
    # Nothing fits, so this raises the error that suggests the nearest names.
    return choose_name(wanted, present, f"grid {dimension}")


def read_sheet(path: Path, choice: GridChoice) -> GridSheet:
    """Return the first table of numbers in a file, narrowed to the chosen scenario and region."""
    grids = list(read_grids(path))
    for grid in grids:
        sheet = _find_table(grid)
        if sheet is None:
            continue
        grid.require_sound_cells()
        sheet = sheet.narrowed(SCENARIO_HEADINGS, choice.scenario, "scenario")
        if choice.scenario and not sheet.chosen:
            raise InputError("The file names no scenario.", "Leave out --grid-scenario.")
        return sheet.narrowed(REGION_HEADINGS, choice.region, "region")
    # Faulty cells read as blanks, and so may be why no numbers were found.
    for grid in grids:
        grid.require_sound_cells()
    raise InputError("The file holds no table of numbers.", "Give a CSV or xlsx of factors.", path)


def _find_table(grid: Grid) -> GridSheet | None:
    """Return the grid's rows divided into titles, headings and data, or None if it has no data."""
    rows = list(grid.rows())
    all_cells = [cells for _, cells in rows]
    for full_row, cells in enumerate(all_cells[:_DATA_STARTS_WITHIN]):
        _, headings = _titles_and_headings(all_cells[:full_row])
        if not _starts_data(cells, headings):
            continue
        # The first hours may have been passed over because their factors are blank.
        start = full_row
        while start > 0 and _is_like_data(all_cells[start - 1], cells):
            start -= 1
        titles, headings = _titles_and_headings(all_cells[:start])
        blank_headings = [""] * len(_filled_cells(cells))
        return GridSheet(grid, titles, headings or blank_headings, rows[start:])
    return None


def _is_like_data(cells: Cells, data: Cells) -> bool:
    """Return whether each cell of a row is blank, or is of the same kind as in a row of `data`."""
    for column, cell in enumerate(cells):
        below = cell_at(data, column)
        are_numbers = NUMBER.fullmatch(cell) and NUMBER.fullmatch(below)
        are_times = is_time_of_day(cell) and is_time_of_day(below)
        are_dates = looks_like_a_date(cell) and looks_like_a_date(below)
        if cell and cell != below and not (are_numbers or are_times or are_dates):
            return False
    return True


def _titles_and_headings(rows_above: list[Cells]) -> tuple[list[Cells], Cells]:
    """Return the titles and the headings among the rows above the data. Either may be empty.

    The headings are the last row, unless that holds units. Units count among the titles.
    """
    if not rows_above:
        return [], []
    *earlier_rows, last_row = rows_above
    if earlier_rows and _is_units_row(last_row, headings=earlier_rows[-1]):
        return [*earlier_rows[:-1], last_row], earlier_rows[-1]
    return earlier_rows, last_row


def _is_units_row(cells: Cells, headings: Cells) -> bool:
    """Return whether a row holds only units, under two or more headings that cover them all."""
    filled = _filled_cells(cells)
    has_headings = len(_filled_cells(headings)) >= max(2, len(filled))
    return has_headings and all(_UNIT_CELL.fullmatch(cell) for cell in filled)


def _starts_data(cells: Cells, headings: Cells) -> bool:
    """Return whether a row is the first of the data, given the row that would be its headings."""
    if headings and _heads_cambium_metadata(headings):
        return False
    filled = _filled_cells(cells)
    number_count = sum(1 for cell in filled if NUMBER.fullmatch(cell))
    if number_count == 0:
        return False
    if number_count > len(filled) / 2 or _has_cambium_rate(headings):
        return True

    # A row that is mostly text could be a title, so it needs a heading for each of its cells.
    if len(_filled_cells(headings)) < len(filled):
        return False
    has_date = any(len(cell) > _YEAR_LENGTH and looks_like_a_date(cell) for cell in filled)
    is_full_and_ends_in_number = all(cells) and NUMBER.fullmatch(cells[-1]) is not None
    return has_date or is_full_and_ends_in_number


def _filled_cells(cells: Cells) -> Cells:
    """Return the cells of a row that are not blank."""
    return [cell for cell in cells if cell]


def _has_cambium_rate(headings: Cells) -> bool:
    """Return whether any heading is that of one of Cambium's emission rates."""
    return any(CAMBIUM_RATE.fullmatch(heading) for heading in headings)


def _heads_cambium_metadata(cells: Cells) -> bool:
    """Return whether a row is "Project, Scenario, ...", under which Cambium describes its file."""
    return normalized_name(cells[0]) == "project"
