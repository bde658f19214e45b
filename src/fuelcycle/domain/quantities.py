"""What a factor can measure: source energy, CO2e, and EnergyPlus's 16 pollutants."""

from typing import Final

from .names import normalized_name

SOURCE: Final = "source"
CO2E: Final = "co2e"
GASES: Final = ("co2", "ch4", "n2o")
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
LABELS: Final = {SOURCE: "Source energy", CO2E: "CO2e", **POLLUTANTS}
#: The two that are held by volume. Every other pollutant is in kg.
VOLUME_UNITS: Final = {"water": "L", "nuclear_low": "m3"}

_BY_KEY = {
    normalized_name(name): quantity
    for quantity, shown in LABELS.items()
    for name in (quantity, shown)
}
_BY_KEY |= {"sourcefactor": SOURCE, "sourceenergyfactor": SOURCE, "co2eq": CO2E, "sox": "so2"}


def find_quantity(name: str) -> str | None:
    return _BY_KEY.get(normalized_name(name))


def base_unit(quantity: str) -> str:
    return "J" if quantity == SOURCE else VOLUME_UNITS.get(quantity, "kg")
