"""Energy use from the meters' totals over one run period."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from ....domain.findings import Finding
from ....domain.fuels import ELECTRICITY, END_USES, FUELS, UNASSIGNED
from ...energy_use import EnergyUse, Line
from ..formats.errors import REQUEST_OUTPUTS, MissingOutputs
from ..formats.meters import (
    GENERATION_METERS,
    GENERATOR_METERS,
    SOLAR_HEAT_METERS,
    Meter,
    parse_meter,
)
from .generation import generation_on_meters
from .reconcile import reconcile

#: Each meter's total over one run period in J, by the meter's name.
MeterTotals = Mapping[str, float]


def use_from_meters(totals: MeterTotals, path: Path) -> EnergyUse:
    """Return the energy use that a file's meters give, with findings on what they cannot show."""
    facility_fuels = list(facility_totals(totals))
    lines = lines_from_meters(totals)
    fuels_without_total = sorted({line.fuel for line in lines} - set(facility_fuels))
    if not facility_fuels or ELECTRICITY in fuels_without_total:
        raise MissingOutputs(
            "The results have no energy tables, and no facility meter such as "
            "Electricity:Facility, so the building's total is unknown.",
            REQUEST_OUTPUTS,
            path,
        )
    findings = list(_coverage_findings(lines, facility_fuels, fuels_without_total, path))
    burns_fuel = any(line.end_use == "Generators" and line.fuel != ELECTRICITY for line in lines)
    generation = generation_on_meters(totals, burns_fuel=burns_fuel)
    if generation and not any(name in totals for name in GENERATOR_METERS):
        assumed = "fuel-fired, since generators burn fuel" if burns_fuel else "renewable"
        message = f"{path}: all on-site electricity is taken as {assumed}."
        findings.append(Finding("generation-assumed", message))
    return EnergyUse(
        lines=tuple(lines),
        path=path,
        basis="meters",
        generation=generation,
        findings=tuple(findings),
        thermal=_solar_heat(totals),
        metered=frozenset(facility_fuels).union(
            totals.keys() & {*GENERATION_METERS, *SOLAR_HEAT_METERS}
        ),
    )


def facility_totals(totals: MeterTotals) -> dict[str, float]:
    """Return the total in J of each fuel that has a facility meter, by fuel."""
    by_fuel = {}
    for name, joules in totals.items():
        meter = parse_meter(name)
        if meter and meter.end_use is None:
            by_fuel[meter.fuel] = joules
    return by_fuel


def lines_from_meters(totals: MeterTotals, rounding: float = 0.0) -> list[Line]:
    """Return the lines of every fuel, in as much detail as the meters have.

    `rounding` is the most that one total can be off, in J, where a table printed the totals.
    """
    by_fuel: dict[str, dict[Meter, float]] = {}
    for name, joules in totals.items():
        if meter := parse_meter(name):
            by_fuel.setdefault(meter.fuel, {})[meter] = joules
    lines: list[Line] = []
    for fuel in FUELS:
        if fuel in by_fuel:
            lines += _lines_of_fuel(fuel, by_fuel[fuel], rounding)
    return [line for line in lines if line.joules]


def _lines_of_fuel(fuel: str, meters: Mapping[Meter, float], rounding: float) -> list[Line]:
    """Return one fuel's lines, made to add up to each end use's meter and the facility meter."""
    subcategories: dict[str, list[Line]] = {}
    for meter, joules in meters.items():
        if meter.end_use and meter.subcategory and joules:
            line = Line(fuel, meter.end_use, meter.subcategory, joules)
            subcategories.setdefault(meter.end_use, []).append(line)
    lines: list[Line] = []
    for end_use in END_USES.values():
        parts = subcategories.get(end_use, [])
        end_use_total = meters.get(Meter(fuel, end_use))
        if end_use_total is not None:
            whole = Line(fuel, end_use, "", end_use_total)
            parts = reconcile(parts, whole, rounding * (len(parts) + 1))
        lines += parts
    facility_total = meters.get(Meter(fuel))
    if facility_total is None:
        return lines
    whole = Line(fuel, UNASSIGNED, "", facility_total)
    return reconcile(lines, whole, rounding * (len(lines) + 1))


def _coverage_findings(
    lines: Sequence[Line],
    facility_fuels: Sequence[str],
    fuels_without_total: Sequence[str],
    path: Path,
) -> Iterator[Finding]:
    """Yield a finding for each thing that the requested meters leave unseen."""
    yield Finding(
        "meters-only",
        f"{path} is read from its meters, which cover {', '.join(facility_fuels)}. A fuel or "
        "generator whose meter was not requested is not seen, nor are tariffs and unmet hours.",
    )
    if fuels_without_total:
        yield Finding(
            "no-facility-meter",
            f"{path} has no facility meter for {', '.join(fuels_without_total)}. The end-use "
            "meters that it has are added up, and may fall short of the total.",
        )
    if any(not line.subcategory and line.end_use != UNASSIGNED for line in lines):
        yield Finding(
            "no-subcategories",
            f"{path} has end uses without their subcategories, so an elevator or a process "
            "load is classed with its end use. Request the tables, or Output:Meter, *.",
        )


def _solar_heat(totals: MeterTotals) -> tuple[tuple[str, float], ...]:
    """Return each end use that solar collectors serve, with their heat in J."""
    return tuple(
        (end_use, totals[name])
        for name, end_use in SOLAR_HEAT_METERS.items()
        if totals.get(name, 0) > 0
    )
