"""Appendix A of AGA's Full-Fuel-Cycle Energy and Emission Factors, 2013."""

from collections.abc import Mapping
from functools import cache
from math import prod
from typing import Final, NamedTuple

from ...domain.quantities import CO2E, SOURCE
from ...domain.units import MMBTU, POUND
from ...files.published import published_rows
from ..factor import Factor, Gwp, Provenance, provenance_by_quantity

PUBLICATION: Final = "AGA, Full-Fuel-Cycle Energy and Emission Factors, 2013"
GWP: Final = Gwp(100, 25, 298)
STAGES: Final = ("extraction", "processing", "transportation", "conversion", "distribution")
EMISSIONS: Final = ("co2", "so2", "nox", "ch4", "n2o")
#: Section B-7: plants as they are, every renewable plant lossless, or no energy if none burns.
RENEWABLE_TREATMENTS: Final = ("thermodynamic", "full-efficiency", "zero-energy")
_UNBURNED = ("hydro", "wind", "solar", "geothermal")


class FuelChain(NamedTuple):
    """A fuel's five process efficiencies, and its emissions in kg/J.

    Precombustion emissions are for each joule that the upstream processes use up.
    """

    efficiencies: Mapping[str, float]
    combustion: Mapping[str, float]
    precombustion: Mapping[str, float]


@cache
def us_chains(use: str) -> dict[str, FuelChain]:
    """The US averages for "plants" or for building "fuels"."""
    return {
        row["fuel"]: FuelChain(
            {stage: float(row[stage]) / 100 for stage in STAGES},
            {q: float(row[f"combustion_{q}"]) * POUND / MMBTU for q in EMISSIONS},
            {q: float(row[f"precombustion_{q}"]) * POUND / MMBTU for q in EMISSIONS},
        )
        for row in published_rows("factors/data/aga2013_processes.csv")
        if row["use"] == use
    }


def energy_factor(efficiencies: Mapping[str, float]) -> float:
    """Full-fuel-cycle energy for each unit delivered (Equation 3)."""
    return 1 / prod(efficiencies.values())


def fuel_burned(efficiencies: Mapping[str, float]) -> float:
    """A plant's fuel for each unit of electricity delivered (Equation 5)."""
    return 1 / (efficiencies["conversion"] * efficiencies["distribution"])


def emissions(chain: FuelChain, burned: float) -> dict[str, float]:
    """In kg for each joule delivered, of which `burned` joules burn (Equations 7 and 9)."""
    upstream = energy_factor(chain.efficiencies) - burned
    return {q: burned * chain.combustion[q] + upstream * chain.precombustion[q] for q in EMISSIONS}


def plant_energy_factor(name: str, chain: FuelChain, renewables: str) -> float:
    """Equation 3, under one of the treatments of renewables in Section B-7."""
    if renewables == "zero-energy" and name in _UNBURNED:
        return 0.0
    if renewables == "full-efficiency" and name in (*_UNBURNED, "biomass"):
        return energy_factor({**chain.efficiencies, "conversion": 1.0})
    return energy_factor(chain.efficiencies)


def electricity(
    mix: Mapping[str, float], chains: Mapping[str, FuelChain], renewables: str, origin: Provenance
) -> Factor:
    """The plants' factors, weighted by their shares (Equations 1 and 11)."""
    values = dict.fromkeys((SOURCE, *EMISSIONS), 0.0)
    combustion = dict.fromkeys(EMISSIONS, 0.0)
    for name, share in mix.items():
        chain = chains[name]
        burned = fuel_burned(chain.efficiencies)
        values[SOURCE] += share * plant_energy_factor(name, chain, renewables)
        for quantity, mass in emissions(chain, burned).items():
            values[quantity] += share * mass
            combustion[quantity] += share * burned * chain.combustion[quantity]
    return _factor(values, combustion, origin)


def building_fuel(chain: FuelChain, origin: Provenance) -> Factor:
    """A fuel that burns in the building, so that all five processes are upstream."""
    values = {SOURCE: energy_factor(chain.efficiencies), **emissions(chain, 1.0)}
    return _factor(values, chain.combustion, origin)


def _factor(
    values: Mapping[str, float], combustion: Mapping[str, float], origin: Provenance
) -> Factor:
    provenance = provenance_by_quantity((*values, CO2E), origin._replace(gwp=GWP))
    return Factor(values, provenance, combustion, worked_out=CO2E).balanced()
