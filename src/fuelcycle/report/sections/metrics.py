"""A check's energy, cost, CO2e and source energy, by fuel and shared among the end uses."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...compliance.case import Case
from ...compliance.index import Metric
from ...compliance.ledger import Accounts, sum_accounts
from ...domain.quantities import CO2E, SOURCE
from ...results.energy_use import EnergyUse
from .blocks import Figure, Unit, Units


@dataclass(frozen=True, slots=True)
class ShownMetric:
    """One metric's amounts, and how they are shown."""

    key: Metric
    name: str
    unit: Unit
    #: By fuel, in J, kg or money.
    accounts: Accounts
    decimals: int = 0

    @property
    def title(self) -> str:
        """Return the metric's name with its unit, such as "CO2e, kg"."""
        return self.unit.heading(self.name)

    def figure(self, amount: float) -> Figure:
        """Return an amount in J, kg or money as this metric shows it."""
        return self.unit.figure(amount, self.decimals)


@dataclass(slots=True)
class EndUseAmounts:
    """One end use's part of a metric in each building, in J, kg or money."""

    baseline: float = 0.0
    proposed: float = 0.0


def known_metrics(case: Case, units: Units) -> dict[Metric, ShownMetric]:
    """Return the metrics that are known for every fuel. Site energy always is."""
    costs = {} if case.costs.gaps else case.costs.accounts
    metrics = [
        ShownMetric("site", "Site energy", units.energy, case.energy),
        ShownMetric("cost", "Cost", units.cost, costs, decimals=2),
        ShownMetric("co2e", "CO2e", units.mass, case.accounts(CO2E), decimals=1),
        ShownMetric("source", "Source energy", units.energy, case.accounts(SOURCE)),
    ]
    return {
        metric.key: metric for metric in metrics if metric.accounts.keys() >= case.energy.keys()
    }


def by_end_use(case: Case, metric: ShownMetric) -> dict[str, EndUseAmounts]:
    """Return a metric by end use, with each fuel's amount shared as its consumption is.

    On-site renewables have an entry of their own. So do fixed charges, which would otherwise make
    an unchanged load seem to cost more.
    """
    end_uses = {row.end_use: EndUseAmounts() for row in case.rows}
    for fuel, account in metric.accounts.items():
        rows = [row for row in case.rows if row.fuel == fuel]
        on_tariff = metric.key == "cost" and fuel not in case.rates

        baseline_parts = _shared_out(
            account.baseline,
            fixed_charge=_mean_fixed_charge(case.baselines, fuel) if on_tariff else 0.0,
            consumption=[(row.end_use, row.baseline) for row in rows],
        )
        for name, part in baseline_parts:
            end_uses.setdefault(name, EndUseAmounts()).baseline += part

        proposed_parts = _shared_out(
            account.proposed + account.renewables,
            fixed_charge=_mean_fixed_charge([case.proposed], fuel) if on_tariff else 0.0,
            consumption=[(row.end_use, row.proposed) for row in rows],
        )
        for name, part in proposed_parts:
            end_uses.setdefault(name, EndUseAmounts()).proposed += part

    renewables = sum_accounts(metric.accounts).renewables
    if renewables:
        end_uses["On-site renewables"] = EndUseAmounts(proposed=-renewables)
    return end_uses


def _shared_out(
    amount: float, fixed_charge: float, consumption: Sequence[tuple[str, float]]
) -> list[tuple[str, float]]:
    """Return one building's amount for one fuel, as named parts that add up to it.

    Args:
        amount: The fuel's energy, cost or CO2e, before on-site renewables.
        fixed_charge: The part of it that belongs to no end use.
        consumption: Each end use and its joules of the fuel, by which the rest is shared.
    """
    parts = [("Fixed charges", fixed_charge)] if fixed_charge else []
    rest = amount - fixed_charge
    total_joules = sum(joules for _, joules in consumption)
    if total_joules:
        parts += [(end_use, rest * joules / total_joules) for end_use, joules in consumption]
    elif amount:
        parts.append(("Other", rest))
    return parts


def _mean_fixed_charge(runs: Sequence[EnergyUse], fuel: str) -> float:
    """Return the fixed charges of a fuel's tariffs in a year, as the runs' mean."""
    charges = (tariff.fixed or 0.0 for run in runs for tariff in run.tariffs if tariff.fuel == fuel)
    return sum(charges) / len(runs)
