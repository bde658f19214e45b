"""Twelve months out of dated bills, with their gaps and overlaps."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from ...domain.errors import InputError
from ...domain.findings import Finding, count_with_noun
from ...domain.fuels import UNASSIGNED
from ...files.dates import NO_YEAR, parse_moments
from .rows import Item
from .spans import Span, month_start, spans_of

#: A fuel whose bills stop this many days before the others' does not hold the year back.
_LAPSED = 183


class BillYear(NamedTuple):
    #: Each with its share of the twelve months.
    items: list[Item]
    hours: float
    period: str
    findings: list[Finding]


def _shown(day: int) -> str:
    when = date.fromordinal(day)
    return f"{when:%B} {when.day}" if when.year == NO_YEAR else when.isoformat()


def _stretches(days: Iterable[int]) -> str:
    runs = [
        [d for _, d in run] for _, run in groupby(enumerate(sorted(days)), lambda p: p[1] - p[0])
    ]
    listed = [
        f"{_shown(run[0])} to {_shown(run[-1])}" if run[1:] else _shown(run[0]) for run in runs
    ]
    return ", ".join(listed[:4]) + (f" and {len(listed) - 4} more" if listed[4:] else "")


def _latest_year(spans: Sequence[Span]) -> range:
    """The last twelve calendar months that every fuel's bills reach the end of."""
    stops: dict[str, int] = {}
    for span in [span for span in spans if not span.delivery] or spans:
        stop = month_start(date.fromordinal(span.first), 1) if span.delivery else span.stop
        stops[span.item.line.fuel] = max(stop, stops.get(span.item.line.fuel, 0))
    end = date.fromordinal(
        min(stop for stop in stops.values() if stop > max(stops.values()) - _LAPSED)
    )
    if min(span.first for span in spans) > month_start(end, -11):
        # With well under a year of bills, none is cut off.
        end = date.fromordinal(month_start(date.fromordinal(max(stops.values()) - 1), 1))
    return range(month_start(end, -12), month_start(end))


def bill_year(items: Sequence[Item], year: int | None, path: Path) -> BillYear:
    if undated := next((item for item in items if not (item.start or item.end or item.date)), None):
        raise InputError(
            "The row has no date, though others have.", "Fill it in.", path, undated.number
        )
    moments = parse_moments(
        text for item in items for text in (item.start, item.end, item.date) if text
    )
    meters: dict[tuple[str, ...], list[Item]] = {}
    for item in items:
        line = item.line
        meters.setdefault((line.fuel, item.meter, line.end_use, line.subcategory), []).append(item)
    by_meter = [spans_of(listed, moments) for listed in meters.values()]
    spans = [span for listed in by_meter for span in listed]
    if {moment.when.year for moment in moments.values()} == {NO_YEAR} and not year:
        days = range(date(NO_YEAR, 1, 1).toordinal(), date(NO_YEAR + 1, 1, 1).toordinal())
    elif year:
        days = range(*(date(min(year, 9998) + later, 1, 1).toordinal() for later in (0, 1)))
    else:
        days = _latest_year(spans)
    shares = [(span, share) for span in spans if (share := _share(span, days))]
    whole = f"{_shown(min(s.first for s in spans))} to {_shown(max(s.stop for s in spans) - 1)}"
    if not shares:
        raise InputError(
            f"No bill is in {year}: they run from {whole}.", "Change --bill-year.", path
        )
    period = f"{_shown(days[0])} to {_shown(days[-1])}"
    prorated = sum(share < 1 for _, share in shares)
    message = f"{path}: the bills of {period} are counted, out of those from {whole}."
    message += f" {count_with_noun(prorated, 'bill')} at the ends: prorated by days." * bool(
        prorated
    )
    covered = {day for span, _ in shares if not span.delivery for day in _within(span, days)}
    return BillYear(
        [_scaled(span.item, share) for span, share in shares],
        24.0 * (len(covered) or len(days)),
        period,
        [Finding("bill-period", message), *_coverage(by_meter, days, path)],
    )


def _within(span: Span, days: range) -> range:
    return range(max(span.first, days.start), min(span.stop, days.stop))


def _share(span: Span, days: range) -> float:
    if span.stop == span.first:
        return float(span.first in days)
    return len(_within(span, days)) / (span.stop - span.first)


def _scaled(item: Item, share: float) -> Item:
    line = item.line._replace(joules=item.line.joules * share)
    return item._replace(line=line, cost=None if item.cost is None else item.cost * share)


def _coverage(by_meter: Sequence[Sequence[Span]], days: range, path: Path) -> Iterator[Finding]:
    """A meter may be replaced by another, so only a fuel as a whole must reach the year's ends."""
    gaps: dict[str, set[int]] = {}
    covered: dict[str, set[int]] = {}
    for spans in by_meter:
        item = spans[0].item
        if spans[0].delivery:
            continue
        fuel, billed = item.line.fuel, Counter(day for span in spans for day in _within(span, days))
        own = _within(Span(item, spans[0].first, max(span.stop for span in spans)), days)
        covered.setdefault(fuel, set()).update(billed)
        # An end use, such as heating, may have no row in a month.
        if item.line.end_use == UNASSIGNED:
            gaps.setdefault(fuel, set()).update(day for day in own if day not in billed)
        if twice := [day for day, times in billed.items() if times > 1]:
            meter = f" on the meter {item.meter}" if item.meter else ""
            yield Finding(
                "bill-overlap",
                f"{path}: bills of {fuel}{meter} overlap on {_stretches(twice)}, and all are "
                "counted. Delete any repeat, or add a meter column if they are of different "
                "meters.",
            )
    for fuel, billed_days in covered.items():
        if missing := gaps.get(fuel, set()) | (set(days) - billed_days):
            yield Finding(
                "bill-gap",
                f"{path}: {fuel} has no bill for {count_with_noun(len(missing), 'day')} "
                f"({_stretches(missing)}), "
                "so its total falls short. Add the bills, or choose a whole year with --bill-year.",
            )
