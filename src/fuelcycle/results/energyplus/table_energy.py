"""Energy use from EnergyPlus's summary tables."""

from dataclasses import replace
from pathlib import Path

from ...domain import TABLE_AREA, TABLE_ENERGY, UNASSIGNED, Finding, InputError
from ..energy_use import YEAR_HOURS, EnergyUse, Generation, Line
from .end_uses import MeterTotals, resolve_old_columns, table_lines
from .meters import facility_totals
from .periods import design_days_only
from .tables import ANNUAL, INPUTS, LEED, Tables, version_in
from .tariffs import read_tariffs

_COARSE_ROUNDING = 0.001


def has_energy(tables: Tables) -> bool:
    return bool(tables.table(ANNUAL, "enduses"))


def use_from_tables(
    tables: Tables, path: Path, meters: MeterTotals = dict, additional: str | None = None
) -> EnergyUse:
    """Energy use from the tables. `meters` is slow, and is asked only where they fall short."""
    hours = _general(tables, "hourssimulated")
    hours = tables.hours if hours is None else hours
    if hours == 0:
        raise design_days_only(path)
    lines, rounding = table_lines(tables)
    lines, findings = resolve_old_columns(lines, rounding, tables, meters, additional, path)
    generation = _generation(tables)
    error = sum(rounding.values())
    if hours not in YEAR_HOURS:
        # A hundredth of a GJ is a large part of a short run.
        exact = facility_totals(meters())
        lines = _on_totals(lines, exact, max(rounding.values(), default=0.0))
        error = sum(size for fuel, size in rounding.items() if fuel not in exact)
    total = sum(abs(line.joules) for line in lines)
    if total and error > _COARSE_ROUNDING * total:
        findings.append(
            Finding(
                "coarse-rounding",
                f"{path}: the tables' rounding can reach {error / total:.1%} of this run's "
                "energy. Request the facility meters, or tables in kWh, for more digits.",
            )
        )
    if any(not line.subcategory and line.end_use != UNASSIGNED for line in lines):
        findings.append(
            Finding(
                "no-subcategories",
                f"{path} has end-use energy in no subcategory, which is classed with its end use.",
            )
        )
    tariffs, tariff_findings = read_tariffs(tables, path)
    unmet = _unmet_hours(tables)
    use = EnergyUse(
        tuple(lines),
        path,
        "tables",
        generation,
        tariffs,
        hours,
        unmet_hours=max(unmet, default=None),
        unmet_hours_at_most=sum(unmet) if unmet else None,
        findings=(*findings, *tariff_findings),
    )
    return with_building(use, tables)


def with_building(use: EnergyUse, tables: Tables) -> EnergyUse:
    """Add what the tables say of the building and its site, which holds for any run period."""
    area = tables.cell(ANNUAL, "buildingarea", "totalbuildingarea", "area")
    north = _general(tables, "northaxisangle")
    turn = _general(tables, "rotationforappendixg")
    latitude, longitude = _general(tables, "latitude"), _general(tables, "longitude")
    version = version_in(_text(tables, "programversionandbuild") or "")
    return replace(
        use,
        floor_area=(area and area.converted(TABLE_AREA)) or use.floor_area,
        weather=_text(tables, "weatherfile"),
        location=None if latitude is None or longitude is None else (latitude, longitude),
        rotation=None if north is None else (north + (turn or 0.0)) % 360,
        run_period=use.run_period or _text(tables, "runperiod"),
        energyplus_version=version or tables.version or use.energyplus_version,
    )


def _text(tables: Tables, row: str) -> str | None:
    cell = tables.cell(INPUTS, "general", row, "value")
    return cell.text if cell else None


def _general(tables: Tables, row: str) -> float | None:
    cell = tables.cell(INPUTS, "general", row, "value")
    return cell.number() if cell and cell.text else None


def _on_totals(lines: list[Line], exact: dict[str, float], rounding: float) -> list[Line]:
    """The lines scaled to the meters' totals, where the two agree within the rounding."""
    result = list(lines)
    for fuel, joules in exact.items():
        tabled = sum(line.joules for line in lines if line.fuel == fuel)
        if tabled and abs(tabled - joules) <= 1.01 * rounding:
            result = [
                replace(line, joules=line.joules * joules / tabled) if line.fuel == fuel else line
                for line in result
            ]
        elif not tabled and 0 < joules <= 1.01 * rounding:
            result.append(Line(fuel, UNASSIGNED, "", joules))
    return result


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
