"""The points that an index earns for being better than its target."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..domain.findings import Finding
from .case import Case
from .index import Index, complies
from .standards.standard import GENERAL_SCALE, PointScale, Standard


class Score(NamedTuple):
    """A score holds the points that one index earns, and what the next point would take."""

    #: None is unknown.
    points: int | None
    #: The most points that can be earned.
    most: int
    #: The improvement that the next point takes, in percent. None if the points are unknown, or
    #: if all are earned.
    next_percent: float | None = None
    #: How much less the proposed building must have for that point: cost, kg of CO2e or J.
    next_amount: float | None = None


def points_for(improvement: float, scale: PointScale) -> int:
    """Return the points that an improvement in percent earns: one for each threshold reached."""
    reached = [threshold for threshold in scale if complies(threshold, improvement)]
    return len(reached)


def scores_of(
    standard: Standard, checks: Mapping[str, Index], case: Case
) -> tuple[dict[str, Score], list[Finding]]:
    """Return the score of each check that has points, and findings on any points withheld."""
    scores = {}
    findings = []
    for key, index in checks.items():
        scales_by_type = standard.checks[key].points
        if not scales_by_type:
            continue
        general_scale = scales_by_type.get(GENERAL_SCALE, ())
        scales = {
            scales_by_type.get(building_type, general_scale)
            for building_type in case.building.weights
        }
        scores[key], why_withheld = _score(index, sorted(scales), case)
        if why_withheld:
            findings.append(Finding("points-withheld", f"{index.label}: {why_withheld}"))
    return scores, findings


def _score(index: Index, scales: Sequence[PointScale], case: Case) -> tuple[Score, str | None]:
    """Return an index's score, and the reason if any points are withheld.

    `scales` are those of the building's types, where a type with no scale has an empty one. The
    points are known only if all the scales agree on them.
    """
    most = max(len(scale) for scale in scales)
    unknown = Score(points=None, most=most)
    improvement = index.improvement
    if improvement is None or index.blocked_by or index.prescriptive_renewables is None:
        return unknown, None

    points_on_each_scale = {points_for(improvement, scale) for scale in scales}
    if len(points_on_each_scale) > 1 or not all(scales):
        return unknown, "the standard gives no one scale of points for these building types."
    points = points_on_each_scale.pop()

    if index.range and index.target:
        ends = [100 * (index.target - value) / index.target for value in index.range]
        most_points, least_points = (points_for(end, scales[0]) for end in ends)
        if least_points != most_points:
            remedy = "Request every meter, or tables in kWh."
            if case.savings_are_estimated(index.metric):
                remedy = "Give --without-renewables PATH."
            return unknown, f"its range spans {least_points} to {most_points} points. {remedy}"

    why_withheld = None
    if index.renewables_unknown:
        improvement_with_renewables = index.without_cap().improvement or 0.0
        extra_points = points_for(improvement_with_renewables, scales[0]) - points
        if extra_points > 0 or case.offsite:
            why_withheld = "renewables, on site or off, earn no points, since we lack their rule."
            if extra_points > 0:
                why_withheld += (
                    f" With on-site renewables in full, it would earn {extra_points} more."
                )

    next_thresholds = [scale[points] for scale in scales if points < len(scale)]
    if not next_thresholds:
        return Score(points, most), why_withheld
    next_percent = max(next_thresholds)
    next_amount = _amount_to_cut(index, percentage_points=next_percent - improvement)
    return Score(points, most, next_percent, next_amount), why_withheld


def _amount_to_cut(index: Index, percentage_points: float) -> float:
    """Return the cut in cost, kg of CO2e or J that adds this much to an index's improvement."""
    assert index.amounts is not None
    assert index.target is not None
    return percentage_points / 100 * index.target * index.amounts.baseline
