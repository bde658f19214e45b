"""What is wrong with the set of runs that a check is given."""

from collections.abc import Iterator, Sequence

from ..domain.findings import Finding
from ..domain.fuels import DISTRICT_CARRIERS, ELECTRICITY
from ..domain.units import KWH
from ..results.energy_use import EnergyUse, year_assumed
from .case import Case

#: What turning a building cannot change, and how far apart its runs may be in it.
_INVARIANT = {"Interior Equipment": 0.02, "Exterior Lighting": 0.02, "Interior Lighting": 0.25}
_MOST_SPREAD = 0.5


def run_findings(case: Case) -> Iterator[Finding]:
    proposed = case.proposed
    if any(use.lines == proposed.lines for use in case.baselines):
        yield Finding("same-run", f"{proposed.name} is both a baseline and the proposed building.")
    yield from _strangers(case.baselines)
    yield from _renewables(case)
    yield from _unmetered(case)
    for use in case.runs:
        yield from year_assumed(use)
    yield from case.overrides.unmatched(line for use in case.runs for line in use.lines)
    simulated = (use for use in case.runs if use.basis != "typed")
    if district := {
        fuel: None for use in simulated for fuel in use.by_fuel if fuel in DISTRICT_CARRIERS
    }:
        yield Finding(
            "ideal-loads",
            f"The runs use {', '.join(district)}. EnergyPlus reports ideal loads as district "
            "energy too: confirm that a district plant serves the building.",
        )


def _apart(first: float, second: float, share: float) -> bool:
    return abs(first - second) > share * max(first, second)


def _difference(first: EnergyUse, other: EnergyUse) -> str | None:
    """What shows that two runs are not one building, turned."""
    totals = [sum(use.by_fuel.values()) for use in (first, other)]
    if first.weather and other.weather and first.weather != other.weather:
        return "weather"
    if first.floor_area and other.floor_area and _apart(first.floor_area, other.floor_area, 0.01):
        return "floor area"
    if _apart(totals[0], totals[1], _MOST_SPREAD / (1 + _MOST_SPREAD)):
        return "total energy"
    for fuel in first.by_fuel.keys() ^ other.by_fuel.keys():
        if max(use.by_fuel.get(fuel, 0.0) for use in (first, other)) > 0.02 * totals[0]:
            return f"fuels: only one uses {fuel}"
    for end_use, share in _INVARIANT.items():
        a, b = (sum(n.joules for n in use.lines if n.end_use == end_use) for use in (first, other))
        if _apart(a, b, share) and abs(a - b) > (0.001 + 2 * first.rounding) * totals[0]:
            return end_use.lower()
    same_way = first.facades == other.facades and first.rotation == other.rotation is not None
    if same_way and len(set(first.facades[4:])) > 1 and _apart(totals[0], totals[1], 0.02):
        return "energy, though they face the same way"
    return None


def _strangers(baselines: Sequence[EnergyUse]) -> Iterator[Finding]:
    for other in baselines[1:]:
        if what := _difference(baselines[0], other):
            yield Finding(
                "baseline-mixed",
                f"{other.name} and {baselines[0].name} differ in {what}, so they are not rotations "
                "of one baseline, and their mean is unfounded. Give --baseline for each true "
                "rotation.",
            )


def _unmetered(case: Case) -> Iterator[Finding]:
    classify = case.overrides.classify
    for use in case.baselines:
        hidden = [
            f"{line.end_use}:{line.subcategory}"
            for line in use.unmetered
            if classify(line).regulated != classify(line._replace(subcategory="")).regulated
        ]
        if hidden:
            yield Finding(
                "meters-missing",
                f"{use.name} has no meter for {', '.join(hidden)}, whose class is not its end "
                "use's, so the regulated split is unknown. Request every meter, or the tables.",
            )


def _renewables(case: Case) -> Iterator[Finding]:
    if most := max(use.renewable + use.renewable_heat for use in case.baselines):
        message = (
            f"The baseline makes {most / KWH:,.0f} kWh of renewable energy, and may get no credit "
            "for it."
        )
        yield Finding("baseline-renewables", message)
    if any(use.renewable_heat for use in case.baselines):
        yield Finding(
            "baseline-thermal",
            "Solar heat lowers the baseline's fuel, and that credit cannot be taken out of its "
            "results. Take the collectors out of the baseline model, and simulate again.",
        )
    if without := case.without_renewables:
        left = without.renewable + without.renewable_heat
        cause = "still has renewables" if left else None
        if not left and sum(case.saved.values()) < -0.001 * sum(without.by_fuel.values()):
            cause = "uses less energy than the proposed building"
        if cause:
            yield Finding(
                "without-renewables", f"{without.name}, given as --without-renewables, {cause}."
            )
    net = case.proposed.counted("credit").get(ELECTRICITY, 0.0)
    if net < 0:
        credit = "credited in full" if case.exports == "credit" else "not credited"
        message = f"The proposed building is a net exporter, by {-net / KWH:,.0f} kWh."
        yield Finding("net-exporter", f"{message} Its exports are {credit}.")
    offsite = case.offsite_credit
    if offsite > max(0.0, case.proposed.counted(case.exports).get(ELECTRICITY, 0.0)):
        message = f"The {offsite / KWH:,.0f} kWh of off-site credit exceed the electricity bought."
        yield Finding("offsite-exceeds-use", message)
