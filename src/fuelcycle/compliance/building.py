"""The building's types and climate zone, and the table cells that they choose."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Final, NamedTuple

from ..domain.errors import InputError
from ..domain.findings import Finding
from ..domain.names import normalized_name, unknown_name
from ..domain.units import parse_area

BUILDING_TYPES: Final = (
    *("multifamily", "healthcare", "hotel", "office", "restaurant"),
    *("retail", "school", "warehouse", "other"),
)
CLIMATE_ZONES: Final = (
    *(f"{number}{letter}" for number in range(7) for letter in "AB" + "C" * (3 <= number <= 5)),
    *("7", "8"),
)
_TYPE_SPELLINGS = {name: name for name in BUILDING_TYPES} | {
    "hospital": "healthcare",
    "health care/hospital": "healthcare",
    "motel": "hotel",
    "hotel/motel": "hotel",
    "all others": "other",
}
#: The DOE prototypes and OpenStudio's standards building types. The matches are ours.
_PROTOTYPES = {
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


def table_type(name: str) -> str | None:
    """The type that a column of the standards' tables names."""
    return next(
        (
            kind
            for own, kind in _TYPE_SPELLINGS.items()
            if normalized_name(own) == normalized_name(name)
        ),
        None,
    )


def find_building_type(name: str) -> str | None:
    matching = (
        kind for kind, names in _PROTOTYPES.items() if re.fullmatch(names, normalized_name(name))
    )
    return table_type(name) or next(matching, None)


def type_in_words(text: str) -> str | None:
    """The one type that a model's or a folder's name mentions, if it mentions just one."""
    words = re.findall(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+", text)
    phrases = (*words, *map("".join, pairwise(words)))
    kinds = {kind for phrase in phrases if (kind := find_building_type(phrase))} - {"other"}
    return kinds.pop() if len(kinds) == 1 else None


class Building(NamedTuple):
    """Each type with its floor area in m2, which a lone type may leave out."""

    types: tuple[tuple[str, float | None], ...]
    climate: str
    findings: tuple[Finding, ...] = ()

    @property
    def weights(self) -> dict[str, float]:
        areas: dict[str, float] = {}
        for name, area in self.types:
            areas[name] = areas.get(name, 0.0) + (area or 1.0)
        return {name: area / sum(areas.values()) for name, area in areas.items()}


class TableCell(NamedTuple):
    """One building type's BPF and RF, with its share of the floor area."""

    table: str
    building: str
    zone: str
    weight: float
    bpf: float
    rf: float | None


def parse_types(types: Sequence[str]) -> Building:
    """From options such as ``office=300m2``. The climate zone is left blank."""
    parsed, findings = [], []
    for text in types:
        name, equals, area = (part.strip() for part in text.partition("="))
        kind = find_building_type(name)
        if kind is None:
            raise unknown_name(name, BUILDING_TYPES, "building type")
        if not table_type(name) and kind not in normalized_name(name):
            findings.append(Finding("building-assumed", f"{name} is taken as the type {kind}."))
        size = parse_area(area) if equals else None
        if size == 0 or (size is None and len(types) > 1):
            raise InputError(
                f"{kind} has no floor area, by which a mixed-use building is weighted.",
                f"Write it like {kind}=300m2.",
            )
        parsed.append((kind, size))
    return Building(tuple(parsed), "", tuple(findings))


def parse_climate(text: str) -> str:
    """Also as OpenStudio writes it: ASHRAE 169-2013-5A, 7A."""
    zone = re.sub(
        r"^(ashrae(16920\d\d)?|iecc|(climate)?zone|cz)+", "", normalized_name(text)
    ).upper()
    zone = re.sub(r"^([78])[AB]$", r"\1", zone)
    if zone not in CLIMATE_ZONES:
        raise unknown_name(text, CLIMATE_ZONES, "climate zone")
    return zone
