"""The baseline against the proposed building."""

from collections.abc import Iterator

from ...compliance.assessment import Assessment
from ...compliance.case import Case
from ...compliance.index import Index
from ...compliance.ledger import total
from ...domain.fuels import display_name
from .blocks import SIDES, Block, Cell, Section, Table, Text, Units
from .charts import Bar, BarRow, Bars, paired
from .equations import unit_of
from .metrics import _by_end_use, _metrics


def fuels_section(assessment: Assessment, units: Units) -> Section:
    return Section("fuels", "Baseline against proposed", list(_comparison(assessment, units)))


def _comparison(assessment: Assessment, units: Units) -> Iterator[Block]:
    case = assessment.case
    metrics = _metrics(case, units)
    for index in assessment.checks.values():
        if index.amounts:
            yield _waterfall(index, units, estimated=bool(case.estimate(index.metric)))
    if case.proposed.generation:
        yield Text("By fuel, the proposed building is shown after on-site generation.")
    for metric in metrics:
        listed = {display_name(fuel): account for fuel, account in metric.accounts.items()}
        rows: list[list[Cell]] = [
            [name, *map(metric, (a.unregulated, a.regulated, a.baseline, a.proposed))]
            for name, a in (listed | {"Total": total(metric.accounts)}).items()
        ]
        headers = ["Fuel", "Baseline U", "Baseline R", "U + R", "Proposed"]
        if metric.name == "Cost":
            headers.append("Priced by")
            for row, fuel in zip(rows, [*metric.accounts, ""], strict=True):
                row.append(_priced_by(case, fuel, units) if fuel else "")
        yield Table(f"{metric.title}, by fuel", headers, rows, has_total=True)
    site = metrics[0]
    bars = [
        (name, a, b, f"{site(a)} → {site(b)}") for name, (a, b) in _by_end_use(case, site).items()
    ]
    yield paired(f"{site.title}, by end use", bars, SIDES)


def _priced_by(case: Case, fuel: str, units: Units) -> str:
    if fuel in case.costs.rates:
        return f"{case.costs.rates[fuel] * units.energy.size:.6g} per {units.energy.name}"
    return ", ".join(dict.fromkeys(t.name for u in case.runs for t in u.tariffs if t.fuel == fuel))


def _waterfall(index: Index, units: Units, *, estimated: bool) -> Bars:
    amounts, unit = index.amounts, unit_of(index, units)
    assert amounts
    about = " (est.)" if estimated else ""
    steps = {
        f"Efficiency{about}": amounts.proposed + amounts.renewables - amounts.baseline,
        f"On-site renewables{about}": -amounts.renewables,
        **({"Renewables over the cap": index.excess} if index.excess else {}),
        **({"Off-site renewables": -index.avoided} if index.counts_offsite else {}),
    }
    level = amounts.baseline
    rows = [BarRow("Baseline", str(unit(level, 0)), [Bar(0, level, "hatched")])]
    for name, step in steps.items():
        text = f"{step / unit.size:+z,.0f}"
        rows.append(BarRow(name, text, [Bar(level, level + step, "open")]))
        level += step
    rows.append(BarRow("Proposed", str(unit(level, 0)), [Bar(0, level)]))
    allowed = (index.target or 0.0) * amounts.baseline
    caption = f"From the baseline to the {index.label} target: {index.measure}, {unit.name}"
    return Bars(caption.rstrip(", "), rows, allowed, f"Target {unit(allowed, 0)}")
