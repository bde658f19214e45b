"""Energy use from EnergyPlus's summary tables."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ....domain.units import TABLE_AREA, TABLE_ENERGY, TABLE_POWER
from ...choices import ReadChoices
from ...energy_use import YEAR_HOURS, EnergyUse
from ...left_out import LeftOut
from ..formats.errors import design_days_only
from ..formats.tables import ANNUAL, DEMAND, INPUTS, LEED, Tables, stamp_in, version_in
from .design.read import read_design
from .end_uses import table_lines
from .generation import generation_in_tables
from .old_columns import ReadMeters, resolve_old_columns

#: The share of a run's energy above which the tables' rounding is worth a finding.
COARSE_ROUNDING = 0.001
#: The renewable rows of On-Site Thermal Sources, each with the end use whose fuel it saves.
_RENEWABLE_HEAT_ROWS = {
    "solarwaterthermal": "Water Systems",
    "solarairthermal": "Heating",
    "hightemperaturegeothermal": "Heating",
}
_UNMET_HOURS_ROWS = (
    "timesetpointnotmetduringoccupiedheating",
    "timesetpointnotmetduringoccupiedcooling",
)


class TableFigures(NamedTuple):
    """What the tables state, before it is checked against the rest of the run."""

    use: EnergyUse
    #: By fuel, the most that one cell of End Uses can be off, in J.
    rounding: dict[str, float]


def has_energy(tables: Tables) -> bool:
    """Return whether the tables include End Uses, without which they give no energy."""
    return bool(tables.table(ANNUAL, "enduses"))


def figures_from_tables(
    tables: Tables,
    path: Path,
    choices: ReadChoices,
    *,
    read_meters: ReadMeters,
    period_hours: Sequence[float],
) -> TableFigures:
    """Return the energy use that the tables state, with what is needed to check it.

    Args:
        tables: The tables of one file, which include End Uses.
        path: That file.
        choices: What the user says of how it is to be read.
        read_meters: Gives the run's meters, which divide the columns of old results.
        period_hours: The hours of each weather run period, for tables that state none.
    """
    hours = _hours(tables, period_hours)
    if hours == 0:
        raise design_days_only(path)
    lines, rounding = table_lines(tables)
    lines, column_findings = resolve_old_columns(
        lines,
        rounding=rounding,
        tables=tables,
        read_meters=read_meters,
        stated_fuel=choices.additional,
        path=path,
    )
    unmet_hours = _unmet_hours(tables)
    use = EnergyUse(
        lines=tuple(lines),
        path=path,
        basis="tables",
        generation=generation_in_tables(tables),
        peak_electricity=_peak_electricity(tables),
        hours=hours,
        unmet_hours=max(unmet_hours, default=None),
        unmet_hours_at_most=sum(unmet_hours) if unmet_hours else None,
        findings=tuple(column_findings),
        left_out=_water(tables, path),
        thermal=_renewable_heat(tables),
    )
    return TableFigures(with_building(use, tables, choices), rounding)


def with_building(use: EnergyUse, tables: Tables, choices: ReadChoices) -> EnergyUse:
    """Return the use with what the tables say of the building and its site.

    That holds for any run period, so it serves where the energy comes from the meters too.
    """
    rotation = _rotation(tables)
    location = _location(tables)
    version_line = _general_text(tables, "programversionandbuild") or ""
    return replace(
        use,
        floor_area=_floor_area(tables) or use.floor_area,
        weather=_general_text(tables, "weatherfile"),
        location=location,
        rotation=rotation,
        run_period=use.run_period or _general_text(tables, "runperiod"),
        energyplus_version=version_in(version_line) or tables.version or use.energyplus_version,
        stamp=stamp_in(version_line) or tables.stamp,
        utc_offset=_general_number(tables, "timezone"),
        facades=_facades(tables),
        design=read_design(tables) if choices.design else None,
    )


def _general_text(tables: Tables, row: str) -> str | None:
    """Return the text in a row of the Input Verification report's General table."""
    cell = tables.cell(INPUTS, "general", row, "value")
    return cell.text if cell else None


def _general_number(tables: Tables, row: str) -> float | None:
    """Return the number in a row of that General table, or None if it is missing or blank."""
    cell = tables.cell(INPUTS, "general", row, "value")
    return cell.number() if cell and cell.text else None


def _hours(tables: Tables, period_hours: Sequence[float]) -> float | None:
    """Return the hours that the tables cover: as they state them, or else the one run period's."""
    stated = _general_number(tables, "hourssimulated")
    if stated is not None:
        return stated
    if tables.hours is not None:
        return tables.hours
    if len(period_hours) != 1:
        return None
    (hours,) = period_hours
    # The tables hold only one year of a longer run period.
    return hours if hours <= max(YEAR_HOURS) else min(YEAR_HOURS)


def _floor_area(tables: Tables) -> float | None:
    """Return the total building area in m2."""
    area = tables.cell(ANNUAL, "buildingarea", "totalbuildingarea", "area")
    return area.converted(TABLE_AREA) if area else None


def _rotation(tables: Tables) -> float | None:
    """Return the building's north axis in degrees, with its rotation for Appendix G."""
    north_axis = _general_number(tables, "northaxisangle")
    appendix_g_rotation = _general_number(tables, "rotationforappendixg") or 0.0
    if north_axis is None:
        return None
    return (north_axis + appendix_g_rotation) % 360


def _location(tables: Tables) -> tuple[float, float] | None:
    """Return the site's latitude and longitude in degrees."""
    latitude = _general_number(tables, "latitude")
    longitude = _general_number(tables, "longitude")
    if latitude is None or longitude is None:
        return None
    return latitude, longitude


def _facades(tables: Tables) -> tuple[float, ...]:
    """Return the areas of wall, and then of window, on each side, in the table's own unit."""
    areas = []
    for name in ("grosswallarea", "windowopeningarea"):
        row = tables.row(INPUTS, "windowwallratio", name)
        if row is None:
            continue
        for side in ("north", "east", "south", "west"):
            if cell := row.cell_starting_with(side):
                areas.append(cell.number())
    return tuple(areas)


def _renewable_heat(tables: Tables) -> tuple[tuple[str, float], ...]:
    """Return each end use that renewable heat serves, with that heat in J.

    Heat recovery is in the same table, and is not renewable.
    """
    heat = []
    for row, end_use in _RENEWABLE_HEAT_ROWS.items():
        cell = tables.cell(ANNUAL, "onsitethermalsources", row, "heat")
        joules = cell.converted(TABLE_ENERGY) if cell else 0.0
        if joules > 0:
            heat.append((end_use, joules))
    return tuple(heat)


def _water(tables: Tables, path: Path) -> tuple[LeftOut, ...]:
    """Return the Water column of End Uses as something that is left out, if it holds anything."""
    total = tables.cell(ANNUAL, "enduses", "totalenduses", "water")
    if total is None or not total.number():
        return ()
    return (
        LeftOut(str(path), "the Water column of End Uses", "It is water.", ground="not-energy"),
    )


def _peak_electricity(tables: Tables) -> float | None:
    """Return the building's highest demand for electricity in W, if the tables give it."""
    cell = tables.cell(DEMAND, "enduses", "totalenduses", "electricity")
    return cell.converted(TABLE_POWER) if cell and cell.unit in TABLE_POWER else None


def _unmet_hours(tables: Tables) -> list[float]:
    """Return the LEED summary's one figure of unmet hours, or else those of heating and cooling."""
    if leed_cell := tables.cell(LEED, "eap22advisorymessages", "numberofhoursnotmet", "data"):
        return [leed_cell.number()]
    cells = [
        tables.cell(ANNUAL, "comfortandsetpointnotmetsummary", row, "facility")
        for row in _UNMET_HOURS_ROWS
    ]
    return [cell.number() for cell in cells if cell]
