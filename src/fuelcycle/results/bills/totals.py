"""Rows that claim to be totals. One is a total only if it has no period, or equals its sum."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace
from operator import attrgetter

from ...domain.errors import InputError
from ...domain.fuels import UNASSIGNED
from ...domain.names import normalized_name
from ...files.dates import looks_like_a_date
from .meters import Bill, Series, known_joules
from .notes import Notes
from .row_dates import DateTexts
from .rows import total_labels
from .spellings import (
    billed_fuel,
    billed_unit,
    is_plain_total,
    mentions_of_total,
    mentions_total,
    without_total_words,
)
from .table import Table

#: A sum of rounded figures may be off by this share.
SUM_TOLERANCE = 0.005
_START = attrgetter("start")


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
    for row, line in enumerate(table.lines):
        if is_bill[row] or not has_figure[row]:
            continue
        cells = [column[row] for column in table.columns]
        is_labelled = any(mentions_total(cell) and cell not in names for cell in cells)
        if not is_labelled and not _is_sum_of_bills(table, row, is_bill):
            raise InputError("The row has no date, though others have.", "Fill it in.", line=line)
        if _exceeds_the_bills(table, row, is_bill):
            why = "It has no period and is called a total, but is more than the bills add up to."
            notes.cannot_count(f"line {line}", why, "Add the missing bills, or give it its dates.")
        else:
            why = "It is a total, with no period of its own."
            notes.set_rows_aside(f"line {line}", why, "contained")
    return is_bill


def _exceeds_the_bills(table: Table, row: int, is_bill: Sequence[bool]) -> bool:
    """Return whether a total is more than the bills of its fuel, where they are in its unit."""
    fuels = [billed_fuel(cell) for cell in table.texts("fuel")]
    units = table.texts("unit")
    parts = [
        other for other, bill in enumerate(is_bill) if bill and fuels[row] in (None, fuels[other])
    ]
    if len({units[other].lower() for other in [*parts, row]} - {""}) > 1:
        return False
    for amount in table.amounts:
        sizes = [abs(number or 0.0) for number in table.numbers_at(amount.place)]
        if sizes[row] > sum(sizes[other] for other in parts) * (1 + SUM_TOLERANCE):
            return True
    return False


def _is_sum_of_bills(table: Table, row: int, is_bill: Sequence[bool]) -> bool:
    """Return whether each of a row's amounts is the sum of two or more bills in its column."""
    agreements = []
    for amount in table.amounts:
        numbers = table.numbers_at(amount.place)
        parts = [number for number, bill in zip(numbers, is_bill, strict=True) if bill and number]
        if (claimed := numbers[row]) is not None:
            agreements.append(len(parts) > 1 and _is_sum(claimed, sum(parts)))
    return bool(agreements) and all(agreements)


def is_total_of_all_fuels(fuel_cell: str) -> bool:
    """Return whether a row's fuel cell says Total, and names no fuel."""
    return mentions_total(fuel_cell) and not billed_fuel(fuel_cell)


def note_totals_of_all_fuels(totals: Table, counted: Sequence[Series], notes: Notes) -> None:
    """Record the rows whose fuel is Total. One that exceeds all the others may show a lost row."""
    counted_joules = sum(known_joules(one.bills) for one in counted if one.meter.flow == "used")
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
                notes.set_rows_aside(f"line {line}", "It totals the fuels.", "contained", joules)


def labels_that_are_names(series: Sequence[Series], notes: Notes) -> set[str]:
    """Return the labels, such as Total Fuels, that are shown not to mark totals.

    They repeat no other rows. A label that can only mean a total is refused if it is not the sum.
    """
    names = set()
    for claim in series:
        if not claim.total_label:
            continue
        # Rows with no figures cannot be shown to be a sum, and so stay, as a gap.
        if claim.is_dated and all(bill.joules is None for bill in claim.bills):
            names.add(claim.total_label)
            continue
        parts = _parts_of(claim, series)
        wrong = next(_bills_that_are_not_sums(claim, parts), None)
        label = claim.total_label
        if wrong is None:
            if _can_be_a_name(claim) and len(parts) == 1:
                message = f"the rows named {label} equal other rows, and are taken as their total."
                notes.say("bill-assumed", message)
            continue
        if _could_repeat(claim, parts, series):
            if not _can_be_a_name(claim):
                raise InputError(
                    f"A row named {label} could repeat the others, but is not their sum.",
                    "Delete it, or correct the rows.",
                    line=wrong.line,
                )
            message = f"the rows named {label} are not the sum of the others, and so are counted."
            notes.say("bill-assumed", message)
        names.add(label)
    return names


def _can_be_a_name(series: Series) -> bool:
    """Return whether a series' label could be that of a firm or a meter, and not of a total."""
    return not is_plain_total(series.total_label) and not mentions_total(series.meter.end_use)


def without_totals(series: Sequence[Series], notes: Notes) -> list[Series]:
    """Return the series that are counted. A total that has no parts stands for them."""
    counted = []
    for one in series:
        parts = _parts_of(one, series) if one.total_label else []
        if parts and not any(_bills_that_are_not_sums(one, parts)):
            what = f"each row of {one.meter.fuel} named {one.total_label}"
            why = "It equals the sum of other rows."
            notes.set_rows_aside(what, why, "contained", known_joules(one.bills))
        elif mentions_total(one.meter.end_use):
            counted.append(replace(one, meter=one.meter._replace(end_use=UNASSIGNED)))
        else:
            counted.append(one)
    return counted


def _parts_of(claim: Series, series: Sequence[Series]) -> list[Series]:
    """Return the series of the same fuel and direction that a claim could be the total of."""
    kind = (claim.meter.fuel, claim.meter.flow)
    alike = [one for one in series if (one.meter.fuel, one.meter.flow) == kind]
    # Two firms that are both named Total must not each be taken for the other's sum.
    if _can_be_a_name(claim):
        unlabelled = [one for one in alike if not one.total_label]
        return [one for one in unlabelled if claim.meter.end_use in (UNASSIGNED, one.meter.end_use)]
    return [one for one in alike if _can_be_a_name(one)]


def _could_repeat(claim: Series, parts: Sequence[Series], series: Sequence[Series]) -> bool:
    """Return whether there are other rows of a total's fuel, in its periods if it has any."""
    other_labels = {one.total_label for one in series} - {"", claim.total_label}
    of_its_fuel = [one for one in series if one.meter.fuel == claim.meter.fuel]
    others = [*parts, *(one for one in of_its_fuel if one.total_label in other_labels)]
    bills = [bill for one in others for bill in one.bills]
    if not claim.is_dated:
        return bool(bills)
    first, stop = claim.bills[0].start, max(bill.stop for bill in claim.bills)
    return any(bill.start < stop and bill.stop > first for bill in bills)


def _bills_that_are_not_sums(claim: Series, parts: Sequence[Series]) -> Iterator[Bill]:
    """Yield each of a claim's bills that equals no sum which it could stand for."""
    bills = in_order(parts)
    of_same_meter = in_order([one for one in parts if one.meter.name == claim.meter.name])
    for total in claim.bills:
        if claim.is_dated:
            candidates = [during(total, bills), during(total, of_same_meter)]
        else:
            candidates = [bills, _of_same_end_use(claim, parts), _just_above(total, bills)]
        if total.joules is None and any(candidates):
            continue
        if not any(group and _is_sum(total.joules, known_joules(group)) for group in candidates):
            yield total


def in_order(series: Sequence[Series]) -> list[Bill]:
    """Return all the bills of some series, by their start."""
    return sorted((bill for one in series for bill in one.bills), key=_START)


def during(total: Bill, bills: list[Bill]) -> list[Bill]:
    """Return those of some bills, which are in order, that start in a total's period."""
    first = bisect_left(bills, total.start, key=_START)
    return bills[first : bisect_left(bills, total.stop, key=_START)]


def _of_same_end_use(claim: Series, parts: Sequence[Series]) -> list[Bill]:
    """Return the rows of the end use that a total names, as "Heating total" does."""
    end_use = normalized_name(without_total_words(claim.meter.end_use))
    alike = [one for one in parts if normalized_name(one.meter.end_use) == end_use]
    return [bill for one in alike for bill in one.bills]


def _just_above(total: Bill, bills: Sequence[Bill]) -> list[Bill]:
    """Return the unbroken run of rows that ends on the line above a subtotal."""
    bill_by_line = {bill.line: bill for bill in bills}
    run: list[Bill] = []
    while (line := total.line - len(run) - 1) in bill_by_line:
        run.append(bill_by_line[line])
    return run


def _is_sum(claimed: float | None, parts: float) -> bool:
    """Return whether a figure is the sum of its parts, but for rounding."""
    return claimed is not None and math.isclose(claimed, parts, rel_tol=SUM_TOLERANCE)
