"""Everything that a standard judges."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

from ..domain.estimates import Estimate
from ..domain.findings import Finding
from ..domain.fuels import ELECTRICITY
from ..factors.factor_set import FactorSet
from ..results.design import Design
from ..results.energy_use import EnergyUse, Exports
from ..results.left_out import LeftOut
from .building import Building
from .costs.pricing import Costs
from .index import Metric
from .ledger import Account, LedgerRow, energy_accounts, ledger_rows, sum_accounts
from .regulated import RegulatedOverrides
from .renewables import estimated_savings, savings_shown_by


class OffsitePurchase(NamedTuple):
    """This is one purchase of off-site renewable electricity, by one procurement method."""

    joules: float
    #: The procurement factor, from 0 to 1: the share of the purchase that earns a credit.
    factor: float


@dataclass(frozen=True)
class Case:
    """A case holds the runs of one check and what the user says of them, and adds them up."""

    #: One run for each rotation of the baseline.
    baselines: tuple[EnergyUse, ...]
    proposed: EnergyUse
    building: Building
    #: None if the standard needs no factors, and the user chose none.
    factors: FactorSet | None
    #: Flat prices for each joule, by fuel. They take the place of the runs' tariffs.
    rates: Mapping[str, float] = field(default_factory=dict)
    offsite: tuple[OffsitePurchase, ...] = ()
    #: Whether exported electricity earns a credit.
    exports: Exports = "credit"
    #: The user's own rules on what is regulated.
    overrides: RegulatedOverrides = field(default_factory=RegulatedOverrides)
    #: The proposed building, simulated without its on-site renewables.
    without_renewables: EnergyUse | None = None
    #: The yearly cost value of the prescriptive renewable energy system (PRE in 90.1-2022).
    prescriptive_renewables: float | None = None
    #: None for a new building.
    alteration: Literal["major", "minor"] | None = None
    #: What was assumed in reading the options.
    findings: tuple[Finding, ...] = ()
    #: A run that was given, and is not used.
    set_aside: tuple[LeftOut, ...] = ()
    #: That run, if it shows greater savings than the proposed run's own figures do.
    doubted_run: EnergyUse | None = None

    @property
    def runs(self) -> tuple[EnergyUse, ...]:
        """Return the baseline's runs, and then the proposed building's."""
        return (*self.baselines, self.proposed)

    @property
    def all_runs(self) -> tuple[EnergyUse, ...]:
        """Return `runs`, and then the run without renewables if there is one."""
        if self.without_renewables is None:
            return self.runs
        return (*self.runs, self.without_renewables)

    @property
    def left_out(self) -> list[LeftOut]:
        """Return what was read in any run, and is not counted."""
        in_runs = [item for run in self.all_runs for item in run.left_out]
        return [*in_runs, *self.costs.left_out, *self.set_aside]

    @property
    def offsite_credit(self) -> float:
        """Return the J of off-site renewables that count, after their procurement factors."""
        return sum(purchase.joules * purchase.factor for purchase in self.offsite)

    @property
    def procurement_factor(self) -> float | None:
        """Return the procurement factor of buying more off-site renewables in the same mix.

        It is None if the user lists no purchase, and the last one's factor if all are of zero.
        """
        if not self.offsite:
            return None
        joules_bought = sum(purchase.joules for purchase in self.offsite)
        if not joules_bought:
            return self.offsite[-1].factor
        return self.offsite_credit / joules_bought

    @property
    def designs(self) -> tuple[Design, Design]:
        """Return the baseline's design and the proposed one. One that no run reports is empty."""
        baseline_designs = [run.design for run in self.baselines if run.design]
        baseline = baseline_designs[0] if baseline_designs else Design()
        return baseline, self.proposed.design or Design()

    @cached_property
    def renewable_savings(self) -> dict[str, Estimate]:
        """Return the J of each fuel that the proposed building's on-site renewables save."""
        if self.without_renewables:
            return savings_shown_by(self.without_renewables, self.proposed, self.exports)
        return estimated_savings(self.proposed, self.baselines[0]).by_fuel(self.exports)

    @cached_property
    def rows(self) -> tuple[LedgerRow, ...]:
        """Return both buildings' energy by fuel, end use and subcategory, with each row's class."""
        return ledger_rows(self.baselines, self.proposed, self.overrides)

    @cached_property
    def energy(self) -> dict[str, Account]:
        """Return each fuel's account of site energy, in J."""
        return energy_accounts(
            rows=self.rows,
            baselines=self.baselines,
            proposed=self.proposed,
            exports=self.exports,
            renewable_savings={
                fuel: saved.likely for fuel, saved in self.renewable_savings.items()
            },
        )

    @cached_property
    def costs(self) -> Costs:
        """Return each fuel's cost, at its flat rate or else from the runs' tariffs."""
        return Costs(
            energy=self.energy,
            baselines=self.baselines,
            proposed=self.proposed,
            without_renewables=self.without_renewables,
            flat_prices=self.rates,
            exports=self.exports,
            energy_saved=self.renewable_savings,
        )

    def rate(self, fuel: str, quantity: str) -> float | None:
        """Return a fuel's factor for a quantity, in kg or J for each site joule, if it has one."""
        if self.factors is None or fuel not in self.factors.fuels:
            return None
        return self.factors.fuels[fuel].values.get(quantity)

    def accounts(self, quantity: str) -> dict[str, Account]:
        """Return each fuel's account in "site", "cost", or a factor's quantity such as "co2e".

        A fuel that has no price, or no factor for the quantity, is left out.
        """
        if quantity == "site":
            return dict(self.energy)
        if quantity == "cost":
            return dict(self.costs.accounts)
        accounts = {}
        for fuel, energy in self.energy.items():
            factor = self.rate(fuel, quantity)
            if factor is not None:
                accounts[fuel] = energy.times(factor)
        return accounts

    def total(self, metric: Metric) -> Account | None:
        """Return the sum of all fuels' accounts in a metric, or None if any fuel's is unknown."""
        accounts = self.accounts(metric)
        if metric == "cost":
            is_complete = not self.costs.gaps
        else:
            is_complete = all(fuel in accounts for fuel in self.energy)
        return sum_accounts(accounts) if is_complete else None

    def onsite_rate(self, metric: Metric) -> float | None:
        """Return what a joule of on-site electricity takes off a metric, or None if unknown."""
        if metric == "cost":
            price = self.costs.electricity_price
            return price.likely if price else None
        if metric == "site":
            return 1.0
        return self.rate(ELECTRICITY, metric)

    def savings_are_estimated(self, metric: Metric) -> bool:
        """Return whether what the renewables saved in a metric is known only as a range."""
        saved = self.costs.saved if metric == "cost" else self.renewable_savings
        return any(not math.isclose(each.low, each.high, rel_tol=1e-3) for each in saved.values())
