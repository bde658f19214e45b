"""The unregulated equipment of both models runs for the same hours."""

from collections.abc import Iterator, Sequence

from ....results.design import Design, Zone
from ....results.energy_use import EnergyUse
from ...case import Case
from ..item import APPENDIX_G, Item, Subject, first_few
from .equipment_power import INTERIOR_EQUIPMENT, unregulated_loads, unregulated_watts
from .zone_by_zone import Gap, item_from_gaps, match_zones

_SUBJECT = Subject(
    "Equipment full-load hours",
    "h/week",
    "schedules-differ",
    f"{APPENDIX_G}, Table G3.1, Nos. 4 and 12",
    "InputVerificationandResultsSummary and InitializationSummary",
    "Table G3.1, No. 12 lets the proposed schedules take a credit for receptacle controls.",
)
_LEFT_OUT = "Each zone's own hours were not, so changes that cancel out between zones do not show."
_TOLERANCE = 0.02
_HOURS_IN_A_WEEK = 168
#: What each of a load's `scheduled_watts` is.
_LEVELS = ("weekday low", "weekday peak", "weekend low", "weekend peak")


def review(case: Case) -> Iterator[Item]:
    """Yield the item on the building's hours, and on the range of each zone's schedules."""
    baseline_design, proposed_design = case.designs
    baseline_watts, proposed_watts = _watts(case, baseline_design), _watts(case, proposed_design)
    if baseline_watts == 0 or proposed_watts == 0:
        yield _SUBJECT.not_checked(why="A model has no unregulated interior equipment.")
        return
    baseline = _hours(case, case.baselines[0], baseline_watts)
    proposed = _hours(case, case.proposed, proposed_watts)

    gaps = []
    how = f"The building's mean was compared. {_LEFT_OUT}"
    for match in match_zones(case):
        before, after = _levels(case, match.baseline), _levels(case, match.proposed)
        if match.zone and before and after:
            how = f"The building's mean was compared, and each zone's range. {_LEFT_OUT}"
            gaps += _widest_gap(match.zone, before, after)
    if gaps:
        yield item_from_gaps(_SUBJECT, (baseline, proposed), gaps, how)
    else:
        rounding = case.baselines[0].rounding + case.proposed.rounding
        item = _SUBJECT.same(baseline, proposed, _TOLERANCE + rounding, how)
        rescheduled = _rescheduled_zones(case)
        # A change in one zone alone would show in the building's mean.
        if item.status == "agrees" and len(rescheduled) > 1:
            why = (
                "The building's mean agrees, but results do not give each zone's hours. Compare "
                f"the schedules of these zones, whose names differ: {first_few(rescheduled)}."
            )
            item = _SUBJECT.not_checked(baseline, proposed, why)
        yield item


def _rescheduled_zones(case: Case) -> list[str]:
    """Return the zones whose equipment has schedules of other names in the two models."""
    zones = []
    for match in match_zones(case):
        before, after = (
            {load.schedule for zone in side for load in unregulated_loads(case, zone)}
            for side in (match.baseline, match.proposed)
        )
        if match.zone and before and after and before != after:
            zones.append(match.zone)
    return zones


def _watts(case: Case, design: Design) -> float | None:
    """Return the W of a model's unregulated equipment, or None if any zone's is unknown."""
    watts = [unregulated_watts(case, zone) for zone in design.zones.values()]
    known = [zone_watts for zone_watts in watts if zone_watts is not None]
    return sum(known) if known and len(known) == len(watts) else None


def _hours(case: Case, run: EnergyUse, watts: float | None) -> float | None:
    """Return the full-load hours a week. No table has them, so they are energy over power."""
    if not watts or not run.hours:
        return None
    joules = sum(
        line.joules
        for line in run.lines
        if line.end_use == INTERIOR_EQUIPMENT and not case.overrides.classify(line).regulated
    )
    return joules / 3600 / watts * _HOURS_IN_A_WEEK / run.hours


def _levels(case: Case, zones: Sequence[Zone]) -> list[float]:
    """Return each of `_LEVELS` as a share of the installed power, or nothing if unknown."""
    loads = [load for zone in zones for load in unregulated_loads(case, zone)]
    watts = sum(load.watts for load in loads)
    if not watts or not all(load.scheduled_watts for load in loads):
        return []
    by_level = zip(*(load.scheduled_watts for load in loads), strict=True)
    return [sum(level) / watts for level in by_level]


def _widest_gap(zone: str, baseline: Sequence[float], proposed: Sequence[float]) -> list[Gap]:
    """Return the level at which a zone's schedules differ most, or nothing if they agree."""
    gaps = [
        Gap(zone, f"a {level} of {before:.0%} against {after:.0%}", size, after < before)
        for level, before, after in zip(_LEVELS, baseline, proposed, strict=True)
        if (size := abs(after - before)) > _TOLERANCE
    ]
    return [max(gaps, key=lambda gap: gap.size)] if gaps else []
