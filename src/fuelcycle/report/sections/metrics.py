"""The metrics of a check."""

from dataclasses import dataclass

from ...compliance.case import Case
from ...compliance.ledger import Accounts, total
from ...domain.quantities import CO2E, SOURCE
from .blocks import Figure, Unit, Units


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
