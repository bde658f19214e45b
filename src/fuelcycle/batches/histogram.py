"""How one index's margins are spread over a study that is too large to list."""

from collections import Counter
from collections.abc import Iterable

from ..report.sections.charts import Bar, BarRow, Bars, Fill
from .tally import STEPS_IN_ONE

#: The widths that a band may have, in the tally's steps.
_BAND_WIDTHS = (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000)
_MOST_BANDS = 12
#: This share of the projects at each end joins the last band, or one wild row would set the scale.
_TAIL_SHARE = 0.01


def margin_histogram(label: str, steps: Counter[int]) -> Bars:
    """Return the number of projects in each band of margin. No band both passes and fails."""
    least = _past_the_tail(steps, sorted(steps))
    most = _past_the_tail(steps, sorted(steps, reverse=True))
    # Even a few that fail, or a few that pass, have a band to themselves.
    if min(steps) < 0:
        least = min(least, -1)
    if max(steps) >= 0:
        most = max(most, 0)
    width = next(size for size in _BAND_WIDTHS if most // size - least // size < _MOST_BANDS)
    first, last = least // width, most // width
    projects = Counter[int]()
    for step, count in steps.items():
        projects[min(max(step // width, first), last)] += count

    rows = []
    for band in range(last, first - 1, -1):
        low, high = band * width / STEPS_IN_ONE, (band + 1) * width / STEPS_IN_ONE
        has_lower = band == first and min(steps) // width < first
        has_higher = band == last and max(steps) // width > last
        name = _band_name(None if has_lower else low, None if has_higher else high)
        fill: Fill = "solid" if band >= 0 else "hatched"
        rows.append(BarRow(name, f"{projects[band]:,}", [Bar(0, projects[band], fill)]))
    caption = f"{label} against its target, in the {steps.total():,} projects where it is decided"
    return Bars(caption, rows, legend=(("solid", "passes"), ("hatched", "fails")))


def _past_the_tail(steps: Counter[int], from_one_end: Iterable[int]) -> int:
    """Return the first step past the tail at one end, but no further out than a margin of 1."""
    tail = _TAIL_SHARE * steps.total()
    passed = 0
    for step in from_one_end:
        passed += steps[step]
        if passed > tail:
            break
    return min(max(step, -STEPS_IN_ONE), STEPS_IN_ONE)


def _band_name(low: float | None, high: float | None) -> str:
    """Return a band's margins in words. None is an end that is open."""
    if low is None:
        return "Any margin" if high is None else f"Margin under {high:g}"
    if high is None:
        return f"Margin {low:g} or more"
    return f"Margin {low:g} to {high:g}"
