"""An index in words and in its own numbers."""

import math

from ...compliance import Assessment, Index
from ...domain import KWH, MWH, label
from .blocks import Block, Cell, Figure, Table, Text, Unit, Units

COST = Unit("", 1.0)
_OUTCOMES = {True: "passes", False: "fails", None: "not evaluated"}


def unit_of(index: Index, units: Units) -> Unit:
    return {"cost": COST, "CO2e": units.mass}.get(index.metric, units.energy)


def places(index: Index) -> int:
    """Four, or as many as it takes to show that a failing index is over its target."""
    enough = (n for n in range(4, 13) if f"{index.value:.{n}f}" != f"{index.target:.{n}f}")
    return next(enough, 12) if index.passes is False else 4


def outcome(index: Index) -> str:
    return _OUTCOMES[index.passes]


def headline(assessment: Assessment) -> str:
    return f"{assessment.verdict.upper()}: {assessment.standard.title}"


def summary_table(assessment: Assessment) -> Table:
    listed = [(index, outcome(index)) for index in assessment.checks.values()]
    listed += [(assessment.source_index, "informative")] if assessment.source_index else []
    rows: list[list[Cell]] = [
        [
            index.label,
            *(
                Figure(number, places(index))
                for number in (index.value, index.target, index.margin)
            ),
            Figure(index.improvement, 1),
            result,
        ]
        for index, result in listed
    ]
    return Table("", ["Index", "Proposed", "Target", "Margin", "Better by, %", "Result"], rows)


def _at_least(amount: float, decimals: int) -> Figure:
    """Rounded up, so that the amount shown is enough."""
    return Figure(math.ceil(amount * 10**decimals) / 10**decimals, decimals)


def shortfall_text(index: Index, units: Units) -> str | None:
    gap = index.shortfall
    if gap is None:
        return None
    unit = unit_of(index, units)
    cut = f"{_at_least(gap.amount / unit.size, 2)} {unit.name}".strip()
    ways = [f"cut the yearly {index.metric} by {cut}"]
    if gap.onsite is not None:
        estimate = " (an estimate, for a tariff that credits it)" if gap.onsite_is_estimate else ""
        ways.append(f"net {_at_least(gap.onsite / KWH, 0)} kWh more on-site generation{estimate}")
    if gap.offsite is not None:
        factor = f"a procurement factor of {gap.procurement_factor:.3g}"
        ways.append(f"buy {_at_least(gap.offsite / MWH, 2)} MWh more off site at {factor}")
    elif gap.offsite_credited is not None:
        amount = _at_least(gap.offsite_credited / MWH, 2)
        ways.append(f"buy {amount} MWh off site, divided by your procurement factor")
    capped = gap.onsite is None and index.renewables_cap is not None
    note = " The cap keeps on-site renewables alone from doing it." if capped else ""
    return f"For {index.label} to pass, {', or '.join(ways)}.{note}"


def equation_blocks(index: Index, units: Units) -> list[Block]:
    unit = unit_of(index, units)
    measure = f"{index.metric}, {unit.name}".rstrip(", ")
    blocks: list[Block] = [Text(f"{index.label} ({index.clause}; {measure})", "heading")]
    if index.amounts is None:
        blocks.append(Text("Not evaluated: see the findings."))
    else:
        blocks += (Text(line, "equation") for line in _equations(index, unit))
    for cell in index.cells:
        share = f" ({cell.weight:.1%} of the floor area)" if len(index.cells) > 1 else ""
        fraction = "" if cell.rf is None else f", RF {cell.rf:.2f}"
        place = f"{cell.table}, {label(cell.building)}{share}, zone {cell.zone}"
        blocks.append(Text(f"{place}: BPF {cell.bpf:.2f}{fraction}", "item"))
    return blocks


def _equations(index: Index, unit: Unit) -> list[str]:
    amounts, digits = index.amounts, places(index)
    assert amounts

    def shown(amount: float) -> str:
        return str(unit(amount, 2 if unit is COST else 1))

    baseline, bpf = shown(amounts.baseline), f"{index.bpf:.5g}"
    top, top_numbers = "proposed", shown(amounts.proposed)
    if index.metric == "CO2e":
        top, top_numbers = "(proposed - AE)", f"({top_numbers} - {shown(index.avoided)})"
    elif index.excess:
        top, top_numbers = "(proposed + excess)", f"({top_numbers} + {shown(index.excess)})"
    allowed = "U + R x BPF"
    numbers = f"{shown(amounts.unregulated)} + {shown(amounts.regulated)} x {bpf}"
    if index.deduction != 0:
        allowed, numbers = f"{allowed} - PRE", f"{numbers} - {shown(index.deduction or 0.0)}"
    allowed, numbers = f"({allowed})", f"({numbers})"
    if index.rf is not None:
        allowed, numbers = f"{allowed} x (1 - RF)", f"{numbers} x (1 - {index.rf:.5g})"
    lines = [
        f"index  = {top} / (U + R)\n"
        f"       = {top_numbers} / {baseline} = {Figure(index.value, digits)}",
        f"target = {allowed} / (U + R)\n"
        f"       = {numbers} / {baseline} = {Figure(index.target, digits)}",
    ]
    if index.excess:
        cap = f"{index.renewables_cap:g}"
        lines.append(
            f"excess = renewables - {cap} x (U + R)\n"
            f"       = {shown(amounts.renewables)} - {cap} x {baseline} = {shown(index.excess)}"
        )
    return lines
