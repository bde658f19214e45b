"""The baseline against the proposed building: down to each target, by fuel, and by end use."""

from ...compliance.assessment import Assessment
from ...compliance.case import Case
from ...compliance.index import Index
from ...compliance.ledger import Account, sum_accounts
from ...domain.fuels import display_name
from .blocks import SIDES, Block, Cell, Section, Table, Text, Units
from .charts import Bar, BarPair, BarRow, Bars, paired_bars
from .metrics import ShownMetric, by_end_use, known_metrics


def comparison_section(assessment: Assessment, units: Units) -> Section:
    """Return a waterfall for each index, a table for each metric, and a chart of the end uses."""
    case = assessment.case
    metrics = known_metrics(case, units)
    blocks: list[Block] = []
    for index in assessment.checks.values():
        if index.amounts:
            estimated = case.savings_are_estimated(index.metric)
            blocks.append(_waterfall(index, index.amounts, units, estimated=estimated))
    if case.proposed.generation:
        blocks.append(Text("By fuel, the proposed building is shown after on-site generation."))
    blocks += [_fuel_table(case, metric, units) for metric in metrics.values()]
    blocks.append(_end_use_chart(case, metrics["site"]))
    return Section("fuels", "Baseline against proposed", blocks)


def _waterfall(index: Index, amounts: Account, units: Units, *, estimated: bool) -> Bars:
    """Return the steps from an index's baseline to its proposed amount, with the target marked.

    `estimated` says that what the on-site renewables saved is an estimate, and so the rest is too.
    """
    unit = units.of(index.metric)
    estimate_mark = " (est.)" if estimated else ""
    steps = {
        f"Efficiency{estimate_mark}": amounts.proposed + amounts.renewables - amounts.baseline,
        f"On-site renewables{estimate_mark}": -amounts.renewables,
    }
    if index.excess_renewables:
        steps["Renewables over the cap"] = index.excess_renewables
    if index.counts_offsite:
        steps["Off-site renewables"] = -index.avoided

    level = amounts.baseline
    rows = [BarRow("Baseline", str(unit.figure(level, decimals=0)), [Bar(0, level, "hatched")])]
    for name, step in steps.items():
        rows.append(BarRow(name, f"{step / unit.size:+z,.0f}", [Bar(level, level + step, "open")]))
        level += step
    rows.append(BarRow("Proposed", str(unit.figure(level, decimals=0)), [Bar(0, level)]))

    allowance = (index.target or 0.0) * amounts.baseline
    return Bars(
        caption=f"From the baseline to the {index.label} target: {unit.heading(index.measure)}",
        rows=rows,
        target=allowance,
        target_label=f"Target {unit.figure(allowance, decimals=0)}",
    )


def _fuel_table(case: Case, metric: ShownMetric, units: Units) -> Table:
    """Return a table of one metric by fuel. That of cost also says how each fuel was priced."""
    headers = ["Fuel", "Baseline U", "Baseline R", "U + R", "Proposed"]
    rows = [
        _account_row(display_name(fuel), account, metric)
        for fuel, account in metric.accounts.items()
    ]
    total_row = _account_row("Total", sum_accounts(metric.accounts), metric)
    if metric.key == "cost":
        headers.append("Priced by")
        for row, fuel in zip(rows, metric.accounts, strict=True):
            row.append(_priced_by(case, fuel, units))
        total_row.append("")
    return Table(f"{metric.title}, by fuel", headers, [*rows, total_row], has_total=True)


def _account_row(name: str, account: Account, metric: ShownMetric) -> list[Cell]:
    """Return a row of the baseline's two parts, their sum, and the proposed amount."""
    amounts = (account.unregulated, account.regulated, account.baseline, account.proposed)
    return [name, *map(metric.figure, amounts)]


def _priced_by(case: Case, fuel: str, units: Units) -> str:
    """Return a fuel's flat rate, or else the names of its tariffs in all the runs."""
    if fuel in case.costs.rates:
        unit = units.of_fuel(fuel)
        return f"{case.costs.rates[fuel] * unit.size:.6g} per {unit.name}"
    names = [tariff.name for run in case.runs for tariff in run.tariffs if tariff.fuel == fuel]
    return ", ".join(dict.fromkeys(names))


def _end_use_chart(case: Case, metric: ShownMetric) -> Bars:
    """Return a chart of each end use's part of a metric in the two buildings."""
    pairs = []
    for end_use, amounts in by_end_use(case, metric).items():
        values = f"{metric.figure(amounts.baseline)} → {metric.figure(amounts.proposed)}"
        pairs.append(BarPair(end_use, amounts.baseline, amounts.proposed, values))
    return paired_bars(f"{metric.title}, by end use", pairs, SIDES)
