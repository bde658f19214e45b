"""The building's types and climate zone, and the table cells that they choose."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Final

from ..domain import InputError, choose, key, parse_area, unknown
from ..files import published_rows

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


@dataclass(frozen=True, slots=True)
class Building:
    """Each type with its floor area in m2, which a lone type may leave out."""

    types: tuple[tuple[str, float | None], ...]
    climate: str

    @property
    def weights(self) -> dict[str, float]:
        areas: dict[str, float] = {}
        for name, area in self.types:
            areas[name] = areas.get(name, 0.0) + (area or 1.0)
        return {name: area / sum(areas.values()) for name, area in areas.items()}


@dataclass(frozen=True, slots=True)
class TableCell:
    """One building type's BPF and RF, with its share of the floor area."""

    table: str
    building: str
    zone: str
    weight: float
    bpf: float
    rf: float | None


def parse_building(types: Sequence[str], climate: str) -> Building:
    """From options such as ``office=300m2`` and ``5A``."""
    parsed = []
    for text in types:
        name, equals, area = (part.strip() for part in text.partition("="))
        kind = choose(name, _TYPE_SPELLINGS, "building type")
        size = parse_area(area) if equals else None
        if size == 0 or (size is None and len(types) > 1):
            raise InputError(
                f"{kind} has no floor area, by which a mixed-use building is weighted.",
                f"Write it like {kind}=300m2.",
            )
        parsed.append((kind, size))
    return Building(tuple(parsed), parse_climate(climate))


def parse_climate(text: str) -> str:
    """Also as OpenStudio writes it: ASHRAE 169-2013-5A, 7A."""
    zone = re.sub(r"^(ashrae(16920\d\d)?|(climate)?zone|cz)", "", key(text)).upper()
    zone = re.sub(r"^([78])[AB]$", r"\1", zone)
    if zone not in CLIMATE_ZONES:
        raise unknown(text, CLIMATE_ZONES, "climate zone")
    return zone


def table_cells(file: str, table: str, building: Building) -> tuple[TableCell, ...]:
    """The building's cells in a table under data/, whose last row may be the RF."""
    rows = published_rows(f"compliance/standards/data/{file}.csv")
    zone = next(row for row in rows if building.climate in row["zone"].split("/"))
    fractions = rows[-1] if rows[-1]["zone"] == "RF" else None
    return tuple(
        TableCell(
            table,
            name,
            zone["zone"],
            weight,
            float(zone[name]),
            float(fractions[name]) if fractions else None,
        )
        for name, weight in building.weights.items()
    )
