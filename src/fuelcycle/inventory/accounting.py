"""Taking an inventory."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from ..domain.errors import InputError
from ..domain.findings import Finding, without_repeats
from ..domain.fuels import ELECTRICITY
from ..domain.quantities import GASES, LABELS, SOURCE
from ..domain.units import KWH
from ..factors.factor_set import FactorSet
from ..factors.grids.hourly import HourlyFactors
from ..results.energy_use import YEAR_HOURS, EnergyUse, Exports, year_assumed
from .entries import entries_of
from .green_power import GreenPower, Recs, sold_recs_entry
from .hourly import hourly_emissions
from .inventory import Inventory, Savings
from .lifetime import Study, lifetime


@dataclass(frozen=True, slots=True)
class Method:
    """How a building is counted, whichever building it is."""

    exports: Exports = "none"
    recs: Recs = "kept"
    hourly: HourlyFactors | None = None
    study: Study | None = None


def take_inventory(
    use: EnergyUse, factors: FactorSet, method: Method, green_power: Sequence[GreenPower] = ()
) -> Inventory:
    hourly = hourly_emissions(use, method.hourly, method.exports) if method.hourly else None
    if hourly:
        electricity = hourly.factors.in_place_of(factors.fuels.get(ELECTRICITY), hourly.rate)
        factors = replace(factors, fuels={**factors.fuels, ELECTRICITY: electricity})
    entries = entries_of(use, factors, method.exports)
    if hourly:
        entries = hourly.settled(entries)
    grid_joules = use.counted(method.exports).get(ELECTRICITY, 0.0)
    if method.recs == "sold" and use.renewable:
        entries.append(sold_recs_entry(use.renewable_credit("none"), factors.factor(ELECTRICITY)))
        grid_joules += use.renewable_credit("none")
    inventory = Inventory(use, factors, method.exports, tuple(entries), (), (*green_power,), hourly)
    findings = [*use.findings, *factors.findings_for(inventory.by_fuel), *_findings(inventory)]
    findings += hourly.findings if hourly else ()
    years = None
    if method.study:
        use.require_year("a lifetime")
        years = lifetime(method.study, inventory.by_fuel, grid_joules, factors.gwp)
        findings += (*year_assumed(use), *method.study.findings())
    return replace(inventory, findings=without_repeats(findings), lifetime=years)


def compared(
    inventory: Inventory, base: EnergyUse, rates: Mapping[str, FactorSet], method: Method
) -> Inventory:
    """The inventory with its savings over `base`, on each of the average and marginal `rates`."""
    own = inventory.use
    hours = {use.hours for use in (own, base) if use.basis != "typed"}
    if not hours <= set(YEAR_HOURS) and (len(hours) > 1 or "typed" in (own.basis, base.basis)):
        raise InputError(
            f"{own.name} and {base.name} do not cover the same hours.",
            "Compare runs of one period, or a whole year with a year's bills.",
        )
    savings, findings = {}, list(inventory.findings)
    if hours:
        findings += (*year_assumed(own), *year_assumed(base))
    for rate, factors in rates.items():
        if factors.marginal == inventory.factors.marginal:
            pair = take_inventory(base, factors, method), inventory
        else:
            # Hourly factors and a trajectory stand in for the inventory's own rate only.
            study = method.study if method.study and not method.study.trajectory else None
            way = replace(method, hourly=None, study=study)
            if method.hourly:
                message = f"The savings on {rate} factors use the annual ones of {factors.name}."
                findings.append(Finding("hourly-factors", message))
            pair = take_inventory(base, factors, way), take_inventory(own, factors, way)
        savings[rate] = Savings(*pair)
        findings += (finding for side in pair for finding in side.findings)
    return replace(inventory, savings=savings, findings=without_repeats(findings))


def _findings(inventory: Inventory) -> list[Finding]:
    use, fuels, name = inventory.use, inventory.by_fuel, inventory.factors.name
    findings = []
    if use.hours and use.hours not in YEAR_HOURS:
        findings.append(Finding("part-year", f"{use.name} covers {use.hours:g} hours, not a year."))
    if lacking := [fuel for fuel, amounts in fuels.items() if SOURCE not in amounts]:
        message = f"{name} has no source factor for {', '.join(lacking)}. --fill-from SET adds it."
        findings.append(Finding("missing-source", message))
    gaps: dict[str, list[str]] = {}
    for quantity in inventory.pollutants:
        if quantity not in (*inventory.total, *GASES):
            without = ", ".join(fuel for fuel, amounts in fuels.items() if quantity not in amounts)
            gaps.setdefault(without, []).append(LABELS[quantity])
    for without, labels in gaps.items():
        message = f"{name} has no {', '.join(labels)} for {without}, so the total is unknown."
        findings.append(Finding("missing-pollutant", f"{message} --fill-from SET adds it."))
    if burned := [fuel for fuel in fuels if inventory.factors.fuels[fuel].biomass]:
        message = f"{', '.join(burned)} is biomass, whose CO2e is shown outside the total."
        findings.append(Finding("biomass", message))
    bought = sum(power.joules for power in inventory.green_power if not power.onsite)
    if bought > (1 + 1e-9) * use.counted(inventory.exports).get(ELECTRICITY, 0.0) and bought:
        message = f"The {bought / KWH:,.0f} kWh of green power are more than the building buys."
        findings.append(Finding("offsite-exceeds-use", message))
    for power in inventory.green_power:
        findings += power.marginal.findings_for([ELECTRICITY])
    return findings
