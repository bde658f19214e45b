"""Green power, by the method of ENERGY STAR Portfolio Manager's Greenhouse Gas Emissions, 2018."""

from dataclasses import dataclass, replace
from typing import Literal

from ..domain.fuels import ELECTRICITY
from ..domain.quantities import CO2E, SOURCE
from ..domain.units import KWH
from ..factors.factor import Factor
from ..factors.factor_set import FactorSet
from .entries import Entry, make_entry

#: What became of the renewable energy certificates (RECs) of the power that is made on site.
Recs = Literal["kept", "sold"]
#: The end use of the entry that charges for on-site power whose RECs were sold.
SOLD_RECS = "On-site power, RECs sold"


@dataclass(frozen=True, slots=True)
class GreenPower:
    """Green power is renewable electricity that the building buys, or makes and uses on site."""

    joules: float
    #: The non-baseload factors of the region where it was generated.
    marginal: FactorSet
    onsite: bool = False

    @property
    def avoided(self) -> float:
        """Return the kg of CO2e that non-baseload plants would have emitted in its place."""
        return self.joules * self.marginal.factor(ELECTRICITY).values[CO2E]

    def to_dict(self) -> dict[str, object]:
        """Return its item of an inventory's JSON list `green_power`."""
        return {
            "onsite": self.onsite,
            "kwh": self.joules / KWH,
            "region": self.marginal.region,
            "avoided_kg": self.avoided,
            "factor": self.marginal.factor(ELECTRICITY).provenance[CO2E].to_dict(),
        }


def sold_recs_entry(joules_used_on_site: float, grid_factor: Factor) -> Entry:
    """Return the entry that charges for renewable power used on site, whose RECs were sold.

    Without its RECs, that power emits as the grid does. It still needs no source energy.
    """
    entry = make_entry(
        ELECTRICITY, SOLD_RECS, grid_factor, site_joules=0.0, counted_joules=joules_used_on_site
    )
    if SOURCE in entry.amounts:
        return replace(entry, amounts={**entry.amounts, SOURCE: 0.0})
    return entry
