"""What a reviewer would send back."""

import math
from collections.abc import Iterator, Sequence

from ..domain import DISTRICT_CARRIERS, ELECTRICITY, KWH, Finding
from ..results import EnergyUse, year_assumed
from .case import Case

MOST_UNMET_HOURS = 300
_TOLERANCE = 0.01
#: The stated areas may be gross where the model's are net.
_AREA_TOLERANCE = 0.05


def review(case: Case) -> Iterator[Finding]:
    for use in case.runs:
        yield from _of_one_run(use)
    yield from _rotations(case.baselines)
    yield from _differences(case)
    yield from _renewables(case)
    yield from case.overrides.unmatched(line for use in case.runs for line in use.lines)
    district = {
        fuel: None
        for use in case.runs
        for fuel in use.by_fuel
        if fuel in DISTRICT_CARRIERS and use.basis != "typed"
    }
    if district:
        yield Finding(
            "ideal-loads",
            f"The runs use {', '.join(district)}. EnergyPlus reports ideal loads as district "
            "energy too: confirm that a district plant serves the building.",
        )


def _of_one_run(use: EnergyUse) -> Iterator[Finding]:
    if use.unmet_hours and use.unmet_hours > MOST_UNMET_HOURS:
        message = f"{use.name} has {use.unmet_hours:,.0f} unmet hours, over {MOST_UNMET_HOURS}."
        yield Finding("unmet-hours", message)
    elif (most := use.unmet_hours_at_most or 0) > MOST_UNMET_HOURS:
        message = f"{use.name} has up to {most:,.0f} unmet hours. Request LEEDSummary to tell."
        yield Finding("unmet-hours", message)
    yield from year_assumed(use)


def _rotations(baselines: Sequence[EnergyUse]) -> Iterator[Finding]:
    angles = [use.rotation for use in baselines if use.rotation is not None]
    if len(baselines) == len(set(angles)) == 4:
        turns = sorted(round(angle - angles[0], 1) % 360 for angle in angles)
        if turns == [0, 90, 180, 270]:
            return
    runs = "1 run" if len(baselines) == 1 else f"the mean of {len(baselines)} runs"
    known = len(angles) == len(baselines)
    at = f"at {', '.join(f'{a:g}' for a in angles)} degrees" if known else "with no stated rotation"
    yield Finding("rotations", f"The baseline is {runs} {at}. Appendix G asks for four, 90 apart.")


def _differences(case: Case) -> Iterator[Finding]:
    runs, proposed = case.runs, case.proposed
    if any(use.lines == proposed.lines for use in case.baselines):
        yield Finding("same-run", f"{proposed.name} is both a baseline and the proposed building.")
    weather = list(dict.fromkeys(use.weather for use in runs if use.weather))
    sites = [use.location for use in runs if use.location]
    if len(weather) > 1 or any(math.dist(site, sites[0]) > 0.02 for site in sites):
        listed = weather if len(weather) > 1 else sorted({f"{a:g}, {b:g}" for a, b in sites})
        yield Finding("weather-differs", f"The runs' weather differs: {'; '.join(listed)}.")
    if len({use.hours for use in runs if use.hours}) > 1:
        yield Finding("weather-differs", "Some runs are of a leap year, and some are not.")
    areas = [use.floor_area for use in runs if use.floor_area]
    if areas and max(areas) > (1 + _TOLERANCE) * min(areas):
        message = f"The runs' floor areas range from {min(areas):,.0f} to {max(areas):,.0f} m2."
        yield Finding("floor-area-differs", message)
    stated = sum(area or 0.0 for _, area in case.building.types)
    if stated and areas and abs(stated - areas[-1]) > _AREA_TOLERANCE * areas[-1]:
        message = f"The types add up to {stated:,.0f} m2, and the model has {areas[-1]:,.0f} m2."
        yield Finding("floor-area-differs", message)
    # A generator's fuel is a design choice, not a load that both buildings must share.
    loads = [r for r in case.rows if r.regulated is False and r.end_use != "Generators"]
    before, after = sum(row.baseline for row in loads), sum(row.proposed for row in loads)
    known = all(row.regulated is not None for row in case.rows)
    if known and abs(after - before) > _TOLERANCE * before:
        yield Finding(
            "unregulated-differs",
            f"Unregulated energy is {before / KWH:,.0f} kWh in the baseline and "
            f"{after / KWH:,.0f} kWh in the proposed building. Appendix G keeps it the same.",
        )


def _renewables(case: Case) -> Iterator[Finding]:
    if most := max(use.renewable for use in case.baselines):
        message = f"The baseline generates {most / KWH:,.0f} kWh of renewables, and gets no credit."
        yield Finding("baseline-renewables", message)
    net = case.proposed.counted("credit").get(ELECTRICITY, 0.0)
    if net < 0:
        credit = "credited in full" if case.exports == "credit" else "not credited"
        message = f"The proposed building is a net exporter, by {-net / KWH:,.0f} kWh."
        yield Finding("net-exporter", f"{message} Its exports are {credit}.")
    offsite = case.offsite_credit
    if offsite > max(0.0, case.proposed.counted(case.exports).get(ELECTRICITY, 0.0)):
        message = f"The {offsite / KWH:,.0f} kWh of off-site credit exceed the electricity bought."
        yield Finding("offsite-exceeds-use", message)
