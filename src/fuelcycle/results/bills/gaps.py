"""Each meter's coverage of the year: where it has no figure, and where it has two."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice

from ...domain.fuels import UNASSIGNED
from ...files.dates import NO_YEAR
from ..coverage import DayState, MeterCoverage
from .meters import DAY, HOUR, Bill, Meter, Series
from .notes import Notes
from .periods import (
    length_text,
    listed_text,
    merged,
    overlaps,
    uncovered,
    without,
    without_clock_change,
)
from .spans import Span, month_start
from .year import day_at, day_text

#: A meter replaces another if its bills begin within this time of the other's last one ending.
_HANDOVER = DAY


@dataclass(frozen=True)
class _MeterBills:
    """All the bills of one meter, from every sheet and file."""

    meter: Meter
    #: By channel and end use. Those add up, so only bills within one of them can overlap.
    bills_by_part: dict[Meter, list[Bill]]
    is_delivered: bool
    #: What to do about bills that overlap, if their table shows why they do.
    overlap_remedy: str

    @cached_property
    def known_by_part(self) -> dict[Meter, list[Span]]:
        """Return the periods of each part's bills that have a figure."""
        return {
            part: [(bill.start, bill.stop) for bill in bills if bill.joules is not None]
            for part, bills in self.bills_by_part.items()
        }

    @cached_property
    def covered(self) -> list[Span]:
        """Return the time for which any part has a figure."""
        return merged(chain.from_iterable(self.known_by_part.values()))

    def blank(self, year: Span) -> list[Span]:
        """Return the time in the year for which a part has a row, and no figure."""
        blanks = []
        for part, bills in self.bills_by_part.items():
            if spans := [(bill.start, bill.stop) for bill in bills if bill.joules is None]:
                blanks += without(spans, self.known_by_part[part], year)
        return merged(blanks)

    def twice(self, year: Span) -> list[Span]:
        """Return the time in the year for which a part has two figures."""
        spans = [span for known in self.known_by_part.values() for span in overlaps(known)]
        return without_clock_change(without(spans, [], year))


def judge_coverage(series: Sequence[Series], year: Span, notes: Notes) -> list[MeterCoverage]:
    """Return each meter's coverage of the year, and give a finding for each gap and overlap."""
    meters = _by_meter(series)
    service = _time_in_service(meters, year, notes)
    coverage = []
    for bills in meters:
        if bills.is_delivered:
            coverage.append(_judge_deliveries(bills, year, notes))
        elif service[bills.meter][0] < service[bills.meter][1]:
            coverage.append(_judge_meter(bills, service[bills.meter], year, notes))
    return coverage


def covered_hours(series: Sequence[Series], year: Span) -> float:
    """Return the hours of the year for which any meter has a figure. Deliveries stand for all."""
    covered = merged(
        (bill.start, bill.stop)
        for one in series
        if not one.is_delivered
        for bill in one.bills
        if bill.joules is not None
    )
    gaps = without_clock_change(uncovered(year, covered)) if covered else []
    return (year[1] - year[0] - sum(stop - start for start, stop in gaps)) / HOUR


def _by_meter(series: Sequence[Series]) -> list[_MeterBills]:
    """Return the bills gathered by their fuel, their direction and their meter's name."""
    series_by_meter: dict[Meter, list[Series]] = {}
    for one in series:
        meter = Meter(one.meter.fuel, one.meter.flow, one.meter.name)
        series_by_meter.setdefault(meter, []).append(one)
    meters = []
    for meter, own in series_by_meter.items():
        bills_by_part: dict[Meter, list[Bill]] = {}
        for one in own:
            bills_by_part.setdefault(one.meter, []).extend(one.bills)
        is_delivered = all(one.is_delivered for one in own)
        remedy = max(one.overlap_remedy for one in own)
        meters.append(_MeterBills(meter, bills_by_part, is_delivered, remedy))
    return meters


def _time_in_service(meters: Sequence[_MeterBills], year: Span, notes: Notes) -> dict[Meter, Span]:
    """Return the part of the year that each meter must cover.

    That is all of it, unless one meter's bills begin just as another's of the same fuel end.
    """
    service = {bills.meter: year for bills in meters}
    metered = [bills for bills in meters if bills.covered and not bills.is_delivered]
    # By kind and first day, so that a meter is compared only with those that start near its end.
    unmatched: dict[tuple[str, str, int], list[int]] = {}
    for place, bills in enumerate(metered):
        unmatched.setdefault(_kind_on_day(bills, bills.covered[0][0]), []).append(place)
    for old in metered:
        handover = old.covered[-1][1]
        successors: list[int] = []
        for minute in (handover - _HANDOVER, handover, handover + _HANDOVER):
            places = unmatched.get(_kind_on_day(old, minute), [])
            successors += islice((one for one in places if _takes_over(metered[one], old)), 1)
        if not successors:
            continue
        new = metered[min(successors)]
        unmatched[_kind_on_day(new, new.covered[0][0])].remove(min(successors))
        service[old.meter] = (service[old.meter][0], min(handover, year[1]))
        service[new.meter] = (max(handover, year[0]), service[new.meter][1])
        if year[0] < handover < year[1]:
            notes.say(
                "meter-replaced",
                f"{old.meter.label} stops as the meter {new.meter.name} starts, on "
                f"{day_text(handover)}, so it is taken as replaced.",
            )
    return service


def _kind_on_day(bills: _MeterBills, minute: int) -> tuple[str, str, int]:
    """Return a meter's fuel and direction, and the number of the day that a minute is in."""
    return bills.meter.fuel, bills.meter.flow, minute // DAY


def _takes_over(new: _MeterBills, old: _MeterBills) -> bool:
    """Return whether one meter's figures begin as those of another end."""
    is_later = new.covered[-1][1] > old.covered[-1][1]
    return is_later and abs(new.covered[0][0] - old.covered[-1][1]) <= _HANDOVER


def _judge_meter(bills: _MeterBills, service: Span, year: Span, notes: Notes) -> MeterCoverage:
    """Return the coverage of a meter that should have a figure throughout its `service`."""
    label = bills.meter.label
    missing = without_clock_change(
        merged([*uncovered(service, bills.covered), *bills.blank(service)])
    )
    if missing and bills.meter.flow == "used":
        notes.say(
            "bill-gap",
            f"{label} has no bill for {length_text(missing)} ({listed_text(missing)}), so its "
            "total falls short. Add the bills, or choose a whole year with --bill-year.",
        )
    elif missing:
        notes.say(
            "bill-blank-assumed",
            f"{label} has no figure for {length_text(missing)} ({listed_text(missing)}), and is "
            "taken as none then.",
        )
    _note_absent_parts(bills, service, notes)
    twice = _note_overlaps(bills, year, notes)
    faults = []
    if missing:
        faults.append(f"{length_text(missing)} missing")
    if twice:
        faults.append(f"{length_text(twice)} billed twice")
    summary = ", ".join(faults) or "complete"
    if service != year:
        summary += " while in service"
    not_billed = merged([*missing, *uncovered(year, [service])])
    return _coverage(bills.meter, year, not_billed, twice, summary)


def _note_absent_parts(bills: _MeterBills, service: Span, notes: Notes) -> None:
    """Say so where an end use or a time of use has no row for whole days that the others have."""
    if len(bills.bills_by_part) == 1:
        return
    for part, own in bills.bills_by_part.items():
        listed = [(bill.start, bill.stop) for bill in own]
        # A time of use is absent for hours, or for a weekend, by its nature.
        absent = [
            (start, stop)
            for start, stop in without(bills.covered, listed, service)
            if stop - start >= 7 * DAY
        ]
        if absent:
            names = [part.channel, part.subcategory]
            if part.end_use != UNASSIGNED:
                names.insert(0, part.end_use)
            notes.say(
                "bill-blank-assumed",
                f"{' '.join(filter(None, names)) or 'a part'} of the {bills.meter.label} has no "
                f"row for {listed_text(absent)}, and is taken as none then.",
            )


def _note_overlaps(bills: _MeterBills, year: Span, notes: Notes) -> list[Span]:
    """Return the time that a meter has two bills for, with a finding if there is any."""
    twice = bills.twice(year)
    if twice:
        remedy = "Delete any repeat, or add a meter column if they are of different meters."
        if day_at(year[0]).year == NO_YEAR:
            remedy = f"If they are of different years, add a column headed Year. {remedy}"
        notes.say(
            "bill-overlap",
            f"bills of {bills.meter.label} overlap on {listed_text(twice)}, and all are counted. "
            f"{bills.overlap_remedy or remedy}",
        )
    return twice


def _judge_deliveries(bills: _MeterBills, year: Span, notes: Notes) -> MeterCoverage:
    """Return the coverage of a fuel that comes by the load, and say what is assumed of it.

    A blank month is taken as having no delivery. A blank that has a cost, or a day of its own,
    was a delivery of an unknown amount.
    """
    label = bills.meter.label
    in_year = [
        bill
        for own in bills.bills_by_part.values()
        for bill in own
        if bill.start < year[1] and bill.stop > year[0]
    ]
    blanks = [bill for bill in in_year if bill.joules is None]
    unknown = [bill for bill in blanks if bill.cost or bill.stop - bill.start == DAY]
    if not bills.covered:
        unknown = blanks
    if unknown:
        spans = merged((bill.start, bill.stop) for bill in unknown)
        message = f"{label} has no amount for {listed_text(spans)}, so its total may fall short."
        notes.say("bill-gap", f"{message} Give the amount, or 0 if there was no delivery.")
    empty = uncovered(year, bills.covered)
    count = sum(1 for bill in in_year if bill.joules)
    summary = "1 delivery" if count == 1 else f"{count:,} deliveries"
    if empty and bills.covered:
        notes.say(
            "deliveries-assumed",
            f"{label} is counted as it was delivered ({summary}). The rest of the year is taken "
            "to have had no delivery, and the store to be as full at its end as at its start.",
        )
    # Two loads can come on one day, but two bills for one period repeat each other.
    has_periods = not all(map(_has_one_date, in_year))
    twice = _note_overlaps(bills, year, notes) if has_periods or _has_repeats(in_year) else []
    return _coverage(bills.meter, year, empty, twice, summary)


def _has_one_date(bill: Bill) -> bool:
    """Return whether a bill is of one day or one calendar month, as a delivery is."""
    day = day_at(bill.start)
    is_a_month = (bill.start, bill.stop) == (month_start(day), month_start(day, 1))
    return is_a_month or bill.stop - bill.start == DAY


def _has_repeats(bills: Sequence[Bill]) -> bool:
    """Return whether two bills have the same period and the same amount."""
    entries = [(bill.start, bill.stop, bill.joules) for bill in bills if bill.joules]
    return len(set(entries)) < len(entries)


def _coverage(
    meter: Meter, year: Span, missing: Sequence[Span], twice: Sequence[Span], summary: str
) -> MeterCoverage:
    """Return a meter's coverage day by day, for the report."""
    first, last = year
    days: list[DayState] = ["billed"] * ((last - first) // DAY)
    spans_by_state: dict[DayState, Sequence[Span]] = {"twice": twice, "missing": missing}
    for state, spans in spans_by_state.items():
        for start, stop in spans:
            for day in range((start - first) // DAY, (stop - 1 - first) // DAY + 1):
                days[day] = state
    return MeterCoverage(meter.what, meter.name, day_at(first), tuple(days), summary)
