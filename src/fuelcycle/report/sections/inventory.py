"""The sections of an inventory's report."""

import calendar

from ...domain.fuels import display_name
from ...domain.quantities import CO2E, POLLUTANTS, SOURCE
from ...domain.units import MWH
from ...inventory.entries import SITE, Amounts, add
from ...inventory.inventory import Inventory
from .blocks import Block, Cell, Figure, Section, Table, Text, Units, findings_section
from .charts import Bar, BarRow, Bars, HeatMap
from .loads import loads_section
from .pollutants import _by_end_use, _pollutants
from .quantity_tables import _by_fuel, _end_uses, _heading
from .shared import factor_table, provenance_table

_MAIN = (SITE, SOURCE, CO2E)
_EXPORTS = {
    "none": "Purchased electricity is counted: exports earn nothing.",
    "credit": "On-site generation is netted over the period, exports included.",
}


def inventory_headline(inventory: Inventory, units: Units) -> str:
    hours = inventory.use.hours
    period = f" over {hours:,g} hours" if hours else ""
    return f"{units.mass(inventory.total[CO2E])} {units.mass.name} of CO2e{period}"


def inventory_sections(inventory: Inventory, units: Units) -> list[Section]:
    """Those that have nothing to show have no blocks."""
    versus, factors, used = inventory.versus, inventory.factors, inventory.by_fuel
    tables = [factor_table(factors, used, units), provenance_table(factors, used)]
    assumptions = [_EXPORTS[inventory.exports], "Source energy is site energy times its factor."]
    return [
        Section("totals", "", _totals(inventory, units)),
        findings_section(inventory.findings),
        Section("pollutants", "Pollutants", _pollutants(inventory, units)),
        Section("pollutant-uses", "Pollutants by end use", _by_end_use(inventory, units)),
        Section("scopes", "Scopes and green power", _scopes(inventory, units)),
        Section("savings", f"Savings over {versus and versus.name}", _savings(inventory, units)),
        Section("lifetime", "Lifetime", _lifetime(inventory, units)),
        Section("hourly", "Hourly electricity", _hourly(inventory, units)),
        loads_section([versus], inventory.use, ("Base", "This run"), units)
        if versus
        else Section("loads", "", []),
        Section("factors", "Factors", tables),
        Section("assumptions", "Assumptions", [Text(text, "item") for text in assumptions]),
    ]


def _totals(inventory: Inventory, units: Units) -> list[Block]:
    use = inventory.use
    # A column has one number of decimals: what a tenth of its total needs.
    places = {
        q: units.of(q)(inventory.total.get(q, inventory.total[SITE]) / 10).places for q in _MAIN
    }

    def figures(amounts: Amounts) -> list[Cell]:
        return [units.of(q)(amounts.get(q), places[q]) for q in _MAIN]

    rows: list[list[Cell]] = []
    for fuel, amounts in inventory.by_fuel.items():
        own = [entry for entry in inventory.entries if entry.fuel == fuel]
        rows += [[display_name(fuel), entry.end_use, *figures(entry.amounts)] for entry in own]
        if len(own) > 1:
            rows.append([display_name(fuel), "All", *figures(amounts)])
    rows.append(["Total", "", *figures(inventory.total)])
    headers = ["Fuel", "End use", *(_heading(quantity, units) for quantity in _MAIN)]
    period = f", run period {use.run_period}" if use.run_period else ""
    blocks: list[Block] = [
        Text(f"From {use.name}{period}, on {inventory.factors}."),
        Table("", headers, rows, has_total=True),
    ]
    if use.floor_area:
        each = {
            q: amount * units.area.size / use.floor_area for q, amount in inventory.total.items()
        }
        site, source, co2e = (units.of(q)(each.get(q)) for q in _MAIN)
        energy, mass = units.energy.name, units.mass.name
        text = f"site {site} {energy}, source {source} {energy}, CO2e {co2e} {mass}"
        blocks.append(Text(f"For each {units.area.name}: {text}."))
    bars = [
        BarRow(name, str(units.mass(amounts[CO2E])), [Bar(0, amounts[CO2E])])
        for name, amounts in _end_uses(inventory).items()
    ]
    return [*blocks, *[Bars(f"CO2e by end use, {units.mass.name}", bars)] * (len(bars) > 1)]


def _scopes(inventory: Inventory, units: Units) -> list[Block]:
    scopes = inventory.scopes
    amounts = {
        "Direct (fuels burned on site)": scopes["direct"],
        "Indirect (electricity and district energy)": scopes["indirect"],
        "Inventory": scopes["inventory"],
        "Avoided by off-site green power": scopes["avoided_offsite"],
        "Net": scopes["net"],
        "Avoided by on-site renewables, not subtracted": inventory.avoided_onsite,
        "Biomass, outside the total": scopes["biomass"],
    }
    rows: list[list[Cell]] = [
        [name, units.mass(kg)] for name, kg in amounts.items() if kg is not None
    ]
    blocks: list[Block] = [Table("", ["Scope", _heading(CO2E, units)], rows)]
    for power in inventory.green_power:
        factor = power.marginal.factor("electricity")
        amount = f"{power.joules / MWH:,.6g} MWh {'on' if power.onsite else 'off'} site"
        rate = f"{factor.values[CO2E] * MWH:.5g} kg/MWh"
        blocks.append(Text(f"{amount} x {rate} ({factor.provenance[CO2E]})", "item"))
    return blocks


def _savings(inventory: Inventory, units: Units) -> list[Block]:
    quantities = [*_MAIN, *POLLUTANTS]
    blocks: list[Block] = []
    for rate, saving in inventory.savings.items():
        blocks += _by_fuel(f"On {rate} factors", saving.by_fuel, quantities, units)
        if lifetime := saving.lifetime_by_fuel:
            blocks += _by_fuel(f"Over the lifetime, on {rate} factors", lifetime, quantities, units)
    return blocks


def _lifetime(inventory: Inventory, units: Units) -> list[Block]:
    lifetime = inventory.lifetime
    if lifetime is None:
        return []
    years = lifetime.study.years
    co2e = {year: add(fuels.values())[CO2E] for year, fuels in lifetime.by_year.items()}
    bars = [
        BarRow(str(year), str(units.mass(kg)), [Bar(0, kg / units.mass.size)])
        for year, kg in co2e.items()
    ]
    tables = _by_fuel(f"{years[0]} to {years[-1]}", lifetime.by_fuel, [*_MAIN, *POLLUTANTS], units)
    varies = len(set(co2e.values())) > 1
    return [*tables, *[Bars(f"CO2e by year, {units.mass.name}", bars)] * varies]


def _hourly(inventory: Inventory, units: Units) -> list[Block]:
    hourly = inventory.hourly
    if hourly is None:
        return []
    grid = [[kg / units.mass.size for kg in month] for month in hourly.by_month_and_hour()]
    bars = [
        BarRow(name, str(Figure(sum(month))), [Bar(0, sum(month))])
        for name, month in zip(calendar.month_name[1:], grid, strict=True)
    ]
    rate = f"{units.factor(hourly.rate)} {units.factor.name}"
    return [
        Text(f"Weighted by the building's hours, {hourly.factors.origin} comes to {rate}."),
        Bars(f"Electricity's CO2e by month, {units.mass.name}", bars),
        HeatMap("By month and hour of standard time", grid, units.mass.name),
    ]
