"""The sections of an inventory's report."""

import calendar
from datetime import date

from ...domain.fuels import ELECTRICITY, display_name
from ...domain.quantities import CO2E, POLLUTANTS, SOURCE
from ...domain.units import MWH
from ...inventory.entries import SITE, Amounts, sum_amounts
from ...inventory.green_power import GreenPower
from ...inventory.inventory import Inventory
from ...results.energy_use import EnergyUse
from .blocks import (
    Block,
    Cell,
    Facts,
    Figure,
    Section,
    Table,
    Text,
    Units,
    comma_separated,
    findings_section,
)
from .charts import Bar, BarRow, Bars, HeatMap
from .coverage import coverage_section
from .left_out import left_out_section
from .loads import loads_section
from .pollutants import pollutants_by_end_use_section, pollutants_section
from .quantity_tables import amounts_by_end_use, amounts_per_area, fuel_tables, quantity_heading
from .shared import assumptions_section, factor_table, provenance_table

_MAIN_QUANTITIES = (SITE, SOURCE, CO2E)
_ALL_QUANTITIES = (*_MAIN_QUANTITIES, *POLLUTANTS)
#: By the value of the `exports` option.
_EXPORT_ASSUMPTIONS = {
    "none": "Purchased electricity is counted: exports earn nothing.",
    "credit": "On-site generation is netted over the period, exports included.",
}


def inventory_headline(inventory: Inventory, units: Units) -> str:
    """Return the total CO2e in words, with the length of the period where that is known."""
    hours = inventory.use.hours
    period = f" over {hours:,g} hours" if hours else ""
    return f"{units.mass.figure(inventory.total[CO2E])} {units.mass.name} of CO2e{period}"


def period_text(use: EnergyUse) -> str:
    """Return the dates or the run period that were counted, and their hours, as far as known."""
    hours = f"{use.hours:,g} hours" if use.hours else ""
    period = use.run_period or ""
    if period and use.basis != "typed":
        # A name such as "Annual" must not pass for the period's length.
        period = f"the run period named {period}"
    return comma_separated(period, hours) or "not stated"


def inventory_facts(inventory: Inventory) -> dict[str, str]:
    """Return whose inventory this is, where its energy is from, its period and its factor set."""
    facts = {
        "Project": inventory.project.name,
        "Address": inventory.project.address,
        "Energy from": inventory.use.name,
        "Period": period_text(inventory.use),
        "Factor set": str(inventory.factors),
        "Hourly factors": str(inventory.hourly.factors.origin) if inventory.hourly else None,
        "Prepared by": inventory.project.prepared_by,
    }
    return {name: text for name, text in facts.items() if text}


def inventory_sections(inventory: Inventory, units: Units) -> list[Section]:
    """Return every section of an inventory. Those that have nothing to show have no blocks."""
    assumptions = [
        _EXPORT_ASSUMPTIONS[inventory.exports],
        "Source energy is site energy times its factor.",
    ]
    return [
        _totals_section(inventory, units),
        findings_section(inventory.findings),
        coverage_section(inventory.use.coverage),
        left_out_section(inventory.left_out, units),
        pollutants_section(inventory, units),
        pollutants_by_end_use_section(inventory, units),
        _scopes_section(inventory, units),
        _savings_section(inventory, units),
        _lifetime_section(inventory, units),
        _hourly_section(inventory, units),
        _versus_loads_section(inventory, units),
        _factors_section(inventory, units),
        assumptions_section(assumptions),
    ]


def _totals_section(inventory: Inventory, units: Units) -> Section:
    """Return the heading's facts, the totals, and a chart if there are several end uses."""
    use = inventory.use
    blocks: list[Block] = [
        Facts({**inventory_facts(inventory), "Date": date.today().isoformat()}),
        _totals_table(inventory, units),
    ]
    if use.floor_area:
        blocks.append(_intensities(inventory.total, use.floor_area, units))
    bars = [
        BarRow(end_use, str(units.mass.figure(amounts[CO2E])), [Bar(0, amounts[CO2E])])
        for end_use, amounts in amounts_by_end_use(inventory).items()
    ]
    if len(bars) > 1:
        blocks.append(Bars(f"CO2e by end use, {units.mass.name}", bars))
    return Section("totals", "", blocks)


def _totals_table(inventory: Inventory, units: Units) -> Table:
    """Return a table of each fuel's end uses, with a subtotal for a fuel that has several."""
    # A column has one number of decimals: what a tenth of its total needs.
    decimals = {}
    for quantity in _MAIN_QUANTITIES:
        column_total = inventory.total.get(quantity, inventory.total[SITE])
        decimals[quantity] = units.of(quantity).figure(column_total / 10).shown_decimals

    def figures(amounts: Amounts) -> list[Figure]:
        """Return one row's site energy, source energy and CO2e."""
        return [
            units.of(quantity).figure(amounts.get(quantity), decimals[quantity])
            for quantity in _MAIN_QUANTITIES
        ]

    # Otherwise the energy that counts would only repeat the site energy.
    shows_counted = units.is_ip or inventory.use.generation is not None

    def counted(fuel: str, joules: float) -> list[Cell]:
        """Return the energy that the factors apply to and its unit, if the table shows them."""
        if not shows_counted:
            return []
        unit = units.of_fuel(fuel)
        fuel_joules = max(inventory.by_fuel[fuel][SITE], abs(inventory.counted[fuel]))
        return [unit.figure(joules, unit.figure(fuel_joules).shown_decimals), unit.name]

    rows: list[list[Cell]] = []
    for fuel, subtotal in inventory.by_fuel.items():
        name = display_name(fuel)
        entries = [entry for entry in inventory.entries if entry.fuel == fuel]
        for entry in entries:
            rows.append(
                [name, entry.end_use, *counted(fuel, entry.counted), *figures(entry.amounts)]
            )
        if len(entries) > 1:
            rows.append([name, "All", *counted(fuel, inventory.counted[fuel]), *figures(subtotal)])
    labels = ["Fuel", "End use", "Counted", "Unit"] if shows_counted else ["Fuel", "End use"]
    blanks = [""] * (len(labels) - 1)
    rows.append(["Total", *blanks, *figures(inventory.total)])
    headings = [quantity_heading(quantity, units) for quantity in _MAIN_QUANTITIES]
    return Table("", [*labels, *headings], rows, has_total=True)


def _intensities(totals: Amounts, floor_area: float, units: Units) -> Text:
    """Return a sentence that gives the totals for each unit of a floor area, which is in m2."""
    per_area = amounts_per_area(totals, floor_area, units)
    site = f"{units.energy.figure(per_area.get(SITE))} {units.energy.name}"
    source = f"{units.energy.figure(per_area.get(SOURCE))} {units.energy.name}"
    co2e = f"{units.mass.figure(per_area.get(CO2E))} {units.mass.name}"
    return Text(f"For each {units.area.name}: site {site}, source {source}, CO2e {co2e}.")


def _scopes_section(inventory: Inventory, units: Units) -> Section:
    """Return the CO2e in Portfolio Manager's scopes, and how any green power was valued."""
    scopes = inventory.scopes
    kg_by_scope = {
        "Direct (fuels burned on site)": scopes["direct"],
        "Indirect (electricity and district energy)": scopes["indirect"],
        "Inventory": scopes["inventory"],
        "Avoided by off-site green power": scopes["avoided_offsite"],
        "Net": scopes["net"],
        "Avoided by on-site renewables, not subtracted": inventory.avoided_onsite,
        "Biomass, outside the total": scopes["biomass"],
    }
    rows: list[list[Cell]] = [
        [scope, units.mass.figure(kg)] for scope, kg in kg_by_scope.items() if kg is not None
    ]
    blocks: list[Block] = [Table("", ["Scope", quantity_heading(CO2E, units)], rows)]
    blocks += [_green_power_working(power) for power in inventory.green_power]
    return Section("scopes", "Scopes and green power", blocks)


def _green_power_working(power: GreenPower) -> Text:
    """Return a line that gives some green power's MWh, and the marginal rate that values it."""
    factor = power.marginal.factor(ELECTRICITY)
    where = "on site" if power.onsite else "off site"
    amount = f"{power.joules / MWH:,.6g} MWh {where}"
    rate = f"{factor.values[CO2E] * MWH:.5g} kg/MWh"
    return Text(f"{amount} x {rate} ({factor.provenance[CO2E]})", "item")


def _savings_section(inventory: Inventory, units: Units) -> Section:
    """Return the savings over the `--versus` building, on average and any marginal factors."""
    tables: list[Table] = []
    for factor_kind, savings in inventory.savings.items():
        caption = f"On {factor_kind} factors"
        tables += fuel_tables(savings.by_fuel, _ALL_QUANTITIES, units, caption)
        lifetime_savings = savings.lifetime_by_fuel
        if lifetime_savings:
            caption = f"Over the lifetime, on {factor_kind} factors"
            tables += fuel_tables(lifetime_savings, _ALL_QUANTITIES, units, caption)
    title = f"Savings over {inventory.versus.name}" if inventory.versus else ""
    return Section("savings", title, tables)


def _lifetime_section(inventory: Inventory, units: Units) -> Section:
    """Return the totals over the study's years, and a chart of CO2e if it changes among them."""
    lifetime = inventory.lifetime
    blocks: list[Block] = []
    if lifetime is not None:
        years = lifetime.study.years
        caption = f"{years[0]} to {years[-1]}"
        blocks += fuel_tables(lifetime.by_fuel, _ALL_QUANTITIES, units, caption)
        co2e_by_year = {
            year: sum_amounts(fuels.values())[CO2E] for year, fuels in lifetime.by_year.items()
        }
        if len(set(co2e_by_year.values())) > 1:
            bars = [
                BarRow(str(year), str(units.mass.figure(kg)), [Bar(0, kg / units.mass.size)])
                for year, kg in co2e_by_year.items()
            ]
            blocks.append(Bars(f"CO2e by year, {units.mass.name}", bars))
    return Section("lifetime", "Lifetime", blocks)


def _hourly_section(inventory: Inventory, units: Units) -> Section:
    """Return electricity's CO2e by month and by hour of the day, if the factors are hourly."""
    hourly = inventory.hourly
    blocks: list[Block] = []
    if hourly is not None:
        months = [[kg / units.mass.size for kg in hours] for hours in hourly.by_month_and_hour()]
        bars = [
            BarRow(name, str(Figure(sum(hours))), [Bar(0, sum(hours))])
            for name, hours in zip(calendar.month_name[1:], months, strict=True)
        ]
        rate = f"{units.factor.figure(hourly.rate)} {units.factor.name}"
        blocks = [
            Text(f"Weighted by the building's hours, {hourly.factors.origin} comes to {rate}."),
            Bars(f"Electricity's CO2e by month, {units.mass.name}", bars),
            HeatMap("By month and hour of standard time", months, units.mass.name),
        ]
    return Section("hourly", "Hourly electricity", blocks)


def _versus_loads_section(inventory: Inventory, units: Units) -> Section:
    """Return the peak loads beside those of the `--versus` building, if there is one."""
    if inventory.versus is None:
        return Section("loads", "", [])
    return loads_section([inventory.versus], inventory.use, names=("Base", "This run"), units=units)


def _factors_section(inventory: Inventory, units: Units) -> Section:
    """Return the factors of the fuels that the building uses, and where each is from."""
    tables = [
        factor_table(inventory.factors, inventory.by_fuel, units),
        provenance_table(inventory.factors, inventory.by_fuel),
    ]
    return Section("factors", "Factors", tables)
