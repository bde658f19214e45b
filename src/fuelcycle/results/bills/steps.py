"""The step of a meter's interval readings, which may change partway through them."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Sequence
from itertools import groupby, pairwise
from operator import attrgetter, sub
from statistics import fmean

from .meters import DAY
from .notes import Notes
from .row_dates import RowDates
from .spans import Stretch
from .year import day_text

#: This many equal steps in a row are a rhythm, and not a few readings that were lost.
_STEADY_STEPS = 6
#: Any step but a meter's shortest must last this long. Until then, readings are missing.
_WEEK = 7 * DAY


def stretches_of(
    dates: RowDates, stamps: Sequence[int], joules: Sequence[float | None], label: str, notes: Notes
) -> list[Stretch]:
    """Return the stretches of a meter's readings, which are in order. Most meters have just one.

    Lost readings look like a longer step, so a change counts only if the figures change with it.
    """
    counts = Counter(filter(None, map(sub, stamps[1:], stamps)))
    usual, _ = counts.most_common(1)[0]
    whole = [Stretch(stamps[0], stamps[-1], usual)]
    others = (step for step, count in counts.items() if step != usual and count >= _STEADY_STEPS)
    stretches = _steady_stretches(stamps) if any(others) else []
    if len(stretches) < 2:
        return whole
    if all(last and last.part == "time" for last in dates.lasts):  # Nothing need be assumed.
        return stretches
    for before, after in pairwise(stretches):
        if not _figures_follow(before, after, stamps, joules):
            notes.say(
                "bill-assumed",
                f"{_change_text(before, after, label)}, but its figures do not change in "
                f"proportion, so each is taken to cover {usual:,} minutes. If no reading is lost "
                "or repeated, give each row its end time.",
            )
            return whole
    for before, after in pairwise(stretches):
        message = f"{_change_text(before, after, label)}. Each part is judged by its own step."
        notes.say("bill-dates-assumed", message)
    return stretches


def _steady_stretches(stamps: Sequence[int]) -> list[Stretch]:
    """Return each long time of one step, in order. It may have gaps in it."""
    runs = []
    start = stamps[0]
    for step, equal_steps in groupby(filter(None, map(sub, stamps[1:], stamps))):
        count = len(list(equal_steps))
        if count >= _STEADY_STEPS:
            runs.append(Stretch(start, start + count * step, step))
        start += count * step
    shortest = min((run.step for run in runs), default=0)
    lasting = []
    for step, group in groupby(runs, key=attrgetter("step")):
        alike = list(group)
        if sum(run.last - run.first for run in alike) >= (_WEEK if step > shortest else DAY):
            lasting += alike
    groups = [list(group) for _, group in groupby(lasting, key=attrgetter("step"))]
    return [Stretch(alike[0].first, alike[-1].last, alike[0].step) for alike in groups]


def _figures_follow(
    before: Stretch, after: Stretch, stamps: Sequence[int], joules: Sequence[float | None]
) -> bool:
    """Return whether the longer step has figures that are larger to match, near the change."""
    means = {}
    for step, first, last in (
        (before.step, max(before.first, before.last - _WEEK), before.last),
        (after.step, after.first, min(after.last, after.first + _WEEK)),
    ):
        figures = joules[bisect_right(stamps, first) : bisect_left(stamps, last)]
        means[step] = fmean([abs(one) for one in figures if one is not None] or [0.0])
    shorter, longer = sorted(means)
    if not means[shorter]:  # An idle week shows nothing, unless the meter is always idle.
        return not any(joules)
    # Four times the step gives four times the figure, and lost readings give the same figure.
    # The load varies from week to week, so 2.5 times is enough, and 1.6 for twice the step.
    return bool(means[longer] >= means[shorter] * (longer / shorter) ** (2 / 3))


def _change_text(before: Stretch, after: Stretch, label: str) -> str:
    """Return a clause that says when a meter's step changes, and how."""
    return (
        f"{label} is read every {before.step:,} minutes, and from {day_text(after.first)} every "
        f"{after.step:,}"
    )
