"""The lights of each zone run for the same hours in both models."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ....domain.findings import count_with_noun
from ....results.design import Zone
from ...case import Case
from ..item import APPENDIX_G, Item, Subject, weighted_mean
from .zone_by_zone import Gap, Match, how_compared, item_from_gaps, match_zones

_SUBJECT = Subject(
    "Lighting hours",
    "h/week",
    "schedules-differ",
    f"{APPENDIX_G}, Table G3.1, No. 4",
    "LightingSummary",
    "Table G3.1, No. 6 lets the proposed schedules take a credit for automatic controls.",
)
_TOLERANCE = 0.02


class _Running(NamedTuple):
    """One Lights object's power in W, and the hours a week by which it is compared."""

    watts: float
    hours: float


def review(case: Case) -> Iterator[Item]:
    """Yield the item on the lights' full-load hours."""
    matches = match_zones(case)
    all_baseline: list[_Running] = []
    all_proposed: list[_Running] = []
    gaps = []
    daylit = 0
    for match in matches:
        has_daylighting = any(zone.has_daylighting for zone in (*match.baseline, *match.proposed))
        daylit += has_daylighting
        baseline = _running(match.baseline, as_scheduled=has_daylighting)
        proposed = _running(match.proposed, as_scheduled=has_daylighting)
        all_baseline += baseline
        all_proposed += proposed
        if gap := _gap(match, baseline, proposed, has_daylighting=has_daylighting):
            gaps.append(gap)
    hours = weighted_mean(all_baseline), weighted_mean(all_proposed)
    if None in hours:
        yield _SUBJECT.not_checked(*hours)
        return
    how = how_compared(matches)
    if daylit:
        how += f" Only the schedules were compared in {count_with_noun(daylit, 'daylit zone')}."
    yield item_from_gaps(_SUBJECT, hours, gaps, how)


def _running(zones: Iterable[Zone], *, as_scheduled: bool) -> list[_Running]:
    """Return the zones' lights with their full-load hours, which show a program's override.

    They show daylighting too, which is a rightful saving. So a daylit zone goes `as_scheduled`.
    """
    running = []
    for zone in zones:
        for light in zone.lights:
            if as_scheduled or light.full_load_hours is None:
                running.append(_Running(light.watts, light.scheduled_hours))
            else:
                running.append(_Running(light.watts, light.full_load_hours))
    return running


def _gap(
    match: Match,
    baseline: Sequence[_Running],
    proposed: Sequence[_Running],
    *,
    has_daylighting: bool,
) -> Gap | None:
    """Return how the hours of a match's lights differ, if they do."""
    before, after = weighted_mean(baseline), weighted_mean(proposed)
    if before is None or after is None or abs(after - before) <= _TOLERANCE * before:
        return None
    # Less power on one of several schedules moves their mean, and is no change of schedule.
    schedules = {round(light.hours) for light in baseline}
    if len(schedules) > 1 and schedules == {round(light.hours) for light in proposed}:
        return None
    if has_daylighting:
        words = f"{before:.1f} against {after:.1f} scheduled hours a week"
    else:
        words = (
            f"{before:.1f} against {after:.1f} full-load hours a week, with no daylighting to "
            "explain it"
        )
    return Gap(match.zone, words, abs(after - before), helps_to_pass=after < before)
