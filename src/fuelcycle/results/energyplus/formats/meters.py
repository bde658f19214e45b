"""What a meter's name means, and which of a file's meters are worth reading."""

from collections.abc import Iterable
from functools import cache, lru_cache
from typing import Final, NamedTuple, TypeVar

from ....domain.fuels import END_USES, find_fuel
from ....domain.names import normalized_name

#: Whatever a format finds a meter's values by, such as its index in an SQL file.
Identifier = TypeVar("Identifier")

CONSUMPTION_METER: Final = "Electricity:Facility"
PURCHASED_METER: Final = "ElectricityPurchased:Facility"
NET_METER: Final = "ElectricityNet:Facility"
SOLD_METER: Final = "ElectricitySurplusSold:Facility"
PRODUCED_METER: Final = "ElectricityProduced:Facility"
FUEL_FIRED_METER: Final = "Cogeneration:ElectricityProduced"
RENEWABLE_METERS: Final = ("Photovoltaic:ElectricityProduced", "WindTurbine:ElectricityProduced")
STORAGE_METER: Final = "ElectricStorage:ElectricityProduced"
#: One meter for each kind of generator.
GENERATOR_METERS: Final = (FUEL_FIRED_METER, *RENEWABLE_METERS)
#: Every meter that says something of on-site generation.
GENERATION_METERS: Final = {
    PURCHASED_METER,
    NET_METER,
    SOLD_METER,
    PRODUCED_METER,
    STORAGE_METER,
    *GENERATOR_METERS,
}
#: Each meter of solar heat, with the end use whose fuel it saves.
SOLAR_HEAT_METERS: Final = {"SolarWater:Facility": "Water Systems", "SolarAir:Facility": "Heating"}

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


class ReportedMeter(NamedTuple):
    """A meter at one frequency. A file can report the same meter at several."""

    name: str
    #: As `frequency_of` spells it.
    frequency: str


@lru_cache(maxsize=4096)
def parse_meter(name: str) -> Meter | None:
    """Return what a name such as Propane:Facility or Lifts:InteriorEquipment:Electricity means.

    Cumulative, zone, space-type, custom and transfer meters give None, since they overlap others.
    """
    *leading, last = name.split(":")
    if not leading or name.startswith("Cumulative "):
        return None
    if "Zone" in leading[1:] or "SpaceType" in leading[1:]:
        return None
    if last == "Facility" and len(leading) == 1:
        fuel = find_fuel(leading[0])
        return Meter(fuel) if fuel else None
    fuel = find_fuel(last)
    end_use = END_USES.get(leading[-1])
    if not fuel or not end_use:
        return None
    subcategory = ":".join(leading[:-1])
    return Meter(fuel, end_use, subcategory or None)


def is_useful(name: str) -> bool:
    """Return whether a meter gives the whole building's use, generation or solar heat."""
    return name in GENERATION_METERS or name in SOLAR_HEAT_METERS or parse_meter(name) is not None


@cache
def frequency_of(text: str) -> str:
    """Return one spelling of a reporting frequency, which each format spells in its own way."""
    spelling = normalized_name(text)
    return _FREQUENCY_SPELLINGS.get(spelling, spelling)


def pick_meters(listed: Iterable[tuple[Identifier, str, str]]) -> dict[Identifier, ReportedMeter]:
    """Return each useful meter at its one best frequency, since the others repeat its energy.

    Args:
        listed: The identifier, name and frequency of each meter that a file reports.
    """
    best_by_name: dict[str, tuple[int, Identifier]] = {}
    for identifier, name, frequency in listed:
        if frequency not in _FREQUENCIES or not is_useful(name):
            continue
        rank = _FREQUENCIES.index(frequency)
        best_rank, _ = best_by_name.get(name, (len(_FREQUENCIES), None))
        if rank < best_rank:
            best_by_name[name] = rank, identifier
    return {
        identifier: ReportedMeter(name, _FREQUENCIES[rank])
        for name, (rank, identifier) in best_by_name.items()
    }
