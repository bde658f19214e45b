"""A meter, a sheet or a column that is not called a total, and yet equals the sum of the others."""

import math
import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...domain.findings import count_with_noun
from ..left_out import LeftOut
from .meters import Bill, Meter, Series, known_joules
from .notes import Notes, first_few
from .spellings import split_time_of_use
from .totals import SUM_TOLERANCE, during, in_order

_WORD_FOR_A_WHOLE = re.compile(r"(?i)\b(all|whole|entire|overall|combined|aggregated?|summary)\b")
#: A sum with a slip in it still equals its parts in this share of its periods.
_MOST_PERIODS = 0.75
#: Fewer periods than this could add up by chance.
_PERIODS_THAT_PROVE = 3
#: A sum is among the largest few, and shows in a sample of its periods.
_LARGEST_TRIED = 3
_PERIODS_SAMPLED = 100
_MOST_NAMED = 4


class _Source(NamedTuple):
    """The series of one fuel and direction that one meter, sheet or column gives."""

    name: str
    series: list[Series]
    #: All their bills, in order.
    bills: list[Bill]

    @property
    def power(self) -> float:
        """Return its energy in J for each minute that it covers, or in all if it has no dates."""
        return known_joules(self.bills) / (self.bills[-1].stop - self.bills[0].start or 1)


def without_summed_meters(series: Sequence[Series], notes: Notes) -> list[Series]:
    """Return the series without those that are shown to add up others. A doubt gets a finding."""
    has_sheets = len({one.sheet for one in series}) > 1
    has_files = len({one.path for one in series}) > 1
    by_kind: dict[Meter, dict[str, list[Series]]] = defaultdict(dict)
    for one in series:
        name = f"the meter {one.meter.name}" if one.meter.name else "the rows"
        if has_sheets:
            name += f" in the sheet {one.sheet!r}"
        if has_files:
            name += f" in {one.path.name}"
        by_kind[one.meter._replace(name="", channel="")].setdefault(name, []).append(one)
    sums = []
    for by_meter in by_kind.values():
        for name, own in by_meter.items():
            by_channel = defaultdict(list)
            for one in own:
                by_channel[one.meter.channel or name].append(one)
            of_channels = _sum_among(by_channel, notes)
            by_meter[name] = _without(own, of_channels)
            sums += of_channels
        sums += _sum_among(by_meter, notes)
    return _without(series, sums)


def _without(series: Sequence[Series], removed: Sequence[Series]) -> list[Series]:
    """Return the series but for some of them, which may have the same figures as others."""
    identities = set(map(id, removed))
    return [one for one in series if id(one) not in identities]


def _sum_among(series_by_name: Mapping[str, list[Series]], notes: Notes) -> list[Series]:
    """Return the series of the source that is shown to be the sum of the others, or none."""
    if len(series_by_name) == 1:
        return []
    sources = [_Source(name, own, in_order(own)) for name, own in series_by_name.items()]
    sources = [source for source in sources if known_joules(source.bills)]
    for whole in sorted(sources, key=lambda source: -source.power)[:_LARGEST_TRIED]:
        parts = [source for source in sources if source is not whole]
        is_time_of_use = split_time_of_use(whole.name)[0] == whole.name.lower()
        if is_time_of_use or not _mostly_agree(_figures(whole, parts, _PERIODS_SAMPLED)):
            continue
        figures = _figures(whole, parts, len(whole.bills))
        what = f"the {whole.series[0].meter.what} of {whole.name}"
        names = [part.name for part in parts]
        others = first_few(names) if len(names) > _MOST_NAMED else " and ".join(names)
        if all(map(_agrees, figures)) and _is_shown_to_be_a_sum(whole, parts, figures):
            joules = known_joules(whole.bills)
            notes.set_rows_aside(what, f"It adds up {others}.", "contained", joules)
            _note_lost_cost(whole, parts, notes)
            return whole.series
        notes.say(
            "bill-may-repeat",
            f"{what} equals that of {others}, in {sum(map(_agrees, figures)):,} of "
            f"{count_with_noun(len(figures), 'period')}. All are counted. If it is their total or "
            "a copy, delete it.",
        )
        break
    return []


def _figures(whole: _Source, parts: Sequence[_Source], count: int) -> list[list[float]]:
    """Return the whole's J and then each part's, in about `count` of the whole's periods."""
    sources = (whole, *parts)
    if not whole.series[0].is_dated:
        return [[known_joules(source.bills) for source in sources]]
    periods = list({bill.start: bill for bill in whole.bills if bill.joules}.values())
    return [
        [known_joules(during(period, source.bills)) for source in sources]
        for period in periods[:: max(1, len(periods) // count)]
    ]


def _agrees(figures: Sequence[float]) -> bool:
    """Return whether the first of one period's figures is the sum of the rest."""
    return math.isclose(figures[0], sum(figures[1:]), rel_tol=SUM_TOLERANCE)


def _mostly_agree(figures: Sequence[Sequence[float]]) -> bool:
    """Return whether the whole is the sum in most of those periods for which there are parts."""
    shared = [period for period in figures if any(period[1:])]
    # One shared period among many could agree by chance.
    enough = min(_PERIODS_THAT_PROVE, len(figures))
    return len(shared) >= enough and sum(map(_agrees, shared)) >= _MOST_PERIODS * len(shared)


def _is_shown_to_be_a_sum(
    whole: _Source, parts: Sequence[_Source], figures: Sequence[Sequence[float]]
) -> bool:
    """Return whether a source that equals the others in each period could not do so by chance."""
    first = whole.series[0]
    if len(parts) == 1:
        # Two meters may match. One meter's few rows are the sums of its own many rows.
        part = parts[0].series[0]
        is_same_meter = first.meter.name in ("", part.meter.name) and first.sheet != part.sheet
        is_coarser = len(during(first.bills[0], part.bills)) > 1
        return is_coarser and (is_same_meter or bool(_WORD_FOR_A_WHOLE.search(whole.name)))
    if _WORD_FOR_A_WHOLE.search(whole.name):
        return True
    # Two large meters that match must not pass for a sum because the others are small.
    difference = sum(abs(own - sum(rest)) for own, *rest in figures)
    second_largest = sorted(known_joules(part.bills) for part in parts)[-2]
    # Flat figures, or fixed shares of one supply, add up in every period if they do in one.
    shares = {round(first_part / own, 2) for own, first_part, *_ in figures}
    return len(shares) >= _PERIODS_THAT_PROVE and 10 * difference < second_largest


def _note_lost_cost(whole: _Source, parts: Sequence[_Source], notes: Notes) -> None:
    """Record the cost of a sum that is left out, if its parts have no costs of their own."""
    cost = sum(bill.cost or 0.0 for bill in whole.bills)
    if cost and not any(bill.cost for part in parts for bill in part.bills):
        why = "The rows that it adds up have no costs."
        remedy = "The energy is not affected. For a check, give --rate."
        what = f"the cost of {whole.name}"
        notes.left_out.append(
            LeftOut(str(notes.path), what, why, cost=cost, code="bill-cost-left-out", remedy=remedy)
        )
