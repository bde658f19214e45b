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

#: The end use of the entry that takes on-site generation off electricity.
GENERATION: Final = "On-site generation"
#: Two quantities that an inventory has beside those of the factors: consumption in J, and the
#: kg of CO2e from biomass, which stay outside the CO2e total.
SITE: Final = "site"
BIOMASS: Final = "biomass"

#: Amounts by quantity, in J and kg. A quantity that is absent is unknown, and not zero.
Amounts = Mapping[str, float]
#: Each fuel's amounts.
AmountsByFuel = dict[str, dict[str, float]]


@dataclass(frozen=True, slots=True)
class Entry:
    """An entry holds the source energy and emissions of one fuel in one end use."""

    fuel: str
    end_use: str
    #: The joules that the factors apply to. They are negative for on-site generation.
    counted: float
    #: `SITE`, `BIOMASS`, and each quantity that the fuel has a factor for.
    amounts: Amounts
    #: The part of each amount that is released where the fuel burns, where that is published.
    combustion: Amounts = field(default_factory=dict)


def make_entry(
    fuel: str, end_use: str, factor: Factor, *, site_joules: float, counted_joules: float
) -> Entry:
    """Return the entry for `counted_joules` of a fuel, multiplied by each value of its factor.

    `site_joules` is what the entry adds to consumption. It is zero for an entry that only adjusts
    the emissions, such as on-site generation.
    """
    amounts = {quantity: rate * counted_joules for quantity, rate in factor.values.items()}
    combustion = {quantity: rate * counted_joules for quantity, rate in factor.combustion.items()}
    amounts[SITE] = site_joules
    amounts[BIOMASS] = 0.0
    if factor.biomass:
        amounts[BIOMASS] = amounts[CO2E]
        amounts[CO2E] = 0.0
        combustion[CO2E] = 0.0
    return Entry(fuel, end_use, counted=counted_joules, amounts=amounts, combustion=combustion)


def entries_of(use: EnergyUse, factors: FactorSet, exports: Exports) -> list[Entry]:
    """Return an entry for each fuel and end use, and a negative one for any on-site generation."""
    consumption: dict[str, dict[str, float]] = {fuel: {} for fuel in FUELS}
    for line in use.lines:
        by_end_use = consumption[line.fuel]
        by_end_use[line.end_use] = by_end_use.get(line.end_use, 0.0) + line.joules

    entries = [
        make_entry(fuel, end_use, factors.factor(fuel), site_joules=joules, counted_joules=joules)
        for fuel, by_end_use in consumption.items()
        for end_use, joules in by_end_use.items()
        if joules
    ]
    if use.generation:
        entries.append(_generation_entry(use, factors, exports))
    return entries


def _generation_entry(use: EnergyUse, factors: FactorSet, exports: Exports) -> Entry:
    """Return the entry that takes electricity from what is consumed down to what counts."""
    change = use.counted(exports)[ELECTRICITY] - use.by_fuel.get(ELECTRICITY, 0.0)
    factor = factors.factor(ELECTRICITY)
    return make_entry(ELECTRICITY, GENERATION, factor, site_joules=0.0, counted_joules=change)


def sum_amounts(parts: Iterable[Amounts]) -> dict[str, float]:
    """Return the sum of each quantity that every part has.

    Any other quantity is left out, since a partial sum would look like a whole one. With no parts
    at all, energy and CO2e are zero, and the pollutants are unknown.
    """
    parts = list(parts)
    totals: dict[str, float] = {}
    for quantity in (SITE, BIOMASS, *LABELS):
        if not parts and quantity in POLLUTANTS:
            continue
        if all(quantity in part for part in parts):
            totals[quantity] = sum(part[quantity] for part in parts)
    return totals


def totals_by_fuel(entries: Iterable[Entry]) -> AmountsByFuel:
    """Return each fuel's amounts, added up over its end uses."""
    grouped: dict[str, list[Amounts]] = {}
    for entry in entries:
        grouped.setdefault(entry.fuel, []).append(entry.amounts)
    return {fuel: sum_amounts(parts) for fuel, parts in grouped.items()}


def subtract(base: Amounts | None, alternative: Amounts | None) -> dict[str, float]:
    """Return `base` less `alternative`, where None stands for a fuel that is not used."""
    parts = []
    if base is not None:
        parts.append(base)
    if alternative is not None:
        parts.append({quantity: -amount for quantity, amount in alternative.items()})
    return sum_amounts(parts)


def kwh_or_none(joules: float | None) -> float | None:
    """Return joules in kWh, or None if they are unknown."""
    return None if joules is None else joules / KWH


def amounts_dict(amounts: Amounts) -> dict[str, object]:
    """Return amounts as JSON, with the unit in each key and null for one that is unknown."""
    weighed = [pollutant for pollutant in POLLUTANTS if pollutant not in VOLUME_UNITS]
    return {
        "site_kwh": kwh_or_none(amounts.get(SITE)),
        "source_kwh": kwh_or_none(amounts.get(SOURCE)),
        "co2e_kg": amounts.get(CO2E),
        "biomass_co2e_kg": amounts.get(BIOMASS),
        "pollutants_kg": {pollutant: amounts.get(pollutant) for pollutant in weighed},
        "water_l": amounts.get("water"),
        "nuclear_low_m3": amounts.get("nuclear_low"),
    }


def amounts_by_fuel_dict(by_fuel: Mapping[str, Amounts]) -> dict[str, object]:
    """Return the JSON of several fuels: their total, and then each fuel's own amounts."""
    return {
        "total": amounts_dict(sum_amounts(by_fuel.values())),
        "fuels": {fuel: amounts_dict(amounts) for fuel, amounts in by_fuel.items()},
    }
