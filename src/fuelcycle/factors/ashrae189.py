"""Tables 7.5.3 and J-11 of Standard 189.1-2020, Addendum m."""

from typing import Final

from ..domain.fuels import DISTRICT_CARRIERS, ELECTRICITY
from ..domain.quantities import CO2E, GASES, SOURCE
from ..domain.units import MWH
from ..files.published import published_rows
from .factor import FULL_FUEL_CYCLE, TABLE_J4, Factor, Provenance, provenance_by_quantity

STANDARD_SET: Final = "ashrae189"
ADDENDUM: Final = "ASHRAE Standard 189.1-2020 Addendum m"
_FILE = "factors/data/ashrae189.csv"
_TABLES = {20: "Table 7.5.3", 100: "Table J-11"}


def standard_regions() -> list[str]:
    return [line["region"] for line in published_rows(_FILE) if line["region"]]


def methane_between(co2e_20: float, co2e_100: float) -> float:
    """The CH4 in a CO2e that is given on both horizons. N2O has the same GWP on each."""
    return (co2e_20 - co2e_100) / (TABLE_J4[20].ch4 - TABLE_J4[100].ch4)


def rows(region: str, horizon: int) -> dict[str, Factor]:
    """Each row of the table. CO2 takes up the rounding, so the gases give the printed total."""
    found: dict[str, Factor] = {}
    for line in published_rows(_FILE):
        if line["region"] in ("", region):
            found[line["row"]] = _factor(line, horizon, found)
    return found


def _factor(line: dict[str, str], horizon: int, carriers: dict[str, Factor]) -> Factor:
    def kg(column: str) -> float:
        return float(line[column]) / MWH

    values = {SOURCE: float(line["source"]), CO2E: kg(f"total_{horizon}")}
    combustion = {CO2E: kg(f"combustion_{horizon}")}
    origin = Provenance(
        STANDARD_SET, ADDENDUM, _TABLES[horizon], line["label"], FULL_FUEL_CYCLE, TABLE_J4[horizon]
    )
    provenance = provenance_by_quantity(values, origin)
    if line["row"] == ELECTRICITY:
        gases = {"ch4": methane_between(kg("total_20"), kg("total_100"))}
        table = "worked out from Tables 7.5.3 and J-11 (N2O is inside CO2)"
    elif carrier := DISTRICT_CARRIERS.get(line["row"]):
        # EnergyPlus can only scale the carrier's gases, so the same is done here.
        made_from = carriers[carrier].values
        gases = {g: made_from[g] * values[CO2E] / made_from[CO2E] for g in GASES if g in made_from}
        table = f"scaled from {carrier} to {origin.table}"
    else:
        gases = {gas: kg(f"total_{gas}") for gas in ("ch4", "n2o")}
        combustion |= {gas: kg(f"combustion_{gas}") for gas in gases}
        table = f"Table J-6 (CO2 takes up the rounding of {origin.table})"
    provenance |= provenance_by_quantity(("co2", *gases), origin._replace(table=table))
    return Factor(values | gases, provenance, combustion, worked_out="co2").balanced()
