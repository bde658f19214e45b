"""The verdict in brief: the building, and each index against its target."""

from ...compliance.assessment import Assessment
from ...compliance.case import Case
from ...compliance.index import Index
from ...compliance.points import Score
from ...domain.fuels import display_name
from .blocks import Block, Cell, Figure, Section, Table, Text, Units
from .equations import index_decimals, outcome
from .ranges import range_text
from .reliances import reliance_lines, standard_label
from .shortfall import what_it_takes


def verdict_section(assessment: Assessment, units: Units) -> Section:
    """Return the first lines that the terminal shows of a check."""
    blocks: list[Block] = [
        Text(f"{building_description(assessment.case)}. {assessment.scope}"),
        summary_table(assessment),
        *reliance_lines(assessment),
        *what_it_takes(assessment, units),
    ]
    return Section("verdict", "", blocks)


def building_description(case: Case) -> str:
    """Return the building's types and climate zone, and any grid region and alteration."""
    weights = case.building.weights
    types = display_name(next(iter(weights)))
    if len(weights) > 1:
        types = ", ".join(f"{display_name(name)} {share:.0%}" for name, share in weights.items())
    description = f"{types}, climate zone {case.building.climate}"
    if case.factors and case.factors.region:
        description += f", region {case.factors.region}"
    if case.alteration:
        description += f", {case.alteration} alteration"
    return description


def summary_table(assessment: Assessment) -> Table:
    """Return a table of each index against its target, under every standard of the check."""
    assessments = (assessment, *assessment.also)
    has_points = any(under_standard.scores for under_standard in assessments)
    headers = ["Index", "Proposed", "Target", "Margin", "Better by, %", "Result"]
    if assessment.also:
        headers.insert(0, "Standard")
    if has_points:
        headers.append("Points")
    has_ranges = any(index.range for each in assessments for index, _, _ in _results(each))
    if has_ranges:
        headers.append("Range")

    rows: list[list[Cell]] = []
    for under_standard in assessments:
        for index, result, score in _results(under_standard):
            row: list[Cell] = [index.label, *_index_figures(index), result]
            if assessment.also:
                row.insert(0, f"{standard_label(under_standard)}: {under_standard.verdict.upper()}")
            if has_points:
                row.append(Figure(score.points, decimals=0) if score else "")
            if has_ranges:
                row.append(range_text(index))
            rows.append(row)
    return Table("", headers, rows)


def _results(assessment: Assessment) -> list[tuple[Index, str, Score | None]]:
    """Return each index of one standard, with its result in words and any points."""
    results: list[tuple[Index, str, Score | None]] = [
        (index, outcome(index), assessment.scores.get(name))
        for name, index in assessment.checks.items()
    ]
    if assessment.source_index:
        results.append((assessment.source_index, "informative", None))
    return results


def _index_figures(index: Index) -> list[Figure]:
    """Return an index's value, target and margin, and the margin in percent of the target."""
    decimals = index_decimals(index)
    return [
        Figure(index.value, decimals),
        Figure(index.target, decimals),
        Figure(index.margin, decimals),
        Figure(index.improvement, decimals=1),
    ]
