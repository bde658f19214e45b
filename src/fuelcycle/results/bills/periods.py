"""Arithmetic on sets of periods, and the words for them."""

from collections.abc import Iterable, Sequence

from ...domain.findings import count_with_noun
from .meters import DAY, HOUR
from .spans import Span
from .year import day_at, day_text, period_text, time_text

_MOST_LISTED = 4
#: Clocks change by one hour, early on a Sunday, in these months.
_CLOCK_CHANGE_MONTHS = (3, 4, 9, 10, 11)
_CLOCK_CHANGE_BY = 3 * HOUR
_SUNDAY = 6


def merged(spans: Iterable[Span]) -> list[Span]:
    """Return the time that any of the periods covers, as the fewest periods, in order."""
    in_order = sorted(spans)
    if not in_order:
        return []
    joined = []
    first, reached = in_order[0]
    for start, stop in in_order:
        if start > reached:
            joined.append((first, reached))
            first = start
        if stop > reached:
            reached = stop
    return [*joined, (first, reached)]


def overlaps(spans: Iterable[Span]) -> list[Span]:
    """Return the time that two or more of the periods cover."""
    twice = []
    reached = 0
    for start, stop in sorted(spans):
        if start < reached:
            twice.append((start, min(stop, reached)))
        if stop > reached:
            reached = stop
    return merged(twice)


def uncovered(whole: Span, covered: Sequence[Span]) -> list[Span]:
    """Return the parts of one period that none of some merged periods covers."""
    gaps = []
    reached, last = whole
    for start, stop in covered:
        if reached < min(start, last):
            gaps.append((reached, min(start, last)))
        reached = max(reached, stop)
    if reached < last:
        gaps.append((reached, last))
    return gaps


def without(spans: Iterable[Span], removed: Sequence[Span], whole: Span) -> list[Span]:
    """Return the time within `whole` that some periods cover, and the `removed` ones do not."""
    return uncovered(whole, merged([*uncovered(whole, merged(spans)), *removed]))


def without_clock_change(spans: Sequence[Span]) -> list[Span]:
    """Return gaps, or overlaps, without the one hour that daylight saving skips, or repeats."""
    for span in spans:
        start, stop = span
        day = day_at(start)
        is_then = day.weekday() == _SUNDAY and day.month in _CLOCK_CHANGE_MONTHS
        if stop - start == HOUR and start % DAY <= _CLOCK_CHANGE_BY and is_then:
            return [other for other in spans if other != span]
    return list(spans)


def length_text(spans: Sequence[Span]) -> str:
    """Return the length of some periods: in days if they are whole days, and else in hours."""
    minutes = sum(stop - start for start, stop in spans)
    if all(start % DAY == 0 and stop % DAY == 0 for start, stop in spans):
        return count_with_noun(minutes // DAY, "day")
    if minutes % HOUR == 0:
        return count_with_noun(minutes // HOUR, "hour")
    return f"{minutes / HOUR:,.2f} hours"


def listed_text(spans: Sequence[Span]) -> str:
    """Return the first few of some periods, and how many more there are."""
    text = ", ".join(_span_text(span) for span in spans[:_MOST_LISTED])
    if len(spans) > _MOST_LISTED:
        text += f" and {len(spans) - _MOST_LISTED:,} more"
    return text


def _span_text(span: Span) -> str:
    """Return one period as a day, as its first and last days, or with its times."""
    start, stop = span
    if start % DAY or stop % DAY:
        return f"{time_text(start)} to {time_text(stop)}"
    return day_text(start) if stop - start == DAY else period_text(span)
