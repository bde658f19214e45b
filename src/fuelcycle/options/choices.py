"""The values that an option can take, from the registries, for choice lists and completion."""

from ..compliance.building import BUILDING_TYPES, CLIMATE_ZONES
from ..compliance.standards.built_in import STANDARD_NAMES
from ..factors.places.regions import all_regions
from ..factors.registry import SETS


def choices_of(option: str) -> dict[str, str]:
    """Return each value of the named option with its label, or nothing if it has no list."""
    if option == "region":
        return {region.code: str(region) for region in all_regions()}
    values_by_option = {
        "factors": tuple(SETS),
        "fill_from": tuple(SETS),
        "standard": STANDARD_NAMES,
        "also": STANDARD_NAMES,
        "building": BUILDING_TYPES,
        "climate": CLIMATE_ZONES,
    }
    return {value: value for value in values_by_option.get(option, ())}
