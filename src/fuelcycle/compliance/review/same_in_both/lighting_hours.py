"""The lights of both models are scheduled for the same hours."""

from collections.abc import Iterator, Sequence

from ....domain.findings import count_with_noun
from ...case import Case
from ..item import APPENDIX_G, Item, Subject

_SUBJECT = Subject(
    "Lighting hours",
    "h/week",
    "schedules-differ",
    f"{APPENDIX_G}, Table G3.1, No. 4",
    "LightingSummary",
)
_TOLERANCE = 0.02

Lights = Sequence[tuple[float, float]]


def _hours(lights: Lights) -> float:
    return sum(watts * hours for watts, hours in lights) / sum(watts for watts, _ in lights)


def _differ(baseline: Lights, proposed: Lights) -> bool:
    """Less power on one of a zone's schedules moves its mean, and is no change of schedule."""
    same_schedules = {round(h) for _, h in baseline} == {round(h) for _, h in proposed}
    moved = abs(_hours(proposed) - _hours(baseline)) > _TOLERANCE * _hours(baseline)
    return moved and not (same_schedules and len(baseline) > 1)


def review(case: Case) -> Iterator[Item]:
    baseline, proposed = (design.lights for design in case.designs)
    if not baseline or not proposed:
        yield _SUBJECT.not_checked()
        return
    wholes = [[light for zone in side.values() for light in zone] for side in (baseline, proposed)]
    zones = {name: (baseline[name], proposed[name]) for name in baseline if name in proposed}
    differing = [pair for pair in zones.values() or [(wholes[0], wholes[1])] if _differ(*pair)]
    fault = ""
    if differing:
        before, after = map(_hours, max(differing, key=lambda p: abs(_hours(p[0]) - _hours(p[1]))))
        where = f" in {count_with_noun(len(differing), 'zone')}" if zones else ""
        fault = (
            f"The lights' hours differ{where}: at most, {before:.1f} a week in the baseline "
            f"against {after:.1f} in the proposed building."
        )
    yield _SUBJECT.found(_hours(wholes[0]), _hours(wholes[1]), fault)
