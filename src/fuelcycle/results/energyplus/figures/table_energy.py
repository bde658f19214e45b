"""Energy use from EnergyPlus's summary tables."""

from dataclasses import replace

from ....domain.errors import InputError
from ....domain.units import TABLE_AREA, TABLE_ENERGY
from ...choices import ReadChoices
from ...energy_use import EnergyUse, Generation
from ..formats.tables import ANNUAL, INPUTS, LEED, Tables, stamp_in, version_in
from .design_tables import read_design

COARSE_ROUNDING = 0.001
_RENEWABLE_HEAT = {
    "solarwaterthermal": "Water Systems",
    "solarairthermal": "Heating",
    "hightemperaturegeothermal": "Heating",
}


def has_energy(tables: Tables) -> bool:
    return bool(tables.table(ANNUAL, "enduses"))


def _thermal(tables: Tables) -> tuple[tuple[str, float], ...]:
    """Heat recovery is in the same table, and is not renewable."""
    cells = (
        (end_use, tables.cell(ANNUAL, "onsitethermalsources", row, "heat"))
        for row, end_use in _RENEWABLE_HEAT.items()
    )
    heat = ((end_use, cell.converted(TABLE_ENERGY)) for end_use, cell in cells if cell)
    return tuple((end_use, joules) for end_use, joules in heat if joules > 0)


def _facades(tables: Tables) -> tuple[float, ...]:
    rows = (
        tables.row(INPUTS, "windowwallratio", name)
        for name in ("grosswallarea", "windowopeningarea")
    )
    cells = (
        row.starting(side) for row in rows if row for side in ("north", "east", "south", "west")
    )
    return tuple(cell.number() for cell in cells if cell)


def with_building(use: EnergyUse, tables: Tables, choices: ReadChoices) -> EnergyUse:
    """Add what the tables say of the building and its site, which holds for any run period."""
    area = tables.cell(ANNUAL, "buildingarea", "totalbuildingarea", "area")
    north = _general(tables, "northaxisangle")
    turn = _general(tables, "rotationforappendixg")
    latitude, longitude = _general(tables, "latitude"), _general(tables, "longitude")
    build = _text(tables, "programversionandbuild") or ""
    return replace(
        use,
        floor_area=(area and area.converted(TABLE_AREA)) or use.floor_area,
        weather=_text(tables, "weatherfile"),
        location=None if latitude is None or longitude is None else (latitude, longitude),
        rotation=None if north is None else (north + (turn or 0.0)) % 360,
        run_period=use.run_period or _text(tables, "runperiod"),
        energyplus_version=version_in(build) or tables.version or use.energyplus_version,
        stamp=stamp_in(build) or tables.stamp,
        utc_offset=_general(tables, "timezone"),
        facades=_facades(tables),
        design=read_design(tables) if choices.design else None,
    )


def _text(tables: Tables, row: str) -> str | None:
    cell = tables.cell(INPUTS, "general", row, "value")
    return cell.text if cell else None


def _general(tables: Tables, row: str) -> float | None:
    cell = tables.cell(INPUTS, "general", row, "value")
    return cell.number() if cell and cell.text else None


def _generation(tables: Tables) -> Generation | None:
    def joules(row: str) -> float:
        cell = tables.cell(ANNUAL, "electricloadssatisfied", row, "electricity")
        return cell.converted(TABLE_ENERGY) if cell else 0.0

    if not tables.cell(
        ANNUAL, "electricloadssatisfied", "netelectricityfromutility", "electricity"
    ):
        raise InputError(
            "The table Electric Loads Satisfied is missing or cut off, so on-site generation "
            "is unknown.",
            "Give the whole file, as EnergyPlus wrote it.",
        )
    produced = joules("totalonsiteelectricsources")
    sold = joules("surpluselectricitygoingtoutility")
    if not produced and not sold:
        return None
    # Photovoltaic Power is before the inverter, so the total less the fuel-fired part is used.
    has_renewables = joules("photovoltaicpower") or joules("windpower")
    renewable = produced - joules("fuelfiredpowergeneration") if has_renewables else 0.0
    return Generation(produced, max(0.0, renewable), joules("electricitycomingfromutility"), sold)


def _unmet_hours(tables: Tables) -> list[float]:
    """The LEED summary's one figure, or else those of heating and of cooling."""
    if cell := tables.cell(LEED, "eap22advisorymessages", "numberofhoursnotmet", "data"):
        return [cell.number()]
    cells = [
        tables.cell(ANNUAL, "comfortandsetpointnotmetsummary", row, "facility")
        for row in (
            "timesetpointnotmetduringoccupiedheating",
            "timesetpointnotmetduringoccupiedcooling",
        )
    ]
    return [cell.number() for cell in cells if cell]
