"""A `Design` from the summary tables, and from what an SQL file adds to them."""

from ....design import MODES, Design
from ...formats import design_tables as titles
from ...formats.sql_design import (
    OUTDOOR_TEMPERATURE,
)
from ...formats.tables import Tables
from .cells import rows_by_name, rows_of, text
from .conditioning import read_setpoints, stated_sizing_factors
from .plant import read_loops, read_machines, read_water_heaters
from .surfaces import read_surfaces, window_ratio
from .systems import read_systems
from .zones import read_zones


def read_design(tables: Tables) -> Design:
    """Return the picture of the building that the tables give."""
    zones = read_zones(tables)
    loops = read_loops(tables)
    building = rows_of(tables, titles.BUILDING)
    return Design(
        name=text(building[0], "buildingname") if building else tables.building,
        zones=zones,
        surfaces=tuple(read_surfaces(tables)),
        window_ratio=window_ratio(tables, zones),
        setpoints=read_setpoints(tables),
        stated_sizing_factors={mode: stated_sizing_factors(tables, mode) for mode in MODES},
        systems=read_systems(tables, loops),
        loops=loops,
        machines=read_machines(tables),
        water_heaters=read_water_heaters(tables),
        weather_zone=_weather_zone(tables),
        monthly_temperatures=tables.monthly_means.get((OUTDOOR_TEMPERATURE, "Environment"), ()),
    )


def _weather_zone(tables: Tables) -> str | None:
    """Return the climate zone of the weather's statistics file, if the run had that file."""
    name = "ASHRAE Climate Zone"
    rows = rows_by_name(rows_of(tables, titles.WEATHER_STATISTICS), [name])
    return text(rows.get(name), "value") or None
