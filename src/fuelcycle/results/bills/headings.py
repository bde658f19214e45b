"""What each heading of a table of energy use or of bills stands for."""

import re
from typing import Final, NamedTuple

from ...domain.fuels import ELECTRICITY
from ...files.sheets import NOTE_HEADINGS, column_finder
from .meters import Flow
from .spellings import (
    billed_fuel,
    is_not_energy,
    is_unit,
    split_direction,
    split_time_of_use,
    without_amount_words,
)

#: Each role that a column can have, with the other headings that stand for it.
ROLES: Final = {
    "fuel": (
        *("fuel type", "energy type", "meter type", "type", "commodity", "utility type"),
        *("service type", "energy source"),
    ),
    "end_use": (),
    "subcategory": (),
    "amount": ("usage/quantity",),
    "unit": ("units", "usage units", "usage unit", "energy unit", "unit of measure", "uom"),
    "cost": (
        *("annual cost", "costs", "total cost", "charge", "charges", "total charges"),
        *("bill amount", "usage cost"),
    ),
    "regulated": (),
    "start": (
        *("start date", "from", "from date", "begin date", "period start", "service start"),
        *("service from", "bill start date", "billing start date", "billing period start"),
        *("interval start", "start date time", "start interval date time", "hour start"),
    ),
    "end": (
        *("end date", "to", "to date", "period end", "service end", "service to", "until date"),
        *("bill end date", "billing end date", "billing period end", "interval end"),
        "end date time",
    ),
    "date": (
        *("period", "billing period", "datetime", "timestamp", "usage date"),
        "energy consumption time period",
    ),
    "read_date": ("reading date", "meter read date", "meter reading date"),
    "bill_date": ("invoice date", "statement date", "billing date"),
    "year": (),
    "month": ("billing month",),
    "day": (),
    "hour": ("hour ending",),
    "start_time": ("time", "from time", "usage start time"),
    "end_time": ("to time", "until time", "usage end time"),
    "delivery": ("delivery date",),
    "direction": ("flow direction", "flow", "energy direction", "consumption/generation"),
    "channel": ("register", "time of use", "tou", "tou period", "rate period", "nmi suffix"),
    "meter_id": ("portfolio manager meter id", "meter number", "meter no"),
    "meter": ("meter name",),
    "account": ("account number", "nmi"),
    "property_id": ("portfolio manager id", "portfolio manager property id", "building id"),
    "property": ("property name", "building", "building name", "site", "site name", "facility"),
    "renewable_used": ("on-site renewable system energy used on-site",),
    "renewable_used_unit": ("onsite renewable system energy used onsite units",),
    "renewable_sold": ("onsite renewable system energy exported offsite",),
    "renewable_sold_unit": ("onsite renewable system energy exported offsite units",),
    "green_power_quantity": (),
    "note": NOTE_HEADINGS,
}
#: The roles that can date a row alone, and then all those that take part in dating it.
DATE_ROLES: Final = (
    *("start", "end", "date", "read_date", "bill_date", "delivery", "year", "month", "day"),
)
TIME_ROLES: Final = (*DATE_ROLES, "hour", "minute", "start_time", "end_time")

_find_role = column_finder(ROLES)
_CURRENCY_IN_HEADING = re.compile(r"\s*\(([$€£]|USD|CAD|EUR|GBP)\)")
_MONEY_WORDS = re.compile(r"(?i)\b(costs?|charges?)\b")
_RATIO_WORDS = re.compile(r"(?i)\b(per|average|avg|price)\b")
_NUMBERED_METER = re.compile(r"(?i)\bmeter #?(\d+|[a-z])\b")
_READING_WORDS = re.compile(r"(?i)(?<![a-z])(readings?|reads?|register|index|dial|cumulative)\b")


class AmountColumn(NamedTuple):
    """A column of energy, with as much as its heading or the option `column` says of it."""

    place: int
    heading: str
    #: One of `FUELS`, or None if the rows say. Any other text names no fuel that is known.
    fuel: str | None
    #: Empty if the rows say.
    unit: str
    #: None if the rows say.
    flow: Flow | None = None
    #: Which part of its fuel it holds, such as "on-peak" or "meter 2".
    time_of_use: str = ""

    @property
    def says_net(self) -> bool:
        """Return whether its heading calls it the net of purchases and exports."""
        return "net" in re.findall("[a-z]+", self.heading.lower())

    @property
    def says_reading(self) -> bool:
        """Return whether its heading has a word for what a meter's register shows."""
        return mentions_reading(self.heading)


def words_of(heading: str) -> str:
    """Return a heading with spaces between its words, even if it is GasUsage or gas_usage."""
    return re.sub(r"(?<=[a-z])(?=[A-Z][a-z])|_", " ", heading)


def mentions_reading(heading: str) -> bool:
    """Return whether a heading has a word such as "reading" or "register"."""
    return _READING_WORDS.search(heading.replace("_", " ")) is not None


def role_of(heading: str) -> str | None:
    """Return the one of `ROLES` that a heading stands for, or None."""
    role = _find_role(_CURRENCY_IN_HEADING.sub("", heading))
    if role == "amount" and _CURRENCY_IN_HEADING.search(heading):
        return "cost"
    return role


def fuel_of_cost(heading: str) -> str | None:
    """Return the fuel whose cost a heading such as "Gas charges ($)" names, or None."""
    words = _CURRENCY_IN_HEADING.sub("", heading).replace("_", " ")
    if not (_MONEY_WORDS.search(words) or _CURRENCY_IN_HEADING.search(heading)):
        return None
    return billed_fuel(_MONEY_WORDS.sub("", words))


def amount_column(place: int, heading: str, below: str) -> AmountColumn | None:
    """Return the column under a heading such as Usage, kWh or Natural gas (therms), or None.

    `below` is the cell under the heading, which may hold its unit.
    """
    label, unit = _split_off_unit(heading)
    if _CURRENCY_IN_HEADING.search(heading) or _RATIO_WORDS.search(label):
        return None
    if not unit and is_unit(below.strip("[]()")):
        unit = below.strip("[]()")
    if role_of(label) == "amount":
        return AmountColumn(place, heading, None, unit)
    flow, name = split_direction(label)
    time_of_use, name = split_time_of_use(name)
    if meter := _NUMBERED_METER.search(name):
        time_of_use = f"{meter[0].lower()} {time_of_use}".strip()
        name = _NUMBERED_METER.sub("", name).strip(" -:/,")
    if mentions_reading(name):
        name = _READING_WORDS.sub("", re.sub(r"(?i)\bmeter\b", "", name))
    fuel = billed_fuel(name)
    names_nothing_else = fuel is not None or not without_amount_words(name)
    says_more = bool(flow or time_of_use or mentions_reading(label))
    # Beside generation, a column of consumption may or may not be the purchases.
    if names_nothing_else and flow != "produced" and (unit or not says_more):
        if flow == "received":
            fuel = fuel or ELECTRICITY
        return AmountColumn(place, heading, fuel, unit, flow, time_of_use)
    if unit and not is_not_energy(label):
        return AmountColumn(place, heading, label, unit)
    return None


def _split_off_unit(heading: str) -> tuple[str, str]:
    """Return a heading without its unit, and the unit, which is empty if it states none."""
    words = heading.replace("_", " ")
    splits = []
    for bracketed in (r"(.*?)\s*[(\[](.+)[)\]]", r"(.*)\s*[(\[]([^(\[]+)[)\]]"):
        if match := re.fullmatch(bracketed, words):
            splits.append((match[1].strip(), match[2]))
    before_last_word, _, last_word = words.rpartition(" ")
    first_word, _, after_first_word = words.partition(" ")
    splits += [("", words), (before_last_word, last_word.strip("()[]"))]
    splits += [(after_first_word, first_word.strip("()[]")), (first_word, after_first_word)]
    for label, unit in splits:
        if is_unit(unit):
            return label, unit
    return words, ""
