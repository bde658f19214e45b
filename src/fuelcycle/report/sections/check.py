"""The sections of a check's report."""

from collections.abc import Iterator
from dataclasses import dataclass

from ...compliance import Accounts, Assessment, Case, Index, total
from ...domain import CO2E, ELECTRICITY, MWH, SOURCE, label
from .blocks import Block, Cell, Figure, Section, Table, Text, Unit, Units, findings_section
from .charts import Bar, BarRow, Bars, paired
from .equations import (
    COST,
    equation_blocks,
    outcome,
    places,
    shortfall_text,
    summary_table,
    unit_of,
)
from .shared import factor_table, loads_section

SIDES = ("Baseline", "Proposed")
CLASSES = {True: "regulated", False: "unregulated", None: "unknown"}


@dataclass(frozen=True, slots=True)
class _Metric:
    name: str
    unit: Unit
    accounts: Accounts
    decimals: int = 0

    @property
    def title(self) -> str:
        return f"{self.name}, {self.unit.name}".rstrip(", ")

    def __call__(self, amount: float) -> Figure:
        return self.unit(amount, self.decimals)


def check_sections(assessment: Assessment, units: Units) -> list[Section]:
    case = assessment.case
    assumptions = [Text(text, "item") for text in assessment.assumptions]
    return [
        verdict_section(assessment, units),
        findings_section(assessment.findings),
        equations_section(assessment, units),
        Section("fuels", "Baseline against proposed", list(_comparison(assessment, units))),
        classification_section(case, units),
        runs_section(case, units),
        loads_section(case.baselines, case.proposed, SIDES, units),
        Section("assumptions", "Assumptions", assumptions),
    ]


def verdict_section(assessment: Assessment, units: Units) -> Section:
    case, checks = assessment.case, assessment.checks.values()
    types = ", ".join(label(name) for name in case.building.weights)
    region = f", region {case.factors.region}" if case.factors and case.factors.region else ""
    blocks: list[Block] = [
        Text(f"{types}, climate zone {case.building.climate}{region}. {assessment.scope}"),
        *(_gauge(index) for index in checks if index.amounts),
        summary_table(assessment),
        *(Text(text) for index in checks if (text := shortfall_text(index, units))),
    ]
    return Section("verdict", "", blocks)


def _gauge(index: Index) -> Bars:
    value, target = (Figure(number, places(index)) for number in (index.value, index.target))
    rows = [
        BarRow("Proposed", str(value), [Bar(0, index.value or 0.0)]),
        BarRow("Baseline", "1", [Bar(0, 1, "hatched")]),
    ]
    caption = f"{index.label}, {index.clause}: {outcome(index)}"
    return Bars(caption, rows, index.target, f"Target {target}")


def equations_section(assessment: Assessment, units: Units) -> Section:
    case = assessment.case
    blocks: list[Block] = [Text("U and R are the baseline's unregulated and regulated parts.")]
    for index in filter(None, (*assessment.checks.values(), assessment.source_index)):
        blocks += equation_blocks(index, units)
        if index.avoided and index.onsite_rate:
            bought = " + ".join(f"{o.joules / MWH:,.6g} MWh x {o.factor:g}" for o in case.offsite)
            rate = f"{index.onsite_rate * MWH:.5g} kg/MWh"
            avoided = f"{units.mass(index.avoided, 1)} {units.mass.name}"
            blocks.append(Text(f"AE = ({bought}) x {rate} = {avoided}", "item"))
    if case.factors:
        blocks.append(factor_table(case.factors, case.energy, units))
    return Section("equations", "Equations", blocks)


def _metrics(case: Case, units: Units) -> list[_Metric]:
    """Those that are known for every fuel."""
    metrics = [
        _Metric("Site energy", units.energy, case.energy),
        _Metric("Cost", COST, {} if case.costs.gaps else case.costs.accounts, 2),
        _Metric("CO2e", units.mass, case.accounts(CO2E), 1),
        _Metric("Source energy", units.energy, case.accounts(SOURCE)),
    ]
    return [metric for metric in metrics if metric.accounts.keys() >= case.energy.keys()]


def _comparison(assessment: Assessment, units: Units) -> Iterator[Block]:
    case = assessment.case
    metrics = _metrics(case, units)
    for index in assessment.checks.values():
        if index.amounts:
            yield _waterfall(
                index, units, estimated=case.costs.estimated and index.metric == "cost"
            )
    if case.proposed.generation:
        yield Text("By fuel, the proposed building is shown after on-site generation.")
    for metric in metrics:
        listed = {label(fuel): account for fuel, account in metric.accounts.items()}
        rows: list[list[Cell]] = [
            [name, *map(metric, (a.unregulated, a.regulated, a.baseline, a.proposed))]
            for name, a in (listed | {"Total": total(metric.accounts)}).items()
        ]
        headers = ["Fuel", "Baseline U", "Baseline R", "U + R", "Proposed"]
        if metric.unit is COST:
            headers.append("Priced by")
            for row, fuel in zip(rows, [*metric.accounts, ""], strict=True):
                row.append(_priced_by(case, fuel, units) if fuel else "")
        yield Table(f"{metric.title}, by fuel", headers, rows, has_total=True)
    by_metric = [_by_end_use(case, metric) for metric in metrics]
    for metric, sums in zip(metrics, by_metric, strict=True):
        if metric.name != "Site energy" or len(metrics) == 1:
            bars = [(name, a, b, f"{metric(a)} → {metric(b)}") for name, (a, b) in sums.items()]
            yield paired(f"{metric.title}, by end use", bars, SIDES)


def _priced_by(case: Case, fuel: str, units: Units) -> str:
    if fuel in case.costs.rates:
        return f"{case.costs.rates[fuel] * units.energy.size:.6g} per {units.energy.name}"
    return ", ".join(dict.fromkeys(t.name for u in case.runs for t in u.tariffs if t.fuel == fuel))


def _by_end_use(case: Case, metric: _Metric) -> dict[str, tuple[float, float]]:
    """Each fuel's amount, shared as its consumption is. Renewables have a row of their own."""
    sums = {row.end_use: [0.0, 0.0] for row in case.rows}
    for fuel, account in metric.accounts.items():
        rows = [row for row in case.rows if row.fuel == fuel]
        for side, amount in enumerate((account.baseline, account.proposed + account.renewables)):
            shares = [(row.end_use, (row.baseline, row.proposed)[side]) for row in rows]
            whole = sum(joules for _, joules in shares)
            for name, joules in shares if whole else [("Other", 1.0)] * bool(amount):
                sums.setdefault(name, [0.0, 0.0])[side] += amount * joules / (whole or 1.0)
    if renewables := total(metric.accounts).renewables:
        sums["On-site renewables"] = [0.0, -renewables]
    return {name: (pair[0], pair[1]) for name, pair in sums.items()}


def _waterfall(index: Index, units: Units, *, estimated: bool) -> Bars:
    amounts, unit = index.amounts, unit_of(index, units)
    assert amounts
    about = " (est.)" if estimated else ""
    steps = {
        f"Efficiency{about}": amounts.proposed + amounts.renewables - amounts.baseline,
        f"On-site renewables{about}": -amounts.renewables,
        **({"Renewables over the cap": index.excess} if index.excess else {}),
        **({"Off-site renewables": -index.avoided} if index.metric == "CO2e" else {}),
    }
    level = amounts.baseline
    rows = [BarRow("Baseline", str(unit(level, 0)), [Bar(0, level, "hatched")])]
    for name, step in steps.items():
        text = f"{step / unit.size:+z,.0f}"
        rows.append(BarRow(name, text, [Bar(level, level + step, "open")]))
        level += step
    rows.append(BarRow("Proposed", str(unit(level, 0)), [Bar(0, level)]))
    allowed = (index.target or 0.0) * amounts.baseline
    caption = f"From the baseline to the {index.label} target: {index.metric}, {unit.name}"
    return Bars(caption.rstrip(", "), rows, allowed, f"Target {unit(allowed, 0)}")


def classification_section(case: Case, units: Units) -> Section:
    rows: list[list[Cell]] = [
        [
            ":".join(filter(None, (row.end_use, row.subcategory))),
            label(row.fuel),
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
