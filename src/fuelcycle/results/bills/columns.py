"""What each column of a table of energy use or of bills holds."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import Final, NamedTuple

from ...domain.errors import InputError
from ...domain.fuels import ELECTRICITY, FUELS
from ...domain.names import normalized_name, unknown_name
from ...files.sheets import NOTE_HEADINGS, Cells, Grid, column_finder, unescape_formula
from .spellings import billed_fuel, fuel_of_unit, is_not_energy, is_unit, without_amount_words

ROLES: Final = {
    "fuel": (
        "fuel type",
        "energy type",
        "meter type",
        "type",
        "commodity",
        "utility type",
        "service type",
        "energy source",
    ),
    "end_use": (),
    "subcategory": (),
    "amount": ("usage/quantity",),
    "unit": ("units", "usage units", "usage unit", "energy unit", "unit of measure", "uom"),
    "cost": (
        "annual cost",
        "costs",
        "total cost",
        "charge",
        "charges",
        "total charges",
        "bill amount",
    ),
    "regulated": (),
    "start": (
        "start date",
        "from",
        "from date",
        "begin date",
        "period start",
        "service start",
        "service from",
        "bill start date",
        "billing start date",
        "billing period start",
    ),
    "end": (
        "end date",
        "to",
        "to date",
        "period end",
        "service end",
        "service to",
        "bill end date",
        "billing end date",
        "billing period end",
    ),
    "date": (
        "month",
        "period",
        "billing period",
        "billing month",
        "bill date",
        "read date",
        "day",
        "datetime",
        "timestamp",
    ),
    "year": (),
    "start_time": ("time",),
    "end_time": (),
    "delivery": ("delivery date",),
    "meter_id": ("portfolio manager meter id", "meter number"),
    "meter": ("meter name", "account", "account number"),
    "property_id": ("portfolio manager id", "building id"),
    "property": ("property name", "building", "building name", "site", "site name", "facility"),
    "renewable_used": ("on-site renewable system energy used on-site",),
    "renewable_used_unit": ("onsite renewable system energy used onsite units",),
    "renewable_sold": ("onsite renewable system energy exported offsite",),
    "renewable_sold_unit": ("onsite renewable system energy exported offsite units",),
    "green_power_quantity": (),
    "note": NOTE_HEADINGS,
}
_ROLE_OF = column_finder(ROLES)
_DATES = {"start", "end", "date", "delivery", "year"}
_HEADER_WITHIN = 50


class Amount(NamedTuple):
    """A column of energy, with the fuel and the unit that its heading gives, if it does."""

    place: int
    fuel: str | None
    unit: str
    exported: bool = False


class Layout(NamedTuple):
    places: Mapping[str, int]
    amounts: Sequence[Amount]
    width: int

    @property
    def is_dated(self) -> bool:
        return not _DATES.isdisjoint(self.places)

    def cell(self, cells: Cells, role: str) -> str:
        return cell_at(cells, self.places.get(role, len(cells)))


def cell_at(cells: Cells, place: int) -> str:
    text = cells[place] if place < len(cells) else ""
    return "" if text.lower() in ("not available", "n/a") else unescape_formula(text)


def _amount(place: int, heading: str, below: str) -> Amount | None:
    """A heading such as Usage, kWh or Natural gas (therms). Its unit may be in the row below."""
    words = heading.replace("_", " ")
    bracketed = re.fullmatch(r"(.*?)\s*[(\[](.+)[)\]]", words)
    splits = [(bracketed[1], bracketed[2])] if bracketed else []
    splits += [("", words), words.rpartition(" ")[::2], words.partition(" ")[::-2]]
    label, unit = next(((a, b) for a, b in splits if b and is_unit(b)), (words, ""))
    unit = unit or (below if is_unit(below) else "")
    rest = without_amount_words(label)
    if normalized_name(rest) in ("export", "exported") and unit:
        return Amount(place, ELECTRICITY, unit, exported=True)
    if _ROLE_OF(label) == "amount" or not rest or billed_fuel(label):
        return Amount(place, billed_fuel(label), unit)
    if unit and not is_not_energy(rest):
        return Amount(place, rest, unit)
    return None


def _layout(header: Cells, below: Cells) -> tuple[Layout, list[str]] | None:
    """The layout, if this is a header, and the headings that were not understood."""
    places: dict[str, int] = {}
    amounts, unread = [], []
    for place, heading in enumerate(header):
        role = _ROLE_OF(re.sub(r"\s*\([$€£]\)|\s*\(USD\)", "", heading)) if heading else "note"
        if role and role != "amount":
            if role in places and role in ("fuel", "unit", "end_use", "regulated"):
                unread.append(heading)
            places.setdefault(role, place)
        elif amount := _amount(place, heading, cell_at(below, place).strip("[]()")):
            amounts.append(amount)
        else:
            unread.append(heading)
    layout = Layout(places, amounts, 1 + max(place for place, h in enumerate(header) if h))
    named = layout.is_dated or "fuel" in places or all(amount.fuel for amount in amounts)
    return (layout, unread) if amounts and named and len(amounts) + len(places) > 1 else None


def _lacking_unit(layout: Layout) -> Amount | None:
    return (
        None if "unit" in layout.places else next((a for a in layout.amounts if not a.unit), None)
    )


def _head(rows: Iterator[tuple[int, Cells]]) -> list[tuple[int, Cells]]:
    return list(islice(rows, _HEADER_WITHIN))


def refuse_missing_unit(grid: Grid) -> None:
    """Of a sheet that holds no table: many utilities' exports would be one, but state no unit."""
    for line, header in _head(grid.rows()):
        if (found := _layout(header, [])) and (amount := _lacking_unit(found[0])):
            name = header[amount.place]
            raise InputError(
                f"The column {name!r} does not state its unit.",
                f"Add the unit to its heading, as in {name} (kWh) or {name} (therms).",
                grid.path,
                line,
            )


def find_table(grid: Grid) -> tuple[Layout, Iterator[tuple[int, Cells]]] | None:
    """The first table of energy in a sheet, past any title rows, and its rows of data."""
    rows = grid.rows()
    head = _head(rows)
    for index, (line, header) in enumerate(head):
        below = head[index + 1][1] if head[index + 1 :] else []
        if (found := _layout(header, below)) and not _lacking_unit(found[0]):
            layout, unread = found
            _require_understood(layout, unread, header, grid.path, line)
            units_row = any(is_unit(cell_at(below, a.place).strip("[]()")) for a in layout.amounts)
            data = chain(head[index + 1 + units_row :], rows)
            return layout, (row for row in data if row[1] != header)
    return None


def _require_understood(
    layout: Layout, unread: list[str], header: Cells, path: Path, line: int
) -> None:
    # A utility's export has many columns of its own. In a typed table, one could be a misspelling.
    if unread and not layout.is_dated:
        if role := _ROLE_OF(unread[0]):
            raise InputError(f"Two columns stand for {role}.", "Keep one.", path, line)
        raise unknown_name(unread[0], ROLES, "column").at(path, line)
    for amount in layout.amounts:
        if amount.fuel and amount.fuel not in FUELS:
            raise InputError(
                f"The column {header[amount.place]!r} holds energy, but names no known fuel.",
                "Name it like Electricity (kWh), or delete it if it must not be counted.",
                path,
                line,
            )
    fuels = [amount.fuel for amount in layout.amounts if not amount.exported]
    units = [fuel_of_unit(amount.unit) for amount in layout.amounts if not amount.exported]
    named = [fuel or by_unit for fuel, by_unit in zip(fuels, units, strict=True)]
    if len(named) > 1 and (
        None in named or len(set(named)) < len(named) or "fuel" in layout.places
    ):
        listed = ", ".join(repr(header[amount.place]) for amount in layout.amounts)
        raise InputError(
            f"The columns {listed} could hold the same energy.",
            "Keep one for each fuel.",
            path,
            line,
        )
