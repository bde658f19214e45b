"""Fuels and end uses, and EnergyPlus's names for them."""

from typing import Final

from .names import normalized_name, unknown_name

ELECTRICITY: Final = "electricity"
NATURAL_GAS: Final = "natural_gas"

#: The fuels that take a FuelFactors object, with their names in current EnergyPlus.
MODEL_NAMES: Final = {
    ELECTRICITY: "Electricity",
    NATURAL_GAS: "NaturalGas",
    "propane": "Propane",
    "fuel_oil_1": "FuelOilNo1",
    "fuel_oil_2": "FuelOilNo2",
    "diesel": "Diesel",
    "gasoline": "Gasoline",
    "coal": "Coal",
    "other_1": "OtherFuel1",
    "other_2": "OtherFuel2",
}
#: District fuels, with the fuel that EnergyPlus and Appendix J take each to be made from.
DISTRICT_CARRIERS: Final = {
    "district_cooling": ELECTRICITY,
    "district_hot_water": NATURAL_GAS,
    "district_steam": NATURAL_GAS,
}
FUELS: Final = (*MODEL_NAMES, *DISTRICT_CARRIERS)

#: The names of older EnergyPlus versions, of district meters, and of everyday speech.
_OTHER_SPELLINGS = {
    ELECTRICITY: ("Electric", "Elec"),
    NATURAL_GAS: ("Gas",),
    "propane": ("PropaneGas", "LPG"),
    "fuel_oil_1": ("FuelOil#1",),
    "fuel_oil_2": ("FuelOil#2",),
    "district_cooling": ("Chilled Water", "District Chilled Water"),
    "district_hot_water": ("DistrictHeating", "DistrictHeatingWater", "Hot Water"),
    "district_steam": ("Steam", "DistrictHeatingSteam"),
}
_FUEL_BY_NORMALIZED_NAME = {
    normalized_name(spelling): fuel
    for fuel in FUELS
    for spelling in (fuel, MODEL_NAMES.get(fuel, fuel), *_OTHER_SPELLINGS.get(fuel, ()))
}

#: End uses as meters spell them, and as the tables do.
END_USES: Final = {
    "Heating": "Heating",
    "Cooling": "Cooling",
    "InteriorLights": "Interior Lighting",
    "ExteriorLights": "Exterior Lighting",
    "InteriorEquipment": "Interior Equipment",
    "ExteriorEquipment": "Exterior Equipment",
    "Fans": "Fans",
    "Pumps": "Pumps",
    "HeatRejection": "Heat Rejection",
    "Humidifier": "Humidification",
    "HeatRecovery": "Heat Recovery",
    "WaterSystems": "Water Systems",
    "Refrigeration": "Refrigeration",
    "Cogeneration": "Generators",
}
#: Energy that is in a fuel's total, but in no end use that was reported.
UNASSIGNED: Final = "Unassigned"
_END_USE_BY_NORMALIZED_NAME = {
    normalized_name(spelling): table_name
    for meter_name, table_name in END_USES.items()
    for spelling in (meter_name, table_name)
}


def find_fuel(name: str) -> str | None:
    """Return the one of `FUELS` that `name` spells in any known way, or None."""
    return _FUEL_BY_NORMALIZED_NAME.get(normalized_name(name))


def parse_fuel(name: str) -> str:
    """Return the one of `FUELS` that `name` spells, or raise an error that lists them."""
    fuel = find_fuel(name)
    if fuel is None:
        raise unknown_name(name, FUELS, "fuel")
    return fuel


def find_end_use(name: str) -> str | None:
    """Return the tables' name for an end use, given a meter's or a table's spelling, or None."""
    return _END_USE_BY_NORMALIZED_NAME.get(normalized_name(name))


def display_name(name: str) -> str:
    """Return a fuel or a building type for people to read: natural_gas becomes Natural gas."""
    return name.replace("_", " ").capitalize()
