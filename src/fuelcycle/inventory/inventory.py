"""A building's source energy and emissions."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from ..domain.findings import Finding
from ..domain.frames import data_frame
from ..domain.fuels import DISTRICT_CARRIERS, ELECTRICITY, FUELS
from ..domain.names import choose
from ..domain.quantities import CARBON_PER_CO2, CO2E, LABELS, POLLUTANTS, SOURCE, base_unit
from ..domain.units import KWH
from ..domain.version import SCHEMA
from ..factors.factor_set import FactorSet
from ..results.energy_use import EnergyUse, Exports
from .entries import BIOMASS, SITE, Amounts, Entry, add, amounts_dict, by_fuel, difference
from .green_power import SOLD_RECS, GreenPower
from .hourly import HourlyEmissions
from .lifetime import Lifetime

if TYPE_CHECKING:
    from pandas import DataFrame

_INDIRECT = (ELECTRICITY, *DISTRICT_CARRIERS)
ByFuel = dict[str, dict[str, float]]


@dataclass(frozen=True)
class Savings:
    """What `alternative` saves over `base`, on one set of factors."""

    base: "Inventory"
    alternative: "Inventory"

    @property
    def by_fuel(self) -> ByFuel:
        return _saved(self.base.by_fuel, self.alternative.by_fuel)

    @property
    def total(self) -> dict[str, float]:
        return add(self.by_fuel.values())

    @property
    def lifetime_by_fuel(self) -> ByFuel | None:
        base, alternative = self.base.lifetime, self.alternative.lifetime
        return _saved(base.by_fuel, alternative.by_fuel) if base and alternative else None

    def to_dict(self) -> dict[str, object]:
        def shown(fuels: ByFuel) -> dict[str, object]:
            each = {fuel: amounts_dict(amounts) for fuel, amounts in fuels.items()}
            return {"total": amounts_dict(add(fuels.values())), "fuels": each}

        lifetime = self.lifetime_by_fuel
        return {
            "base": amounts_dict(self.base.total),
            "alternative": amounts_dict(self.alternative.total),
            "savings": shown(self.by_fuel),
            "lifetime_savings": None if lifetime is None else shown(lifetime),
        }


def _saved(base: ByFuel, other: ByFuel) -> ByFuel:
    used = [fuel for fuel in FUELS if fuel in base or fuel in other]
    return {fuel: difference(base.get(fuel), other.get(fuel)) for fuel in used}


@dataclass(frozen=True)
class Inventory:
    """Source energy and emissions by fuel and end use. Amounts are in J and kg."""

    use: EnergyUse = field(repr=False)
    factors: FactorSet = field(repr=False)
    exports: Exports
    entries: tuple[Entry, ...] = field(repr=False)
    findings: tuple[Finding, ...]
    green_power: tuple[GreenPower, ...] = field(default=(), repr=False)
    hourly: HourlyEmissions | None = field(default=None, repr=False)
    lifetime: Lifetime | None = field(default=None, repr=False)
    #: Over another building, on "average" and, where the set has them, "marginal" factors.
    savings: Mapping[str, Savings] = field(default_factory=dict, repr=False)

    @cached_property
    def by_fuel(self) -> ByFuel:
        return by_fuel(self.entries)

    @cached_property
    def total(self) -> dict[str, float]:
        """Each quantity that is known for every fuel. Biomass is outside CO2e."""
        return add(self.by_fuel.values())

    @property
    def pollutants(self) -> list[str]:
        """Those that are known for any fuel."""
        return [q for q in POLLUTANTS if any(q in fuel for fuel in self.by_fuel.values())]

    @property
    def versus(self) -> EnergyUse | None:
        return next((saving.base.use for saving in self.savings.values()), None)

    def stages(self, fuel: str | None = None) -> dict[str, tuple[float, float]]:
        """Combustion and precombustion of each quantity that the set divides."""
        entries = [entry for entry in self.entries if fuel in (None, entry.fuel)]
        whole, burned = add(e.amounts for e in entries), add(e.combustion for e in entries)
        return {q: (burned[q], whole[q] - burned[q]) for q in LABELS if q in burned and entries}

    @property
    def scopes(self) -> dict[str, float]:
        """kg of CO2e, in Portfolio Manager's terms. Only off-site green power lowers the net."""
        offsite = sum(power.avoided for power in self.green_power if not power.onsite)
        return {
            "direct": sum(a[CO2E] for fuel, a in self.by_fuel.items() if fuel not in _INDIRECT),
            "indirect": sum(a[CO2E] for fuel, a in self.by_fuel.items() if fuel in _INDIRECT),
            "inventory": self.total[CO2E],
            "avoided_offsite": offsite,
            "net": self.total[CO2E] - offsite,
            "biomass": self.total[BIOMASS],
        }

    @property
    def avoided_onsite(self) -> float | None:
        """None where on-site renewables were not valued at the non-baseload rate."""
        valued = [power.avoided for power in self.green_power if power.onsite]
        sold = any(entry.end_use == SOLD_RECS for entry in self.entries)
        return sum(valued) if valued or sold or not self.use.renewable else None

    def _amounts_dict(self, fuel: str | None) -> dict[str, object]:
        amounts = self.by_fuel[fuel] if fuel else self.total
        stages = self.stages(fuel)
        return amounts_dict(amounts) | {
            "carbon_equivalent_kg": amounts[CO2E] * CARBON_PER_CO2,
            "combustion_kg": {quantity: parts[0] for quantity, parts in stages.items()},
            "precombustion_kg": {quantity: parts[1] for quantity, parts in stages.items()},
        }

    def _fuel_dict(self, fuel: str) -> dict[str, object]:
        end_uses = {e.end_use: amounts_dict(e.amounts) for e in self.entries if e.fuel == fuel}
        counted = self.use.counted(self.exports).get(fuel, 0.0) / KWH
        return self._amounts_dict(fuel) | {"counted_kwh": counted, "end_uses": end_uses}

    def to_dict(self) -> dict[str, object]:
        """The JSON of `fuelcycle emissions`."""
        area, versus = self.use.floor_area, self.versus
        scopes = {f"{name}_kg": kg for name, kg in self.scopes.items()}
        savings = {rate: saving.to_dict() for rate, saving in self.savings.items()}
        return {
            "schema": SCHEMA,
            "hours": self.use.hours,
            "findings": [finding.to_dict() for finding in self.findings],
            "total": self._amounts_dict(None),
            "per_m2": amounts_dict({q: a / area for q, a in self.total.items()}) if area else None,
            "fuels": {fuel: self._fuel_dict(fuel) for fuel in self.by_fuel},
            "scopes": {**scopes, "avoided_onsite_kg": self.avoided_onsite},
            "green_power": [power.to_dict() for power in self.green_power],
            "comparison": versus
            and {"versus": versus.to_dict(), "average": None, "marginal": None, **savings},
            "lifetime": self.lifetime and self.lifetime.to_dict(),
            "hourly": self.hourly and self.hourly.to_dict(),
            "exports": self.exports,
            "run": self.use.to_dict(),
            "factors": self.factors.to_dict(self.by_fuel),
        }

    def to_frame(self, table: str = "end_uses") -> "DataFrame":
        """One of the tables end_uses, fuels, scopes, savings, lifetime and hourly."""
        years = self.lifetime.by_year if self.lifetime else {}
        tables: dict[str, Callable[[], list[dict[str, object]]]] = {
            "end_uses": lambda: [
                _row(e.amounts, fuel=e.fuel, end_use=e.end_use) for e in self.entries
            ],
            "fuels": lambda: [_row(a, fuel=fuel) for fuel, a in self.by_fuel.items()],
            "scopes": lambda: [{"scope": name, "co2e_kg": kg} for name, kg in self.scopes.items()],
            "savings": lambda: [
                _row(a, rate=rate, fuel=fuel)
                for rate, saving in self.savings.items()
                for fuel, a in saving.by_fuel.items()
            ],
            "lifetime": lambda: [
                _row(a, year=year, fuel=fuel) for year in years for fuel, a in years[year].items()
            ],
            "hourly": lambda: self.hourly.rows() if self.hourly else [],
        }
        return data_frame(choose(table, tables, "table")())


def _row(amounts: Amounts, **labels: object) -> dict[str, object]:
    source = amounts.get(SOURCE)
    return {
        **labels,
        "site_kwh": amounts[SITE] / KWH,
        "source_kwh": None if source is None else source / KWH,
        "co2e_kg": amounts[CO2E],
        **{f"{q}_{base_unit(q).lower()}": amounts[q] for q in POLLUTANTS if q in amounts},
    }
