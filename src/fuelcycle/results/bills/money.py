"""Telling a table's columns of money from its columns of energy."""

import math
import re
from contextlib import suppress
from dataclasses import replace

from ...domain.errors import InputError
from ...files.sheets import Cells
from .headings import words_of
from .table import Table

_CURRENCY = re.compile(r"[$€£]")
_MONEY = re.compile(
    r"(?i)[$€£]|\b(costs?|kosten|charges?|tax(es)?|fees?|due|paid|credits?|usd|cad|eur|gbp)\b"
)
#: The heading of all that a bill comes to, and not of one of its charges.
_WHOLE_COST = re.compile(
    r"(?i)((estimated|total|billed|energy) )*(costs?|kosten|amount|total)"
    r"( inc(l|luding)?\.? (tax(es)?|vat|gst))?( ?\((p|pence|c|cents|[$€£]|usd|cad|eur|gbp)\))?"
)
_IN_HUNDREDTHS = re.compile(r"(?i)\((p|pence|c|cents)\)$")
_PRICE = re.compile(r"(?i)\b(price|rate)\b")


def holds_money(table: Table, place: int) -> bool:
    """Return whether a column's heading or its first cell shows that it is money."""
    words = words_of(table.headings[place])
    return any(map(_MONEY.search, [words, *table.columns[place][:1]]))


def lone_cost_place(table: Table) -> int | None:
    """Return the place of a table's only column of money, if it is headed as a whole cost."""
    places = [place for place in table.other_places if holds_money(table, place)]
    if len(places) == 1 and _WHOLE_COST.fullmatch(table.headings[places[0]]):
        return places[0]
    return None


def money_at(table: Table, place: int) -> list[float | None]:
    """Return a column's sums in whole units of their currency, even if it is in pence."""
    numbers = table.numbers_at(place)
    if _IN_HUNDREDTHS.search(table.headings[place]):
        return [None if number is None else number / 100 for number in numbers]
    return numbers


def with_money_as_cost(table: Table, first_row: Cells) -> Table:
    """Return the table without an amount, such as Total, that its first row shows to be money.

    That column is the cost, if no other is. To name such a column as energy is an error.
    """
    for amount in table.amounts:
        cell = "".join(first_row[amount.place : amount.place + 1])
        has_currency = _CURRENCY.search(cell) and any(map(str.isdigit, cell))
        if has_currency and table.is_named:
            cause = f"The column {amount.heading!r} holds money, such as {cell}."
            raise InputError(cause, "Name a column of energy.", table.grid.path, table.header_line)
        if amount.unit or not (has_currency or _is_use_times_price(table, amount.place, first_row)):
            continue
        amounts = [other for other in table.amounts if other != amount]
        cost = {} if amount.fuel else {"cost": amount.place}
        table = replace(table, amounts=amounts, places=cost | table.places)
    return table


def _is_use_times_price(table: Table, place: int, row: Cells) -> bool:
    """Return whether a row's figure is that of another amount, times a price beside it."""
    prices = [other for other in table.other_places if _PRICE.search(table.headings[other])]
    uses = [amount.place for amount in table.amounts if amount.unit]
    if len(prices) == len(uses) == 1:
        with suppress(InputError, IndexError):
            cost, use, price = (table.grid.number(row[one]) for one in (place, *uses, *prices))
            return cost > 0 and math.isclose(cost, use * price, rel_tol=0.01)
    return False
