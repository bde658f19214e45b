"""What a check rests on: its equations, its regulated split and its runs."""

from collections.abc import Iterator

from ...compliance.assessment import Assessment
from ...compliance.case import Case
from ...domain.fuels import ELECTRICITY, display_name
from ...domain.units import MWH
from .blocks import CLASSES, SIDES, Block, Cell, Figure, Section, Table, Text, Units
from .equations import equation_blocks, headline, unit_of
from .shared import factor_table


def equations_section(assessment: Assessment, units: Units) -> Section:
    case = assessment.case
    blocks: list[Block] = [Text("U and R are the baseline's unregulated and regulated parts.")]
    for index in filter(None, (*assessment.checks.values(), assessment.source_index)):
        blocks += equation_blocks(index, units)
        if index.avoided and index.onsite_rate:
            bought = " + ".join(f"{o.joules / MWH:,.6g} MWh x {o.factor:g}" for o in case.offsite)
            unit = unit_of(index, units)
            rate = f"{index.onsite_rate * MWH / unit.size:.5g} {unit.name}/MWh"
            avoided = f"{unit(index.avoided, 1)} {unit.name}"
            blocks.append(Text(f"AE = ({bought}) x {rate} = {avoided}", "item"))
    if case.factors:
        blocks.append(factor_table(case.factors, case.energy, units))
    return Section("equations", "Equations", blocks)


def further_sections(assessment: Assessment, units: Units) -> Iterator[Section]:
    """For each further standard, its equations and the findings that are its own."""
    for other in assessment.also:
        own = [
            Text(str(finding), "item")
            for finding in other.findings
            if finding not in assessment.findings
        ]
        assumed = [
            Text(text, "item") for text in other.assumptions if text not in assessment.assumptions
        ]
        blocks = [Text(other.scope), *own, *assumed, *equations_section(other, units).blocks[1:]]
        yield Section("also", f"Also: {headline(other)}", blocks)


def classification_section(case: Case, units: Units) -> Section:
    rows: list[list[Cell]] = [
        [
            ":".join(filter(None, (row.end_use, row.subcategory))),
            display_name(row.fuel),
            CLASSES[row.regulated],
            row.reason,
            units.energy(row.baseline, 0),
            units.energy(row.proposed, 0),
        ]
        for row in case.rows
    ]
    headers = ["End use", "Fuel", "Class", "Reason", *SIDES]
    table = Table(f"Consumption before on-site generation, {units.energy.name}", headers, rows)
    return Section("classification", "Regulated and unregulated energy", [table])


def runs_section(case: Case, units: Units) -> Section:
    names = [f"Baseline {number}" for number in range(1, len(case.baselines) + 1)]
    rows: list[list[Cell]] = [
        [
            name,
            Figure(use.rotation, 0),
            units.area(use.floor_area, 0),
            Figure(use.unmet_hours, 0),
            units.energy(use.by_fuel.get(ELECTRICITY, 0.0), 0),
            units.energy(sum(j for fuel, j in use.by_fuel.items() if fuel != ELECTRICITY), 0),
            units.energy(use.generation.produced if use.generation else 0.0, 0),
        ]
        for name, use in zip([*names, "Proposed"], case.runs, strict=True)
    ]
    headers = ["Run", "Rotation", f"Area, {units.area.name}", "Unmet hours"]
    headers += ["Electricity", "Other fuels", "Generated"]
    blocks: list[Block] = [Table(f"Energy in {units.energy.name}", headers, rows)]
    if weather := list(dict.fromkeys(use.weather for use in case.runs if use.weather)):
        blocks.append(Text(f"Weather: {'; '.join(weather)}"))
    return Section("runs", "Rotations", blocks)


def read_section(case: Case) -> Section:
    """Which file of each run was read, in place of the page's table of inputs."""
    sides = [*(("Baseline", use) for use in case.baselines), ("Proposed", case.proposed)]
    return Section("read", "Read from", [Text(f"{s}: {use.name}", "item") for s, use in sides])
