"""What it would take for an index to pass, or to earn its next point."""

import math
from collections.abc import Iterator

from ...compliance.assessment import Assessment
from ...compliance.index import Index, Shortfall
from ...domain.units import KWH, MWH
from .blocks import Figure, Text, Unit, Units


def what_it_takes(assessment: Assessment, units: Units) -> Iterator[Text]:
    """Yield, for each standard, how its failing indexes could pass, and how its points stand."""
    for under_standard in (assessment, *assessment.also):
        prefix = f"{under_standard.standard.name}: " if assessment.also else ""
        for index in under_standard.checks.values():
            if shortfall := index.shortfall:
                yield Text(prefix + _shortfall_text(index, shortfall, units))
        for text in _points_texts(under_standard, units):
            yield Text(prefix + text)


def _shortfall_text(index: Index, shortfall: Shortfall, units: Units) -> str:
    """Return the ways to make a failing index pass, each of which is enough on its own."""
    cut = _cut_text(shortfall.amount, units.of(index.metric))
    ways = [f"cut the yearly {index.measure} by {cut}"]
    if shortfall.onsite is not None:
        kwh = _rounded_up(shortfall.onsite / KWH, decimals=0)
        generate = f"net {kwh} kWh more on-site generation"
        if shortfall.onsite_is_estimate:
            generate += " (an estimate, for a tariff that credits it)"
        ways.append(generate)
    if shortfall.offsite is not None:
        mwh = _rounded_up(shortfall.offsite / MWH, decimals=2)
        factor = f"a procurement factor of {shortfall.procurement_factor:.3g}"
        ways.append(f"buy {mwh} MWh more off site at {factor}")
    elif shortfall.offsite_credited is not None:
        mwh = _rounded_up(shortfall.offsite_credited / MWH, decimals=2)
        ways.append(f"buy {mwh} MWh off site, divided by your procurement factor")

    text = f"For {index.label} to pass, {', or '.join(ways)}."
    has_known_cap = index.renewables_cap is not None and not index.renewables_unknown
    if shortfall.onsite is None and has_known_cap:
        text += " The cap keeps on-site renewables alone from doing it."
    return text


def _points_texts(assessment: Assessment, units: Units) -> Iterator[str]:
    """Yield the points earned, where they are known, and what each index's next point takes."""
    points = assessment.points
    if points and points["total"] is not None:
        available = sum(score.most for score in assessment.scores.values())
        yield f"It earns {points['total']} of {available} points."
    for name, score in assessment.scores.items():
        if score.next_amount is not None:
            index = assessment.checks[name]
            cut = _cut_text(score.next_amount, units.of(index.metric))
            yield (
                f"{index.label}: the next point takes {score.next_percent:g}% better, which is "
                f"{cut} less {index.measure} a year."
            )


def _cut_text(amount: float, unit: Unit) -> str:
    """Return an amount to cut, which is given in J, kg or money, as text in `unit`."""
    return f"{_rounded_up(amount / unit.size, decimals=2)} {unit.name}".strip()


def _rounded_up(amount: float, decimals: int) -> Figure:
    """Return the amount rounded up, so that the figure shown is enough."""
    return Figure(math.ceil(amount * 10**decimals) / 10**decimals, decimals)
