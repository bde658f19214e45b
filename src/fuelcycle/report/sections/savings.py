"""The baseline against the proposed building: by fuel, by end use, and down to each target."""

from collections.abc import Iterator
from dataclasses import dataclass

from ...compliance.assessment import Assessment
from ...compliance.case import Case
from ...compliance.index import Index
from ...compliance.ledger import Accounts, total
from ...domain.fuels import display_name
from ...domain.quantities import CO2E, SOURCE
from .blocks import SIDES, Block, Cell, Figure, Section, Table, Text, Unit, Units
from .charts import Bar, BarRow, Bars, Fill, paired
from .equations import unit_of

#: A share of the baseline that is too small to draw.
_UNSEEN = 0.0005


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


def _metrics(case: Case, units: Units) -> list[_Metric]:
    """Those that are known for every fuel."""
    metrics = [
        _Metric("Site energy", units.energy, case.energy),
        _Metric("Cost", units.cost, {} if case.costs.gaps else case.costs.accounts, 2),
        _Metric("CO2e", units.mass, case.accounts(CO2E), 1),
        _Metric("Source energy", units.energy, case.accounts(SOURCE)),
    ]
    return [metric for metric in metrics if metric.accounts.keys() >= case.energy.keys()]


def savings_section(assessment: Assessment, units: Units) -> Section:
    """In the metric of each index, or in site energy if no index could be evaluated."""
    case, blocks = assessment.case, list[Block]()
    metrics = {metric.name.lower(): metric for metric in _metrics(case, units)}
    shown = dict.fromkeys(i.measure.lower() for i in assessment.checks.values() if i.amounts)
    for metric in (metrics[name] for name in shown or ["site energy"]):
        whole = total(metric.accounts).baseline
        saved = {
            name: before - after for name, (before, after) in _by_end_use(case, metric).items()
        }
        rows = [
            BarRow(
                name,
                f"{metric.unit(amount, 0)} ({amount / whole:z.1%})",
                [Bar(0, amount, "solid" if amount >= 0 else "hatched")],
            )
            for name, amount in sorted(saved.items(), key=lambda item: -item[1])
            if abs(amount) > _UNSEEN * whole
        ]
        unit = f", {metric.unit.name}" if metric.unit.name else ""
        legend: list[tuple[Fill, str]] = [("solid", "Saved"), ("hatched", "Added")]
        caption = f"{metric.name} saved in a year{unit} (share of the baseline)"
        blocks.append(
            Bars(caption, rows, legend=legend if min(saved.values()) < -_UNSEEN * whole else ())
        )
    return Section("savings", "Where the savings come from", blocks)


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


def _fixed_charges(case: Case, fuel: str, side: int) -> float:
    """Shared among the end uses, they would make an unchanged load seem to cost more."""
    runs = (case.baselines, [case.proposed])[side]
    charges = (tariff.fixed or 0.0 for use in runs for tariff in use.tariffs if tariff.fuel == fuel)
    return 0.0 if fuel in case.rates else sum(charges) / len(runs)


def _by_end_use(case: Case, metric: _Metric) -> dict[str, tuple[float, float]]:
    """Each fuel's amount, shared as its consumption is. Renewables have a row of their own."""
    sums = {row.end_use: [0.0, 0.0] for row in case.rows}
    for fuel, account in metric.accounts.items():
        rows = [row for row in case.rows if row.fuel == fuel]
        for side, amount in enumerate((account.baseline, account.proposed + account.renewables)):
            fixed = _fixed_charges(case, fuel, side) if metric.name == "Cost" else 0.0
            if fixed:
                sums.setdefault("Fixed charges", [0.0, 0.0])[side] += fixed
            shares = [(row.end_use, (row.baseline, row.proposed)[side]) for row in rows]
            whole = sum(joules for _, joules in shares)
            for name, joules in shares if whole else [("Other", 1.0)] * bool(amount):
                sums.setdefault(name, [0.0, 0.0])[side] += (
                    (amount - fixed) * joules / (whole or 1.0)
                )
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
