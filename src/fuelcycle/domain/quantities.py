"""What a factor can measure: source energy, CO2e, and EnergyPlus's 16 pollutants."""

from typing import Final

from .names import normalized_name

SOURCE: Final = "source"
CO2E: Final = "co2e"
#: The greenhouse gases that CO2e is made of.
GASES: Final = ("co2", "ch4", "n2o")
#: The kg of carbon in a kg of CO2, from their molar masses.
CARBON_PER_CO2: Final = 12 / 44

#: In the order of the FuelFactors object, with the names that it gives them.
POLLUTANTS: Final = {
    "co2": "CO2",
    "co": "CO",
    "ch4": "CH4",
    "nox": "NOx",
    "n2o": "N2O",
    "so2": "SO2",
    "pm": "PM",
    "pm10": "PM10",
    "pm25": "PM2.5",
    "nh3": "NH3",
    "nmvoc": "NMVOC",
    "hg": "Hg",
    "pb": "Pb",
    "water": "Water",
    "nuclear_high": "Nuclear High Level",
    "nuclear_low": "Nuclear Low Level",
}
#: Every quantity, with the name that people see.
LABELS: Final = {SOURCE: "Source energy", CO2E: "CO2e", **POLLUTANTS}
#: The two that are held by volume. Every other pollutant is in kg.
VOLUME_UNITS: Final = {"water": "L", "nuclear_low": "m3"}

_QUANTITY_BY_NORMALIZED_NAME = {
    normalized_name(name): quantity
    for quantity, label in LABELS.items()
    for name in (quantity, label)
}
_QUANTITY_BY_NORMALIZED_NAME |= {
    "sourcefactor": SOURCE,
    "sourceenergyfactor": SOURCE,
    "co2eq": CO2E,
    "sox": "so2",
}


def find_quantity(name: str) -> str | None:
    """Return the quantity that `name` spells, such as "pm25" for PM2.5, or None."""
    return _QUANTITY_BY_NORMALIZED_NAME.get(normalized_name(name))


def base_unit(quantity: str) -> str:
    """Return the unit in which a quantity is held inside the program: J, kg, L or m3."""
    if quantity == SOURCE:
        return "J"
    return VOLUME_UNITS.get(quantity, "kg")
