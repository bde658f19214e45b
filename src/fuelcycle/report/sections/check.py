"""What a check rests on: its equations, its regulated split and its runs."""

from collections.abc import Iterable, Iterator

from ...compliance.assessment import Assessment
from ...compliance.case import Case, OffsitePurchase
from ...compliance.index import Index
from ...domain.fuels import ELECTRICITY
from ...domain.units import MWH
from ...results.energy_use import EnergyUse
from .blocks import CLASS_NAMES, SIDES, Block, Cell, Figure, Section, Table, Text, Units
from .equations import check_headline, equation_blocks, shown_indexes
from .shared import factor_table


def equations_section(assessment: Assessment, units: Units) -> Section:
    """Return the section that works out each index and its target."""
    key_to_symbols = Text("U and R are the baseline's unregulated and regulated parts.")
    return Section("equations", "Equations", [key_to_symbols, *_workings(assessment, units)])


def _workings(assessment: Assessment, units: Units) -> list[Block]:
    """Return each index's equations, and then the table of the factors that they use."""
    case = assessment.case
    blocks: list[Block] = []
    for index in shown_indexes(assessment):
        blocks += equation_blocks(index, units)
        blocks += _offsite_working(index, case.offsite, units)
    if case.factors:
        blocks.append(factor_table(case.factors, case.energy, units))
    return blocks


def _offsite_working(
    index: Index, purchases: Iterable[OffsitePurchase], units: Units
) -> list[Text]:
    """Return the line that works out AE, what off-site renewables avoid, if they avoid any."""
    if not (index.avoided and index.onsite_rate):
        return []
    unit = units.of(index.metric)
    bought = " + ".join(
        f"{purchase.joules / MWH:,.6g} MWh x {purchase.factor:g}" for purchase in purchases
    )
    rate = f"{index.onsite_rate * MWH / unit.size:.5g} {unit.name}/MWh"
    avoided = f"{unit.figure(index.avoided, decimals=1)} {unit.name}"
    return [Text(f"AE = ({bought}) x {rate} = {avoided}", "item")]


def also_sections(assessment: Assessment, units: Units) -> Iterator[Section]:
    """Yield a section for each `--also` standard, without what the main one has already said."""
    for other in assessment.also:
        new_findings = [
            Text(str(finding), "item")
            for finding in other.findings
            if finding not in assessment.findings
        ]
        new_assumptions = [
            Text(assumption, "item")
            for assumption in other.assumptions
            if assumption not in assessment.assumptions
        ]
        blocks = [Text(other.scope), *new_findings, *new_assumptions, *_workings(other, units)]
        yield Section("also", f"Also: {check_headline(other)}", blocks)


def classification_section(case: Case, units: Units) -> Section:
    """Return the section that says whether each end use is regulated, and why."""
    rows: list[list[Cell]] = [
        [
            ":".join(name for name in (row.end_use, row.subcategory) if name),
            units.fuel_label(row.fuel),
            CLASS_NAMES[row.regulated],
            row.reason,
            units.of_fuel(row.fuel).figure(row.baseline, decimals=0),
            units.of_fuel(row.fuel).figure(row.proposed, decimals=0),
        ]
        for row in case.rows
    ]
    headers = ["End use", "Fuel", "Class", "Reason", *SIDES]
    table = Table(units.caption("Consumption before on-site generation"), headers, rows)
    return Section("classification", "Regulated and unregulated energy", [table])


def named_runs(case: Case) -> list[tuple[str, EnergyUse]]:
    """Return each run after its name: "Baseline 1", "Baseline 2" and so on, then "Proposed"."""
    baselines = [(f"Baseline {number}", run) for number, run in enumerate(case.baselines, start=1)]
    return [*baselines, ("Proposed", case.proposed)]


def runs_section(case: Case, units: Units) -> Section:
    """Return the section that sets the baseline's rotations and the proposed run side by side."""
    headers = [
        "Run",
        "Rotation",
        f"Area, {units.area.name}",
        "Unmet hours",
        "Electricity, kWh",
        units.energy.heading("Other fuels"),
        "Generated, kWh",
    ]
    rows = [_run_row(name, run, units) for name, run in named_runs(case)]
    blocks: list[Block] = [Table("", headers, rows)]
    distinct_weather = dict.fromkeys(run.weather for run in case.runs if run.weather)
    if distinct_weather:
        blocks.append(Text(f"Weather: {'; '.join(distinct_weather)}"))
    return Section("runs", "Rotations", blocks)


def _run_row(name: str, run: EnergyUse, units: Units) -> list[Cell]:
    """Return one run's rotation in degrees, floor area, unmet hours and energy."""
    electricity = run.by_fuel.get(ELECTRICITY, 0.0)
    other_fuels = sum(joules for fuel, joules in run.by_fuel.items() if fuel != ELECTRICITY)
    generated = run.generation.produced if run.generation else 0.0
    return [
        name,
        Figure(run.rotation, decimals=0),
        units.area.figure(run.floor_area, decimals=0),
        Figure(run.unmet_hours, decimals=0),
        units.of_fuel(ELECTRICITY).figure(electricity, decimals=0),
        units.energy.figure(other_fuels, decimals=0),
        units.of_fuel(ELECTRICITY).figure(generated, decimals=0),
    ]


def files_read_section(case: Case) -> Section:
    """Return which file of each run was read, which the terminal shows in place of "Inputs"."""
    lines = [f"Baseline: {run.name}" for run in case.baselines]
    lines.append(f"Proposed: {case.proposed.name}")
    if case.without_renewables:
        lines.append(f"Without renewables: {case.without_renewables.name}")
    return Section("read", "Read from", [Text(line, "item") for line in lines])
