"""A table's rows, sorted into a series for each meter."""

import math
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from ...domain.errors import AmbiguousValue, InputError
from ...domain.fuels import ELECTRICITY, MODEL_NAMES, NATURAL_GAS
from ...files.sheets import unescape_formula
from .headings import TIME_ROLES, AmountColumn
from .meters import Bill, Meter, Series
from .notes import Notes
from .row_dates import RowDates
from .row_meters import Labels, meter_of
from .spans import bill_spans, interval_ends, is_interval_data
from .spellings import billed_fuel, billed_unit, is_unit, mentions_of_total, split_direction
from .steps import stretches_of
from .table import Table

_LABEL_ROLES = (
    *("fuel", "unit", "end_use", "subcategory", "regulated", "direction", "channel"),
    *("meter", "meter_id", "account"),
)
#: The fuels that come by the load, and not down a wire or a pipe.
_DELIVERED_FUELS = set(MODEL_NAMES) - {ELECTRICITY, NATURAL_GAS}


class Figures(NamedTuple):
    """A table's rows with their dates and costs read."""

    table: Table
    #: None for a table that has no dates.
    dates: RowDates | None
    #: Each row's cost, by the place of the column of amounts that it is the cost of.
    costs: Mapping[int, Sequence[float | None]]


def total_labels(table: Table) -> list[str]:
    """Return each row's cell that has a word such as "total", or a blank if it has none."""
    labels = [""] * len(table.lines)
    not_labels = {table.places.get(role) for role in (*TIME_ROLES, "property", "cost")}
    not_labels |= {amount.place for amount in table.amounts}
    if table.is_dated:  # A bill's note may say that it is an average. A repeat shows as an overlap.
        not_labels.add(table.places.get("note"))
    for place, column in enumerate(table.columns):
        if place in not_labels:
            continue
        if found := mentions_of_total(column):
            for row, cell in enumerate(column):
                if cell in found and not labels[row]:
                    labels[row] = cell
    return labels


def series_of(figures: Figures, names: Collection[str], notes: Notes) -> list[Series]:
    """Return a series for each meter, and another for its rows that claim to be totals.

    `names` holds the labels with a word such as "total" that are known to be only names.
    """
    table = figures.table
    groups = _rows_by_labels(table, names)
    units = {labels["unit"] for labels, _ in groups}
    series = []
    for amount in table.amounts:
        numbers = table.numbers_at(amount.place)
        joules_by_meter: dict[tuple[Meter, str], dict[int, float | None]] = {}
        for labels, rows in groups:
            try:
                if table.is_named and _contradicts(labels, amount, units, len(rows), notes):
                    continue
                meter = meter_of(labels, amount, table, notes)
                joules = _joules_by_row(rows, numbers, amount.unit or labels["unit"], meter, notes)
            except InputError as error:
                raise error.at(table.grid.path, table.lines[rows[0]]) from None
            joules_by_meter.setdefault((meter, labels["total"]), {}).update(joules)
        for (meter, total_label), joules in joules_by_meter.items():
            bills, is_delivered = _bills(meter, joules, figures, amount, notes)
            reading_label = amount.heading if amount.says_reading else ""
            sheet = table.grid.name
            series.append(
                Series(meter, bills, notes.path, is_delivered, total_label, reading_label, sheet)
            )
    return series


def _rows_by_labels(table: Table, names: Collection[str]) -> list[tuple[Labels, list[int]]]:
    """Return each set of labels with its rows, so that what they mean is worked out only once."""
    roles = [role for role in _LABEL_ROLES if role in table.places]
    claims = ["" if label in names else label for label in total_labels(table)]
    rows_by_cells = defaultdict(list)
    for row, cells in enumerate(zip(claims, *map(table.texts, roles), strict=True)):
        rows_by_cells[cells].append(row)
    groups: list[tuple[Labels, list[int]]] = []
    for cells, rows in rows_by_cells.items():
        labels = dict.fromkeys(_LABEL_ROLES, "")
        labels.update(zip(["total", *roles], map(unescape_formula, cells), strict=True))
        groups.append((labels, rows))
    return groups


def _contradicts(
    labels: Labels, amount: AmountColumn, units: Collection[str], row_count: int, notes: Notes
) -> bool:
    """Return whether rows state another fuel or unit than the user gave. Those are left out.

    `units` holds those of all the rows. One that we do not know is taken on the user's word, unless
    other rows are in the user's unit.
    """
    unit = labels["unit"]
    is_stated = is_unit(unit) or (unit and any(is_same_unit(one, amount) for one in units))
    _, fuel_name = split_direction(labels["fuel"])
    stated = ""
    if billed_fuel(fuel_name) not in (None, amount.fuel):
        stated = labels["fuel"]
    elif is_stated and not is_same_unit(unit, amount):
        stated = unit
    if stated:
        notes.cannot_count(
            f"the part of {amount.heading!r} that is marked {stated} ({row_count:,} rows)",
            f"--column says that it is {amount.fuel} in {amount.unit}.",
            "Save those rows as a file of their own, or leave out --column.",
        )
    return bool(stated)


def is_same_unit(unit: str, amount: AmountColumn) -> bool:
    """Return whether a row's unit is the column's. The user's word settles an ambiguous one."""
    fuel = amount.fuel or ELECTRICITY
    try:
        return math.isclose(billed_unit(unit, fuel)[0], billed_unit(amount.unit, fuel)[0])
    except AmbiguousValue:
        return True
    except InputError:
        return False


def _joules_by_row(
    rows: Sequence[int], numbers: Sequence[float | None], unit: str, meter: Meter, notes: Notes
) -> dict[int, float | None]:
    """Return each row's energy in J, or None where it has no figure."""
    known = [number for row in rows if (number := numbers[row]) is not None]
    if not known:  # A row with no figure often has no unit either.
        return dict.fromkeys(rows)
    if not unit:
        raise InputError("The unit cell is blank.", "Fill it in.")
    unit_size, assumed = billed_unit(unit, meter.fuel)
    notes.findings += assumed
    # Some utilities write every export with a minus sign.
    if meter.flow == "received" and max(known) <= 0:
        unit_size = -unit_size
    return {row: None if (number := numbers[row]) is None else number * unit_size for row in rows}


def _bills(
    meter: Meter,
    joules: Mapping[int, float | None],
    figures: Figures,
    amount: AmountColumn,
    notes: Notes,
) -> tuple[list[Bill], bool]:
    """Return one meter's bills in order of time, and whether they are deliveries."""
    table, all_dates = figures.table, figures.dates
    if all_dates is None:
        rows = sorted(joules)
    else:
        rows = sorted(joules, key=lambda row: all_dates.firsts[row].minute)
    lines = [table.lines[row] for row in rows]
    own_joules = [joules[row] for row in rows]
    costs = figures.costs.get(amount.place)
    own_costs = [costs[row] for row in rows] if costs else [None] * len(rows)
    if all_dates is None:
        return list(map(Bill, own_joules, own_costs, lines)), False

    dates = all_dates.of_rows(rows)
    is_delivered = False
    if is_interval_data(dates):
        stamps = [moment.minute for moment in dates.firsts]
        stretches = stretches_of(dates, stamps, own_joules, meter.label, notes)
        starts, stops = interval_ends(dates, stamps, stretches)
    else:
        delivery_dates = table.texts("delivery")
        is_delivered = meter.fuel in _DELIVERED_FUELS or any(delivery_dates[row] for row in rows)
        spans = bill_spans(dates, lines, is_delivered=is_delivered)
        starts, stops = [start for start, _ in spans], [stop for _, stop in spans]
    return list(map(Bill, own_joules, own_costs, lines, starts, stops)), is_delivered
