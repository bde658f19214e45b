"""The points that an index earns for being better than its target."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..domain.findings import Finding
from .case import Case
from .index import Index, complies
from .standards.standard import Standard


class Score(NamedTuple):
    """None is unknown. The next point is None too once all are earned."""

    points: int | None
    most: int
    #: The improvement, in percent, that the next point takes, and the amount to cut for it.
    next_percent: float | None = None
    next_amount: float | None = None


def points_for(improvement: float, thresholds: Sequence[float]) -> int:
    return sum(complies(threshold, improvement) for threshold in thresholds)


def scores_of(
    standard: Standard, checks: Mapping[str, Index], case: Case
) -> tuple[dict[str, Score], list[Finding]]:
    scores, findings = {}, []
    for name, index in checks.items():
        if table := standard.checks[name].points:
            lists = {table.get(kind) or table.get("general", ()) for kind in case.building.weights}
            scores[name], withheld = _score(index, sorted(lists), case)
            findings += [Finding("points-withheld", f"{index.label}: {why}") for why in withheld]
    return scores, findings


def _score(index: Index, lists: Sequence[Sequence[float]], case: Case) -> tuple[Score, list[str]]:
    most, improvement, amounts = max(map(len, lists)), index.improvement, index.amounts
    if improvement is None or amounts is None or index.blocked_by or index.deduction is None:
        return Score(None, most), []
    earned = {points_for(improvement, thresholds) for thresholds in lists}
    if len(earned) > 1 or not all(lists):
        why = "the standard gives no one scale of points for these building types."
        return Score(None, most), [why]
    points, withheld = earned.pop(), []
    if index.renewables_unknown:
        credited = replace(index, renewables_cap=None).improvement or 0.0
        more = points_for(credited, lists[0]) - points
        if more and case.estimate(index.metric):
            why = "its points depend on what the renewables saved. Give --without-renewables PATH."
            return Score(None, most), [why]
        if more > 0 or case.offsite:
            worth = f" With on-site renewables in full, it would earn {more} more." * (more > 0)
            withheld.append(
                f"renewables earn no points here, since we lack the rule for them.{worth}"
            )
    percent = max((t[points] for t in lists if points < len(t)), default=None)
    if percent is None:
        return Score(points, most), withheld
    cut = (percent - improvement) / 100 * (index.target or 0.0) * amounts.baseline
    return Score(points, most, percent, cut), withheld
