"""The region and the climate zone that a weather station suggests. They never decide a verdict."""

import math
from typing import NamedTuple

from ...files.published import gzipped_table_text
from .zip_codes import utilities_of

#: A station further than this from any ZIP area is taken to be outside the US.
_FURTHEST_KM = 50
_KM_PER_DEGREE_OF_LATITUDE = 111.2


class Place(NamedTuple):
    """A ZIP area, with the grid and the climate that it is in."""

    zip: str
    #: The codes of the eGRID subregions that serve it.
    subregions: tuple[str, ...]
    #: Its IECC climate zone, such as "5A".
    climate: str


def place_near(latitude: float, longitude: float) -> Place | None:
    """Return the nearest ZIP area that a utility serves, or None if there is none close by.

    The coordinates are a weather station's, in degrees north and east.
    """
    for kilometres, zip_code, climate in _zip_areas_by_distance(latitude, longitude):
        if kilometres > _FURTHEST_KM:
            break
        if utilities := utilities_of(zip_code):
            subregions = tuple(dict.fromkeys(utility["subregion"] for utility in utilities))
            return Place(zip_code, subregions, climate)
    return None


def _zip_areas_by_distance(latitude: float, longitude: float) -> list[tuple[float, str, str]]:
    """Return the distance in km, the code and the climate zone of each ZIP area, nearest first."""
    # Over so short a way the earth is flat enough, but its meridians close in toward the poles.
    longitude_scale = math.cos(math.radians(latitude))
    areas = []
    for line in gzipped_table_text("factors/data/zip_places.csv.gz").splitlines():
        if not line[:1].isdigit():  # the citation or the header
            continue
        zip_code, area_latitude, area_longitude, climate = line.split(",")
        if climate:
            north = float(area_latitude) - latitude
            east = (float(area_longitude) - longitude) * longitude_scale
            areas.append((_KM_PER_DEGREE_OF_LATITUDE * math.hypot(north, east), zip_code, climate))
    return sorted(areas)
