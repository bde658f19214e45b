"""An index in words and in its own numbers."""

from typing import Final

from ...compliance.assessment import Assessment
from ...compliance.index import Index
from ...domain.findings import open_findings, with_noun
from ...domain.fuels import display_name
from .blocks import Block, Cell, Figure, Table, Text, Unit, Units

HELD_BACK: Final = "held back"
_OUTCOMES = {True: "passes", False: "fails", None: "not evaluated"}


def unit_of(index: Index, units: Units) -> Unit:
    return units.of(index.metric)


def places(index: Index) -> int:
    """Four, or as many as it takes to show that a failing index is over its target."""
    enough = (n for n in range(4, 13) if f"{index.value:.{n}f}" != f"{index.target:.{n}f}")
    return next(enough, 12) if index.passes is False else 4


def outcome(index: Index) -> str:
    return HELD_BACK if index.blocked_by and index.amounts else _OUTCOMES[index.passes]


def headline(assessment: Assessment) -> str:
    findings = assessment.findings
    counts = {
        "blocking finding": len(open_findings(findings, "blocking")),
        "warning": len(open_findings(findings, "warning")),
        "accepted finding": sum(bool(finding.accepted) for finding in findings),
    }
    said = ", ".join(with_noun(number, noun) for noun, number in counts.items() if number)
    return (
        f"{assessment.verdict.upper()}: {assessment.standard.title}{f' ({said})' if said else ''}"
    )


def summary_table(assessment: Assessment) -> Table:
    """Each index against its target, under every standard of the run."""
    standards = (assessment, *assessment.also)
    has_points = any(own.scores for own in standards)
    rows: list[list[Cell]] = []
    for own in standards:
        listed = [(name, index, outcome(index)) for name, index in own.checks.items()]
        listed += [("", own.source_index, "informative")] if own.source_index else []
        for name, index, result in listed:
            figures = (Figure(n, places(index)) for n in (index.value, index.target, index.margin))
            row: list[Cell] = [index.label, *figures, Figure(index.improvement, 1), result]
            if assessment.also:
                row.insert(0, f"{own.standard.name}: {own.verdict.upper()}")
            if has_points:
                row.append(Figure(own.scores[name].points, 0) if name in own.scores else "")
            rows.append(row)
    headers = ["Index", "Proposed", "Target", "Margin", "Better by, %", "Result"]
    return Table(
        "", [*["Standard"] * bool(assessment.also), *headers, *["Points"] * has_points], rows
    )


def equation_blocks(index: Index, units: Units) -> list[Block]:
    unit = unit_of(index, units)
    measure = f"{index.measure}, {unit.name}".rstrip(", ")
    blocks: list[Block] = [
        Text(f"{index.label} ({'; '.join(filter(None, (index.clause, measure)))})", "heading")
    ]
    if index.amounts is None:
        blocks.append(Text("Not evaluated: see the findings."))
    else:
        blocks += (Text(line, "equation") for line in _equations(index, unit))
    for cell in index.cells:
        share = f" ({cell.weight:.1%} of the floor area)" if len(index.cells) > 1 else ""
        fraction = "" if cell.rf is None else f", RF {cell.rf:.2f}"
        place = f"{cell.table}, {display_name(cell.building)}{share}, zone {cell.zone}"
        blocks.append(
            Text(
                f"{place}: BPF {cell.bpf:.{2 + (round(cell.bpf, 2) != cell.bpf)}f}{fraction}",
                "item",
            )
        )
    if index.fixed_bpf or index.bpf_factor != 1:
        how = (
            f"is {index.fixed_bpf:g}"
            if index.fixed_bpf
            else f"is multiplied by {index.bpf_factor:g}"
        )
        blocks.append(Text(f"For this alteration, BPF {how}.", "item"))
    return blocks


def _equations(index: Index, unit: Unit) -> list[str]:
    amounts, digits = index.amounts, places(index)
    assert amounts

    def shown(amount: float) -> str:
        return str(unit(amount, 2 if index.metric == "cost" else 1))

    baseline, bpf = shown(amounts.baseline), f"{index.bpf:.5g}"
    top, top_numbers = "proposed", shown(amounts.proposed)
    if index.excess:
        top, top_numbers = f"{top} + excess", f"{top_numbers} + {shown(index.excess)}"
    if index.counts_offsite:
        top, top_numbers = f"{top} - AE", f"{top_numbers} - {shown(index.avoided)}"
    if top != "proposed":
        top, top_numbers = f"({top})", f"({top_numbers})"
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
        less, figure = (" - PRE", f" - {shown(index.deduction)}") if index.deduction else ("", "")
        lines.append(
            f"excess = renewables{less} - {cap} x (U + R)\n"
            f"       = {shown(amounts.renewables)}{figure} - {cap} x {baseline} = "
            f"{shown(index.excess)}"
        )
    return lines
