"""Meter names, and energy use from meter totals."""

from collections.abc import Iterable
from functools import cache, lru_cache
from typing import Final, NamedTuple, TypeVar

from ....domain.fuels import END_USES, find_fuel
from ....domain.names import normalized_name

T = TypeVar("T")

CONSUMED: Final = "Electricity:Facility"
BOUGHT: Final = "ElectricityPurchased:Facility"
NET: Final = "ElectricityNet:Facility"
SOLD = "ElectricitySurplusSold:Facility"
PRODUCED = "ElectricityProduced:Facility"
FUEL_FIRED = "Cogeneration:ElectricityProduced"
RENEWABLE_METERS = ("Photovoltaic:ElectricityProduced", "WindTurbine:ElectricityProduced")
GENERATION_METERS = {BOUGHT, NET, SOLD, PRODUCED, FUEL_FIRED, *RENEWABLE_METERS}

SOLAR_HEAT_METERS = {"SolarWater:Facility": "Water Systems", "SolarAir:Facility": "Heating"}

#: From the fewest rows to the most. Annual values are last, because they include design days.
_FREQUENCIES = ("runperiod", "monthly", "daily", "hourly", "timestep", "detailed", "annual")
_FREQUENCY_SPELLINGS = {
    "environment": "runperiod",
    "zonetimestep": "timestep",
    "hvacsystemtimestep": "detailed",
    "eachcall": "detailed",
}


class Meter(NamedTuple):
    """A whole-building meter: a fuel's total, one of its end uses, or a subcategory."""

    fuel: str
    end_use: str | None = None
    subcategory: str | None = None


@lru_cache(maxsize=4096)
def parse_meter(name: str) -> Meter | None:
    """None for cumulative, zone, space-type, custom and transfer meters, which overlap."""
    *head, last = name.split(":")
    if not head or name.startswith("Cumulative ") or "Zone" in head[1:] or "SpaceType" in head[1:]:
        return None
    if last == "Facility" and len(head) == 1:
        fuel = find_fuel(head[0])
        return Meter(fuel) if fuel else None
    fuel, end_use = find_fuel(last), END_USES.get(head[-1])
    return Meter(fuel, end_use, ":".join(head[:-1]) or None) if fuel and end_use else None


def is_useful(name: str) -> bool:
    return name in GENERATION_METERS or name in SOLAR_HEAT_METERS or parse_meter(name) is not None


@cache
def frequency_of(text: str) -> str:
    return _FREQUENCY_SPELLINGS.get(normalized_name(text), normalized_name(text))


def pick_meters(listed: Iterable[tuple[T, str, str]]) -> dict[T, tuple[str, str]]:
    """One frequency of each useful meter among (id, name, frequency), since each repeats it."""
    best: dict[str, tuple[int, T]] = {}
    for identifier, name, frequency in listed:
        if frequency in _FREQUENCIES and is_useful(name):
            rank = _FREQUENCIES.index(frequency)
            if name not in best or rank < best[name][0]:
                best[name] = rank, identifier
    return {identifier: (name, _FREQUENCIES[rank]) for name, (rank, identifier) in best.items()}
