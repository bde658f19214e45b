"""The Fuels sheet: a row for each fuel, with its energy, its price, its factors and their products.

The formulas name these columns:

    B, C, D   energy: U, R and proposed         K, L, M   cost: U, R and proposed
    E         on-site renewables                N, O, P   CO2e: U, R and proposed
    F         the flat rate                     Q, R, S   source energy: U, R and proposed
    G, H      tariff cost: baseline, proposed   U to X    what the renewables saved
    I, J      the CO2e and source factors
"""

from collections.abc import Mapping, Sequence
from typing import Final, NamedTuple

from ...compliance.case import Case
from ...compliance.index import Metric
from ...compliance.ledger import Account
from ...domain.fuels import ELECTRICITY, display_name
from ...domain.quantities import CO2E, SOURCE
from ...domain.units import MWH
from ..sections.blocks import Units
from .sheet import FIRST_DATA_ROW, Formula, Input, Sheet, SheetCell


class AccountColumns(NamedTuple):
    """The letters of the three columns that hold one metric."""

    unregulated: str
    regulated: str
    proposed: str


ACCOUNT_COLUMNS: Final[Mapping[Metric, AccountColumns]] = {
    "site": AccountColumns("B", "C", "D"),
    "cost": AccountColumns("K", "L", "M"),
    "co2e": AccountColumns("N", "O", "P"),
    "source": AccountColumns("Q", "R", "S"),
}
#: The column of what the renewables saved, in each metric.
SAVED_COLUMNS: Final[Mapping[Metric, str]] = {"site": "U", "cost": "V", "co2e": "W", "source": "X"}
# Shares that are only the rounding of floating-point sums, and are kept out of the formulas.
_NEGLIGIBLE_BASELINE_GENERATION = 1e-12
_NEGLIGIBLE_PROPOSED_GENERATION = 1e-9


def fuel_row(fuel: str, fuels: Sequence[str]) -> int:
    """Return the number of a fuel's row, where the sheet lists `fuels`."""
    return FIRST_DATA_ROW + fuels.index(fuel)


def fuels_range(column: str, fuels: Sequence[str]) -> str:
    """Return the range of every fuel's cell in one column, as another sheet names it."""
    last_row = FIRST_DATA_ROW + len(fuels) - 1
    return f"Fuels!{column}{FIRST_DATA_ROW}:{column}{last_row}"


def flat_rate_formula(fuel: str, cell: str, units: Units) -> str:
    """Return a formula for a flat rate by the sheet's unit of energy, from the rate's cell."""
    conversion = units.energy.size / units.of_fuel(fuel).size
    return cell if conversion == 1 else f"{cell}*{conversion!r}"


def write_fuels_sheet(sheet: Sheet, case: Case, fuels: Sequence[str], units: Units) -> None:
    """Write the headings, and a row for each of the fuels."""
    sheet.write_header(*_headings(units))
    for fuel in fuels:
        row = sheet.next_row
        kg_per_joule = _factor(case, fuel, CO2E)
        source_factor = _factor(case, fuel, SOURCE)
        energy = case.energy.get(fuel, Account())
        sheet.write_row(
            display_name(fuel),
            *_energy_cells(case, fuel, row, units),
            *_price_inputs(case, fuel, units),
            Input(None if kg_per_joule is None else kg_per_joule * MWH),
            Input(source_factor),
            *_cost_cells(case, fuel, row, units),
            *_co2e_cells(energy, kg_per_joule, row, units),
            *_source_cells(energy, source_factor, row, units),
            _co2e_citation(case, fuel),
            *_saved_cells(case, fuel, row, units),
        )


def _headings(units: Units) -> list[str]:
    """Return the headings of columns A to X."""
    energy = units.energy.name
    rate_units = f"kWh of electricity, therm of gas or {energy}" if units.is_ip else energy
    measures = ("Cost", f"CO2e, {units.mass.name}", f"Source, {energy}")
    headings = [
        "Fuel",
        f"Baseline U, {energy}",
        f"Baseline R, {energy}",
        f"Proposed, {energy}",
        f"On-site renewables in proposed, {energy}",
        f"Flat rate per {rate_units} (replaces the tariff)",
        "Baseline tariff cost",
        "Proposed tariff cost",
        "kg CO2e/MWh",
        "Source factor",
    ]
    for measure in measures:
        headings += [f"{measure}: U", f"{measure}: R", f"{measure}: proposed"]
    headings.append("Factors from")
    headings += [f"Saved by renewables: {measure}" for measure in (energy, *measures)]
    return headings


def _factor(case: Case, fuel: str, quantity: str) -> float | None:
    """Return a fuel's factor for each joule, or None if it is not known.

    An unused fuel gets zero in place of None, so that it does not make the totals unknown.
    """
    factor = case.rate(fuel, quantity)
    if fuel not in case.energy and case.factors:
        return factor or 0.0
    return factor


def _co2e_citation(case: Case, fuel: str) -> str:
    """Return where a fuel's CO2e factor is from, or an empty text if it has none."""
    factor = case.factors.fuels.get(fuel) if case.factors else None
    return str(factor.provenance.get(CO2E, "")) if factor else ""


def _renewable_credit(case: Case, fuel: str, units: Units) -> float:
    """Return what renewable generation takes off a fuel's proposed use, in the report's unit."""
    if fuel != ELECTRICITY:
        return 0.0
    return case.proposed.renewable_credit(case.exports) / units.energy.size


def _energy_cells(case: Case, fuel: str, row: int, units: Units) -> list[SheetCell]:
    """Return columns B to E: the sums of a fuel's end uses, less what generation takes off them."""
    counted = case.energy.get(fuel, Account()).times(1 / units.energy.size)
    end_uses = [end_use for end_use in case.rows if end_use.fuel == fuel]
    baseline_use = sum(end_use.baseline for end_use in end_uses) / units.energy.size
    proposed_use = sum(end_use.proposed for end_use in end_uses) / units.energy.size

    # The baseline's generators lower U and R in proportion.
    counted_share = counted.baseline / baseline_use if baseline_use else 1.0
    times_share = f"*{counted_share!r}"
    if abs(counted_share - 1) < _NEGLIGIBLE_BASELINE_GENERATION:
        times_share = ""

    # The proposed building's renewables are an input, and its fuel-fired generation a constant.
    renewables = _renewable_credit(case, fuel, units)
    fired_generation = proposed_use - counted.proposed - renewables
    less_fired_generation = ""
    if abs(fired_generation) > _NEGLIGIBLE_PROPOSED_GENERATION * proposed_use:
        less_fired_generation = f"-{fired_generation!r}"

    of_this_fuel = f"'End uses'!C:C,A{row}"
    unregulated = f"SUMIFS('End uses'!F:F,{of_this_fuel},'End uses'!D:D,\"unregulated\")"
    regulated = f"SUMIFS('End uses'!F:F,{of_this_fuel},'End uses'!D:D,\"<>unregulated\")"
    proposed = f"SUMIFS('End uses'!G:G,{of_this_fuel})"
    return [
        Formula(f"{unregulated}{times_share}", counted.unregulated),
        Formula(f"{regulated}{times_share}", counted.regulated),
        Formula(f"{proposed}-E{row}{less_fired_generation}", counted.proposed),
        Input(renewables) if fuel == ELECTRICITY else 0.0,
    ]


def _price_inputs(case: Case, fuel: str, units: Units) -> list[Input]:
    """Return columns F to H: a fuel's flat rate, or else each building's bill under its tariffs."""
    price_per_joule = case.costs.rates.get(fuel)
    flat_rate = Input(
        None if price_per_joule is None else price_per_joule * units.of_fuel(fuel).size
    )
    cost = case.costs.accounts.get(fuel)
    if price_per_joule is None and cost is not None:
        return [flat_rate, Input(cost.baseline), Input(cost.proposed)]
    no_bill = Input(None if fuel in case.energy else 0.0)
    return [flat_rate, no_bill, no_bill]


def _cost_cells(case: Case, fuel: str, row: int, units: Units) -> list[Formula]:
    """Return columns K to M: energy times the flat rate, or else the bills, split as energy is."""
    unregulated_share = f"IF(B{row}+C{row}=0,0,B{row}/(B{row}+C{row}))"
    bills = (f"G{row}*{unregulated_share}", f"G{row}*(1-{unregulated_share})", f"H{row}")
    rate = flat_rate_formula(fuel, f"F{row}", units)
    formulas = []
    for energy_column, bill in zip(ACCOUNT_COLUMNS["site"], bills, strict=True):
        on_tariff = f'IF(COUNT(G{row}:H{row})=2,{bill},"unknown")'
        formulas.append(f"IF(ISNUMBER(F{row}),{energy_column}{row}*{rate},{on_tariff})")
    cost = case.costs.accounts.get(fuel)
    if cost is None and fuel not in case.energy:
        cost = Account()
    return _account_cells(formulas, cost)


def _co2e_cells(
    energy: Account, kg_per_joule: float | None, row: int, units: Units
) -> list[Formula]:
    """Return columns N to P: a fuel's energy, which is given in J, times its CO2e factor."""
    formulas = [
        f'IF(ISNUMBER(I{row}),{column}{row}*I{row}*{_co2e_conversion(units)!r},"unknown")'
        for column in ACCOUNT_COLUMNS["site"]
    ]
    co2e = None if kg_per_joule is None else energy.times(kg_per_joule / units.mass.size)
    return _account_cells(formulas, co2e)


def _co2e_conversion(units: Units) -> float:
    """Return what turns the report's energy times a factor in kg/MWh into the report's mass."""
    return units.energy.size / MWH / units.mass.size


def _source_cells(
    energy: Account, source_factor: float | None, row: int, units: Units
) -> list[Formula]:
    """Return columns Q to S: a fuel's energy, which is given in J, times its source factor."""
    formulas = [
        f'IF(ISNUMBER(J{row}),{column}{row}*J{row},"unknown")' for column in ACCOUNT_COLUMNS["site"]
    ]
    source = None if source_factor is None else energy.times(source_factor / units.energy.size)
    return _account_cells(formulas, source)


def _account_cells(formulas: Sequence[str], account: Account | None) -> list[Formula]:
    """Return the formulas of U, R and proposed, with their values in the report's units."""
    if account is None:
        return [Formula(text, "unknown") for text in formulas]
    values = (account.unregulated, account.regulated, account.proposed)
    return [Formula(text, value) for text, value in zip(formulas, values, strict=True)]


def _saved_cells(case: Case, fuel: str, row: int, units: Units) -> list[Formula]:
    """Return columns U to X: what renewables saved. Under a tariff, the cost is as computed."""
    saved = {
        metric: case.accounts(metric).get(fuel, Account()).renewables / units.of(metric).size
        for metric in SAVED_COLUMNS
    }
    rate = flat_rate_formula(fuel, f"F{row}", units)
    # Column E holds only the generated electricity, and not what solar heat saved.
    not_generated = saved["site"] - _renewable_credit(case, fuel, units)
    return [
        Formula(f"E{row}+{not_generated!r}", saved["site"]),
        Formula(f"IF(ISNUMBER(F{row}),U{row}*{rate},{saved['cost']!r})", saved["cost"]),
        Formula(f"U{row}*N(I{row})*{_co2e_conversion(units)!r}", saved["co2e"]),
        Formula(f"U{row}*N(J{row})", saved["source"]),
    ]
