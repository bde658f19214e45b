"""Rows that claim to be totals of others. One is a total only if it equals their sum."""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from operator import attrgetter

from ...domain.errors import InputError
from ...domain.fuels import UNASSIGNED
from ...domain.names import normalized_name
from .meters import Bill, Series, known_joules
from .notes import Notes, first_few
from .spellings import is_plain_total, mentions_total, without_total_words

#: A sum of rounded figures may be off by this share.
SUM_TOLERANCE = 0.005
#: More totals of one kind than this are told of together.
MOST_TOLD_APART = 3
_START = attrgetter("start")


@dataclass
class _Parts:
    """The series that some claims could be totals of, sorted and summed once for them all."""

    series: list[Series]
    _joules_by_period: dict[tuple[int, int], float | None] = field(default_factory=dict)

    @cached_property
    def _bills(self) -> list[Bill]:
        """Return all the bills, in order."""
        return in_order(self.series)

    @cached_property
    def _bill_by_line(self) -> dict[int, Bill]:
        """Return the bills by their lines."""
        return {bill.line: bill for bill in self._bills}

    @cached_property
    def _bills_by_meter(self) -> dict[str, list[Bill]]:
        """Return each meter's bills in order, by its name."""
        by_name = defaultdict(list)
        for one in self.series:
            by_name[one.meter.name].append(one)
        return {name: in_order(own) for name, own in by_name.items()}

    @cached_property
    def _joules_by_end_use(self) -> dict[str, float]:
        """Return each end use's energy in J, by its normalized name."""
        joules: dict[str, float] = defaultdict(float)
        for one in self.series:
            joules[normalized_name(one.meter.end_use)] += known_joules(one.bills)
        return joules

    def sums_for(self, claim: Series, total: Bill) -> Iterator[float | None]:
        """Yield each sum in J that a total could stand for, or None for one that has no rows."""
        if claim.is_dated:
            # "East total" names its meter.
            for name in (claim.meter.name, without_total_words(claim.meter.name)):
                yield _joules_of(during(total, self._bills_by_meter.get(name, [])))
        else:
            yield _joules_of(self._just_above(total))
            # "Heating total" names its end use.
            end_use = normalized_name(without_total_words(claim.meter.end_use))
            yield self._joules_by_end_use.get(end_use)
        period = (total.start, total.stop)
        if period not in self._joules_by_period:
            bills = during(total, self._bills) if claim.is_dated else self._bills
            self._joules_by_period[period] = _joules_of(bills)
        yield self._joules_by_period[period]

    def _just_above(self, total: Bill) -> list[Bill]:
        """Return the unbroken run of rows that ends on the line above a subtotal."""
        run: list[Bill] = []
        while (line := total.line - len(run) - 1) in self._bill_by_line:
            run.append(self._bill_by_line[line])
        return run


def _joules_of(bills: Sequence[Bill]) -> float | None:
    """Return the energy of some bills in J, or None if there are no bills."""
    return known_joules(bills) if bills else None


def labels_that_are_names(series: Sequence[Series], notes: Notes) -> set[str]:
    """Return the labels, such as Total Fuels, that are shown not to mark totals.

    They repeat no other rows. A label that can only mean a total is refused if it is not the sum.
    """
    names = set()
    for claim, parts in _with_parts(series):
        if not claim.total_label:
            continue
        # Rows with no figures cannot be shown to be a sum, and so stay, as a gap.
        if claim.is_dated and all(bill.joules is None for bill in claim.bills):
            names.add(claim.total_label)
            continue
        wrong = next(_bills_that_are_not_sums(claim, parts), None)
        label = claim.total_label
        if wrong is None:
            if _can_be_a_name(claim) and len(parts.series) == 1:
                message = f"the rows named {label} equal other rows, and are taken as their total."
                notes.say("bill-assumed", message)
            continue
        if _could_repeat(claim, parts.series, series):
            if not _can_be_a_name(claim):
                raise InputError(
                    f"A row named {label} could repeat the others, but is not their sum.",
                    "Delete it, or correct the rows.",
                    line=wrong.line,
                )
            message = f"the rows named {label} are not the sum of the others, and so are counted."
            notes.say("bill-assumed", message)
        names.add(label)
    return names


def _can_be_a_name(series: Series) -> bool:
    """Return whether a series' label could be that of a firm or a meter, and not of a total."""
    return not is_plain_total(series.total_label) and not mentions_total(series.meter.end_use)


def without_totals(series: Sequence[Series], notes: Notes) -> list[Series]:
    """Return the series that are counted. A total that has no parts stands for them."""
    counted = []
    joules_by_fuel: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for one, parts in _with_parts(series):
        if parts.series and not any(_bills_that_are_not_sums(one, parts)):
            joules_by_fuel[one.meter.fuel][one.total_label] += known_joules(one.bills)
        elif mentions_total(one.meter.end_use):
            counted.append(replace(one, meter=one.meter._replace(end_use=UNASSIGNED)))
        else:
            counted.append(one)
    for fuel, joules_by_label in joules_by_fuel.items():
        totals = list(joules_by_label.items())
        if len(totals) > MOST_TOLD_APART:
            totals = [(first_few(list(joules_by_label)), sum(joules_by_label.values()))]
        for label, joules in totals:
            why = "It equals the sum of other rows."
            notes.set_rows_aside(f"each row of {fuel} named {label}", why, "contained", joules)
    return counted


def _with_parts(series: Sequence[Series]) -> Iterator[tuple[Series, _Parts]]:
    """Yield each series with its parts. It has none unless it claims to be a total."""
    parts_by_kind: dict[tuple[str, str, str | None], _Parts] = {}
    for one in series:
        if not one.total_label:
            yield one, _Parts([])
            continue
        # This is all that `_parts_of` asks of a claim.
        kind = (one.meter.fuel, one.meter.flow, one.meter.end_use if _can_be_a_name(one) else None)
        if kind not in parts_by_kind:
            parts_by_kind[kind] = _Parts(_parts_of(one, series))
        yield one, parts_by_kind[kind]


def _parts_of(claim: Series, series: Sequence[Series]) -> list[Series]:
    """Return the series of the same fuel and direction that a claim could be the total of."""
    kind = (claim.meter.fuel, claim.meter.flow)
    alike = [one for one in series if (one.meter.fuel, one.meter.flow) == kind]
    # Two firms that are both named Total must not each be taken for the other's sum.
    if _can_be_a_name(claim):
        unlabelled = [one for one in alike if not one.total_label]
        return [one for one in unlabelled if claim.meter.end_use in (UNASSIGNED, one.meter.end_use)]
    return [one for one in alike if _can_be_a_name(one)]


def _could_repeat(claim: Series, parts: Sequence[Series], series: Sequence[Series]) -> bool:
    """Return whether there are other rows of a total's fuel, in its periods if it has any."""
    fuel, own_labels = claim.meter.fuel, ("", claim.total_label)
    claims = (one for one in series if one.meter.fuel == fuel and one.total_label not in own_labels)
    bills = (bill for one in chain(parts, claims) for bill in one.bills)
    if not claim.is_dated:
        return any(bills)
    first, stop = claim.bills[0].start, max(bill.stop for bill in claim.bills)
    return any(bill.start < stop and bill.stop > first for bill in bills)


def _bills_that_are_not_sums(claim: Series, parts: _Parts) -> Iterator[Bill]:
    """Yield each of a claim's bills that equals no sum which it could stand for."""
    for total in claim.bills:
        sums = (joules for joules in parts.sums_for(claim, total) if joules is not None)
        # A blank total contradicts no sum.
        if not any(total.joules is None or is_sum(total.joules, joules) for joules in sums):
            yield total


def in_order(series: Sequence[Series]) -> list[Bill]:
    """Return all the bills of some series, by their start."""
    return sorted((bill for one in series for bill in one.bills), key=_START)


def during(total: Bill, bills: list[Bill]) -> list[Bill]:
    """Return those of some bills, which are in order, that start in a total's period."""
    first = bisect_left(bills, total.start, key=_START)
    return bills[first : bisect_left(bills, total.stop, key=_START)]


def is_sum(claimed: float | None, parts: float) -> bool:
    """Return whether a figure is the sum of its parts, but for rounding."""
    return claimed is not None and math.isclose(claimed, parts, rel_tol=SUM_TOLERANCE)
