"""An index worked out at each end of every estimate. It has a verdict only if they all agree."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from ..domain.findings import Finding
from .case import Case
from .index import Index
from .ledger import Account
from .uncertainties import WITHOUT_RENEWABLES, Uncertainty, uncertainties_of

#: An index is shown to four decimals. A range that stays this close to it is not worth showing.
_NEGLIGIBLE = 5e-5


def with_range(index: Index, case: Case) -> tuple[Index, list[Finding]]:
    """Return the index with its range, and the findings that hold it back if the ends disagree."""
    if index.amounts is None or index.value is None:
        return index, []
    uncertainties = uncertainties_of(case, index.metric)
    variants = _variants(index, uncertainties)
    low, high = _ends(index, variants)
    is_settled = all(variant.passes == index.passes for variant in variants)
    if is_settled and _is_negligible(index, low, high):
        return index, []
    causes = [each for each in uncertainties if _moves(index, each)] or uncertainties
    subjects = tuple(dict.fromkeys(each.subject for each in causes))
    ranged = replace(index, range=(low, high), range_causes=subjects)
    findings = list(_estimate_findings(index, uncertainties))
    if not is_settled:
        findings += _undecided_findings(ranged, uncertainties)
    return ranged, findings


def range_ends_text(ends: Sequence[float], decimals: int) -> tuple[str, str]:
    """Return a range's low end and its high end as text, each rounded outward."""
    low, high = ends
    scale = 10**decimals
    # An end that is a round figure must not move for the last bit of a float.
    low = math.floor(round(low * scale, 6)) / scale
    high = math.ceil(round(high * scale, 6)) / scale
    return f"{low:.{decimals}f}", f"{high:.{decimals}f}"


def _variants(index: Index, uncertainties: Sequence[Uncertainty]) -> list[Index]:
    """Return the index under every combination of the ways in which the uncertainties can fall."""
    assert index.amounts
    variants = []
    for shifts in product(*([Account(), *each.shifts] for each in uncertainties)):
        amounts = sum(shifts, index.amounts)
        # Rounding as large as the baseline itself leaves the other variants far apart anyway.
        if amounts.baseline > 0:
            variants.append(replace(index, amounts=amounts))
    return variants


def _ends(index: Index, variants: Sequence[Index]) -> tuple[float, float]:
    """Return the least and the most that an index can be.

    Where a variant moves the target, the range is widened by as much, so that comparing its ends
    with the index's own target tells the whole story.
    """
    assert index.target is not None
    values = []
    for variant in variants:
        assert variant.value is not None
        assert variant.margin is not None
        values += [variant.value, index.target - variant.margin]
    return min(values), max(values)


def _is_negligible(index: Index, low: float, high: float) -> bool:
    """Return whether a range would show as the index's own value at both ends."""
    assert index.value is not None
    return max(index.value - low, high - index.value) < _NEGLIGIBLE


def _moves(index: Index, uncertainty: Uncertainty) -> bool:
    """Return whether one uncertainty, on its own, gives the index a range worth showing."""
    return not _is_negligible(index, *_ends(index, _variants(index, [uncertainty])))


def _estimate_findings(index: Index, uncertainties: Sequence[Uncertainty]) -> Iterator[Finding]:
    """Yield a finding if what the proposed building's renewables saved gives the index a range."""
    if any(each.is_estimate and _moves(index, each) for each in uncertainties):
        yield Finding(
            "renewables-estimated",
            f"What the renewables saved is an estimate, so {index.label} has a range. "
            f"{WITHOUT_RENEWABLES}",
            metrics=(index.metric,),
        )


def _undecided_findings(index: Index, uncertainties: Sequence[Uncertainty]) -> list[Finding]:
    """Return a finding for each uncertainty that could change an index's verdict.

    If none could do so alone, all those that move the index are named.
    """
    assert index.range
    deciding = [
        each
        for each in uncertainties
        if any(variant.passes != index.passes for variant in _variants(index, [each]))
    ]
    deciding = deciding or [each for each in uncertainties if _moves(index, each)]
    low, high = range_ends_text(index.range, decimals=4)
    return [
        Finding(
            each.code,
            f"{index.label} lies between {low} and {high}, against a target of "
            f"{index.target:.4f}, so its verdict depends on {each.subject}. {each.remedy}",
            metrics=(index.metric,),
        )
        for each in deciding or uncertainties
    ]
