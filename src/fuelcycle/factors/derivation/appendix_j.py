"""Informative Appendix J of Standard 189.1-2020, Addendum m: factors from a generation mix."""

from collections.abc import Mapping
from functools import cache
from typing import Final, NamedTuple

from ...domain.fuels import DISTRICT_CARRIERS, ELECTRICITY, NATURAL_GAS
from ...domain.quantities import CO2E, GASES, SOURCE
from ...domain.units import MWH
from ...files.published import published_rows
from .. import ashrae189
from ..factor import FULL_FUEL_CYCLE, TABLE_J4, Factor, Provenance, provenance_by_quantity

BTU_PER_KWH: Final = 3412  # as Section J1.2.2 rounds it
US_DELIVERY_EFFICIENCY: Final = 1 - 211 / 3965  # Section J1.2.1
#: Table J-15: kg of CO2e on GWP20 and GWP100, for each MWh that an average US gas plant delivers.
LNG_ADDITIONS: Final = {"europe": (90.0, 70.0), "asia": (150.0, 121.0)}
COAL_SHIPPING: Final = 1.85  # Section J5.4: kg of CO2e for each MWh of coal and 1000 km
#: Table J-2's plant for each of eGRID's resources. Its "other unknown" counts as zero.
_EGRID_PLANTS = {
    **{name: name for name in ("coal", "nuclear", "wind", "solar", "geothermal")},
    "oil": "petroleum",
    "gas": "natural_gas",
    "other_fossil": "other_gases",
    "hydro": "hydroelectric",
    "biomass": "wood",
}


class Plant(NamedTuple):
    """A plant type of Tables J-2 and J-5. Gases are in kg for each MWh of fuel."""

    efficiency: float
    source: float
    combustion: Mapping[str, float]
    precombustion: Mapping[str, float]


class District(NamedTuple):
    """Table J-9."""

    heating_efficiency: float = 0.70
    cooling_cop: float = 4.4
    chilled_water_loss: float = 0.05
    hot_water_loss: float = 0.10
    steam_loss: float = 0.15

    def efficiencies(self) -> dict[str, float]:
        """Energy delivered for each unit of electricity or gas."""
        return {
            "district_cooling": self.cooling_cop * (1 - self.chilled_water_loss),
            "district_hot_water": self.heating_efficiency * (1 - self.hot_water_loss),
            "district_steam": self.heating_efficiency * (1 - self.steam_loss),
        }


class Grid(NamedTuple):
    """What Section J5 lets a place change. Shares and efficiencies are fractions."""

    mix: Mapping[str, float]
    efficiencies: Mapping[str, float] = {}
    delivery_efficiency: float = US_DELIVERY_EFFICIENCY
    lng: str | None = None
    lng_share: float = 1.0
    coal_shipping_km: float = 0.0
    district: District = District()


@cache
def plants() -> dict[str, Plant]:
    return {
        row["plant"]: Plant(
            # A plant with no heat rate burns nothing, and its emissions are for its output.
            plant_efficiency(float(row["heat_rate"])) if float(row["heat_rate"]) else 1.0,
            float(row["source"]),
            {gas: float(row[f"combustion_{gas}"]) for gas in GASES},
            {gas: float(row[f"precombustion_{gas}"]) for gas in GASES},
        )
        for row in published_rows("factors/data/appendix_j_plants.csv")
    }


def plant_efficiency(heat_rate: float) -> float:
    """From a heat rate in Btu/kWh (Section J1.2.2)."""
    return BTU_PER_KWH / heat_rate


def delivered(per_fuel: float, efficiency: float, delivery_efficiency: float) -> float:
    """A figure for each unit of fuel, as one for each unit delivered (Equations J-1 and J-3)."""
    return per_fuel / (delivery_efficiency * efficiency)


def import_additions(grid: Grid, fuel: str) -> dict[str, float]:
    """The gases that shipping adds, in kg for each MWh of `fuel` (Sections J5.3 and J5.4)."""
    if fuel == "coal" and grid.coal_shipping_km:
        return {"co2": COAL_SHIPPING * grid.coal_shipping_km / 1000}
    if fuel != NATURAL_GAS or grid.lng is None:
        return {}
    per_gas = plants()[NATURAL_GAS].efficiency * US_DELIVERY_EFFICIENCY * grid.lng_share
    co2e_20, co2e_100 = (addition * per_gas for addition in LNG_ADDITIONS[grid.lng])
    methane = ashrae189.methane_between(co2e_20, co2e_100)
    return {"co2": co2e_20 - methane * TABLE_J4[20].ch4, "ch4": methane}


def electricity(grid: Grid, origin: Provenance) -> Factor:
    """The plants' factors, weighted by their shares (Equations J-2 and J-4)."""
    values = dict.fromkeys((SOURCE, *GASES), 0.0)
    combustion = dict.fromkeys(GASES, 0.0)
    for name, share in grid.mix.items():
        plant, added = plants()[name], import_additions(grid, name)
        efficiency = grid.efficiencies.get(name, plant.efficiency)
        fuel = delivered(share, efficiency, grid.delivery_efficiency)
        values[SOURCE] += fuel * plant.source
        for gas in GASES:
            upstream = plant.precombustion[gas] + added.get(gas, 0.0)
            combustion[gas] += fuel * plant.combustion[gas] / MWH
            values[gas] += fuel * (plant.combustion[gas] + upstream) / MWH
    return Factor(
        values, provenance_by_quantity((*values, CO2E), origin), combustion, worked_out=CO2E
    ).balanced()


def rows(grid: Grid, horizon: int, name: str, description: str) -> dict[str, Factor]:
    """Electricity from `grid`, the standard's fuels, and district energy made from them."""
    gwp = TABLE_J4[horizon]
    method = f"Derived by Appendix J of {ashrae189.ADDENDUM}"
    origin = Provenance(name, method, "Equations J-1 to J-4", description, FULL_FUEL_CYCLE, gwp)
    found = ashrae189.rows("other", horizon) | {ELECTRICITY: electricity(grid, origin)}
    for fuel, section in ((NATURAL_GAS, "J5.3"), ("coal", "J5.4")):
        if added := {gas: kg / MWH for gas, kg in import_additions(grid, fuel).items()}:
            added[CO2E] = gwp.weigh(added)
            values = {q: value + added.get(q, 0.0) for q, value in found[fuel].values.items()}
            table = f"{found[fuel].provenance[CO2E].table} and Section {section}"
            imported = found[fuel]._replace(values=values)
            found[fuel] = imported.with_citation(factor_set=name, publication=method, table=table)
    for fuel, efficiency in grid.district.efficiencies().items():
        carrier = DISTRICT_CARRIERS[fuel]
        row = f"{carrier} at an efficiency of {efficiency:.4g}"
        made = found[carrier].scaled(1 / efficiency)
        found[fuel] = made.with_citation(
            factor_set=name, publication=method, table="Section J3", row=row
        )
    return found


def egrid_mixes(year: int) -> dict[str, dict[str, float]]:
    """Each region's shares as eGRID prints them, which add up to 1 only within rounding."""
    return {
        row["region"]: {plant: float(row[resource]) for resource, plant in _EGRID_PLANTS.items()}
        for row in published_rows(f"factors/data/egrid{year}_mix.csv")
    }
