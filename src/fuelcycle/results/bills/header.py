"""Finding the table in a sheet, past any titles, and telling its columns apart."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice, pairwise

from ...domain.errors import InputError
from ...domain.fuels import FUELS
from ...domain.names import unknown_name
from ...files.dates import is_time_of_day, looks_like_a_date
from ...files.sheets import Cells, Grid
from .headings import ROLES, TIME_ROLES, amount_column, fuel_of_cost, role_of
from .money import with_money_as_cost
from .named_columns import NamedColumn, named_amounts
from .notes import Notes
from .refusals import refusal_of_headings
from .row_labels import with_labels_understood
from .row_times import with_plain_times, without_zone_names
from .spellings import billed_fuel, fuel_mentioned, is_unit, mentions_total
from .split_numbers import require_whole_numbers
from .table import Table

#: A row's line in the file, and its cells.
_Row = tuple[int, Cells]
_HEADER_WITHIN = 50
#: A row of data has fewer dates than this.
_DATES_ACROSS = 6
_NUMBER = re.compile(r"[-+−(]?[$€£]? ?\d[\d.,]*\)? ?[$€£]?")
#: What a row of units holds beside units of energy: a currency, a bracket or a date's pattern.
_OTHER_UNIT = re.compile(r"(?i)[$€£%]|usd|cad|eur|gbp|kw|days?|[(\[]\D*[)\]]|[dmy]+([-/.][dmy]+)+")
#: Which column of times goes with each column of dates.
_TIME_ROLE_OF = {"start": "start_time", "end": "end_time"}


def find_table(grid: Grid, named: Sequence[NamedColumn], notes: Notes) -> Table | None:
    """Return the first table of energy in a sheet, or None if it has none.

    If any columns are `named`, the table is the one that has some of them.
    """
    head = list(islice(grid.rows(), _HEADER_WITHIN))
    for index, (line, header) in enumerate(head):
        below = head[index + 1][1] if index + 1 < len(head) else []
        table = _with_preamble(_table_under(grid, line, header, below, named), head[:index])
        if not _is_header(table, below):
            continue
        table = _with_rows(table, head[index + 1][0] if _is_units_row(below) else line)
        require_whole_numbers(table)
        table = with_plain_times(_with_times_placed(without_zone_names(table), notes), notes)
        table = with_labels_understood(table, notes)
        costs = [place for place in table.other_places if fuel_of_cost(table.headings[place])]
        read = {place for role, place in table.places.items() if role != "note"}
        grid.require_sound_cells(line, {*read, *costs, *(amount.place for amount in table.amounts)})
        if not named:
            _require_understood(table)
        return table
    return None


def _table_under(
    grid: Grid, line: int, header: Cells, below: Cells, named: Sequence[NamedColumn]
) -> Table:
    """Return the table, still without rows, that a row would head."""
    width = 1 + max(place for place, heading in enumerate(header) if heading)
    headings = header[:width]
    amounts = named_amounts(named, headings)
    named_places = {amount.place for amount in amounts}
    units = below if _is_units_row(below) else []
    places: dict[str, int] = {}
    for place, heading in enumerate(headings):
        if not heading or place in named_places or _NUMBER.fullmatch(heading):
            continue
        role = role_of(heading)
        cell_below = units[place] if place < len(units) else ""
        if role and role != "amount":
            places.setdefault(role, place)
        elif not named and (amount := amount_column(place, heading, cell_below)):
            amounts.append(amount)
    table = Table(grid, line, headings, places, amounts, [], [], is_named=bool(named))
    return with_money_as_cost(table, below)


def _with_preamble(table: Table, above: Sequence[_Row]) -> Table:
    """Return the table with the fuel and the unit that lines such as "UOM,kWh" state above it."""
    fuel = billed_fuel(table.grid.name)
    amounts = table.amounts
    for _, cells in above:
        filled = [cell for cell in cells if cell]
        if len(filled) != 2:
            continue
        label, value = filled
        if role_of(label) == "fuel" or label.lower() == "resource":
            fuel = billed_fuel(value) or fuel
        # One unit cannot be that of several fuels' columns.
        has_one_unit = "unit" not in table.places and len({one.fuel for one in amounts}) == 1
        if role_of(label) == "unit" and is_unit(value) and has_one_unit:
            amounts = [one._replace(unit=one.unit or value) for one in amounts]
    return replace(table, amounts=amounts, stated_fuel=fuel)


def _is_header(table: Table, below: Cells) -> bool:
    """Return whether a row heads amounts whose units are stated, and says what they are of."""
    if not table.amounts:
        return False
    if table.is_named:
        return True
    # A row of data, or a title, may have a unit in it too.
    has_number = any(map(_NUMBER.fullmatch, table.headings))
    if (has_number and not table.is_dated) or any(map(_is_written_date, table.headings)):
        return False
    if _heads_other_headings(table.headings, below):
        return False
    if "unit" not in table.places and not all(amount.unit for amount in table.amounts):
        return False
    if any(map(_is_written_date, below)) and any(map(_NUMBER.fullmatch, below)):
        return True
    names_fuels = "fuel" in table.places or all(amount.fuel for amount in table.amounts)
    return (table.is_dated or names_fuels) and len(table.amounts) + len(table.places) > 1


def _heads_other_headings(cells: Cells, below: Cells) -> bool:
    """Return whether a row is a title over groups of columns, whose own headings are below it."""
    has_figures = any(_NUMBER.fullmatch(cell) or looks_like_a_date(cell) for cell in below)
    return any(below[len(cells) :]) and not has_figures and not _is_units_row(below)


def _is_units_row(cells: Cells) -> bool:
    """Return whether a row has units, and no figures."""
    filled = [cell for cell in cells if cell]
    units = [cell for cell in filled if is_unit(cell.strip("[]()")) or _OTHER_UNIT.fullmatch(cell)]
    # The row may have a label of its own, such as "Units", but no fuel or date.
    others = [cell for cell in set(filled).difference(units) if not role_of(cell)]
    return bool(units) and all(cell in ("-", "–") for cell in others)


def _is_written_date(text: str) -> bool:
    """Return whether a text is a date, and could not be a plain number too."""
    return not re.fullmatch(r"\d+([.,]\d+)?", text) and looks_like_a_date(text)


def _with_rows(table: Table, below_line: int) -> Table:
    """Return the table with the rows below a line, but for blank ones and repeats of the header.

    A line of text that runs past the last heading is an error.
    """
    width = len(table.headings)
    columns = [column[below_line:] for column in table.grid.columns()]
    lines = list(range(below_line + 1, below_line + 1 + len(columns[0])))
    header = (*table.headings, *[""] * (len(columns) - width))
    is_row = [any(cells) and cells != header for cells in zip(*columns, strict=True)]
    table = replace(table, lines=lines, columns=columns).keeping(is_row)
    if table.grid.is_worksheet:  # Its cells cannot have slipped, so they only lack a heading.
        return replace(table, headings=list(header))
    for line, cells in zip(table.lines, zip(*table.columns[width:], strict=True), strict=False):
        if any(cells):
            raise InputError(
                "The row has more cells than the header, perhaps from a comma in a number or a "
                "name.",
                "Put that value in quotes, or give the extra column a heading.",
                table.grid.path,
                line,
            )
    return replace(table, columns=table.columns[:width])


def _with_times_placed(table: Table, notes: Notes) -> Table:
    """Return the table with its columns of dates and of times told apart by what they hold."""
    places = dict(table.places)
    for date_role, time_role in _TIME_ROLE_OF.items():
        if date_role in places and is_time_of_day(_first_text(table, places[date_role])):
            places[time_role] = places.pop(date_role)
        elif time_role in places and _is_written_date(_first_text(table, places[time_role])):
            places[date_role] = places.pop(time_role)
    table = replace(table, places=places)
    if table.is_dated:
        return table
    others = table.other_places
    dates = [place for place in others if _is_written_date(_first_text(table, place))]
    times = [place for place in others if is_time_of_day(_first_text(table, place))]
    if not dates:
        return table
    date_roles = ["date"] if len(dates) == 1 else ["start", "end"]
    found = dict(zip(date_roles, dates, strict=False))
    found |= dict(zip(("start_time", "end_time"), times, strict=False))
    headings = " and ".join(repr(table.headings[place]) for place in found.values())
    notes.say("bill-dates-assumed", f"the rows are taken to be dated by {headings}.")
    return replace(table, places=found | places)


def _first_text(table: Table, place: int) -> str:
    """Return a column's first cell that is neither blank nor a total's label."""
    return next((cell for cell in table.columns[place] if cell and not mentions_total(cell)), "")


def _require_understood(table: Table) -> None:
    """Raise an error for a column of energy that names no fuel, or for a likely misspelling."""
    for amount in table.amounts:
        if amount.fuel and amount.fuel not in FUELS:
            cause = f"The column {amount.heading!r} holds energy, but names no known fuel."
            if fuel := fuel_mentioned(amount.heading):
                cause = (
                    f"The column {amount.heading!r} speaks of {fuel}, but its other words leave "
                    "it open whether that is what was bought."
                )
            raise refusal_of_headings(table, cause)
    # A utility's export has many columns of its own. In a typed table, one could be a misspelling.
    if table.is_dated:
        return
    for heading in (table.headings[place] for place in table.other_places):
        role = role_of(heading)
        if role not in (None, "note", *TIME_ROLES):
            raise InputError(
                f"Two columns stand for {role}.", "Keep one.", table.grid.path, table.header_line
            )
        if heading and role is None and not fuel_of_cost(heading):
            error = unknown_name(heading, ROLES, "column")
            hint = f" Did you mean {error.nearest}?" if error.nearest else ""
            raise refusal_of_headings(table, error.cause + hint)


def likely_header(grid: Grid) -> tuple[int, Cells, Cells] | None:
    """Return the line and the cells of the widest row of words that has figures under it.

    The third value is the row under it. None means that the sheet has no such row.
    """
    found = None
    most_headings = 0
    for (line, cells), (_, below) in pairwise(islice(grid.rows(), _HEADER_WITHIN)):
        headings = [cell for cell in cells if cell]
        is_words = not any(_NUMBER.fullmatch(cell) or looks_like_a_date(cell) for cell in headings)
        has_figures = any(_NUMBER.fullmatch(cell) or _is_written_date(cell) for cell in below)
        is_header = is_words or _has_dates_across(cells)
        if is_header and (has_figures or _is_units_row(below)) and len(headings) > most_headings:
            found, most_headings = (line, cells, below), len(headings)
    return found


def _has_dates_across(cells: Cells) -> bool:
    """Return whether most of a row's cells are dates, as where each month has a column."""
    dates = sum(map(_is_written_date, cells))
    return dates >= _DATES_ACROSS and 2 * dates > len(cells)


def refusal_of_file(grids: Sequence[Grid], named: Sequence[NamedColumn]) -> InputError:
    """Return the error for a file in which no table was found, with the true cause."""
    path = grids[0].path
    candidates = [(grid, found) for grid in grids if (found := likely_header(grid))]
    if not candidates:
        return InputError(
            "The table has no header row that fits.",
            "It needs to be an EnergyPlus result, or a table with the columns fuel, amount and "
            "unit. A heading may give both, as in Electricity (kWh).",
            path,
        )
    grid, (line, header, below) = max(candidates, key=lambda found: len(found[1][1]))
    table = _table_under(grid, line, header, below, named=())
    if not named and sum(map(is_time_of_day, header)) >= _DATES_ACROSS:
        return InputError(
            "The times of day run across the table.",
            "Give each reading a row of its own. Or add a column that sums each day, and name it, "
            'as in --column "Daily=electricity:kWh".',
            path,
            line,
        )
    unitless = [amount for amount in table.amounts if not amount.unit]
    if named:
        cause = f"No column is headed {named[0].heading!r}."
    elif _has_dates_across(header):
        cause = "The dates run across the table. Transpose it, or name one year's columns."
    elif unitless and "unit" not in table.places:
        cause = f"The column {unitless[0].heading!r} does not state its unit."
    else:
        cause = "The table has no header row that fits."
    first_row = [[cell] for cell in [*below, *[""] * len(header)]]
    return refusal_of_headings(replace(table, lines=[line + 1], columns=first_row), cause)
