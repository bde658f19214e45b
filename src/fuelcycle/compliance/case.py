"""Everything that a standard judges."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from ..domain import ELECTRICITY, Finding
from ..factors import FactorSet
from ..results import EnergyUse, Exports
from .building import Building, TableCell
from .costs import Costs, price
from .index import Index
from .ledger import Account, Row, energy_accounts, ledger_rows, total
from .regulated import Overrides


@dataclass(frozen=True, slots=True)
class Offsite:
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
    #: What reading the options assumed.
    findings: tuple[Finding, ...] = ()

    @property
    def runs(self) -> tuple[EnergyUse, ...]:
        return (*self.baselines, self.proposed)

    @property
    def offsite_credit(self) -> float:
        """Joules of off-site renewables, after their procurement factors."""
        return sum(bought.joules * bought.factor for bought in self.offsite)

    @cached_property
    def rows(self) -> tuple[Row, ...]:
        return ledger_rows(self.baselines, self.proposed, self.overrides)

    @cached_property
    def energy(self) -> dict[str, Account]:
        return energy_accounts(self.rows, self.baselines, self.proposed, self.exports)

    @cached_property
    def costs(self) -> Costs:
        runs = self.baselines, self.proposed
        return price(self.energy, *runs, self.rates, self.exports, self.without_renewables)

    def rate(self, fuel: str, quantity: str) -> float | None:
        factor = self.factors.fuels.get(fuel) if self.factors else None
        return factor.values.get(quantity) if factor else None

    def accounts(self, quantity: str) -> dict[str, Account]:
        """CO2e or source energy, for each fuel that has a factor for it."""
        rates = {fuel: self.rate(fuel, quantity) for fuel in self.energy}
        return {f: self.energy[f].times(rate) for f, rate in rates.items() if rate is not None}

    def cost_index(self, clause: str, cells: tuple[TableCell, ...]) -> Index:
        costs = self.costs
        return Index(
            "PCI",
            clause,
            "cost",
            cells,
            None if costs.gaps else total(costs.accounts),
            onsite_rate=costs.onsite_price,
            onsite_is_estimate=ELECTRICITY not in self.rates,
        )


@dataclass(frozen=True, slots=True)
class Judgement:
    """A standard's indexes by their JSON keys, and what it has to say of them."""

    checks: Mapping[str, Index]
    #: What the verdict covers.
    scope: str
    informative: Index | None = None
    findings: tuple[Finding, ...] = ()
    assumptions: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Standard:
    name: str
    title: str
    judge: Callable[[Case], Judgement]
    needs_factors: bool
