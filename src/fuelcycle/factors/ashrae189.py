"""Tables 7.5.3 and J-11 of Standard 189.1-2020, Addendum m."""

from collections.abc import Mapping
from typing import Final

from ..domain.fuels import DISTRICT_CARRIERS, ELECTRICITY
from ..domain.quantities import CO2E, GASES, SOURCE
from ..domain.units import MWH
from ..files.published import published_rows
from .factor import FULL_FUEL_CYCLE, TABLE_J4, Factor, Provenance, provenance_by_quantity

STANDARD_SET: Final = "ashrae189"
ADDENDUM: Final = "ASHRAE Standard 189.1-2020 Addendum m"
_FILE = "factors/data/ashrae189.csv"
_TABLE_BY_HORIZON = {20: "Table 7.5.3", 100: "Table J-11"}


def standard_regions() -> list[str]:
    """Return the codes of the regions for which the standard gives electricity's factors."""
    return [line["region"] for line in published_rows(_FILE) if line["region"]]


def methane_between(co2e_20: float, co2e_100: float) -> float:
    """Return the mass of CH4 in a CO2e that is given on both GWP20 and GWP100, in their unit.

    CO2 and N2O weigh the same on each horizon, so the whole difference is methane's.
    """
    return (co2e_20 - co2e_100) / (TABLE_J4[20].ch4 - TABLE_J4[100].ch4)


def rows(region: str, horizon: int) -> dict[str, Factor]:
    """Return the factor of each row of the table, for a region's code and a horizon in years."""
    factors: dict[str, Factor] = {}
    for line in published_rows(_FILE):
        if line["region"] in ("", region):
            factors[line["row"]] = _factor(line, horizon, earlier_rows=factors)
    return factors


def _kg_per_joule(line: Mapping[str, str], column: str) -> float:
    """Return a cell of the table, which is in kg/MWh, in kg/J."""
    return float(line[column]) / MWH


def _factor(line: Mapping[str, str], horizon: int, earlier_rows: Mapping[str, Factor]) -> Factor:
    """Return one line's factor, with its printed CO2e divided among the gases.

    CO2 takes up the rounding, so the gases give the printed total. District energy takes its
    gases from the electricity or natural gas in `earlier_rows`.
    """
    values = {SOURCE: float(line["source"]), CO2E: _kg_per_joule(line, f"total_{horizon}")}
    combustion = {CO2E: _kg_per_joule(line, f"combustion_{horizon}")}
    origin = Provenance(
        factor_set=STANDARD_SET,
        publication=ADDENDUM,
        table=_TABLE_BY_HORIZON[horizon],
        row=line["label"],
        boundary=FULL_FUEL_CYCLE,
        gwp=TABLE_J4[horizon],
    )

    if line["row"] == ELECTRICITY:
        methane = methane_between(_kg_per_joule(line, "total_20"), _kg_per_joule(line, "total_100"))
        gases = {"ch4": methane}
        gas_table = "worked out from Tables 7.5.3 and J-11 (N2O is inside CO2)"
    elif line["row"] in DISTRICT_CARRIERS:
        # EnergyPlus can only scale the carrier's gases, so the same is done here.
        carrier = DISTRICT_CARRIERS[line["row"]]
        gases = _gases_scaled_to(values[CO2E], earlier_rows[carrier])
        gas_table = f"scaled from {carrier} to {origin.table}"
    else:
        gases = {gas: _kg_per_joule(line, f"total_{gas}") for gas in ("ch4", "n2o")}
        combustion |= {gas: _kg_per_joule(line, f"combustion_{gas}") for gas in gases}
        gas_table = f"Table J-6 (CO2 takes up the rounding of {origin.table})"

    provenance = provenance_by_quantity(values, origin)
    provenance |= provenance_by_quantity(("co2", *gases), origin._replace(table=gas_table))
    return Factor(values | gases, provenance, combustion, worked_out="co2").balanced()


def _gases_scaled_to(co2e: float, carrier: Factor) -> dict[str, float]:
    """Return the carrier's gases in kg/J, scaled so that they weigh `co2e` in kg/J."""
    return {
        gas: carrier.values[gas] * co2e / carrier.values[CO2E]
        for gas in GASES
        if gas in carrier.values
    }
