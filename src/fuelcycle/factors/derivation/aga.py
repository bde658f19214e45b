"""Appendix A of AGA's Full-Fuel-Cycle Energy and Emission Factors, 2013."""

from collections.abc import Mapping
from functools import cache
from math import prod
from typing import Final, Literal, NamedTuple, get_args

from ...domain.quantities import CO2E, SOURCE
from ...domain.units import MMBTU, POUND
from ...files.published import published_rows
from ..factor import Factor, Gwp, Provenance, provenance_by_quantity

PUBLICATION: Final = "AGA, Full-Fuel-Cycle Energy and Emission Factors, 2013"
GWP: Final = Gwp(100, ch4=25, n2o=298)
#: The processes that a fuel passes through on its way to a building.
STAGES: Final = ("extraction", "processing", "transportation", "conversion", "distribution")
EMISSIONS: Final = ("co2", "so2", "nox", "ch4", "n2o")
#: Whether a chain is that of a power plant, or of a fuel that burns in the building.
ChainUse = Literal["plants", "fuels"]
#: Section B-7: plants as they are, every renewable plant lossless, or no energy if none burns.
RenewableTreatment = Literal["thermodynamic", "full-efficiency", "zero-energy"]
RENEWABLE_TREATMENTS: Final[tuple[RenewableTreatment, ...]] = get_args(RenewableTreatment)
_NON_COMBUSTION_RENEWABLES = ("hydro", "wind", "solar", "geothermal")
_RENEWABLES = (*_NON_COMBUSTION_RENEWABLES, "biomass")


class FuelChain(NamedTuple):
    """The losses and the emissions of one fuel, from its extraction to the building."""

    #: A fraction for each of `STAGES`.
    efficiencies: Mapping[str, float]
    #: Each of `EMISSIONS`, in kg for each joule that burns in the plant or the building.
    combustion: Mapping[str, float]
    #: Each of `EMISSIONS`, in kg for each joule that the upstream processes use up.
    precombustion: Mapping[str, float]


@cache
def us_chains(use: ChainUse) -> dict[str, FuelChain]:
    """Return the US average chain of each kind of power plant, or of each building fuel."""
    return {
        row["fuel"]: FuelChain(
            efficiencies={stage: float(row[stage]) / 100 for stage in STAGES},
            combustion=_emissions_in_row(row, "combustion"),
            precombustion=_emissions_in_row(row, "precombustion"),
        )
        for row in published_rows("factors/data/aga2013_processes.csv")
        if row["use"] == use
    }


def _emissions_in_row(
    row: Mapping[str, str], part: Literal["combustion", "precombustion"]
) -> dict[str, float]:
    """Return one part of a published row's emissions, converted from lb/MMBtu to kg/J."""
    return {emission: float(row[f"{part}_{emission}"]) * POUND / MMBTU for emission in EMISSIONS}


def energy_factor(efficiencies: Mapping[str, float]) -> float:
    """Return the full-fuel-cycle energy for each unit delivered, in J/J (Equation 3)."""
    return 1 / prod(efficiencies.values())


def fuel_burned(efficiencies: Mapping[str, float]) -> float:
    """Return a plant's fuel for each unit of electricity delivered, in J/J (Equation 5)."""
    return 1 / (efficiencies["conversion"] * efficiencies["distribution"])


def emissions(chain: FuelChain, burned: float) -> dict[str, float]:
    """Return each emission in kg for each joule delivered (Equations 7 and 9).

    `burned` is the joules of fuel that burn for each joule delivered. The rest of the chain's
    energy is used up upstream.
    """
    upstream = energy_factor(chain.efficiencies) - burned
    return {
        emission: burned * chain.combustion[emission] + upstream * chain.precombustion[emission]
        for emission in EMISSIONS
    }


def plant_energy_factor(plant: str, chain: FuelChain, renewables: RenewableTreatment) -> float:
    """Return a plant's `energy_factor` in J/J, under a treatment of renewables (Section B-7)."""
    if renewables == "zero-energy" and plant in _NON_COMBUSTION_RENEWABLES:
        return 0.0
    if renewables == "full-efficiency" and plant in _RENEWABLES:
        return energy_factor({**chain.efficiencies, "conversion": 1.0})
    return energy_factor(chain.efficiencies)


def electricity(
    mix: Mapping[str, float],
    chains: Mapping[str, FuelChain],
    renewables: RenewableTreatment,
    origin: Provenance,
) -> Factor:
    """Return electricity's factor: those of the plants, weighted by share (Equations 1 and 11).

    `mix` gives each kind of plant's fraction of generation, and `chains` gives its chain.
    """
    values = dict.fromkeys((SOURCE, *EMISSIONS), 0.0)
    combustion = dict.fromkeys(EMISSIONS, 0.0)
    for plant, share in mix.items():
        chain = chains[plant]
        burned = fuel_burned(chain.efficiencies)
        values[SOURCE] += share * plant_energy_factor(plant, chain, renewables)
        for emission, mass in emissions(chain, burned).items():
            values[emission] += share * mass
            combustion[emission] += share * burned * chain.combustion[emission]
    return _factor_with_co2e(values, combustion, origin)


def building_fuel(chain: FuelChain, origin: Provenance) -> Factor:
    """Return the factor of a fuel that burns in the building, after all five of its processes."""
    values = {SOURCE: energy_factor(chain.efficiencies), **emissions(chain, burned=1.0)}
    return _factor_with_co2e(values, chain.combustion, origin)


def _factor_with_co2e(
    values: Mapping[str, float], combustion: Mapping[str, float], origin: Provenance
) -> Factor:
    """Return a factor of these values, with CO2e worked out from their gases on AGA's GWP."""
    provenance = provenance_by_quantity((*values, CO2E), origin._replace(gwp=GWP))
    return Factor(values, provenance, combustion, worked_out=CO2E).balanced()
