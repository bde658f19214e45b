"""Rows of a dated table that have no period or no fuel of their own, and so may be totals."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress

from ...domain.errors import InputError
from ...files.dates import looks_like_a_date
from .meters import Series, known_joules
from .notes import Notes, first_few
from .row_dates import DateTexts
from .rows import total_labels
from .spellings import billed_fuel, billed_unit, mentions_of_total, mentions_total
from .table import Table
from .totals import MOST_TOLD_APART, SUM_TOLERANCE, is_sum

#: A row's line in the file, and its energy in J if that is known.
_Total = tuple[int, float | None]


@dataclass
class _BillSums:
    """What a table's bills add up to. Each sum is worked out once, however many totals claim it."""

    table: Table
    is_bill: Sequence[bool]
    _by_fuel: dict[str | None, tuple[set[str], list[float]]] = field(default_factory=dict)

    @cached_property
    def _columns(self) -> list[list[float | None]]:
        """Return the numbers in each column of amounts."""
        return [self.table.numbers_at(amount.place) for amount in self.table.amounts]

    @cached_property
    def _fuels(self) -> list[str | None]:
        """Return the fuel that each row names, or None."""
        cells = self.table.texts("fuel")
        fuel_by_cell = {cell: billed_fuel(cell) for cell in set(cells)}
        return [fuel_by_cell[cell] for cell in cells]

    @cached_property
    def _units(self) -> list[str]:
        """Return each row's unit, in lower case."""
        return [cell.lower() for cell in self.table.texts("unit")]

    @cached_property
    def _sums(self) -> list[float | None]:
        """Return each column's sum in its own unit, or None if it has fewer than two bills."""
        columns = [list(filter(None, compress(one, self.is_bill))) for one in self._columns]
        return [sum(parts) if len(parts) > 1 else None for parts in columns]

    def _of_fuel(self, fuel: str | None) -> tuple[set[str], list[float]]:
        """Return the units of one fuel's bills, or of all, and each column's sum without signs."""
        if fuel not in self._by_fuel:
            pairs = zip(self.is_bill, self._fuels, strict=True)
            is_part = [is_bill and fuel in (None, own) for is_bill, own in pairs]
            sizes = [sum(map(abs, filter(None, compress(one, is_part)))) for one in self._columns]
            self._by_fuel[fuel] = set(compress(self._units, is_part)), sizes
        return self._by_fuel[fuel]

    def are_exceeded_by(self, row: int) -> bool:
        """Return whether a total is more than the bills of its fuel, where they are in its unit."""
        units, sizes = self._of_fuel(self._fuels[row])
        if len({*units, self._units[row]} - {""}) > 1:
            return False
        return any(
            abs(column[row] or 0.0) > size * (1 + SUM_TOLERANCE)
            for column, size in zip(self._columns, sizes, strict=True)
        )

    def are_equalled_by(self, row: int) -> bool:
        """Return whether each of a row's amounts is the sum of two or more bills in its column."""
        agreements = [
            parts is not None and is_sum(column[row], parts)
            for column, parts in zip(self._columns, self._sums, strict=True)
            if column[row] is not None
        ]
        return bool(agreements) and all(agreements)


def rows_with_periods(table: Table, texts: DateTexts, notes: Notes) -> list[bool]:
    """Return whether each row of a dated table is a bill, and not a total or a line of remarks."""
    amounts = [table.texts_at(amount.place) for amount in table.amounts]
    figures = [*amounts, table.texts("cost"), table.texts("renewable_used")]
    has_figure = list(map(any, zip(*figures, strict=True)))
    no_periods = {"", *mentions_of_total(texts.firsts)}
    is_bill = has_figure.copy()
    for row, first in enumerate(texts.firsts):
        if first in no_periods or not has_figure[row]:
            is_in_digits = first[:1].isdigit() and first[-1].isdigit()
            is_bill[row] = is_in_digits or (first not in no_periods and looks_like_a_date(first))
    if all(is_bill):
        return is_bill

    labels = total_labels(table)
    names = {label for label, has_period in zip(labels, is_bill, strict=True) if has_period}
    sums = _BillSums(table, is_bill)
    totals: list[_Total] = []
    for row, line in enumerate(table.lines):
        if is_bill[row] or not has_figure[row]:
            continue
        cells = [column[row] for column in table.columns]
        is_labelled = any(mentions_total(cell) and cell not in names for cell in cells)
        if not is_labelled and not sums.are_equalled_by(row):
            raise InputError("The row has no date, though others have.", "Fill it in.", line=line)
        if sums.are_exceeded_by(row):
            why = "It has no period and is called a total, but is more than the bills add up to."
            notes.cannot_count(f"line {line}", why, "Add the missing bills, or give it its dates.")
        else:
            totals.append((line, None))
    _set_aside(totals, "It is a total, with no period of its own.", notes)
    return is_bill


def is_total_of_all_fuels(fuel_cell: str) -> bool:
    """Return whether a row's fuel cell says Total, and names no fuel."""
    return mentions_total(fuel_cell) and not billed_fuel(fuel_cell)


def note_totals_of_all_fuels(totals: Table, counted: Sequence[Series], notes: Notes) -> None:
    """Record the rows whose fuel is Total. One that exceeds all the others may show a lost row."""
    counted_joules = sum(known_joules(one.bills) for one in counted if one.meter.flow == "used")
    contained: list[_Total] = []
    for amount in totals.amounts:
        numbers = totals.numbers_at(amount.place)
        for line, number, unit in zip(totals.lines, numbers, totals.texts("unit"), strict=True):
            joules = None
            if number is not None and (amount.unit or unit):
                joules = number * billed_unit(amount.unit or unit, "other_1")[0]
            if joules is not None and joules > counted_joules * (1 + SUM_TOLERANCE):
                why = "It is called a total, but is more than all the other rows."
                notes.cannot_count(f"line {line}", why, "Add the missing rows.", joules)
            else:
                contained.append((line, joules))
    _set_aside(contained, "It totals the fuels.", notes)


def _set_aside(totals: Sequence[_Total], why: str, notes: Notes) -> None:
    """Record harmless totals: each by its line if they are few, and else all as one."""
    if len(totals) <= MOST_TOLD_APART:
        for line, joules in totals:
            notes.set_rows_aside(f"line {line}", why, "contained", joules)
        return
    lines = list(dict.fromkeys(str(line) for line, _ in totals))
    known = [joules for _, joules in totals if joules is not None]
    what = f"each of {len(lines):,} rows (lines {first_few(lines)})"
    notes.set_rows_aside(what, why, "contained", sum(known) if len(known) == len(totals) else None)
