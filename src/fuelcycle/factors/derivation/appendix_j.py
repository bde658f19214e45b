"""Informative Appendix J of Standard 189.1-2020, Addendum m: factors from a generation mix."""

from collections.abc import Mapping
from functools import cache
from typing import Final, Literal, NamedTuple

from ...domain.fuels import DISTRICT_CARRIERS, ELECTRICITY, NATURAL_GAS
from ...domain.quantities import CO2E, GASES, SOURCE
from ...domain.units import MWH
from ...files.published import published_rows
from .. import ashrae189
from ..factor import FULL_FUEL_CYCLE, TABLE_J4, Factor, Gwp, Provenance, provenance_by_quantity
from ..places.regions import OTHER

BTU_PER_KWH: Final = 3412  # as Section J1.2.2 rounds it
#: The fraction of US generation that is left after transmission and distribution (Section J1.2.1).
US_DELIVERY_EFFICIENCY: Final = 1 - 211 / 3965
#: Where liquefied natural gas is shipped to.
LngMarket = Literal["europe", "asia"]
#: Table J-15: kg of CO2e on GWP20 and GWP100, for each MWh that an average US gas plant delivers.
LNG_ADDITIONS: Final[Mapping[LngMarket, tuple[float, float]]] = {
    "europe": (90.0, 70.0),
    "asia": (150.0, 121.0),
}
COAL_SHIPPING: Final = 1.85  # Section J5.4: kg of CO2e for each MWh of coal and 1000 km
#: The section that adds the emissions of importing each fuel.
_IMPORT_SECTIONS = {NATURAL_GAS: "J5.3", "coal": "J5.4"}
#: What a derived figure cites as its publication.
_METHOD = f"Derived by Appendix J of {ashrae189.ADDENDUM}"
#: Table J-2's plant for each of eGRID's resources. Its "other unknown" counts as zero.
_PLANT_BY_EGRID_RESOURCE = {
    "coal": "coal",
    "nuclear": "nuclear",
    "wind": "wind",
    "solar": "solar",
    "geothermal": "geothermal",
    "oil": "petroleum",
    "gas": "natural_gas",
    "other_fossil": "other_gases",
    "hydro": "hydroelectric",
    "biomass": "wood",
}


class Plant(NamedTuple):
    """A type of power plant in Tables J-2 and J-5."""

    #: Electricity generated for each unit of fuel, as a fraction.
    efficiency: float
    #: Source energy for each unit of fuel, in J/J.
    source: float
    #: Each gas that is released at the plant, in kg for each MWh of fuel.
    combustion: Mapping[str, float]
    #: Each gas that is released before the fuel reaches the plant, in kg for each MWh of fuel.
    precombustion: Mapping[str, float]


class District(NamedTuple):
    """A district energy system, as Table J-9 gives it. All but the COP are fractions."""

    heating_efficiency: float = 0.70
    cooling_cop: float = 4.4
    chilled_water_loss: float = 0.05
    hot_water_loss: float = 0.10
    steam_loss: float = 0.15

    def efficiencies(self) -> dict[str, float]:
        """Return each district fuel's energy delivered for each unit of electricity or gas."""
        return {
            "district_cooling": self.cooling_cop * (1 - self.chilled_water_loss),
            "district_hot_water": self.heating_efficiency * (1 - self.hot_water_loss),
            "district_steam": self.heating_efficiency * (1 - self.steam_loss),
        }


class Grid(NamedTuple):
    """A place's energy supply, as far as Section J5 lets it differ from the US average."""

    #: Each type of plant's fraction of generation.
    mix: Mapping[str, float]
    #: The efficiency of any type of plant that differs from Table J-2, as a fraction.
    efficiencies: Mapping[str, float] = {}
    #: The fraction of generation that reaches buildings.
    delivery_efficiency: float = US_DELIVERY_EFFICIENCY
    #: The market, where natural gas is imported as LNG.
    lng: LngMarket | None = None
    #: The fraction of natural gas that is imported so.
    lng_share: float = 1.0
    coal_shipping_km: float = 0.0
    district: District = District()


@cache
def plants() -> dict[str, Plant]:
    """Return each type of plant in Tables J-2 and J-5, by its name."""
    plant_by_name = {}
    for row in published_rows("factors/data/appendix_j_plants.csv"):
        heat_rate = float(row["heat_rate"])
        plant_by_name[row["plant"]] = Plant(
            # A plant with no heat rate burns nothing, and its emissions are for its output.
            efficiency=plant_efficiency(heat_rate) if heat_rate else 1.0,
            source=float(row["source"]),
            combustion={gas: float(row[f"combustion_{gas}"]) for gas in GASES},
            precombustion={gas: float(row[f"precombustion_{gas}"]) for gas in GASES},
        )
    return plant_by_name


def plant_efficiency(heat_rate: float) -> float:
    """Return a plant's efficiency as a fraction, from its heat rate in Btu/kWh (Section J1.2.2)."""
    return BTU_PER_KWH / heat_rate


def fuel_per_unit_delivered(share: float, efficiency: float, delivery_efficiency: float) -> float:
    """Return a plant's fuel for each unit that the grid delivers, in J/J (Equations J-1 and J-3).

    `share` is the plant's fraction of the grid's generation.
    """
    return share / (delivery_efficiency * efficiency)


def import_additions(grid: Grid, fuel: str) -> dict[str, float]:
    """Return the gases that shipping adds, in kg for each MWh of fuel (Sections J5.3 and J5.4)."""
    if fuel == "coal" and grid.coal_shipping_km:
        return {"co2": COAL_SHIPPING * grid.coal_shipping_km / 1000}
    if fuel == NATURAL_GAS and grid.lng is not None:
        return _lng_additions(grid.lng, grid.lng_share)
    return {}


def _lng_additions(market: LngMarket, lng_share: float) -> dict[str, float]:
    """Return the CO2 and CH4 that LNG adds, in kg for each MWh of natural gas (Section J5.3)."""
    # Table J-15 is for each MWh of electricity, so it is brought back to the gas that made it.
    scale = plants()[NATURAL_GAS].efficiency * US_DELIVERY_EFFICIENCY * lng_share
    addition_20, addition_100 = LNG_ADDITIONS[market]
    co2e_20 = addition_20 * scale
    co2e_100 = addition_100 * scale
    methane = ashrae189.methane_between(co2e_20, co2e_100)
    return {"co2": co2e_20 - methane * TABLE_J4[20].ch4, "ch4": methane}


def electricity(grid: Grid, origin: Provenance) -> Factor:
    """Return electricity's factor: those of the plants, weighted by share (Equations J-2, J-4).

    Its CO2e is weighed on the GWP of `origin`.
    """
    values = dict.fromkeys((SOURCE, *GASES), 0.0)
    combustion = dict.fromkeys(GASES, 0.0)
    for name, share in grid.mix.items():
        plant = plants()[name]
        shipping = import_additions(grid, name)
        efficiency = grid.efficiencies.get(name, plant.efficiency)
        fuel_used = fuel_per_unit_delivered(share, efficiency, grid.delivery_efficiency)
        values[SOURCE] += fuel_used * plant.source
        for gas in GASES:
            upstream = plant.precombustion[gas] + shipping.get(gas, 0.0)
            combustion[gas] += fuel_used * plant.combustion[gas] / MWH
            values[gas] += fuel_used * (plant.combustion[gas] + upstream) / MWH
    provenance = provenance_by_quantity((*values, CO2E), origin)
    return Factor(values, provenance, combustion, worked_out=CO2E).balanced()


def rows(grid: Grid, horizon: int, *, set_name: str, grid_name: str) -> dict[str, Factor]:
    """Return the factors of the grid's electricity, the standard's fuels, and district energy.

    `horizon` is the GWP horizon in years. The two names go into the citations.
    """
    gwp = TABLE_J4[horizon]
    origin = Provenance(
        factor_set=set_name,
        publication=_METHOD,
        table="Equations J-1 to J-4",
        row=grid_name,
        boundary=FULL_FUEL_CYCLE,
        gwp=gwp,
    )
    # The standard's fuels are the same in every region.
    factors = ashrae189.rows(OTHER, horizon)
    factors[ELECTRICITY] = electricity(grid, origin)

    for fuel, section in _IMPORT_SECTIONS.items():
        if shipping := import_additions(grid, fuel):
            imported = _with_shipping(factors[fuel], shipping, gwp)
            table = f"{imported.provenance[CO2E].table} and Section {section}"
            factors[fuel] = imported.with_citation(
                factor_set=set_name, publication=_METHOD, table=table
            )

    for fuel, efficiency in grid.district.efficiencies().items():
        carrier = DISTRICT_CARRIERS[fuel]
        district_factor = factors[carrier].scaled(1 / efficiency)
        factors[fuel] = district_factor.with_citation(
            factor_set=set_name,
            publication=_METHOD,
            table="Section J3",
            row=f"{carrier} at an efficiency of {efficiency:.4g}",
        )
    return factors


def _with_shipping(factor: Factor, shipping: Mapping[str, float], gwp: Gwp) -> Factor:
    """Return a fuel's factor with the gases of `shipping`, in kg/MWh, and their CO2e added."""
    added = {gas: kg_per_mwh / MWH for gas, kg_per_mwh in shipping.items()}
    added[CO2E] = gwp.co2e_of(added)
    values = {
        quantity: value + added.get(quantity, 0.0) for quantity, value in factor.values.items()
    }
    return factor._replace(values=values)


def egrid_mixes(year: int) -> dict[str, dict[str, float]]:
    """Return each type of plant's fraction of generation in a year of eGRID, by region code.

    The fractions are as eGRID prints them, so they add up to 1 only within rounding.
    """
    mixes = {}
    for row in published_rows(f"factors/data/egrid{year}_mix.csv"):
        mixes[row["region"]] = {
            plant: float(row[resource]) for resource, plant in _PLANT_BY_EGRID_RESOURCE.items()
        }
    return mixes
