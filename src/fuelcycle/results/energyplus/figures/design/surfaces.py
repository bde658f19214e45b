"""The outer surfaces of a building, and its share of glass."""

from collections.abc import Iterator, Mapping

from ....design import Surface, SurfaceKind, Zone
from ...formats import design_tables as titles
from ...formats.tables import Tables
from .cells import figure, pure_number, rows_of, text

#: EnergyPlus's own bounds, in degrees of tilt, between a roof, a wall and a floor.
_STEEPEST_ROOF, _STEEPEST_WALL = 60, 120


def read_surfaces(tables: Tables) -> Iterator[Surface]:
    """Yield each outer wall, roof and floor, and then each window and skylight."""
    for row in rows_of(tables, titles.OPAQUE):
        tilt, area = figure(row, "tilt"), figure(row, "grossarea")
        if tilt is not None and area:
            yield Surface(
                name=row.name,
                kind=_opaque_kind(tilt),
                zone=text(row, "zone") or None,
                area=area,
                u_factor=figure(row, "ufactorwithfilm"),
                is_outdoors=tables.faces_outdoors.get(row.name),
            )
    for row in rows_of(tables, titles.FENESTRATION):
        # The rows of totals have no tilt.
        tilt = figure(row, "tilt")
        area = figure(row, "areaofmultiplied") or figure(row, "areaofopenings")
        if tilt is not None and area:
            yield Surface(
                name=row.name,
                kind="skylight" if tilt < _STEEPEST_ROOF else "window",
                zone=text(row, "zone") or None,
                area=area,
                # Only a window with a frame has figures for its whole assembly.
                u_factor=figure(row, "assemblyufactor") or figure(row, "glassufactor"),
                shgc=pure_number(row, "assemblyshgc") or pure_number(row, "glassshgc"),
                is_outdoors=tables.faces_outdoors.get(row.name),
            )


def _opaque_kind(tilt: float) -> SurfaceKind:
    """Return what a surface is, from its tilt in degrees."""
    if tilt < _STEEPEST_ROOF:
        return "roof"
    return "wall" if tilt <= _STEEPEST_WALL else "floor"


def window_ratio(tables: Tables, zones: Mapping[str, Zone]) -> float | None:
    """Return the windows' share of the envelope's walls above ground, from 0 to 1."""
    report, table, _ = titles.WINDOW_RATIO
    walls = figure(tables.row(report, table, "abovegroundwallarea"), "total")
    windows = figure(tables.row(report, table, "windowopeningarea"), "total")
    if not walls or windows is None:
        return None
    # EnergyPlus's "conditioned" figures leave out a plenum that no air passes through.
    plenums = [zone for zone in zones.values() if zone.is_plenum and not zone.is_conditioned]
    walls += sum(zone.wall_area for zone in plenums)
    windows += sum(zone.window_area for zone in plenums)
    return windows / walls
