"""Taking an inventory, and comparing it with another building's."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from ..domain.errors import InputError
from ..domain.findings import Finding, without_repeats
from ..domain.fuels import ELECTRICITY
from ..domain.quantities import GASES, LABELS, SOURCE
from ..domain.units import KWH
from ..factors.factor_set import FactorSet
from ..factors.grids.hourly import HourlyFactors
from ..results.energy_use import YEAR_HOURS, EnergyUse, Exports, year_assumed_findings
from .entries import entries_of
from .green_power import GreenPower, Recs, sold_recs_entry
from .hourly import HourlyEmissions, hourly_emissions
from .inventory import Inventory, Savings
from .lifetime import Study, project_lifetime

#: Green power that equals the purchases must not exceed them by a unit conversion's last digits.
_CONVERSION_TOLERANCE = 1e-9


@dataclass(frozen=True, slots=True)
class AccountingMethod:
    """A method holds the user's choices of how to count, which apply to any building."""

    #: Whether exported electricity earns a credit.
    exports: Exports = "none"
    recs: Recs = "kept"
    #: Hourly factors, which take the place of electricity's annual CO2e factor.
    hourly: HourlyFactors | None = None
    #: The years to add up, if a lifetime is wanted.
    study: Study | None = None


def take_inventory(
    use: EnergyUse,
    factors: FactorSet,
    method: AccountingMethod,
    green_power: Sequence[GreenPower] = (),
) -> Inventory:
    """Return the source energy and emissions of `use` at `factors`, with their findings."""
    hourly = None
    if method.hourly:
        hourly = hourly_emissions(use, method.hourly, method.exports)
        factors = _with_mean_hourly_rate(factors, hourly)
    entries = entries_of(use, factors, method.exports)
    if hourly:
        entries = hourly.with_generation_balanced(entries)

    grid_joules = use.counted(method.exports).get(ELECTRICITY, 0.0)
    if method.recs == "sold" and use.basis == "typed" and use.has_unmetered_renewables:
        raise InputError(
            "--onsite-recs sold needs what was made and used on site, which the bills do not show.",
            "Add a row or a column of on-site generation.",
            use.path,
        )
    if method.recs == "sold" and use.renewable:
        used_on_site = use.renewable_credit("none")
        entries.append(sold_recs_entry(used_on_site, factors.factor(ELECTRICITY)))
        grid_joules += used_on_site

    inventory = Inventory(
        use=use,
        factors=factors,
        exports=method.exports,
        entries=tuple(entries),
        findings=(),
        green_power=tuple(green_power),
        hourly=hourly,
    )
    findings = list(_inventory_findings(inventory))
    lifetime = None
    if method.study:
        use.require_year("a lifetime")
        lifetime = project_lifetime(method.study, inventory.by_fuel, grid_joules, factors.gwp)
        findings += year_assumed_findings(use)
        findings += method.study.findings()
    return replace(inventory, findings=without_repeats(findings), lifetime=lifetime)


def _with_mean_hourly_rate(factors: FactorSet, hourly: HourlyEmissions) -> FactorSet:
    """Return the factors, with electricity's CO2e at the building's mean of the hourly rates."""
    electricity = hourly.factors.in_place_of(factors.fuels.get(ELECTRICITY), hourly.rate)
    return replace(factors, fuels={**factors.fuels, ELECTRICITY: electricity})


def with_savings_over(
    inventory: Inventory, base: EnergyUse, rates: Mapping[str, FactorSet], method: AccountingMethod
) -> Inventory:
    """Return the inventory with its savings over another building.

    Args:
        inventory: The inventory of the building that saves.
        base: The energy use of the building that it is compared with.
        rates: The factors to compare on, under "average" and, where there are any, "marginal".
        method: The method by which `inventory` was taken.
    """
    use = inventory.use
    _require_same_period(use, base)
    findings = list(inventory.findings)
    if use.basis != "typed" or base.basis != "typed":
        # Beside a simulation, typed-in use stands for a year.
        findings += year_assumed_findings(use)
        findings += year_assumed_findings(base)

    savings = {}
    for rate, factors in rates.items():
        if factors.marginal == inventory.factors.marginal:
            saving = Savings(base=take_inventory(base, factors, method), alternative=inventory)
        else:
            if method.hourly:
                message = f"The savings on {rate} factors use the annual ones of {factors.name}."
                findings.append(Finding("hourly-factors", message))
            annual_method = _without_grid_series(method)
            saving = Savings(
                base=take_inventory(base, factors, annual_method),
                alternative=take_inventory(use, factors, annual_method),
            )
        savings[rate] = saving
        findings += saving.base.findings
        findings += saving.alternative.findings
    return replace(inventory, savings=savings, findings=without_repeats(findings))


def _require_same_period(use: EnergyUse, base: EnergyUse) -> None:
    """Raise unless both cover a year, or both are simulations of the same number of hours.

    Typed-in use is taken as a year.
    """
    simulations = [run for run in (use, base) if run.basis != "typed"]
    both_cover_a_year = all(run.hours in YEAR_HOURS for run in simulations)
    simulated_alike = len(simulations) == 2 and use.hours == base.hours
    if not (both_cover_a_year or simulated_alike):
        raise InputError(
            f"{use.name} and {base.name} do not cover the same hours.",
            "Compare runs of one period, or a whole year with a year's bills.",
        )


def _without_grid_series(method: AccountingMethod) -> AccountingMethod:
    """Return the method without hourly factors, and without a study that follows a trajectory.

    Those stand in for the inventory's own rate, average or marginal, and not for the other one.
    """
    if method.study and method.study.trajectory:
        return replace(method, hourly=None, study=None)
    return replace(method, hourly=None)


def _inventory_findings(inventory: Inventory) -> Iterator[Finding]:
    """Yield the findings on the run, on the factors, and on what the two give together."""
    use, factors = inventory.use, inventory.factors
    yield from use.findings
    yield from factors.findings_for(inventory.by_fuel)
    if use.hours and use.hours not in YEAR_HOURS:
        yield Finding("part-year", f"{use.name} covers {use.hours:g} hours, not a year.")
    yield from _missing_factor_findings(inventory)
    biomass_fuels = [fuel for fuel in inventory.by_fuel if factors.fuels[fuel].biomass]
    if biomass_fuels:
        message = f"{', '.join(biomass_fuels)} is biomass, whose CO2e is shown outside the total."
        yield Finding("biomass", message)
    yield from _green_power_findings(inventory)
    if inventory.hourly:
        yield from inventory.hourly.findings


def _missing_factor_findings(inventory: Inventory) -> Iterator[Finding]:
    """Yield a finding for each group of totals that are unknown because fuels lack factors."""
    set_name = inventory.factors.name
    without_source = _fuels_without(SOURCE, inventory)
    if without_source:
        message = f"{set_name} has no source factor for {without_source}. --fill-from SET adds it."
        yield Finding("missing-source", message)

    # Pollutants that the same fuels lack share one finding.
    labels_by_fuels: dict[str, list[str]] = {}
    for pollutant in inventory.pollutants:
        if pollutant not in inventory.total and pollutant not in GASES:
            fuels = _fuels_without(pollutant, inventory)
            labels_by_fuels.setdefault(fuels, []).append(LABELS[pollutant])
    for fuels, labels in labels_by_fuels.items():
        yield Finding(
            "missing-pollutant",
            f"{set_name} has no {', '.join(labels)} for {fuels}, so the total is unknown. "
            "--fill-from SET adds it.",
        )


def _fuels_without(quantity: str, inventory: Inventory) -> str:
    """Return the fuels for which a quantity is unknown, joined by commas for a message."""
    return ", ".join(fuel for fuel, amounts in inventory.by_fuel.items() if quantity not in amounts)


def _green_power_findings(inventory: Inventory) -> Iterator[Finding]:
    """Yield a finding if off-site green power exceeds the purchases, and those on its factors."""
    offsite = sum(power.joules for power in inventory.green_power if not power.onsite)
    purchased = inventory.use.counted(inventory.exports).get(ELECTRICITY, 0.0)
    if offsite and offsite > (1 + _CONVERSION_TOLERANCE) * purchased:
        message = f"The {offsite / KWH:,.0f} kWh of green power are more than the building buys."
        yield Finding("offsite-exceeds-use", message)
    for power in inventory.green_power:
        yield from power.marginal.findings_for([ELECTRICITY])
