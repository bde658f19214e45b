"""A CSV file or a workbook of energy use, as a series for each meter."""

from collections.abc import Sequence
from itertools import islice

from ...domain.errors import InputError
from ...files.sheets import Grid, read_grids
from ..choices import ReadChoices
from .blanks import note_blanks
from .header import find_table, refusal_of_file
from .headings import amount_column
from .meters import Series
from .money import money_at
from .named_columns import NamedColumn, parse_named_column
from .negatives import note_net_only
from .notes import Notes
from .other_columns import cost_places, note_unread_columns, with_direction_column
from .portfolio_manager import sheets_to_read, split_off_renewables, without_submeters
from .properties import of_one_property
from .refusals import refusal_of_headings
from .repeated_columns import without_repeated_columns
from .row_dates import DateTexts, date_texts, parse_row_dates
from .row_labels import without_rows_of_no_energy
from .rows import Figures, is_same_unit, series_of
from .same_period import with_one_bill_a_period
from .spellings import billed_fuel, is_not_energy, is_unit
from .table import Table
from .total_rows import is_total_of_all_fuels, note_totals_of_all_fuels, rows_with_periods
from .totals import labels_that_are_names, without_totals
from .undated import note_undated_rows, without_time_columns

#: How many rows of a sheet that holds no table are searched for a word of energy.
_ROWS_SEARCHED = 50


def read_table_file(choices: ReadChoices, notes: Notes) -> list[Series]:
    """Return the series in every table of the file that `notes` is about."""
    grids = list(read_grids(notes.path))
    named = [parse_named_column(text) for text in choices.columns]
    tables = _find_tables(sheets_to_read(grids, notes), named, notes)
    # Dated sheets can be joined, since a repeated bill shows as an overlap.
    if len(tables) > 1 and not all(date_texts(table) for table in tables):
        raise InputError(
            f"{len(tables)} worksheets hold such a table, and only one would be read.",
            "Put all the rows on one sheet, or save the sheet that you mean as a file of its own.",
        )
    series = []
    for table in of_one_property(tables, choices.property, notes):
        of_energy = without_rows_of_no_energy(without_submeters(table, grids, notes), notes)
        series += _read_table(with_direction_column(of_energy), notes)
    return series


def _find_tables(grids: Sequence[Grid], named: Sequence[NamedColumn], notes: Notes) -> list[Table]:
    """Return the table of a text file, or those of a workbook's sheets. There is at least one."""
    tables = []
    passed_over = []
    for grid in grids:
        table = find_table(grid, named, notes)
        if table is None:
            passed_over.append(grid)
            continue
        tables.append(table)
        # A text file's other grids are the same table at other delimiters.
        if not grid.is_worksheet:
            break
    if not tables:
        # A faulty cell may be what hides the header.
        for grid in grids:
            grid.require_sound_cells()
        raise refusal_of_file(grids, named)
    for column in named:
        if not any(column.places_in(table.headings) for table in tables):
            raise refusal_of_headings(tables[0], f"No column is headed {column.heading!r}.")
    for grid in passed_over:
        if grid.is_worksheet and _may_hold_energy(grid):
            _note_unread_sheet(grid, named, notes)
    return tables


def _may_hold_energy(grid: Grid) -> bool:
    """Return whether a sheet has a number, and names a fuel, a unit or usage."""
    cells = [cell for _, row in islice(grid.rows(), _ROWS_SEARCHED) for cell in row]
    words = {word.strip("()[],:") for cell in {grid.name, *cells} for word in cell.lower().split()}
    names_energy = any(
        billed_fuel(word) or word in ("usage", "consumption") or (len(word) > 2 and is_unit(word))
        for word in words
    )
    return names_energy and any(cell[:1].isdigit() for cell in cells)


def _note_unread_sheet(grid: Grid, named: Sequence[NamedColumn], notes: Notes) -> None:
    """Record a sheet that speaks of energy, and in which no table was found."""
    what = f"the sheet {grid.name!r}"
    if named:
        notes.set_aside(what, "--column names none of its columns.", "user-choice")
    elif is_not_energy(grid.name):
        notes.set_aside(what, "It is not energy.", "not-energy")
    else:
        why = "It speaks of energy, but has no header row that fits."
        notes.cannot_count(what, why, "Name each column to count, on any sheet, with --column.")


def _note_other_units(table: Table, notes: Notes) -> None:
    """Say so where the user gives a column another unit than its heading states."""
    for amount in table.amounts:
        stated = amount_column(amount.place, amount.heading, below="")
        if stated and stated.unit and not is_same_unit(stated.unit, amount):
            notes.say(
                "bill-assumed",
                f"the column {amount.heading!r} is counted in {amount.unit}, as --column says, "
                f"though its heading says {stated.unit}.",
            )


def _read_table(table: Table, notes: Notes) -> list[Series]:
    """Return the series of one table, once its totals and its repeated columns are set aside."""
    all_lines = table.lines
    if texts := date_texts(table):
        table = table.keeping(rows_with_periods(table, texts, notes))
    else:
        table = without_time_columns(table, notes)
    if not table.lines:
        return []
    if table.is_named:
        _note_other_units(table, notes)
    with_all_amounts = table
    table = without_repeated_columns(table, notes)
    note_unread_columns(with_all_amounts, list(cost_places(table).values()), notes)

    kinds = table.texts("fuel")
    total_kinds = set(filter(is_total_of_all_fuels, set(kinds)))
    series = []
    for part in split_off_renewables(table.keeping([k not in total_kinds for k in kinds]), notes):
        if part.lines:
            own_texts = texts if part.lines is all_lines else date_texts(part)
            series += _counted_series(part, own_texts, notes)
    if total_kinds:
        note_totals_of_all_fuels(table.keeping([k in total_kinds for k in kinds]), series, notes)
    return series


def _counted_series(table: Table, texts: DateTexts | None, notes: Notes) -> list[Series]:
    """Return the series of a table's amounts, without the rows that are the sums of others."""
    costs = {amount: money_at(table, cost) for amount, cost in cost_places(table).items()}
    figures = Figures(table, parse_row_dates(texts, table) if texts else None, costs)
    series = series_of(figures, names=(), notes=notes)
    # Rows of a supplier named Total Fuels belong with the rest of their meter's.
    if names := labels_that_are_names(series, notes):
        series = series_of(figures, names, notes)
    series = with_one_bill_a_period(without_totals(series, notes), table, notes)
    if texts is None:
        note_blanks(table, series, notes)
        note_undated_rows(table, series, notes)
    elif any(amount.says_net for amount in table.amounts):
        note_net_only(notes)
    return series
