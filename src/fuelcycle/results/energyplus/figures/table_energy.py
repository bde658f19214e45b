"""Energy use from EnergyPlus's summary tables."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from ....domain.errors import InputError
from ....domain.findings import Finding
from ....domain.fuels import UNASSIGNED
from ....domain.units import TABLE_AREA, TABLE_ENERGY
from ...choices import ReadChoices
from ...energy_use import YEAR_HOURS, EnergyUse, Generation
from ..agreement.costs import price_faults
from ..agreement.energy import on_meters, table_findings
from ..agreement.hours import hours_findings
from ..formats.periods import design_days_only
from ..formats.tables import ANNUAL, INPUTS, LEED, Tables, stamp_in, version_in
from .design_tables import read_design
from .end_uses import MeterTotals, has_old_columns, resolve_old_columns, table_lines
from .tariffs import listed_tariffs, read_tariffs

COARSE_ROUNDING = 0.001
_RENEWABLE_HEAT = {
    "solarwaterthermal": "Water Systems",
    "solarairthermal": "Heating",
    "hightemperaturegeothermal": "Heating",
}


def has_energy(tables: Tables) -> bool:
    return bool(tables.table(ANNUAL, "enduses"))


def use_from_tables(
    tables: Tables, path: Path, choices: ReadChoices, meters: MeterTotals, periods: Sequence[float]
) -> EnergyUse:
    """Energy use from the tables, checked against the `meters` and the run `periods`' hours."""
    hours = _general(tables, "hourssimulated")
    hours = tables.hours if hours is None else hours
    if hours is None and len(periods) == 1:
        # The tables hold only one year of a longer run period.
        hours = periods[0] if periods[0] <= max(YEAR_HOURS) else min(YEAR_HOURS)
    if hours == 0:
        raise design_days_only(path)
    lines, rounding = table_lines(tables)
    lines, findings = resolve_old_columns(lines, rounding, tables, meters, choices.additional, path)
    listed = listed_tariffs(tables)
    tariffs, tariff_findings = read_tariffs(listed, path)
    unmet = _unmet_hours(tables)
    use = EnergyUse(
        tuple(lines),
        path,
        "tables",
        _generation(tables),
        tariffs,
        hours,
        unmet_hours=max(unmet, default=None),
        unmet_hours_at_most=sum(unmet) if unmet else None,
        findings=(*findings, *tariff_findings),
        thermal=_thermal(tables),
    )
    use = with_building(use, tables, choices)
    wrong_hours = hours_findings(use, periods, tables)
    use = use.noted(*wrong_hours, *table_findings(use, tables))
    use = on_meters(use, {} if wrong_hours else meters(), rounding, old=has_old_columns(tables))
    return replace(
        use,
        price_faults=price_faults(use, tables, listed),
        findings=(*use.findings, *_limits(use, tables)),
    )


def _limits(use: EnergyUse, tables: Tables) -> Iterator[Finding]:
    """What is left that the tables could not tell."""
    if use.rounding > COARSE_ROUNDING:
        yield Finding(
            "coarse-rounding",
            f"{use.name}: the tables' rounding can reach {use.rounding:.1%} of this run's "
            "energy. Request every meter, or tables in kWh, for more digits.",
        )
    if any(not line.subcategory and line.end_use != UNASSIGNED for line in use.lines):
        yield Finding(
            "no-subcategories",
            f"{use.name} has end-use energy in no subcategory, which is classed with its end use.",
        )
    # Where the meters gave every line, each has its whole name.
    for name in sorted(tables.cut_names) if use.rounding else ():
        yield Finding(
            "name-cut",
            f"{use.name}: the SQL file cuts several subcategories down to {name!r}, at their "
            "square brackets, so their classes are unknown. Rename them, or request every meter.",
        )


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
