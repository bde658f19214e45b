"""What a table says of its rows in other ways than by a filled column with a heading we know."""

import re
from dataclasses import replace
from itertools import pairwise

from ...domain.fuels import DISTRICT_CARRIERS
from ...domain.hours import month_number
from .headings import amount_column
from .notes import Notes
from .spellings import billed_fuel, is_not_energy, mentions_total, split_direction
from .table import Table

#: A column with more different texts than this is not one of fuels.
_MOST_FUELS = 20
_HEADING_OF_FUELS = re.compile(r"(?i)(service|utility|supply|product|resource)( name| kind)?")
_WATER = re.compile(r"(?i)(waste|storm)? ?water|sewer(age)?|sewage")
_YEAR_IN_NAME = re.compile(r"(?i)(?!.*\b(fy|fiscal))\D*\b((?:19|20)\d\d)\b\D*")
#: Units of demand and of reactive power, which a bill lists beside its energy.
_NOT_A_UNIT_OF_ENERGY = re.compile(r"(?i)[km]w|kva|kvah|kvarh?")
#: Beside an Australian meter's NMI, E1 is bought, B1 is exported, and K1 and Q1 are reactive.
_NMI_REGISTER = re.compile(r"([EBKQ])\d")
_MEANING_OF_REGISTER = {"E": "imported", "B": "exported", "K": "reactive", "Q": "reactive"}


def with_labels_understood(table: Table, notes: Notes) -> Table:
    """Return the table with the fuel, the meter and the year that each row is shown to have."""
    table = _with_nmi_registers(_with_fuel_column(table, notes))
    if not table.is_dated:
        return table
    for role in ("meter", "meter_id", "account", "fuel", "unit"):
        table = _filled_down(table, role, notes)
    return _with_year_of_sheet(table, notes)


def _with_fuel_column(table: Table, notes: Notes) -> Table:
    """Return the table with the role `fuel` on a column of words such as Gas and Water."""
    if "fuel" in table.places or (not table.is_named and any(one.fuel for one in table.amounts)):
        return table
    meters = [table.places[role] for role in ("meter", "account") if role in table.places]
    for place in [*table.other_places, *meters]:
        texts = set(table.texts_at(place)) - {""}
        if len(texts) > _MOST_FUELS:
            continue
        heading = table.headings[place]
        fuels = {billed_fuel(split_direction(text)[1]) for text in texts} - {None}
        kind_count = len(fuels) + sum(bool(_WATER.fullmatch(text)) for text in texts)
        if not kind_count:
            continue
        with_fuel = replace(table, places=table.places | {"fuel": place})
        # A meter named Hot water may be an electric one.
        is_plain = kind_count > 1 and fuels.isdisjoint(DISTRICT_CARRIERS)
        if is_plain or _HEADING_OF_FUELS.fullmatch(heading):
            return with_fuel
        # One word throughout could be the heating's fuel, so it does not overrule --column.
        if len(texts) == 1 and fuels and not table.is_named:
            notes.say("bill-assumed", f"the column {heading!r} is taken to name the rows' fuel.")
            return with_fuel
    return table


def _with_nmi_registers(table: Table) -> Table:
    """Return the table with the meaning of each Australian register written beside its code."""
    if "channel" not in table.places or "nmi" not in map(str.lower, table.headings):
        return table
    meanings = {
        code: f"{code} {_MEANING_OF_REGISTER[code[0]]}"
        for code in filter(_NMI_REGISTER.fullmatch, set(table.texts("channel")))
    }
    cells = [meanings.get(code, code) for code in table.texts("channel")]
    return table.with_column(table.places["channel"], cells)


def _filled_down(table: Table, role: str, notes: Notes) -> Table:
    """Return the table with a label on every row, if it heads each run of rows as a merged cell."""
    if role not in table.places:
        return table
    place = table.places[role]
    cells = table.columns[place]
    if all(cells) or not cells[0] or any(above and below for above, below in pairwise(cells)):
        return table
    labels = list(filter(None, cells))
    # A meter that is named again and again may have an unnamed one between its rows.
    if role not in ("fuel", "unit") and len(set(labels)) < len(labels):
        return table
    message = f"each blank under {table.headings[place]!r} is taken to repeat the cell above it."
    notes.say("bill-labels-assumed", message)
    filled = [cells[0]]
    for cell in cells[1:]:
        filled.append(cell or filled[-1])
    return table.with_column(place, filled)


def _with_year_of_sheet(table: Table, notes: Notes) -> Table:
    """Return the table with a column of years, if its months have none and its sheet names one."""
    named = _YEAR_IN_NAME.fullmatch(table.grid.name)
    if named is None or "year" in table.places:
        return table
    cells = table.texts("month" if "month" in table.places else "date")
    months = [month_number(cell) or 0 for cell in cells if cell and not mentions_total(cell)]
    # July to June under one year's name is a fiscal year, which could begin or end in it.
    if not months or not all(months) or any(pair == (12, 1) for pair in pairwise(months)):
        return table
    notes.say("bill-dates-assumed", "months with no year are taken to be in that of their sheet.")
    return replace(
        table,
        headings=[*table.headings, "Year"],
        places=table.places | {"year": len(table.headings)},
        columns=[*table.columns, [named[2]] * len(table.lines)],
    )


def without_rows_of_no_energy(table: Table, notes: Notes) -> Table:
    """Return the table without its rows of water, waste, demand and reactive power."""
    marks = {
        "fuel": set(filter(is_not_energy, set(table.texts("fuel")))),
        "channel": {cell for cell in set(table.texts("channel")) if cell.endswith(" reactive")},
    }
    # Where the headings state the unit, a column of units is some other figure's.
    own = [amount_column(amount.place, amount.heading, below="") for amount in table.amounts]
    if not any(amount and amount.unit for amount in own):
        marks["unit"] = set(filter(_NOT_A_UNIT_OF_ENERGY.fullmatch, set(table.texts("unit"))))
    for role, cells in marks.items():
        for cell in sorted(cells):
            what = cell if role == "fuel" else f"each row marked {cell}"
            notes.set_rows_aside(what, "It is not energy.", "not-energy")
        if cells:
            table = table.keeping([cell not in cells for cell in table.texts(role)])
    return table
