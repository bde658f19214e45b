"""Several rows for one period of one meter: cancelled bills, and the same use charged twice."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache

from .meters import DAY, Bill, Series
from .notes import Notes
from .table import Table

#: The parts of a bill that each charge for all of its energy.
_CHARGE = re.compile(
    r"(?i)\b(supply|supplier|delivery|distribution|transmission|transportation|commodity)\b"
)
#: A column with more different texts than this is not one of kinds of row.
_MOST_KINDS = 6
#: The heading of a column of kinds of row, and its cells by their lines.
_Kinds = tuple[str, dict[int, str]]


def with_one_bill_a_period(series: Sequence[Series], table: Table, notes: Notes) -> list[Series]:
    """Return a table's series, each without cancelled bills or repeated charges."""
    # The table is searched at most once, however many meters it has.
    kind_columns = cache(lambda: _columns_of_kinds(table))
    return [_with_one_bill(one, kind_columns, notes) for one in series]


def _with_one_bill(
    series: Series, kind_columns: Callable[[], list[_Kinds]], notes: Notes
) -> Series:
    """Return a series without cancelled bills, and with the charges for the same use as one."""
    if not series.is_dated or series.bills[0].stop - series.bills[0].start < DAY:
        return series
    by_period = defaultdict(list)
    for bill in series.bills:
        by_period[bill.start, bill.stop].append(bill)
    if len(by_period) == len(series.bills):
        return series
    groups = [same for same in by_period.values() if len(same) > 1]
    heading, kinds = _kinds_of_row(kind_columns(), groups)
    bills = []
    for same in by_period.values():
        bills += _charged_once(_without_cancelled(same, notes), kinds, notes)
    remedy = ""
    if heading:
        listed = " and ".join(dict.fromkeys(kinds[bill.line] for bill in series.bills))
        remedy = (
            f"The column {heading!r} marks them {listed}. If some were not bought, head it "
            "Direction, and write Delivered, Received or Generated. If they all were, and add "
            "up, head it Time of use."
        )
    # If every bill is cancelled, their periods stay, as a gap.
    bills = bills or [replace(same[0], joules=None, cost=None) for same in by_period.values()]
    return replace(series, bills=bills, overlap_remedy=remedy)


def _columns_of_kinds(table: Table) -> list[_Kinds]:
    """Return each column that has only a few different words."""
    columns = []
    for place in table.other_places:
        texts = set(table.columns[place])
        if len(texts) <= _MOST_KINDS and all(text[:1].isalpha() for text in texts):
            kinds = dict(zip(table.lines, table.columns[place], strict=True))
            columns.append((table.headings[place], kinds))
    return columns


def _kinds_of_row(columns: Sequence[_Kinds], groups: Sequence[Sequence[Bill]]) -> _Kinds:
    """Return the column that tells each group's rows apart. It has no heading if none does."""
    for heading, kinds in columns:
        if all(len({kinds[bill.line] for bill in same}) > 1 for same in groups):
            return heading, kinds
    return "", {}


def _without_cancelled(same: Sequence[Bill], notes: Notes) -> list[Bill]:
    """Return one period's bills, without each that another takes back in full, nor that other."""
    kept = list(same)
    for credit in same:
        if credit.joules is None or credit.joules >= 0:
            continue
        cancelled = next((bill for bill in kept if bill.joules == -credit.joules), None)
        if cancelled is None:
            continue
        kept = [bill for bill in kept if bill.line not in (credit.line, cancelled.line)]
        why = f"Line {credit.line} cancels it."
        notes.set_rows_aside(f"line {cancelled.line}", why, "contained", cancelled.joules)
        if kept and cancelled.cost is not None and credit.cost is not None:
            kept[-1] = _with_cost_added(kept[-1], cancelled.cost - abs(credit.cost))
    return kept


def _charged_once(same: list[Bill], kinds: Mapping[int, str], notes: Notes) -> list[Bill]:
    """Return one period's bills as one, if they are different charges for the same energy."""
    charges = {kinds.get(bill.line, "") for bill in same}
    are_charges = len(charges) == len(same) > 1 and all(map(_CHARGE.search, charges))
    if not are_charges or len({bill.joules for bill in same}) > 1:
        return same
    bill, *repeats = same
    for repeat in repeats:
        why = f"The rows marked {kinds[bill.line]} have the same energy, and take its cost."
        notes.set_rows_aside(f"the energy marked {kinds[repeat.line]}", why, "contained")
        bill = _with_cost_added(bill, repeat.cost)
    return [bill]


def _with_cost_added(bill: Bill, cost: float | None) -> Bill:
    """Return a bill with more cost. If either cost is unknown, so is their sum."""
    return replace(bill, cost=None if bill.cost is None or cost is None else bill.cost + cost)
