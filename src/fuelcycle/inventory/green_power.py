"""Green power, by the method of ENERGY STAR Portfolio Manager's Greenhouse Gas Emissions, 2018."""

from dataclasses import dataclass, replace
from typing import Literal

from ..domain.fuels import ELECTRICITY
from ..domain.quantities import CO2E, SOURCE
from ..domain.units import KWH
from ..factors.factor import Factor
from ..factors.factor_set import FactorSet
from .entries import Entry, entry

Recs = Literal["kept", "sold"]
SOLD_RECS = "On-site power, RECs sold"


@dataclass(frozen=True, slots=True)
class GreenPower:
    """Renewable electricity, with the non-baseload factors of where it was generated."""

    joules: float
    marginal: FactorSet
    onsite: bool = False

    @property
    def avoided(self) -> float:
        return self.joules * self.marginal.factor(ELECTRICITY).values[CO2E]

    def to_dict(self) -> dict[str, object]:
        return {
            "onsite": self.onsite,
            "kwh": self.joules / KWH,
            "region": self.marginal.region,
            "avoided_kg": self.avoided,
            "factor": self.marginal.factor(ELECTRICITY).provenance[CO2E].to_dict(),
        }


def sold_recs_entry(used_on_site: float, electricity: Factor) -> Entry:
    """Without its RECs, on-site power emits as the grid does. It still needs no source energy."""
    emitted = entry(ELECTRICITY, SOLD_RECS, 0.0, used_on_site, electricity)
    amounts = {q: 0.0 if q == SOURCE else amount for q, amount in emitted.amounts.items()}
    return replace(emitted, amounts=amounts)
