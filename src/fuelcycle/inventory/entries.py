"""Energy times factors: the lines that every total of an inventory adds up."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Final

from ..domain.fuels import ELECTRICITY, FUELS
from ..domain.quantities import CO2E, LABELS, POLLUTANTS, SOURCE, VOLUME_UNITS
from ..domain.units import KWH
from ..factors.factor import Factor
from ..factors.factor_set import FactorSet
from ..results.energy_use import EnergyUse, Exports

GENERATION: Final = "On-site generation"
SITE: Final = "site"
BIOMASS: Final = "biomass"
#: By quantity, in J and kg. One that is absent is unknown.
Amounts = Mapping[str, float]


@dataclass(frozen=True, slots=True)
class Entry:
    """One fuel in one end use. Its amounts hold `SITE` and `BIOMASS` beside the factors'."""

    fuel: str
    end_use: str
    #: The joules that the factors apply to, which generation makes negative.
    counted: float
    amounts: Amounts
    combustion: Amounts = field(default_factory=dict)


def entry(fuel: str, end_use: str, site: float, counted: float, factor: Factor) -> Entry:
    amounts = {quantity: value * counted for quantity, value in factor.values.items()}
    combustion = {quantity: value * counted for quantity, value in factor.combustion.items()}
    amounts |= {SITE: site, BIOMASS: 0.0}
    if factor.biomass:
        amounts[BIOMASS], amounts[CO2E] = amounts[CO2E], 0.0
        combustion[CO2E] = 0.0
    return Entry(fuel, end_use, counted, amounts, combustion)


def entries_of(use: EnergyUse, factors: FactorSet, exports: Exports) -> list[Entry]:
    """Consumption by fuel and end use, and what on-site generation takes off it."""
    joules: dict[tuple[str, str], float] = {}
    for line in use.lines:
        joules[line.fuel, line.end_use] = joules.get((line.fuel, line.end_use), 0.0) + line.joules
    found = [
        entry(fuel, end_use, used, used, factors.factor(fuel))
        for (fuel, end_use), used in sorted(joules.items(), key=lambda i: FUELS.index(i[0][0]))
        if used
    ]
    if use.generation:
        saved = use.counted(exports)[ELECTRICITY] - use.by_fuel.get(ELECTRICITY, 0.0)
        found.append(entry(ELECTRICITY, GENERATION, 0.0, saved, factors.factor(ELECTRICITY)))
    return found


def add(parts: Iterable[Amounts]) -> dict[str, float]:
    """The sum of each quantity that every part has. A partial sum would look like a whole one."""
    listed = list(parts)
    return {
        quantity: sum(part[quantity] for part in listed)
        for quantity in (SITE, BIOMASS, *LABELS)
        if all(quantity in part for part in listed) and (listed or quantity not in POLLUTANTS)
    }


def by_fuel(entries: Iterable[Entry]) -> dict[str, dict[str, float]]:
    grouped: dict[str, list[Amounts]] = {}
    for item in entries:
        grouped.setdefault(item.fuel, []).append(item.amounts)
    return {fuel: add(parts) for fuel, parts in grouped.items()}


def difference(base: Amounts | None, other: Amounts | None) -> dict[str, float]:
    """`base` less `other`, where None stands for a fuel that is not used."""
    negated = None if other is None else {quantity: -amount for quantity, amount in other.items()}
    return add(part for part in (base, negated) if part is not None)


def amounts_dict(amounts: Amounts) -> dict[str, object]:
    """Amounts as JSON, where an unknown one is null."""
    site, source = amounts.get(SITE), amounts.get(SOURCE)
    return {
        "site_kwh": None if site is None else site / KWH,
        "source_kwh": None if source is None else source / KWH,
        "co2e_kg": amounts.get(CO2E),
        "biomass_co2e_kg": amounts.get(BIOMASS),
        "pollutants_kg": {q: amounts.get(q) for q in POLLUTANTS if q not in VOLUME_UNITS},
        "water_l": amounts.get("water"),
        "nuclear_low_m3": amounts.get("nuclear_low"),
    }
