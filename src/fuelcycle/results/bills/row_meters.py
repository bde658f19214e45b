"""Which meter a row's figure belongs to, by the labels in its row and by its column."""

import re
from collections.abc import Mapping

from ...domain.errors import InputError
from ...domain.fuels import ELECTRICITY, NATURAL_GAS, UNASSIGNED, find_end_use
from ...domain.names import normalized_name, parse_yes_no
from .headings import AmountColumn
from .meters import Flow, Meter
from .notes import Notes
from .refusals import refusal_of_headings
from .spellings import (
    fuel_of_unit,
    parse_billed_fuel,
    split_direction,
    split_time_of_use,
    without_amount_words,
)
from .table import Table

#: A row's cells by their role. A role that the table lacks is blank.
Labels = Mapping[str, str]
#: The end uses that are not consumption, by their normalized names.
_FLOW_OF_END_USE: dict[str, Flow] = {"onsitegeneration": "generated", "exported": "exported"}
_GENERATION_STEMS = ("generation", "generated", "produced", "photovoltaic", "export", "sold")
#: As whole words only, since a window unit is not wind.
_GENERATION_NAMES = {"pv", "solar", "solarpv", "wind", "renewable", "renewables"}
#: Portfolio Manager's kinds of meter for on-site renewables.
_RENEWABLE_METERS = ("electricsolar", "electricwind")


def meter_of(labels: Labels, amount: AmountColumn, table: Table, notes: Notes) -> Meter:
    """Return the meter of the figures in one column, for the rows that have these labels."""
    fuel = amount.fuel or _fuel_of_row(labels, amount, table, notes)
    name = labels["meter"] or labels["meter_id"] or labels["account"]
    if labels["meter"] and labels["meter_id"]:
        name = f"{labels['meter']} ({labels['meter_id']})"
    end_use, _, subcategory = (part.strip() for part in labels["end_use"].partition(":"))

    if flow := _FLOW_OF_END_USE.get(normalized_name(end_use)):
        if fuel != ELECTRICITY:
            raise InputError(f"A row of {end_use} must be electricity.", "Correct its fuel.")
        return Meter(fuel, flow, name)
    if _looks_like_generation(end_use):
        raise InputError(
            f"{end_use!r} looks like generation, and would be counted as consumption.",
            "Name it On-site generation or Exported, or rename it if it is consumption.",
        )
    flow = amount.flow or _flow_of_row(labels, fuel)
    if flow != "used" and fuel != ELECTRICITY:
        raise InputError(f"Only electricity can be {flow}, and this is {fuel}.", "Delete the rows.")
    if flow == "used" and fuel == ELECTRICITY and _looks_like_generation(name):
        notes.say(
            "bill-assumed",
            f"the meter {name} is counted as purchases, in spite of its name. If it is not, add a "
            "direction column that says Delivered, Received or Generated.",
        )
    channel = labels["channel"]
    is_understood = split_direction(channel)[0] or split_time_of_use(channel)[0]
    if (
        fuel == ELECTRICITY
        and channel
        and not (is_understood or labels["direction"] or labels["total"])
    ):
        notes.say(
            "bill-assumed", f"the rows of {channel} are counted as purchases, and not exports."
        )
    # Columns that the user names add up, so each is a channel of its own.
    column_channel = f"column {amount.place + 1}" if table.is_named else amount.time_of_use
    return Meter(
        fuel=fuel,
        flow=flow,
        name=name,
        channel=f"{labels['channel']} {column_channel}".strip(),
        end_use=find_end_use(end_use) or end_use or UNASSIGNED,
        subcategory=labels["subcategory"] or subcategory,
        regulated=_parse_regulated(labels["regulated"]),
    )


def _fuel_of_row(labels: Labels, amount: AmountColumn, table: Table, notes: Notes) -> str:
    """Return the fuel that a row names, or else that its sheet's name or its unit implies."""
    if "fuel" in table.places:
        _, name = split_direction(labels["fuel"])
        if "anthracite" in name.lower():
            message = f"{name} is counted as coal. --fuel coal=anthracite chooses its row."
            notes.say("bill-assumed", message)
        return parse_billed_fuel(name)
    if table.stated_fuel:
        return table.stated_fuel
    if table.has_headings_of_gas:
        message = "no fuel is named, and the headings are a gas bill's, so it is natural_gas."
        notes.say("bill-assumed", message)
        return NATURAL_GAS
    unit = amount.unit or labels["unit"]
    fuel = fuel_of_unit(unit)
    if fuel is None:
        raise refusal_of_headings(table, f"The table does not say which fuel is in {unit}.")
    notes.say("bill-assumed", f"no fuel is named, so the amounts in {unit} are taken as {fuel}.")
    return fuel


def _flow_of_row(labels: Labels, fuel: str) -> Flow:
    """Return which way a row's energy went. Unless a label says otherwise, it was used."""
    if normalized_name(labels["fuel"]) in _RENEWABLE_METERS:
        return "self-supplied"
    if fuel != ELECTRICITY and not labels["direction"]:
        return "used"
    for role in ("direction", "channel", "fuel"):
        flow, _ = split_direction(labels[role])
        if flow:
            return flow
    if without_amount_words(labels["direction"]):
        raise InputError(
            f"Unknown direction {labels['direction']!r}.",
            "Write Delivered for what was bought, or Received for what was exported.",
        )
    return "used"


def _looks_like_generation(name: str) -> bool:
    """Return whether the name of an end use or a meter suggests electricity that is made."""
    spelling = normalized_name(name)
    words = {spelling, *re.findall("[a-z]+", name.lower())}
    return bool(words & _GENERATION_NAMES) or any(stem in spelling for stem in _GENERATION_STEMS)


def _parse_regulated(text: str) -> bool | None:
    """Return what a cell of the column `regulated` says, or None if it is blank."""
    if not text:
        return None
    answer = {"regulated": "yes", "unregulated": "no"}.get(normalized_name(text), text)
    return parse_yes_no(answer)
