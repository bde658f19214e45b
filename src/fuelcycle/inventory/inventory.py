"""A building's source energy and emissions."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from ..domain.findings import Finding
from ..domain.frames import data_frame
from ..domain.fuels import DISTRICT_CARRIERS, ELECTRICITY, FUELS, display_name
from ..domain.names import choose
from ..domain.quantities import CARBON_PER_CO2, CO2E, LABELS, POLLUTANTS, SOURCE, base_unit
from ..domain.summaries import Summarized, Summary, number_text
from ..domain.units import KWH
from ..domain.version import SCHEMA
from ..factors.factor_set import FactorSet
from ..results.energy_use import EnergyUse, Exports
from ..results.left_out import LeftOut
from .entries import (
    BIOMASS,
    SITE,
    Amounts,
    AmountsByFuel,
    Entry,
    amounts_by_fuel_dict,
    amounts_dict,
    kwh_or_none,
    subtract,
    sum_amounts,
    totals_by_fuel,
)
from .green_power import SOLD_RECS, GreenPower
from .hourly import HourlyEmissions
from .lifetime import Lifetime

if TYPE_CHECKING:
    from pandas import DataFrame

#: These are made elsewhere, so their emissions are indirect.
_INDIRECT_FUELS = (ELECTRICITY, *DISTRICT_CARRIERS)

_TableRows = list[dict[str, object]]


class ProjectLabels(NamedTuple):
    """The labels say whose inventory this is, as the user gave them."""

    name: str | None = None
    address: str | None = None
    prepared_by: str | None = None


class Stages(NamedTuple):
    """The stages divide an amount into what burning a fuel releases, and what supplying it does."""

    combustion: float
    precombustion: float


@dataclass(frozen=True)
class Savings:
    """Savings compare two buildings on one set of factors: `base` less `alternative`."""

    base: "Inventory"
    alternative: "Inventory"

    @property
    def by_fuel(self) -> AmountsByFuel:
        """Return what is saved of each fuel in J and kg, which is negative where more is used."""
        return _savings_by_fuel(self.base.by_fuel, self.alternative.by_fuel)

    @property
    def total(self) -> dict[str, float]:
        """Return what is saved over all fuels, in J and kg."""
        return sum_amounts(self.by_fuel.values())

    @property
    def lifetime_by_fuel(self) -> AmountsByFuel | None:
        """Return what is saved of each fuel over the study period, or None if there is none."""
        if self.base.lifetime is None or self.alternative.lifetime is None:
            return None
        return _savings_by_fuel(self.base.lifetime.by_fuel, self.alternative.lifetime.by_fuel)

    def to_dict(self) -> dict[str, object]:
        """Return the JSON of both buildings' totals, and of the savings."""
        lifetime = self.lifetime_by_fuel
        return {
            "base": amounts_dict(self.base.total),
            "alternative": amounts_dict(self.alternative.total),
            "savings": amounts_by_fuel_dict(self.by_fuel),
            "lifetime_savings": None if lifetime is None else amounts_by_fuel_dict(lifetime),
        }


def _savings_by_fuel(base: AmountsByFuel, alternative: AmountsByFuel) -> AmountsByFuel:
    """Return `base` less `alternative`, for each fuel that either uses."""
    fuels = [fuel for fuel in FUELS if fuel in base or fuel in alternative]
    return {fuel: subtract(base.get(fuel), alternative.get(fuel)) for fuel in fuels}


@dataclass(frozen=True)
class Inventory(Summarized):
    """An inventory holds a building's source energy and emissions, by fuel and end use.

    `fuelcycle.emissions` returns one. `to_dict()` gives its JSON, and `to_frame()` a pandas table.

    Attributes:
        total: The whole building's amounts by quantity. "site" and "source" are energy in J.
            "co2e" and pollutants such as "nox" are in kg, but "water" is in L and "nuclear_low"
            in m3. A quantity that is unknown for any fuel is absent.
        by_fuel: The same amounts for each fuel, as in ``by_fuel["electricity"]["co2e"]``.
        findings: What was assumed, and what to know before trusting the figures.
        use: The `EnergyUse` that was counted.
        factors: The `FactorSet` that it was multiplied by.
    """

    use: EnergyUse = field(repr=False)
    factors: FactorSet = field(repr=False)
    #: Whether exported electricity earns a credit.
    exports: Exports
    entries: tuple[Entry, ...] = field(repr=False)
    findings: tuple[Finding, ...]
    green_power: tuple[GreenPower, ...] = field(default=(), repr=False)
    hourly: HourlyEmissions | None = field(default=None, repr=False)
    lifetime: Lifetime | None = field(default=None, repr=False)
    #: Savings over another building, on "average" and, where the set has them, "marginal" factors.
    savings: Mapping[str, Savings] = field(default_factory=dict, repr=False)
    project: ProjectLabels = field(default=ProjectLabels(), repr=False)

    @cached_property
    def by_fuel(self) -> AmountsByFuel:
        """Return each fuel's amounts by quantity, in J and kg."""
        return totals_by_fuel(self.entries)

    @cached_property
    def total(self) -> dict[str, float]:
        """Return the sum of each quantity that is known for every fuel. CO2e omits biomass."""
        return sum_amounts(self.by_fuel.values())

    @cached_property
    def counted(self) -> dict[str, float]:
        """Return the J of each fuel that its factors apply to, after on-site generation."""
        return {
            fuel: sum(entry.counted for entry in self.entries if entry.fuel == fuel)
            for fuel in self.by_fuel
        }

    @property
    def pollutants(self) -> list[str]:
        """Return the pollutants that are known for at least one fuel."""
        return [
            pollutant
            for pollutant in POLLUTANTS
            if any(pollutant in amounts for amounts in self.by_fuel.values())
        ]

    @property
    def versus(self) -> EnergyUse | None:
        """Return the energy use of the building that this one is compared with, if there is one."""
        return next((saving.base.use for saving in self.savings.values()), None)

    @property
    def left_out(self) -> tuple[LeftOut, ...]:
        """Return what was read and not counted, in this building and in the one of `versus`."""
        return (*self.use.left_out, *(self.versus.left_out if self.versus else ()))

    def stages(self, fuel: str | None = None) -> dict[str, Stages]:
        """Return the stages of each quantity that the factors divide, for one fuel or for all."""
        entries = [entry for entry in self.entries if fuel is None or entry.fuel == fuel]
        if not entries:
            return {}
        whole = sum_amounts(entry.amounts for entry in entries)
        combustion = sum_amounts(entry.combustion for entry in entries)
        return {
            quantity: Stages(combustion[quantity], whole[quantity] - combustion[quantity])
            for quantity in LABELS
            if quantity in combustion
        }

    @property
    def scopes(self) -> dict[str, float]:
        """Return kg of CO2e in Portfolio Manager's terms.

        Only off-site green power lowers the net, since on-site power has already lowered what the
        building buys.
        """
        co2e = {fuel: amounts[CO2E] for fuel, amounts in self.by_fuel.items()}
        avoided_offsite = sum(power.avoided for power in self.green_power if not power.onsite)
        return {
            "direct": sum(kg for fuel, kg in co2e.items() if fuel not in _INDIRECT_FUELS),
            "indirect": sum(kg for fuel, kg in co2e.items() if fuel in _INDIRECT_FUELS),
            "inventory": self.total[CO2E],
            "avoided_offsite": avoided_offsite,
            "net": self.total[CO2E] - avoided_offsite,
            "biomass": self.total[BIOMASS],
        }

    @property
    def avoided_onsite(self) -> float | None:
        """Return the kg of CO2e that on-site renewables avoid, at the non-baseload rate.

        It is zero if their RECs were sold, and None if they were not valued at that rate.
        """
        avoided = [power.avoided for power in self.green_power if power.onsite]
        recs_sold = any(entry.end_use == SOLD_RECS for entry in self.entries)
        if self.use.renewable and not avoided and not recs_sold:
            return None
        return sum(avoided)

    def _summary(self) -> Summary:
        """Return the total CO2e, each fuel's energy and CO2e, and any further totals."""
        energy_columns = {"Site kWh": {fuel: each[SITE] for fuel, each in self.by_fuel.items()}}
        if self.use.generation:
            energy_columns["Counted kWh"] = self.counted
        rows = [
            [
                display_name(fuel),
                *(number_text(joules[fuel] / KWH) for joules in energy_columns.values()),
                number_text(amounts.get(CO2E)),
            ]
            for fuel, amounts in self.by_fuel.items()
        ]
        blanks = [""] * len(energy_columns)
        rows += [[label, *blanks, number_text(kg)] for label, kg in self._further_totals().items()]
        headline = f"{number_text(self.total.get(CO2E))} kg CO2e, on {self.factors}"
        return Summary(headline, ["Fuel", *energy_columns, "kg CO2e"], rows, self.findings)

    def _further_totals(self) -> dict[str, float]:
        """Return the kg of CO2e of the net, the savings and the lifetime, where there are any."""
        kg_by_label = {}
        if self.scopes["avoided_offsite"]:
            kg_by_label["Net of green power"] = self.scopes["net"]
        for rate, saving in self.savings.items():
            kg_by_label[f"Saved, on {rate} factors"] = saving.total[CO2E]
        if self.lifetime:
            years = self.lifetime.study.years
            kg_by_label[f"Lifetime, {years[0]} to {years[-1]}"] = self.lifetime.total[CO2E]
        return kg_by_label

    def to_dict(self) -> dict[str, object]:
        """Return the JSON of `fuelcycle emissions`, which docs/api.md describes."""
        scopes = {f"{scope}_kg": kg for scope, kg in self.scopes.items()}
        return {
            "schema": SCHEMA,
            "project": self.project._asdict(),
            "hours": self.use.hours,
            "findings": [finding.to_dict() for finding in self.findings],
            "left_out": [item.to_dict() for item in self.left_out],
            "total": _staged_amounts_dict(self.total, self.stages()),
            "per_m2": self._per_m2_dict(),
            "fuels": {fuel: self._fuel_dict(fuel) for fuel in self.by_fuel},
            "scopes": {**scopes, "avoided_onsite_kg": self.avoided_onsite},
            "green_power": [power.to_dict() for power in self.green_power],
            "comparison": self._comparison_dict(),
            "lifetime": self.lifetime.to_dict() if self.lifetime else None,
            "hourly": self.hourly.to_dict() if self.hourly else None,
            "exports": self.exports,
            "run": self.use.to_dict(),
            "factors": self.factors.to_dict(self.by_fuel),
        }

    def _per_m2_dict(self) -> dict[str, object] | None:
        """Return the JSON of the totals for each m2 of floor, or None if the area is unknown."""
        area = self.use.floor_area
        if not area:
            return None
        return amounts_dict({quantity: amount / area for quantity, amount in self.total.items()})

    def _fuel_dict(self, fuel: str) -> dict[str, object]:
        """Return the JSON of one fuel, with its end uses."""
        entries = [entry for entry in self.entries if entry.fuel == fuel]
        return {
            **_staged_amounts_dict(self.by_fuel[fuel], self.stages(fuel)),
            "counted_kwh": self.use.counted(self.exports).get(fuel, 0.0) / KWH,
            "end_uses": {entry.end_use: amounts_dict(entry.amounts) for entry in entries},
        }

    def _comparison_dict(self) -> dict[str, object] | None:
        """Return the JSON of the savings over another building, or None if there is no other."""
        if self.versus is None:
            return None
        savings = {rate: saving.to_dict() for rate, saving in self.savings.items()}
        return {"versus": self.versus.to_dict(), "average": None, "marginal": None, **savings}

    def to_frame(self, table: str = "end_uses") -> "DataFrame":
        """Return a pandas table: end_uses, fuels, scopes, savings, lifetime or hourly.

        The last three are empty unless the inventory was taken with their options.
        """
        row_makers = {
            "end_uses": self._end_use_rows,
            "fuels": self._fuel_rows,
            "scopes": self._scope_rows,
            "savings": self._savings_rows,
            "lifetime": self._lifetime_rows,
            "hourly": self._hourly_rows,
        }
        make_rows = choose(table, row_makers, "table")
        return data_frame(make_rows())

    def _end_use_rows(self) -> _TableRows:
        """Return a table row for each fuel and end use."""
        return [
            _table_row(entry.amounts, fuel=entry.fuel, end_use=entry.end_use)
            for entry in self.entries
        ]

    def _fuel_rows(self) -> _TableRows:
        """Return a table row for each fuel."""
        return [_table_row(amounts, fuel=fuel) for fuel, amounts in self.by_fuel.items()]

    def _scope_rows(self) -> _TableRows:
        """Return a table row for each of Portfolio Manager's scopes."""
        return [{"scope": scope, "co2e_kg": kg} for scope, kg in self.scopes.items()]

    def _savings_rows(self) -> _TableRows:
        """Return a table row for what is saved of each fuel, on average and marginal factors."""
        return [
            _table_row(amounts, rate=rate, fuel=fuel)
            for rate, saving in self.savings.items()
            for fuel, amounts in saving.by_fuel.items()
        ]

    def _lifetime_rows(self) -> _TableRows:
        """Return a table row for each year of the study and each fuel."""
        if self.lifetime is None:
            return []
        return [
            _table_row(amounts, year=year, fuel=fuel)
            for year, by_fuel in self.lifetime.by_year.items()
            for fuel, amounts in by_fuel.items()
        ]

    def _hourly_rows(self) -> _TableRows:
        """Return a table row for each hour, if hourly factors were given."""
        return self.hourly.rows() if self.hourly else []


def _staged_amounts_dict(amounts: Amounts, stages: Mapping[str, Stages]) -> dict[str, object]:
    """Return amounts as JSON, with their carbon equivalent and their two stages."""
    return amounts_dict(amounts) | {
        "carbon_equivalent_kg": amounts[CO2E] * CARBON_PER_CO2,
        "combustion_kg": {quantity: kg.combustion for quantity, kg in stages.items()},
        "precombustion_kg": {quantity: kg.precombustion for quantity, kg in stages.items()},
    }


def _table_row(amounts: Amounts, **labels: object) -> dict[str, object]:
    """Return a table row of the `labels` and then the amounts, with the unit in each heading."""
    row = {
        **labels,
        "site_kwh": amounts[SITE] / KWH,
        "source_kwh": kwh_or_none(amounts.get(SOURCE)),
        "co2e_kg": amounts[CO2E],
    }
    for pollutant in POLLUTANTS:
        if pollutant in amounts:
            row[f"{pollutant}_{base_unit(pollutant).lower()}"] = amounts[pollutant]
    return row
