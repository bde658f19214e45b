"""Everything that a standard judges."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

from ..domain.findings import Finding
from ..domain.fuels import ELECTRICITY
from ..factors.factor_set import FactorSet
from ..results.design import Design
from ..results.energy_use import EnergyUse, Exports
from .building import Building
from .costs import Costs, price
from .index import Metric
from .ledger import Account, Row, energy_accounts, ledger_rows, total
from .regulated import Overrides
from .renewables import saved_by_renewables


class Offsite(NamedTuple):
    """Renewable electricity bought by one method, with its procurement factor."""

    joules: float
    factor: float


@dataclass(frozen=True)
class Case:
    """The runs, and what the user says of them."""

    baselines: tuple[EnergyUse, ...]
    proposed: EnergyUse
    building: Building
    factors: FactorSet | None
    #: Flat prices, for each joule.
    rates: Mapping[str, float] = field(default_factory=dict)
    offsite: tuple[Offsite, ...] = ()
    exports: Exports = "credit"
    overrides: Overrides = field(default_factory=Overrides)
    without_renewables: EnergyUse | None = None
    prescriptive_renewables: float | None = None
    alteration: Literal["major", "minor"] | None = None
    #: The fuel that a unit of solar heat is taken to save, where no run tells.
    heat_worth: float = 1.0
    #: What reading the options assumed.
    findings: tuple[Finding, ...] = ()

    @property
    def runs(self) -> tuple[EnergyUse, ...]:
        return (*self.baselines, self.proposed)

    @property
    def offsite_credit(self) -> float:
        """Joules of off-site renewables, after their procurement factors."""
        return sum(bought.joules * bought.factor for bought in self.offsite)

    @property
    def procurement_factor(self) -> float | None:
        """That of more of what the user buys, in the same mix."""
        if total_bought := sum(bought.joules for bought in self.offsite):
            return self.offsite_credit / total_bought
        return self.offsite[-1].factor if self.offsite else None

    @property
    def designs(self) -> tuple[Design, Design]:
        """The baseline's and the proposed building's."""
        baseline = next(filter(None, (use.design for use in self.baselines)), Design())
        return baseline, self.proposed.design or Design()

    @cached_property
    def saved(self) -> dict[str, float]:
        runs = self.proposed, self.without_renewables, self.baselines[0]
        return saved_by_renewables(*runs, self.exports, self.heat_worth)

    @cached_property
    def rows(self) -> tuple[Row, ...]:
        return ledger_rows(self.baselines, self.proposed, self.overrides)

    @cached_property
    def energy(self) -> dict[str, Account]:
        return energy_accounts(self.rows, self.baselines, self.proposed, self.exports, self.saved)

    @cached_property
    def costs(self) -> Costs:
        runs = self.baselines, self.proposed
        return price(self.energy, *runs, self.rates, self.exports, self.without_renewables)

    def rate(self, fuel: str, quantity: str) -> float | None:
        factor = self.factors.fuels.get(fuel) if self.factors else None
        return factor.values.get(quantity) if factor else None

    def accounts(self, quantity: str) -> dict[str, Account]:
        """A metric's amounts, for each fuel that has a price or a factor for it."""
        if quantity in ("site", "cost"):
            return dict(self.energy if quantity == "site" else self.costs.accounts)
        rates = {fuel: self.rate(fuel, quantity) for fuel in self.energy}
        return {f: self.energy[f].times(rate) for f, rate in rates.items() if rate is not None}

    def total(self, metric: Metric) -> Account | None:
        """None unless it is known for every fuel."""
        accounts = self.accounts(metric)
        lacking = self.costs.gaps if metric == "cost" else accounts.keys() < self.energy.keys()
        return None if lacking else total(accounts)

    def onsite_rate(self, metric: Metric) -> float | None:
        """What a joule of on-site electricity takes off a metric."""
        if metric == "cost":
            return self.costs.onsite_price
        return 1.0 if metric == "site" else self.rate(ELECTRICITY, metric)

    def estimate(self, metric: Metric) -> str:
        """How the renewables' worth in a metric was estimated. Empty if it is exact."""
        ways = []
        if self.proposed.renewable_heat and self.without_renewables is None:
            ways.append("each kWh of solar heat is taken to save one of its end use's main fuel")
        if metric == "cost" and self.costs.estimated:
            ways.append("a kWh under a tariff is valued from the two buildings' bills")
        return ", and ".join(ways)
