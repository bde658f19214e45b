"""The true indexes, targets, verdicts and points, from docs/method.md and docs/standards.md."""

from dataclasses import dataclass, field
from typing import Literal

from support.pairs import published
from support.pairs.loads import FUELS
from support.pairs.tariffs import Tariff
from support.pairs.years import Year

Metric = Literal["cost", "co2e"]
#: Each standard's indexes: the metric, the table of BPFs, and the share of the baseline that
#: renewables may save, if that is capped.
STANDARDS = {
    "189.1-2020m": {"pci": ("cost", "7.5.1", None), "zcef": ("co2e", "7.5.2", None)},
    "90.1-2016": {"pci": ("cost", "90.1-2016", None)},
    "90.1-2019": {"pci": ("cost", "90.1-2019", 0.05)},
    "90.1-2022": {"pci": ("cost", "90.1-2022", 0.05)},
    "leed-v4.1": {"cost": ("cost", "90.1-2016", 0), "ghg": ("co2e", "90.1-2016", 0)},
}
PROCUREMENT_FACTOR = 0.75


@dataclass(frozen=True)
class Question:
    """What a user asks of a pair. Rates are by the kWh, under EnergyPlus's names of the fuels."""

    standard: str
    building: str
    climate: str
    region: str
    exports: Literal["credit", "none"]
    rates: dict[str, float] = field(default_factory=dict)
    prescriptive: float = 0
    offsite_mwh: float = 0

    def options(self) -> dict[str, object]:
        """Return the keyword arguments of `check` that ask this."""
        names = ("standard", "building", "climate", "region", "exports")
        options = {name: getattr(self, name) for name in names}
        if self.rates:
            options["rate"] = {FUELS[fuel]: f"{rate}/kWh" for fuel, rate in self.rates.items()}
        if self.standard == "90.1-2022":
            options["prescriptive_renewables"] = self.prescriptive
        if self.offsite_mwh:
            options["offsite"] = f"{self.offsite_mwh:.6f}MWh:{PROCUREMENT_FACTOR}"
        return options


@dataclass(frozen=True)
class Facts:
    """The three years of a pair, and the tariffs that are meant to apply to all of them."""

    #: The baseline, without any renewables that it has.
    baseline: Year
    proposed: Year
    without_renewables: Year
    tariffs: tuple[Tariff, ...]


@dataclass(frozen=True)
class Index:
    value: float
    target: float
    points: int | None
    #: The baseline's cost or kg of CO2e, and the share of it that the renewables save.
    baseline: float
    renewables: float


def amounts(year: Year, metric: Metric, question: Question, tariffs: tuple) -> dict[str, float]:
    """Return each fuel's cost, or its kg of CO2e."""
    credit = question.exports == "credit"
    factors = {**published.FUEL_CO2E, "Electricity": published.GRID_CO2E[question.region]}
    by_fuel = {}
    for fuel in year.used:
        kwh = float(year.flow(fuel, "net" if credit else "purchased").sum())
        if metric == "co2e":
            by_fuel[fuel] = kwh / 1000 * factors[fuel]
        elif fuel in question.rates:
            by_fuel[fuel] = kwh * question.rates[fuel]
        else:
            own = [tariff for tariff in tariffs if tariff.fuel == fuel]
            assert own, f"{fuel} has no price."
            counted = [tariff for tariff in own if credit or tariff.flow != "sold"]
            by_fuel[fuel] = sum(year.bill(tariff) for tariff in counted)
    return by_fuel


def true_index(facts: Facts, question: Question, key: str) -> Index:
    """Return one index of the question's standard."""
    metric, table, cap = STANDARDS[question.standard][key]
    base = facts.baseline
    by_fuel = amounts(base, metric, question, facts.tariffs)
    baseline = sum(by_fuel.values())
    regulated = sum(
        by_fuel[fuel] * base.regulated[fuel] / base.used[fuel].sum() for fuel in by_fuel
    )
    bpf = published.BPF[table][question.building][published.ZONES.index(question.climate)]
    allowance = baseline - regulated + bpf * regulated - question.prescriptive
    if question.standard == "189.1-2020m":
        allowance *= 1 - published.RENEWABLE_FRACTION[question.building]

    proposed = sum(amounts(facts.proposed, metric, question, facts.tariffs).values())
    without = sum(amounts(facts.without_renewables, metric, question, facts.tariffs).values())
    saved = without - proposed
    if cap is not None:
        proposed += max(0, saved - question.prescriptive - cap * baseline)
    if key == "zcef":
        proposed -= question.offsite_mwh * PROCUREMENT_FACTOR * published.GRID_CO2E[question.region]

    points = None
    if question.standard == "leed-v4.1":
        improvement = 100 * (1 - proposed / allowance)
        steps = published.LEED_POINTS[key][question.building]
        points = sum(bool(improvement >= step) for step in steps)
    value, target = float(proposed / baseline), float(allowance / baseline)
    return Index(value, target, points, baseline, saved / baseline)
