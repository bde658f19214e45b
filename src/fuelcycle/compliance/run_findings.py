"""What is wrong with the set of runs that a check is given."""

from collections.abc import Iterator, Sequence

from ..domain.findings import Finding
from ..domain.fuels import DISTRICT_CARRIERS, ELECTRICITY
from ..domain.units import KWH
from ..results.energy_use import EnergyUse, year_assumed_findings
from .case import Case

# How far apart two rotations of one baseline may be, as a share of the larger figure.
_FLOOR_AREA_TOLERANCE = 0.01
#: One run may use half as much again as the other.
_TOTAL_ENERGY_TOLERANCE = 1 / 3
#: For the total energy of two runs that face the same way, and so should be the same.
_SAME_ORIENTATION_TOLERANCE = 0.02
#: For the end uses that turning a building hardly changes. Daylighting moves interior lighting.
_END_USE_TOLERANCES = {
    "Interior Equipment": 0.02,
    "Exterior Lighting": 0.02,
    "Interior Lighting": 0.25,
}

#: A fuel under this share of the total, such as backup heat, may be used in only some rotations.
_MINOR_FUEL_SHARE = 0.02
#: A difference under this share of a run's total energy shows nothing.
_NEGLIGIBLE_SHARE = 0.001


def run_findings(case: Case) -> Iterator[Finding]:
    """Yield the findings that come from setting a check's runs beside each other."""
    proposed = case.proposed
    if any(baseline.lines == proposed.lines for baseline in case.baselines):
        yield Finding("same-run", f"{proposed.name} is both a baseline and the proposed building.")
    yield from _mixed_baseline_findings(case.baselines)
    yield from _baseline_renewables_findings(case.baselines)
    yield from _unseen_fuel_findings(case.all_runs)
    yield from _surplus_electricity_findings(case)
    yield from _missing_meter_findings(case)
    for run in case.runs:
        yield from year_assumed_findings(run)
    all_lines = (line for run in case.runs for line in run.lines)
    yield from case.overrides.unmatched_glob_findings(all_lines)
    yield from _ideal_loads_findings(case.runs)


def _mixed_baseline_findings(baselines: Sequence[EnergyUse]) -> Iterator[Finding]:
    """Yield a finding for each baseline run that cannot be a rotation of the first."""
    first, *others = baselines
    for other in others:
        difference = _difference_beyond_rotation(first, other)
        if difference:
            yield Finding(
                "baseline-mixed",
                f"{other.name} and {first.name} differ in {difference}, so they are not rotations "
                "of one baseline, and their mean is unfounded. Give --baseline for each true "
                "rotation.",
            )


def _difference_beyond_rotation(first: EnergyUse, other: EnergyUse) -> str | None:
    """Return what two runs differ in that turning one building cannot explain, or else None.

    The text completes the sentence "They differ in ...".
    """
    if first.weather and other.weather and first.weather != other.weather:
        return "weather"
    if (
        first.floor_area
        and other.floor_area
        and _differ(first.floor_area, other.floor_area, _FLOOR_AREA_TOLERANCE)
    ):
        return "floor area"
    first_total, other_total = _total_joules(first), _total_joules(other)
    if _differ(first_total, other_total, _TOTAL_ENERGY_TOLERANCE):
        return "total energy"
    if fuel := _major_fuel_of_only_one(first, other):
        return f"fuels: only one uses {fuel}"
    if end_use := _changed_end_use(first, other):
        return end_use.lower()
    if _face_the_same_way(first, other) and _differ(
        first_total, other_total, _SAME_ORIENTATION_TOLERANCE
    ):
        return "energy, though they face the same way"
    return None


def _major_fuel_of_only_one(first: EnergyUse, other: EnergyUse) -> str | None:
    """Return a fuel that one run uses much of and the other does not use, or else None."""
    for fuel in sorted(first.by_fuel.keys() ^ other.by_fuel.keys()):
        joules = max(first.by_fuel.get(fuel, 0.0), other.by_fuel.get(fuel, 0.0))
        if joules > _MINOR_FUEL_SHARE * _total_joules(first):
            return fuel
    return None


def _changed_end_use(first: EnergyUse, other: EnergyUse) -> str | None:
    """Return an end use in which two runs differ though rotation should not move it, or None."""
    # The tables of both runs are rounded, so rounding counts twice.
    noise_joules = (_NEGLIGIBLE_SHARE + 2 * first.rounding) * _total_joules(first)
    for end_use, tolerance in _END_USE_TOLERANCES.items():
        first_joules = _end_use_joules(first, end_use)
        other_joules = _end_use_joules(other, end_use)
        is_beyond_noise = abs(first_joules - other_joules) > noise_joules
        if is_beyond_noise and _differ(first_joules, other_joules, tolerance):
            return end_use
    return None


def _face_the_same_way(first: EnergyUse, other: EnergyUse) -> bool:
    """Return whether two runs are shown to have one orientation, by their angles and facades."""
    if first.rotation is None or first.rotation != other.rotation:
        return False
    # The four wall areas come first. With equal windows on all sides, a turn would not show.
    window_areas = first.facades[4:]
    return first.facades == other.facades and len(set(window_areas)) > 1


def _differ(first: float, second: float, tolerance: float) -> bool:
    """Return whether two figures are further apart than `tolerance`, as a share of the larger."""
    return abs(first - second) > tolerance * max(first, second)


def _total_joules(run: EnergyUse) -> float:
    """Return a run's consumption of all fuels, in J."""
    return sum(run.by_fuel.values())


def _end_use_joules(run: EnergyUse, end_use: str) -> float:
    """Return a run's consumption of all fuels in one end use, in J."""
    return sum(line.joules for line in run.lines if line.end_use == end_use)


def _baseline_renewables_findings(baselines: Sequence[EnergyUse]) -> Iterator[Finding]:
    """Yield findings if the baseline makes renewable energy, for which it may get no credit."""
    most_joules = max(run.renewable + run.renewable_heat for run in baselines)
    if most_joules:
        yield Finding(
            "baseline-renewables",
            f"The baseline makes {most_joules / KWH:,.0f} kWh of renewable energy, and may get no "
            "credit for it.",
        )
    if any(run.has_unmetered_renewables for run in baselines):
        yield Finding(
            "meters-missing",
            "The baseline has renewables that its meters or bills do not show, so their credit "
            "cannot be taken out. Take them out of the model, or request the summary tables.",
        )
    if any(run.renewable_heat for run in baselines):
        yield Finding(
            "baseline-thermal",
            "Solar heat lowers the baseline's fuel, and that credit cannot be taken out of its "
            "results. Take the collectors out of the baseline model, and simulate again.",
        )


def _surplus_electricity_findings(case: Case) -> Iterator[Finding]:
    """Yield findings if on-site or off-site power exceeds what the proposed building needs."""
    net_joules = case.proposed.counted("credit").get(ELECTRICITY, 0.0)
    if net_joules < 0:
        treatment = "credited in full" if case.exports == "credit" else "not credited"
        yield Finding(
            "net-exporter",
            f"The proposed building is a net exporter, by {-net_joules / KWH:,.0f} kWh. "
            f"Its exports are {treatment}.",
        )
    bought_joules = max(0.0, case.proposed.counted(case.exports).get(ELECTRICITY, 0.0))
    if case.offsite_credit > bought_joules:
        yield Finding(
            "offsite-exceeds-use",
            f"The {case.offsite_credit / KWH:,.0f} kWh of off-site renewables, after their "
            "procurement factors, exceed the electricity bought.",
        )


def _unseen_fuel_findings(runs: Sequence[EnergyUse]) -> Iterator[Finding]:
    """Yield a finding for each run that has no meter for a fuel which another run uses.

    Only a list of all its model's meters shows that it does not use that fuel too.
    """
    used = dict.fromkeys(fuel for run in runs for fuel in run.by_fuel)
    for run in runs:
        if run.basis != "meters" or run.model_meters_are_listed:
            continue
        seen = run.metered | run.by_fuel.keys()
        if unseen := [fuel for fuel in used if fuel not in seen]:
            yield Finding(
                "meters-missing",
                f"{run.name} has no meter for {', '.join(unseen)}, which another run uses, and "
                "nothing shows that its model has none. Give the run's tables, or keep its "
                ".mtd file beside it.",
            )


def _missing_meter_findings(case: Case) -> Iterator[Finding]:
    """Yield a finding for each baseline run that lacks a meter which the regulated split needs.

    A subcategory with no meter is counted with its end use. That is wrong if their classes differ.
    """
    for run in case.baselines:
        misclassed = []
        for line in run.unmetered:
            subcategory_class = case.overrides.classify(line)
            end_use_class = case.overrides.classify(line._replace(subcategory=""))
            if subcategory_class.regulated != end_use_class.regulated:
                misclassed.append(f"{line.end_use}:{line.subcategory}")
        if misclassed:
            yield Finding(
                "meters-missing",
                f"{run.name} has no meter for {', '.join(misclassed)}, whose class is not its end "
                "use's, so the regulated split is unknown. Request every meter, or the tables.",
            )


def _ideal_loads_findings(runs: Sequence[EnergyUse]) -> Iterator[Finding]:
    """Yield a finding if a simulation uses district energy, which may be ideal loads."""
    simulated_fuels = [fuel for run in runs if run.basis != "typed" for fuel in run.by_fuel]
    district_fuels = [fuel for fuel in dict.fromkeys(simulated_fuels) if fuel in DISTRICT_CARRIERS]
    if district_fuels:
        yield Finding(
            "ideal-loads",
            f"The runs use {', '.join(district_fuels)}. EnergyPlus reports ideal loads as district "
            "energy too: confirm that a district plant serves the building.",
        )
