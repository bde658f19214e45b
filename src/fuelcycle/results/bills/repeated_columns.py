"""Columns that hold the same energy as others: totals, nets, registers and second units."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from ...domain.errors import InputError
from ...domain.fuels import ELECTRICITY, NATURAL_GAS
from .headings import AmountColumn
from .notes import Notes
from .refusals import refusal_of_headings
from .spellings import billed_unit, fuel_of_unit, mentions_total
from .table import Table
from .totals import SUM_TOLERANCE

#: A utility's own heat content may differ from the published one by this share.
_HEAT_CONTENT_TOLERANCE = 0.1


def without_repeated_columns(table: Table, notes: Notes) -> Table:
    """Return the table with only the amounts that are counted.

    A column is dropped only where its figures show that the others hold its energy. Otherwise,
    two columns that could hold the same energy are refused.
    """
    if table.is_named or len(table.amounts) == 1:
        return table
    if "fuel" in table.places and any(amount.fuel and not amount.flow for amount in table.amounts):
        raise _could_be_the_same(table, table.amounts)
    amounts = _without_registers(table, notes)
    amounts = _without_net(table, amounts, notes)
    amounts = _without_total_of_fuels(table, amounts, notes)
    groups: dict[tuple[str | None, str], list[AmountColumn]] = {}
    for amount in amounts:
        groups.setdefault((_fuel_of(amount, table), amount.flow or "used"), []).append(amount)
    fuels = {fuel for fuel, flow in groups if flow == "used"}
    if None in fuels and len(fuels) > 1:
        raise _could_be_the_same(table, amounts)
    kept = [amount for group in groups.values() for amount in _counted_of(table, group, notes)]
    return replace(table, amounts=kept)


def _fuel_of(amount: AmountColumn, table: Table) -> str | None:
    """Return the fuel that a column's heading, its table or its unit gives, or None."""
    by_unit = NATURAL_GAS if table.has_headings_of_gas else fuel_of_unit(amount.unit)
    return amount.fuel or table.stated_fuel or by_unit


def _joules(table: Table, amount: AmountColumn) -> list[float]:
    """Return a column's figures in J, for comparing it with others. A blank adds nothing."""
    unit_size = 1.0  # Where the rows give the unit, it is the same in every column.
    if amount.unit:
        unit_size, _ = billed_unit(amount.unit, _fuel_of(amount, table) or ELECTRICITY)
    return [(number or 0.0) * unit_size for number in table.numbers_at(amount.place)]


def _adds_up(table: Table, total: AmountColumn, parts: Sequence[AmountColumn]) -> bool:
    """Return whether, in each row that has it, one column is the sum of the others.

    Exports are taken off the sum. Each part may have been rounded to a whole unit.
    """
    sums = [0.0] * len(table.lines)
    for part in parts:
        for row, joules in enumerate(_joules(table, part)):
            sums[row] += -abs(joules) if part.flow == "received" else joules
    totals = _joules(table, total)
    pairs = [
        (whole, summed)
        for whole, summed, text in zip(totals, sums, table.texts_at(total.place), strict=True)
        if text
    ]
    difference = sum(abs(whole - summed) for whole, summed in pairs)
    return bool(pairs) and difference <= SUM_TOLERANCE * sum(abs(whole) for whole, _ in pairs)


def _set_aside(table: Table, amount: AmountColumn, why: str, notes: Notes) -> None:
    """Record that a column is not counted, since those that are counted hold its energy."""
    joules = sum(_joules(table, amount)) if amount.unit and not amount.says_reading else None
    notes.set_aside(f"the column {amount.heading!r}", why, "contained", joules)


def _without_registers(table: Table, notes: Notes) -> list[AmountColumn]:
    """Return the amounts without a register's readings that stand beside the use of its fuel."""
    used = {_fuel_of(amount, table) for amount in table.amounts if not amount.says_reading}
    kept = []
    for amount in table.amounts:
        numbers = [number for number in table.numbers_at(amount.place) if number is not None]
        directions = {later > earlier for earlier, later in pairwise(numbers) if later != earlier}
        if amount.says_reading and _fuel_of(amount, table) in used and len(directions) <= 1:
            _set_aside(table, amount, "It is a register, and the use stands beside it.", notes)
        else:
            kept.append(amount)
    return kept


def _without_net(table: Table, amounts: list[AmountColumn], notes: Notes) -> list[AmountColumn]:
    """Return the amounts without a net that is the purchases less the exports beside it."""
    for net in amounts:
        if not net.says_net:
            continue
        fuel = _fuel_of(net, table)
        others = [one for one in amounts if one is not net and _fuel_of(one, table) == fuel]
        if not any(one.flow == "received" for one in others):
            continue
        if not _adds_up(table, net, others):
            raise _could_be_the_same(table, [net, *others])
        _set_aside(table, net, "It is the purchases less the exports.", notes)
        return [amount for amount in amounts if amount is not net]
    return amounts


def _without_total_of_fuels(
    table: Table, amounts: list[AmountColumn], notes: Notes
) -> list[AmountColumn]:
    """Return the amounts without a column such as "Total (kBtu)" that adds up several fuels."""
    has_several_fuels = len({amount.fuel for amount in amounts if amount.fuel}) > 1
    for total in amounts:
        if total.fuel or not mentions_total(total.heading) or not has_several_fuels:
            continue
        others = [amount for amount in amounts if amount is not total]
        if not _adds_up(table, total, others):
            raise _could_be_the_same(table, amounts)
        _set_aside(table, total, "It is the sum of the other columns.", notes)
        return others
    return amounts


def _counted_of(table: Table, group: list[AmountColumn], notes: Notes) -> list[AmountColumn]:
    """Return which to count of the columns that have one fuel and one direction."""
    parts = [amount for amount in group if amount.time_of_use]
    wholes = [amount for amount in group if not amount.time_of_use]
    if len({part.time_of_use for part in parts}) < len(parts):
        raise _could_be_the_same(table, group)
    if len(wholes) == 2:
        wholes = [_in_energy_units(table, wholes, notes)]
    if len(wholes) > 2:
        raise _could_be_the_same(table, group)
    if not wholes or not parts:
        return wholes or parts
    if not _adds_up(table, wholes[0], parts):
        raise _could_be_the_same(table, group)
    for part in parts:
        _set_aside(table, part, f"It is part of {wholes[0].heading!r}.", notes)
    return [wholes[0]._replace(fuel=wholes[0].fuel or parts[0].fuel)]


def _in_energy_units(table: Table, pair: list[AmountColumn], notes: Notes) -> AmountColumn:
    """Return the one of two columns that is in therms, say, if the other gives the same in ccf."""
    fuel = _fuel_of(pair[0], table)
    if fuel is None or not all(amount.unit for amount in pair):
        raise _could_be_the_same(table, pair)
    by_volume = [amount for amount in pair if billed_unit(amount.unit, fuel)[1]]
    first, second = (sum(_joules(table, amount)) for amount in pair)
    if len(by_volume) != 1 or not math.isclose(first, second, rel_tol=_HEAT_CONTENT_TOLERANCE):
        raise _could_be_the_same(table, pair)
    (by_energy,) = (amount for amount in pair if amount not in by_volume)
    _set_aside(table, by_volume[0], f"It is {by_energy.heading!r} in another unit.", notes)
    return by_energy


def _could_be_the_same(table: Table, amounts: Sequence[AmountColumn]) -> InputError:
    """Return the error for columns of which we cannot tell whether they add up or repeat."""
    listed = ", ".join(repr(amount.heading) for amount in amounts)
    return refusal_of_headings(table, f"The columns {listed} could hold the same energy.")
