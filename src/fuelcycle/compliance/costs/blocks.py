"""Whether a charge's monthly amounts lie on one set of blocks, whose prices are not shown.

Under blocks whose prices only fall, or only rise, a charge plotted against its quantity bends one
way. Two runs on the same blocks lie on one such curve. The results do not say which quantity the
blocks are on, nor whether a demand multiplies their sizes, so each possibility is tried.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from typing import Literal, NamedTuple

from ...results.tariffs import Charge, MonthlyBills, PrintedMonths

Trend = Literal["falling", "rising"]
#: A charge in one run, with the bills that it is a line of.
Billed = tuple[Charge, MonthlyBills]

_UNSCALED = PrintedMonths(figures=(1.0,) * 12, rounding=(0.0,) * 12)
#: A month's amount is printed to within this much.
_AMOUNT_ROUNDING = 0.05
#: The price of the last unit is taken to be at most this many times the mean price.
_STEEPEST = 3.0
#: Two quantities within this share of each other must cost about the same.
_SAME_QUANTITY = 0.001
#: A run shows its curve only in this many different quantities.
_LEAST_POINTS = 3


class _Point(NamedTuple):
    """One month's quantity and amount, each divided by what multiplies the sizes of the blocks."""

    quantity: float
    amount: float
    #: The most that the printed digits can put the amount off.
    error: float


def blocks_differ(first: Billed, other: Billed) -> bool:
    """Return whether each run's amounts lie on a set of blocks, and no one set gives them both.

    A charge that lies on no curve even within one run, as where its prices change by the month,
    shows nothing either way.
    """
    is_contradicted = False
    for source, multiplier in _ways_to_bill([first, other]):
        each_run = [_points(billed, source, multiplier) for billed in (first, other)]
        shared_trends = _trends(each_run[0]) & _trends(each_run[1])
        if not shared_trends:
            continue
        if _trends(each_run[0] + each_run[1]):
            return False
        is_contradicted |= all(_shows_a_curve(points) for points in each_run)
    return is_contradicted


def follows_energy_alone(every_run: Sequence[Billed]) -> bool:
    """Return whether a charge lies, in all runs, on one set of blocks of energy of fixed sizes."""
    for source, multiplier in _ways_to_bill(every_run):
        if multiplier is None and source.endswith("energy"):
            points = [point for billed in every_run for point in _points(billed, source, None)]
            if _trends(points):
                return True
    return False


def _ways_to_bill(every_run: Sequence[Billed]) -> Iterator[tuple[str, str | None]]:
    """Yield each quantity that blocks could be on, with each that could multiply their sizes."""
    names = [
        name
        for name in every_run[0][1].quantities
        if all(_is_there_when_charged(billed, name) for billed in every_run)
    ]
    for multiplier in (None, *(name for name in names if not name.endswith("energy"))):
        yield from ((source, multiplier) for source in names if source != multiplier)


def _is_there_when_charged(billed: Billed, name: str) -> bool:
    """Return whether a quantity is above zero in every month for which a charge is."""
    charge, bills = billed
    if name not in bills.quantities:
        return False
    months = zip(charge.amounts, bills.quantities[name].figures, strict=True)
    return all(quantity > 0 for amount, quantity in months if amount > 0)


def _points(billed: Billed, source: str, multiplier: str | None) -> list[_Point]:
    """Return a point for each month in which a charge is made."""
    charge, bills = billed
    scale = bills.quantities[multiplier] if multiplier else _UNSCALED
    points = []
    for amount, quantity, quantity_error, size, size_error in zip(
        charge.amounts, *bills.quantities[source], *scale, strict=True
    ):
        if amount > 0:
            share_off = quantity_error / quantity + size_error / size
            error = _AMOUNT_ROUNDING + _STEEPEST * share_off * amount
            points.append(_Point(quantity / size, amount / size, error / size))
    return points


def _trends(points: Sequence[_Point]) -> set[Trend]:
    """Return the ways in which the prices of blocks could go, if they are to give these points."""
    in_order = sorted(points)
    if any(_is_a_step(low, high) for low, high in pairwise(in_order)):
        return set()
    trends: set[Trend] = {"falling", "rising"}
    for low, middle, high in combinations(in_order, 3):
        span = high.quantity - low.quantity
        share = (middle.quantity - low.quantity) / span if span else 0.0
        above_chord = middle.amount - (low.amount + share * (high.amount - low.amount))
        error = middle.error + max(low.error, high.error)
        if above_chord < -error:
            trends.discard("falling")
        if above_chord > error:
            trends.discard("rising")
        if not trends:
            break
    return trends


def _is_a_step(low: _Point, high: _Point) -> bool:
    """Return whether two points have all but the same quantity, and yet different amounts."""
    if high.quantity - low.quantity > _SAME_QUANTITY * high.quantity:
        return False
    allowed = low.error + high.error + _STEEPEST * _SAME_QUANTITY * high.amount
    return abs(high.amount - low.amount) > allowed


def _shows_a_curve(points: Sequence[_Point]) -> bool:
    """Return whether one run has enough different quantities for its curve to mean anything."""
    return len({f"{point.quantity:.3g}" for point in points}) >= _LEAST_POINTS
