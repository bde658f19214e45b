"""The region and the climate zone that a weather station suggests. They never decide a verdict."""

import math
from typing import NamedTuple

from ...files.published import packed_text
from .zip_codes import utilities_of

#: A station further than this from any ZIP area is taken to be outside the US.
_FURTHEST_KM = 50


class Place(NamedTuple):
    zip: str
    subregions: tuple[str, ...]
    climate: str


def place_near(latitude: float, longitude: float) -> Place | None:
    across = math.cos(math.radians(latitude))
    rows = [line.split(",") for line in packed_text("factors/data/zip_places.csv.gz").splitlines()]
    by_distance = sorted(
        (111.2 * math.hypot(float(row[1]) - latitude, (float(row[2]) - longitude) * across), row)
        for row in rows
        if row[0].isdigit() and row[3]
    )
    for kilometres, (code, _, _, climate) in by_distance:
        if kilometres > _FURTHEST_KM:
            break
        if served := utilities_of(code):
            return Place(code, tuple(dict.fromkeys(row["subregion"] for row in served)), climate)
    return None
