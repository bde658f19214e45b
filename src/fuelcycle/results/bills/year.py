"""Which twelve months of the bills are counted."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from operator import attrgetter

from ...domain.errors import InputError
from ...domain.findings import count_with_noun
from ...files.dates import NO_YEAR
from .meters import DAY, HOUR, Bill, Series, known_joules
from .notes import Notes
from .spans import Span, month_start

#: A fuel whose bills stop this long before the others' does not hold the year back.
_LAPSED = 183 * DAY
_LAST_YEAR = 9998


def day_at(minute: int) -> date:
    """Return the day that a minute is in."""
    return date.fromordinal(minute // DAY)


def day_text(minute: int) -> str:
    """Return the day that a minute is in, without its year if the bills gave none."""
    day = day_at(minute)
    return f"{day:%B} {day.day}" if day.year == NO_YEAR else day.isoformat()


def period_text(span: Span) -> str:
    """Return a period's first and last days, such as "2024-01-01 to 2024-12-31"."""
    start, stop = span
    return f"{day_text(start)} to {day_text(stop - 1)}"


def time_text(minute: int) -> str:
    """Return a day and a time, such as "2024-03-01 18:00"."""
    hour, minute_of_hour = divmod(minute % DAY, HOUR)
    return f"{day_text(minute)} {hour:02}:{minute_of_hour:02}"


def year_text(year: Span) -> str:
    """Return a year's first and last days, or its two times if it does not start at midnight."""
    start, stop = year
    return f"{time_text(start)} to {time_text(stop)}" if start % DAY else period_text(year)


def _extent(series: Sequence[Series]) -> Span:
    """Return the period from the first bill's start to the last one's end."""
    start = min(one.bills[0].start for one in series)
    return start, max(max(map(attrgetter("stop"), one.bills)) for one in series)


def choose_year(series: Sequence[Series], year: int | None) -> Span:
    """Return the calendar year that the user chose, or else the latest twelve months."""
    start, stop = _extent(series)
    if year is None and day_at(stop - 1).year != NO_YEAR:
        return _latest_year(series)
    new_year = date(min(max(year or NO_YEAR, 1), _LAST_YEAR), 1, 1)
    first, last = month_start(new_year), month_start(new_year, 12)
    if not any(bill.start < last and bill.stop > first for one in series for bill in one.bills):
        cause = f"No bill is in {year}: they run from {period_text((start, stop))}."
        raise InputError(cause, "Change --bill-year.")
    return first, last


def _latest_year(series: Sequence[Series]) -> Span:
    """Return the last twelve months that every fuel's bills cover, or else the nearest thing.

    They are calendar months, unless only a year that starts on another day, or at another hour,
    is covered.
    """
    extents = _extent_of_each_fuel(series)
    last_stop = max(stop for _, stop in extents)
    extents = [(start, stop) for start, stop in extents if stop > last_stop - _LAPSED]
    common_start = max(start for start, _ in extents)
    common_stop = min(stop for _, stop in extents)
    first_start = min(start for start, _ in extents)
    calendar_stop = month_start(day_at(common_stop))
    for needed_from in (common_start, first_start):
        # A local year that is stamped in UTC starts and ends some hours from midnight.
        for stop in (calendar_stop, common_stop // DAY * DAY, common_stop):
            if needed_from <= _years_later(stop, -1):
                return _years_later(stop, -1), stop
    # With under a year in common, the year starts no later than the first bill, to cut off least.
    stop = min(_years_later(first_start // DAY * DAY, 1), month_start(day_at(last_stop - 1), 1))
    return _years_later(stop, -1), stop


def _extent_of_each_fuel(series: Sequence[Series]) -> list[Span]:
    """Return the period of each fuel's figures. Deliveries count only if there is nothing else."""
    known = []
    for one in series:
        bills = [bill for bill in one.bills if bill.joules is not None]
        if bills:
            known.append(replace(one, bills=bills))
    metered = [one for one in known if not one.is_delivered and one.meter.flow == "used"]
    if not metered:
        start, stop = _extent(known or series)
        return [(start, month_start(day_at(stop - 1), 1))]
    fuels = {one.meter.fuel for one in metered}
    return [_extent([one for one in metered if one.meter.fuel == fuel]) for fuel in fuels]


def _years_later(minute: int, years: int) -> int:
    """Return the same time on the same day of the month, some years later or earlier."""
    day = day_at(minute)
    return month_start(day, 12 * years) + (day.day - 1) * DAY + minute % DAY


def counted_in(year: Span, series: Sequence[Series], notes: Notes) -> list[Series]:
    """Return each series with only its share of the year, and say what is counted."""
    first, last = year
    counted = []
    prorated = 0
    joules_outside: dict[str, float] = {}
    for one in series:
        bills = []
        for bill in one.bills:
            if first <= bill.start and bill.stop <= last:
                bills.append(bill)
            elif bill.start < last and bill.stop > first:
                bills.append(_prorated(bill, year))
                prorated += 1
        if bills:
            counted.append(replace(one, bills=bills))
        if outside := known_joules(one.bills) - known_joules(bills):
            joules_outside[one.meter.label] = joules_outside.get(one.meter.label, 0.0) + outside
    for label, joules in joules_outside.items():
        why = f"It lies outside {year_text(year)}."
        notes.set_aside(f"the rest of the {label}", why, "other-period", joules)
    message = f"the bills of {year_text(year)} are counted."
    if (extent := _extent(series)) != year:
        message += f" The file has bills from {period_text(extent)}."
    if prorated:
        message += f" {count_with_noun(prorated, 'bill')} at the ends: prorated by days."
    notes.say("bill-period", message)
    return counted


def _prorated(bill: Bill, year: Span) -> Bill:
    """Return the part of a bill that lies in the year."""
    start, stop = max(bill.start, year[0]), min(bill.stop, year[1])
    share = (stop - start) / (bill.stop - bill.start)
    joules = None if bill.joules is None else bill.joules * share
    cost = None if bill.cost is None else bill.cost * share
    return Bill(joules, cost, bill.line, start, stop)
