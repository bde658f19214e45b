"""The period that each of a meter's bills covers, worked out from its dates."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from datetime import date
from itertools import pairwise
from operator import add, sub
from statistics import median
from typing import NamedTuple

from ...domain.errors import InputError
from ...files.dates import Moment
from .meters import DAY, HOUR
from .row_dates import DateMeaning, RowDates

#: A period in minutes, up to but not including its second figure.
Span = tuple[int, int]
#: The shortest day, on which the clocks go forward. Readings that are closer are interval data.
SHORTEST_DAY = 23 * HOUR
#: In days: the period of a lone bill with one date, and the longest step of monthly bills.
_USUAL_BILL_DAYS = 30
_LONGEST_MONTHLY_STEP = 45
#: A step between two dates that is this many times the usual one has lost a bill.
_SKIPPED_BILL_RATIO = 1.5


class Stretch(NamedTuple):
    """A time in which a meter is read at one step. All three figures are in minutes."""

    first: int
    last: int
    step: int


def month_start(day: date, months_later: int = 0) -> int:
    """Return the minute at which a day's month begins, or a month some way before or after it."""
    year, month = divmod(12 * day.year + day.month - 1 + months_later, 12)
    return date(year, month + 1, 1).toordinal() * DAY


def is_interval_data(dates: RowDates) -> bool:
    """Return whether a meter's rows, which are in order, usually stand for less than a day."""
    if all(moment.part != "time" for moment in dates.firsts):
        return False
    stamps = [moment.minute for moment in dates.firsts]
    steps: list[int] = sorted(filter(None, map(sub, stamps[1:], stamps)))
    if not steps:
        return False
    usual = steps[len(steps) // 2]
    first, last = dates.firsts[0], dates.lasts[0]
    if last is not None and last.part == "time" and last.when > first.when:
        usual = min(usual, last.minute - first.minute)
    return usual < SHORTEST_DAY


def interval_ends(
    dates: RowDates, stamps: list[int], stretches: Sequence[Stretch]
) -> tuple[list[int], list[int]]:
    """Return each reading's start, and its stop: at its stated end, or after its stretch's step.

    `stamps` holds the minute of each reading's first date.
    """
    # A series that runs from one step past midnight up to midnight names each step by its end.
    ends_at_midnight = stamps[0] % DAY == stretches[0].step and stamps[-1] % DAY == 0
    are_ends = dates.meaning == "end" or (ends_at_midnight and not any(dates.lasts))
    steps = _step_of_each(stamps, stretches, are_ends=are_ends)
    if are_ends:
        return list(map(sub, stamps, steps)), stamps
    if not any(dates.lasts):
        return stamps, list(map(add, stamps, steps))
    stated = [
        (last.minute - stamp if last and last.part == "time" else step, step)
        for stamp, last, step in zip(stamps, dates.lasts, steps, strict=True)
    ]
    lengths = {one: _true_length(*one) for one in set(stated)}
    return stamps, [stamp + lengths[one] for stamp, one in zip(stamps, stated, strict=True)]


def _step_of_each(stamps: list[int], stretches: Sequence[Stretch], *, are_ends: bool) -> list[int]:
    """Return the minutes that each reading covers, by the stretch that it is in."""
    count_before = bisect_right if are_ends else bisect_left
    steps: list[int] = []
    for before, after in pairwise(stretches):
        steps += [before.step] * (count_before(stamps, before.last) - len(steps))
        # Between two stretches, the shorter step hides no gap.
        steps += [min(before.step, after.step)] * (count_before(stamps, after.first) - len(steps))
    return steps + [stretches[-1].step] * (len(stamps) - len(steps))


def _true_length(length: int, step: int) -> int:
    """Return an interval's minutes, from those between its two times, or else `step`."""
    if length == step:
        return step
    if length < 0:  # It ends at midnight, or as the clocks go back.
        length += DAY
    if length % 5 == 4:  # Its last minute is given, as in 00:00 to 00:14.
        length += 1
    # An end on the far side of a change of the clocks is an hour off.
    if length in (0, step + HOUR) or SHORTEST_DAY <= length < DAY:
        return step
    return length


def bill_spans(dates: RowDates, lines: Sequence[int], *, is_delivered: bool) -> list[Span]:
    """Return the whole days that each of a meter's bills covers. They are given in order."""
    lasts = [last for last in dates.lasts if last is not None]
    if len(lasts) == len(lines):
        return _between(dates.firsts, lasts, lines)
    if is_delivered:
        return [_of_delivery(*pair) for pair in zip(dates.firsts, dates.lasts, strict=True)]
    if lasts:
        line = lines[dates.lasts.index(None)]
        raise InputError("The bill lacks a start or an end date.", "Fill it in.", line=line)
    return _from_one_date(dates.firsts, dates.meaning)


def _of_delivery(first: Moment, last: Moment | None) -> Span:
    """Return the day or the month of a delivery, or the period that its row states."""
    start = first.when.toordinal() * DAY
    return start, max(start + DAY, _day_after(last or first) * DAY)


def _day_after(moment: Moment) -> int:
    """Return the ordinal of the first day after a day or a month."""
    if moment.part == "month":
        return month_start(moment.when, 1) // DAY
    return moment.when.toordinal() + 1


def _between(firsts: Sequence[Moment], lasts: Sequence[Moment], lines: Sequence[int]) -> list[Span]:
    """Return the periods of bills with both dates. A day that two share is counted once."""
    starts = [moment.when.toordinal() for moment in firsts]
    last_days = [_day_after(moment) - 1 for moment in lasts]
    later_starts = dict(pairwise(dict.fromkeys(starts)))
    touches_next = [
        later_starts.get(start) == last for start, last in zip(starts, last_days, strict=True)
    ]
    followed = sum(start in later_starts for start in starts)
    usually_touch = 2 * sum(touches_next) > followed
    spans = []
    for start, last, touches, line in zip(starts, last_days, touches_next, lines, strict=True):
        if last < start:
            raise InputError("The bill ends before it starts.", "Check its dates.", line=line)
        stop = last if touches or usually_touch else last + 1
        spans.append((start * DAY, max(start + 1, stop) * DAY))
    return spans


def _from_one_date(moments: Sequence[Moment], meaning: DateMeaning) -> list[Span]:
    """Return the periods of bills that each have a month, or one date."""
    dates = [moment.when.date() for moment in moments]
    days = [day.toordinal() for day in dates]
    distinct_days = list(dict.fromkeys(days))
    steps = [later - earlier for earlier, later in pairwise(distinct_days)]
    usual = round(median(steps)) if steps else _USUAL_BILL_DAYS
    is_monthly = usual < _LONGEST_MONTHLY_STEP
    on_firsts = is_monthly and all(day.day == 1 for day in dates)
    on_lasts = is_monthly and all(
        month_start(day, 1) // DAY == day.toordinal() + 1 for day in dates
    )
    are_months = all(moment.part == "month" for moment in moments)

    if on_firsts and meaning == "end" and not are_months:
        return [(month_start(day, -1), month_start(day)) for day in dates]
    if are_months or on_firsts or (on_lasts and meaning != "start"):
        return [(month_start(day), month_start(day, 1)) for day in dates]
    lengths = [step if step <= _SKIPPED_BILL_RATIO * usual else usual for step in steps]
    if meaning == "start":
        length_from = dict(zip(distinct_days, [*lengths, usual], strict=True))
        return [(day * DAY, (day + length_from[day]) * DAY) for day in days]
    # Otherwise a bill's one date is that of the reading at its end.
    length_to = dict(zip(distinct_days, [usual, *lengths], strict=True))
    return [((day + 1 - length_to[day]) * DAY, (day + 1) * DAY) for day in days]
