"""What it would take to pass."""

import math
from collections.abc import Iterator

from ...compliance.assessment import Assessment
from ...compliance.index import Index
from ...domain.units import KWH, MWH
from .blocks import Figure, Units
from .equations import unit_of


def points_texts(assessment: Assessment, units: Units) -> Iterator[str]:
    total = (assessment.points or {}).get("total")
    if total is not None:
        yield (
            f"It earns {total} of {sum(score.most for score in assessment.scores.values())} points."
        )
    for name, score in assessment.scores.items():
        index, unit = assessment.checks[name], unit_of(assessment.checks[name], units)
        if score.next_amount is not None:
            cut = f"{_at_least(score.next_amount / unit.size, 2)} {unit.name}".strip()
            yield (
                f"{index.label}: the next point takes {score.next_percent:g}% better, which is "
                f"{cut} less {index.measure} a year."
            )


def _at_least(amount: float, decimals: int) -> Figure:
    """Rounded up, so that the amount shown is enough."""
    return Figure(math.ceil(amount * 10**decimals) / 10**decimals, decimals)


def shortfall_text(index: Index, units: Units) -> str | None:
    gap = index.shortfall
    if gap is None:
        return None
    unit = unit_of(index, units)
    cut = f"{_at_least(gap.amount / unit.size, 2)} {unit.name}".strip()
    ways = [f"cut the yearly {index.measure} by {cut}"]
    if gap.onsite is not None:
        estimate = " (an estimate, for a tariff that credits it)" if gap.onsite_is_estimate else ""
        ways.append(f"net {_at_least(gap.onsite / KWH, 0)} kWh more on-site generation{estimate}")
    if gap.offsite is not None:
        factor = f"a procurement factor of {gap.procurement_factor:.3g}"
        ways.append(f"buy {_at_least(gap.offsite / MWH, 2)} MWh more off site at {factor}")
    elif gap.offsite_credited is not None:
        amount = _at_least(gap.offsite_credited / MWH, 2)
        ways.append(f"buy {amount} MWh off site, divided by your procurement factor")
    capped = (
        gap.onsite is None and index.renewables_cap is not None and not index.renewables_unknown
    )
    note = " The cap keeps on-site renewables alone from doing it." if capped else ""
    return f"For {index.label} to pass, {', or '.join(ways)}.{note}"
