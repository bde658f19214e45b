"""The days that each bill covers."""

from collections.abc import Mapping, Sequence
from datetime import date, datetime, timedelta
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from ...domain.errors import InputError
from ...domain.fuels import ELECTRICITY, MODEL_NAMES, NATURAL_GAS
from ...files.dates import Moment
from .rows import Item

#: Fuels that come by the load, so that a bill with one date is a delivery, and not a period.
_DELIVERED = set(MODEL_NAMES) - {ELECTRICITY, NATURAL_GAS}


class Span(NamedTuple):
    """Days as ordinals: from `first`, up to but not including `stop`."""

    item: Item
    first: int
    stop: int
    #: A delivery covers no days, so deliveries have no gaps or overlaps.
    delivery: bool = False


def month_start(day: date, later: int = 0) -> int:
    year, month = divmod(12 * day.year + day.month - 1 + later, 12)
    return date(year, month + 1, 1).toordinal()


def spans_of(items: Sequence[Item], moments: Mapping[str, Moment]) -> list[Span]:
    """Those of one meter, in order."""
    ordered = sorted(items, key=lambda item: moments[item.start or item.date or item.end].when)
    firsts = [moments[item.start or item.date or item.end] for item in ordered]
    if _is_interval_data(firsts):
        return _days_of_readings(ordered, firsts)
    if all(item.start and item.end for item in ordered):
        return _between(ordered, firsts, [moments[item.end] for item in ordered])
    if any(item.start and item.end for item in ordered) and not any(i.delivered for i in ordered):
        lacking = next(item for item in ordered if not (item.start and item.end))
        raise InputError(
            "The bill lacks a start or an end date.", "Fill it in.", line=lacking.number
        )
    return _from_one_date(ordered, firsts)


def _is_interval_data(firsts: Sequence[Moment]) -> bool:
    steps = [b.when - a.when for a, b in pairwise(firsts) if b.when != a.when]
    return bool(steps) and sorted(steps)[len(steps) // 2] < timedelta(hours=23)


def _days_of_readings(items: Sequence[Item], firsts: Sequence[Moment]) -> list[Span]:
    """A span for each day. One that lacks readings covers nothing, and so shows as a gap."""
    days: dict[int, list[tuple[Item, datetime]]] = {}
    for item, moment in zip(items, firsts, strict=True):
        days.setdefault(moment.when.toordinal(), []).append((item, moment.when))
    usual = median(len({when for _, when in readings}) for readings in days.values())
    spans = []
    for day, readings in days.items():
        costs = [item.cost for item, _ in readings if item.cost is not None]
        line = readings[0][0].line._replace(joules=sum(item.line.joules for item, _ in readings))
        whole = readings[0][0]._replace(
            line=line, cost=sum(costs) if len(costs) == len(readings) else None
        )
        times = len({when for _, when in readings})
        # Daylight saving takes an hour from one day, and repeats one of another.
        spans.append(Span(whole, day, day + (times >= 0.95 * usual)))
        if len(readings) > 1.05 * times:
            spans.append(
                Span(whole._replace(line=line._replace(joules=0.0), cost=0.0), day, day + 1)
            )
    return spans


def _between(
    items: Sequence[Item], firsts: Sequence[Moment], lasts: Sequence[Moment]
) -> list[Span]:
    """A day on which one bill ends and the next begins, as a meter is read, is counted once."""
    starts = [moment.when.toordinal() for moment in firsts]
    ends = [month_start(m.when, 1) - 1 if m.part == "month" else m.when.toordinal() for m in lasts]
    shared = [end == start for end, start in zip(ends, starts[1:], strict=False)]
    usually = 2 * sum(shared) > len(shared)
    spans = []
    for item, first, last, touches in zip(items, starts, ends, [*shared, usually], strict=True):
        if last < first:
            raise InputError(
                "The bill ends before it starts.", "Check its dates.", line=item.number
            )
        spans.append(Span(item, first, max(first + 1, last + (not (touches or usually)))))
    return spans


def _from_one_date(items: Sequence[Item], moments: Sequence[Moment]) -> list[Span]:
    dates = [moment.when.date() for moment in moments]
    days = [day.toordinal() for day in dates]
    steps = [b - a for a, b in pairwise(days) if b > a]
    usual = round(median(steps)) if steps else 30
    listed = list(zip(items, dates, days, strict=True))
    if any(item.delivered for item in items) or items[0].line.fuel in _DELIVERED:
        return [Span(item, day, day + 1, delivery=True) for item, _, day in listed]
    on_edges = all(d.day == 1 for d in dates) or all(
        month_start(d, 1) - 1 == n for _, d, n in listed
    )
    if all(moment.part == "month" for moment in moments) or (on_edges and usual < 45):
        return [Span(item, month_start(day), month_start(day, 1)) for item, day, _ in listed]
    if usual == 1:
        return [Span(item, day, day + 1) for item, _, day in listed]

    def length(step: int) -> int:
        return step if 0 < step <= 1.5 * usual else usual

    lengths = [length(b - a) for a, b in pairwise(days)]
    if items[0].start:
        return [
            Span(i, day, day + n) for (i, _, day), n in zip(listed, [*lengths, usual], strict=True)
        ]
    # A bill's one date is that of the reading at its end.
    return [
        Span(i, day + 1 - n, day + 1)
        for (i, _, day), n in zip(listed, [usual, *lengths], strict=True)
    ]
