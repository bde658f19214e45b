"""Energy use from the meters' totals over one run period."""

from collections.abc import Mapping
from pathlib import Path

from ....domain.errors import InputError
from ....domain.findings import Finding
from ....domain.fuels import ELECTRICITY, END_USES, FUELS, UNASSIGNED
from ...energy_use import EnergyUse, Generation, Line
from ..formats.errors import REQUEST_OUTPUTS, MissingOutputs
from ..formats.meters import (
    BOUGHT,
    CONSUMED,
    FUEL_FIRED,
    GENERATION_METERS,
    NET,
    PRODUCED,
    RENEWABLE_METERS,
    SOLAR_HEAT_METERS,
    SOLD,
    Meter,
    parse_meter,
)
from .reconcile import RELATIVE_SLACK, reconcile


def facility_totals(totals: Mapping[str, float]) -> dict[str, float]:
    return {
        meter.fuel: joules
        for name, joules in totals.items()
        if (meter := parse_meter(name)) and meter.end_use is None
    }


def lines_from_meters(totals: Mapping[str, float], rounding: float = 0.0) -> list[Line]:
    """Lines for every fuel. `rounding` is the most that one total can be off, in J."""
    meters = {meter: joules for name, joules in totals.items() if (meter := parse_meter(name))}
    detail: dict[tuple[str, str | None], list[Line]] = {}
    for meter, joules in meters.items():
        own = detail.setdefault((meter.fuel, meter.end_use), [])
        if meter.end_use and meter.subcategory and joules:
            own.append(Line(meter.fuel, meter.end_use, meter.subcategory, joules))
    lines: list[Line] = []
    for fuel in (fuel for fuel in FUELS if any(meter.fuel == fuel for meter in meters)):
        parts: list[Line] = []
        for end_use in (name for name in END_USES.values() if (fuel, name) in detail):
            subcategories = detail[fuel, end_use]
            whole = meters.get(Meter(fuel, end_use))
            if whole is not None:
                slack = rounding * (len(subcategories) + 1)
                subcategories = reconcile(subcategories, Line(fuel, end_use, "", whole), slack)
            parts += subcategories
        if Meter(fuel) in meters:
            total = Line(fuel, UNASSIGNED, "", meters[Meter(fuel)])
            parts = reconcile(parts, total, rounding * (len(parts) + 1))
        lines += [part for part in parts if part.joules]
    return lines


def use_from_meters(totals: Mapping[str, float], path: Path) -> EnergyUse:
    """Energy use from the meters' totals over one run period."""
    facility = facility_totals(totals)
    lines = lines_from_meters(totals)
    untotalled = sorted({line.fuel for line in lines} - set(facility))
    if not facility or ELECTRICITY in untotalled:
        raise MissingOutputs(
            "The results have no energy tables, and no facility meter such as "
            "Electricity:Facility, so the building's total is unknown.",
            REQUEST_OUTPUTS,
            path,
        )
    findings = [
        Finding(
            "meters-only",
            f"{path} is read from its meters, which cover {', '.join(facility)}. A fuel or "
            "generator whose meter was not requested is not seen, nor are tariffs and unmet hours.",
        )
    ]
    if untotalled:
        findings.append(
            Finding(
                "no-facility-meter",
                f"{path} has no facility meter for {', '.join(untotalled)}. The end-use meters "
                "that it has are added up, and may fall short of the total.",
            )
        )
    if any(not line.subcategory and line.end_use != UNASSIGNED for line in lines):
        findings.append(
            Finding(
                "no-subcategories",
                f"{path} has end uses without their subcategories, so an elevator or a process "
                "load is classed with its end use. Request the tables, or Output:Meter, *.",
            )
        )
    burns_fuel = any(line.end_use == "Generators" and line.fuel != ELECTRICITY for line in lines)
    generation = _generation(totals, burns_fuel)
    if generation and not any(name in totals for name in (FUEL_FIRED, *RENEWABLE_METERS)):
        kind = "fuel-fired, since generators burn fuel" if burns_fuel else "renewable"
        findings.append(
            Finding("generation-assumed", f"{path}: all on-site electricity is taken as {kind}.")
        )
    heat = tuple(
        (use, totals[name]) for name, use in SOLAR_HEAT_METERS.items() if totals.get(name, 0) > 0
    )
    return EnergyUse(
        tuple(lines),
        path,
        "meters",
        generation,
        findings=tuple(findings),
        thermal=heat,
        metered=frozenset((*facility, *totals.keys() & GENERATION_METERS)),
    )


def _generation(totals: Mapping[str, float], burns_fuel: bool) -> Generation | None:
    used = totals.get(CONSUMED, 0.0)
    bought, sold = totals.get(BOUGHT), totals.get(SOLD)
    if NET in totals:
        produced = used - totals[NET]
    elif PRODUCED in totals:
        produced = totals[PRODUCED]
    elif bought is not None and (sold is not None or abs(used - bought) <= RELATIVE_SLACK * used):
        produced = used - bought + (sold or 0.0)
    elif (
        bought is not None
        or sold
        or any(totals.get(name) for name in (FUEL_FIRED, *RENEWABLE_METERS))
    ):
        raise InputError(
            "The run generates electricity, but its meters do not give the net amount.",
            f"Request {PRODUCED} and {BOUGHT}, and simulate again.",
        )
    else:
        return None
    if abs(produced) <= RELATIVE_SLACK * used and not sold:
        return None
    if bought is not None:
        sold = max(0.0, bought - (used - produced))
    elif sold is not None:
        bought = used - produced + sold
    if FUEL_FIRED in totals:
        renewable = produced - totals[FUEL_FIRED]
    elif burns_fuel:
        renewable = min(produced, sum(totals.get(name, 0.0) for name in RENEWABLE_METERS))
    else:
        renewable = produced
    return Generation(produced, max(0.0, renewable), bought, sold)
