"""The columns that are neither amounts nor labels we know: costs, directions and the rest."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ...domain.errors import InputError
from ...files.dates import looks_like_a_date
from ..left_out import LeftOut
from .headings import amount_column, fuel_of_cost, mentions_reading, role_of, words_of
from .money import holds_money, lone_cost_place, money_at
from .notes import Notes
from .spellings import (
    billed_fuel,
    fuel_of_unit,
    is_not_energy,
    split_direction,
    without_amount_words,
)
from .table import Table

_FIGURE = re.compile(r"[-+−(]?[$€£]? ?-?[\d.,]*\d\)? ?[$€£]?")
_RATIO = re.compile(r"(?i)%|/ ?[a-z]|\b(per|average|avg|rate|price|factor|multiplier)\b")
_IDENTIFIER = re.compile(r"(?i)\b(id|no\.?|number|code)$")
#: Words by which a heading shows that its figures are neither energy nor a sum of money.
_OTHER_MEASURE = re.compile(
    r"(?i)[#°]|\b(id|ean|mpan|mprn|mirn|nmi|esiid|no|number|code|zip|postal|account|invoice|"
    r"days?|hours?|year|month|week|date|time|interval|duration|"
    r"temp|temperature|[hc]dd|demand|kw|w|kva|kvarh?|kvah|volts?|amps?|area|sq ?ft|"
    r"occupancy|occupants|co2e?|emissions|ghg|quality|status|estimated?|version|calorific|caloric)\b"
)
#: How many of a column's different texts are looked at, to tell whether it holds figures.
_TEXTS_SAMPLED = 20


def with_direction_column(table: Table) -> Table:
    """Return the table with the role `direction` on a column that says Delivered and Received.

    "Received" alone could be an invoice's status, and so is not enough.
    """
    if "direction" in table.places:
        return table
    places = dict(table.places)
    for place in [*table.other_places, places.get("note"), places.get("meter"), places.get("fuel")]:
        texts = set() if place is None else set(table.texts_at(place)) - {""}
        if place is None or not 1 < len(texts) <= _TEXTS_SAMPLED:
            continue
        flows = set(map(_flow_named, texts))
        if "used" in flows and len(flows) > 1 and None not in flows:
            table.grid.require_sound_cells(table.header_line, [place])
            # A column headed Type may hold nothing but directions.
            says_only_that = not any(without_amount_words(split_direction(t)[1]) for t in texts)
            if says_only_that and place == places.get("fuel"):
                del places["fuel"]
            return replace(table, places=places | {"direction": place})
    return table


def _flow_named(text: str) -> str | None:
    """Return the direction that a cell names, or None. A word such as Consumption means "used"."""
    flow, _ = split_direction(text)
    if flow is None and not without_amount_words(text):
        return "used"
    return flow


def cost_places(table: Table) -> dict[int, int]:
    """Return the place of each column of costs, by that of the amounts which it prices."""
    by_fuel: dict[str | None, list[int]] = {}
    for place in table.other_places:
        if fuel := fuel_of_cost(table.headings[place]):
            by_fuel.setdefault(fuel, []).append(place)
    bought = [amount for amount in table.amounts if amount.flow in (None, "used")]
    # The cost of a fuel that has several columns goes with the first of them.
    first_of_fuel = {amount.fuel: amount.place for amount in reversed(bought)}
    if "cost" in table.places and len(first_of_fuel) == 1:
        return {bought[0].place: table.places["cost"]}
    if len(first_of_fuel) == 1 and not by_fuel and (lone := lone_cost_place(table)) is not None:
        return {bought[0].place: lone}
    return {
        place: by_fuel[fuel][0]
        for fuel, place in first_of_fuel.items()
        if len(by_fuel.get(fuel, ())) == 1
    }


def note_unread_columns(table: Table, costs: Sequence[int], notes: Notes) -> None:
    """Record each column of figures that could be energy or money, and is not counted.

    `costs` holds the places of the columns of costs that are counted.
    """
    unread = table.other_places
    if "cost" in table.places:
        unread.append(table.places["cost"])
    for place in unread:
        heading = table.headings[place]
        if place in costs or not _holds_figures(table, place):
            continue
        words = words_of(heading)
        what = f"the column {heading!r}" if heading else f"column {place + 1}, with no heading,"
        is_money = holds_money(table, place)
        if (is_money or role_of(heading) == "cost") and not _RATIO.search(words):
            _note_money(table, place, what, costs, notes)
        elif amount_column(place, heading, below="") and table.is_named:
            notes.set_aside(what, "--column does not name it.", "user-choice")
        elif mentions_reading(words) and not _names_another_fuel(words, table):
            notes.set_aside(what, "It is a register, and the use stands beside it.", "contained")
        elif is_another_measure(words):
            notes.set_aside(what, "Its heading shows that it is not energy.", "not-energy")
        elif table.is_named:
            notes.set_aside(what, "--column does not name it.", "user-choice")
        else:
            why = "It holds figures, and its heading does not say of what."
            notes.cannot_count(what, why, "Name each column to count with --column.")


def _names_another_fuel(heading: str, table: Table) -> bool:
    """Return whether a heading names a fuel that no column of amounts is known to hold."""
    held = {amount.fuel or fuel_of_unit(amount.unit) for amount in table.amounts}
    held |= set(map(billed_fuel, set(table.texts("fuel"))))
    return any(billed_fuel(word) not in (None, *held) for word in heading.split())


def is_another_measure(heading: str) -> bool:
    """Return whether a heading shows that its column is not energy, as "Usage per day" does."""
    if is_not_energy(heading) or _RATIO.search(heading) or _IDENTIFIER.search(heading):
        return True
    says_use = re.search(r"(?i)\b(usage|use|consumption)\b", heading) or split_direction(heading)[0]
    return not says_use and _OTHER_MEASURE.search(heading) is not None


def _holds_figures(table: Table, place: int) -> bool:
    """Return whether most of a column's texts are numbers other than zero."""
    texts = [text for text in dict.fromkeys(table.texts_at(place)) if text.strip("0.,$€£ ")]
    sample = texts[:_TEXTS_SAMPLED]
    figures = [text for text in sample if _FIGURE.fullmatch(text)]
    dates = [text for text in figures if text.count(".") == 2 and looks_like_a_date(text)]
    return 2 * (len(figures) - len(dates)) > len(sample)


def _note_money(table: Table, place: int, what: str, costs: Sequence[int], notes: Notes) -> None:
    """Record a column of money. It is harmless if the costs that are counted can contain it."""
    money = _sum_at(table, place)
    counted = sum(_sum_at(table, cost) or 0.0 for cost in costs)
    if money is not None and abs(money) <= abs(counted) * 1.001:
        why = "It is taken as part of the cost that is counted."
        notes.left_out.append(LeftOut(str(notes.path), what, why, None, "contained", money))
        return
    why = "It holds money, and is not shown to be the whole cost of one fuel."
    remedy = "The energy is not affected. For a check, give --rate."
    notes.left_out.append(
        LeftOut(str(notes.path), what, why, cost=money, code="bill-cost-left-out", remedy=remedy)
    )


def _sum_at(table: Table, place: int) -> float | None:
    """Return the sum of a column's figures, or None if some of its cells are not numbers."""
    try:
        return sum(number for number in money_at(table, place) if number is not None)
    except InputError:
        return None
