"""The building's types and climate zone, and the table cells that they choose."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Final, NamedTuple

from ..domain.errors import InputError
from ..domain.findings import Finding
from ..domain.names import normalized_name, unknown_name
from ..domain.numerals import parse_number
from ..domain.units import FOOT, parse_area

#: The columns of the standards' tables.
BUILDING_TYPES: Final = (
    "multifamily",
    "healthcare",
    "hotel",
    "office",
    "restaurant",
    "retail",
    "school",
    "warehouse",
    "other",
)
#: The rows of the standards' tables.
CLIMATE_ZONES: Final = (
    "0A", "0B", "1A", "1B", "2A", "2B",
    "3A", "3B", "3C", "4A", "4B", "4C", "5A", "5B", "5C",
    "6A", "6B", "7", "8",
)  # fmt: skip

#: The type that each column heading stands for, as the standards print it or as we do.
_TYPE_SPELLINGS = {name: name for name in BUILDING_TYPES} | {
    "hospital": "healthcare",
    "health care/hospital": "healthcare",
    "motel": "hotel",
    "hotel/motel": "hotel",
    "all others": "other",
}
#: For each type, a pattern for the normalized names of the DOE prototypes and OpenStudio's
#: standards building types. The matches are ours.
_PROTOTYPE_PATTERNS = {
    "office": r"(small|medium|large)office(detailed)?|office(small|medium|large)",
    "school": r"(primary|secondary)school|school(primary|secondary)|college",
    "retail": r"(standalone)?retail(standalone|stripmall)?|stripmall(retail)?|supermarket",
    "restaurant": r"(quick|full)servicerestaurant|restaurant(fastfood|sitdown)",
    "hotel": r"(small|large)hotel|hotel(small|large)",
    "multifamily": r"(mid|high)riseapartment|apartment((mid|high)rise)?",
    "healthcare": r"outpatient(healthcare)?",
    "warehouse": r"(nonrefrigerated)?warehouse(nonrefrigerated)?",
    "other": r"laboratory|courthouse|(small|large)datacenter(low|high)ite",
}
#: One word of a name, even where words run together: "DOESmallOffice" has DOE, Small and Office.
_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+")
#: What may come before the zone in a normalized name, as in "ASHRAE 169-2013-5A" or "CZ 5A".
_ZONE_PREFIX = re.compile(r"^(ashrae(16920\d\d)?|iecc|(climate)?zone|cz)+")
#: OpenStudio gives zones 7 and 8 a moisture letter, which the tables do not.
_LETTERED_COLD_ZONES = ("7A", "7B", "8A", "8B")
#: An area such as "40,000 sf", whose one mark could also be a decimal mark.
_THOUSANDS = re.compile(r"(?P<whole>[1-9]\d{0,2})[.,](?P<rest>\d{3})(?P<unit>\s*[^\d.,\s].*)")
#: Three thirds may be typed as 33% each.
_PERCENT_TOLERANCE = 1.0


class Building(NamedTuple):
    """A building is described by what chooses its table cells: its types and its climate zone."""

    #: Each type with its floor area in m2, which a lone type or one with a share lacks.
    types: tuple[tuple[str, float | None], ...]
    #: One of `CLIMATE_ZONES`.
    climate: str
    #: What was assumed in reading the types.
    findings: tuple[Finding, ...] = ()
    #: The number of floors above grade, if the user gave it.
    floors: int | None = None
    #: Each type's percentage of the floor area, where the user gave those in place of areas.
    percentages: tuple[float, ...] = ()

    @property
    def weights(self) -> dict[str, float]:
        """Return each building type's share of the floor area. The shares add up to 1."""
        areas: dict[str, float] = {}
        # A lone type with no area is the whole building, so any area will do.
        sizes = self.percentages or [area or 1.0 for _, area in self.types]
        for (building_type, _), size in zip(self.types, sizes, strict=True):
            areas[building_type] = areas.get(building_type, 0.0) + size
        total_area = sum(areas.values())
        return {building_type: area / total_area for building_type, area in areas.items()}


class TableCell(NamedTuple):
    """A cell holds what a standard's table gives for one building type in one climate zone."""

    #: What the table is called, such as "Table 7.5.1".
    table: str
    #: The building type, which is the column.
    building: str
    #: The row's label, which may name several climate zones.
    zone: str
    #: The type's share of the building's floor area.
    weight: float
    #: The building performance factor.
    bpf: float
    #: The renewable fraction, or None if the standard has none.
    rf: float | None


def split_words(name: str) -> list[str]:
    """Return the words of a name, parted at changes of case and at anything but a letter."""
    return _WORD.findall(name)


def building_type_of_column(name: str) -> str | None:
    """Return the building type that `name` spells as a table's column does, or else None."""
    wanted = normalized_name(name)
    for spelling, building_type in _TYPE_SPELLINGS.items():
        if normalized_name(spelling) == wanted:
            return building_type
    return None


def _prototype_type(name: str) -> str | None:
    """Return the building type of a prototype such as SmallOffice, or else None."""
    wanted = normalized_name(name)
    for building_type, pattern in _PROTOTYPE_PATTERNS.items():
        if re.fullmatch(pattern, wanted):
            return building_type
    return None


def find_building_type(name: str) -> str | None:
    """Return the building type that a column's or a prototype's name stands for, or else None."""
    return building_type_of_column(name) or _prototype_type(name)


def building_type_mentioned_in(text: str) -> str | None:
    """Return the building type that a model's or a folder's name mentions, if there is just one."""
    words = split_words(text)
    word_pairs = [first + second for first, second in pairwise(words)]
    mentioned = {find_building_type(phrase) for phrase in words + word_pairs}
    mentioned -= {None, "other"}
    return mentioned.pop() if len(mentioned) == 1 else None


def parse_building_types(types: Sequence[str]) -> Building:
    """Return the building that the values of --building describe, such as ``office=300m2``.

    Its climate zone is left blank, for the caller to fill in.
    """
    types_and_areas: list[tuple[str, float | None]] = []
    percentages = []
    findings = []
    for text in types:
        name, equals_sign, area_text = text.partition("=")
        name = name.strip()
        building_type = find_building_type(name)
        if building_type is None:
            raise unknown_name(name, BUILDING_TYPES, "building type")
        # That a SmallOffice is an office goes without saying. That a College is a school does not.
        if not building_type_of_column(name) and building_type not in normalized_name(name):
            message = f"{name} is taken as the type {building_type}."
            findings.append(Finding("building-assumed", message))

        area_text = area_text.strip()
        if area_text.endswith("%"):
            percentages.append(parse_number(area_text.removesuffix("%")))
            types_and_areas.append((building_type, None))
            continue
        area = _parse_floor_area(area_text) if equals_sign else None
        if area == 0 or (area is None and len(types) > 1):
            raise InputError(
                f"{building_type} has no floor area, by which a mixed-use building is weighted.",
                f"Write it like {building_type}=300m2, or {building_type}=70%.",
            )
        types_and_areas.append((building_type, area))
    if percentages:
        _require_a_whole(percentages, type_count=len(types))
    return Building(
        types=tuple(types_and_areas),
        climate="",
        findings=tuple(findings),
        percentages=tuple(percentages),
    )


def _parse_floor_area(text: str) -> float:
    """Return a floor area in m2. In square feet, 40,000 is forty thousand, and is not ambiguous."""
    if thousands := _THOUSANDS.fullmatch(text):
        unit = thousands["unit"]
        # No area in square feet is written to three decimals.
        if parse_area(f"1{unit}") == FOOT**2:
            return parse_area(f"{thousands['whole']}{thousands['rest']}{unit}")
    return parse_area(text)


def _require_a_whole(percentages: Sequence[float], type_count: int) -> None:
    """Raise unless each of the building's types has a share, and they add up to all of it."""
    if len(percentages) < type_count:
        raise InputError(
            "Some building types have a share, and others an area.",
            "Give all of them shares, or all of them areas.",
        )
    total = sum(percentages)
    if abs(total - 100) > _PERCENT_TOLERANCE or not all(percentages):
        raise InputError(
            f"The building types' shares add up to {total:g}%.",
            "Give each type a share above zero, so that they add up to 100%.",
        )


def parse_climate(text: str) -> str:
    """Return the one of `CLIMATE_ZONES` that a text such as "5a" or "ASHRAE 169-2013-7A" names."""
    zone = _ZONE_PREFIX.sub("", normalized_name(text)).upper()
    if zone in _LETTERED_COLD_ZONES:
        zone = zone[0]
    if zone not in CLIMATE_ZONES:
        raise unknown_name(text, CLIMATE_ZONES, "climate zone")
    return zone
