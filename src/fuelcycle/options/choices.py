"""The values that an option can take, from the registries, for choice lists and completion."""

from ..compliance.building import BUILDING_TYPES, CLIMATE_ZONES
from ..compliance.standards.built_in import STANDARD_NAMES
from ..factors.places.regions import all_regions
from ..factors.registry import SETS


def choices_of(option: str) -> dict[str, str]:
    """Each value with the words that show it. Empty if the option has no list."""
    if option == "region":
        return {region.code: str(region) for region in all_regions()}
    lists = {
        "factors": tuple(SETS),
        "fill_from": tuple(SETS),
        "standard": STANDARD_NAMES,
        "also": STANDARD_NAMES,
        "building": BUILDING_TYPES,
        "climate": CLIMATE_ZONES,
    }
    return {value: value for value in lists.get(option, ())}
