"""Hourly factors applied to a run's hourly electricity."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from ..domain.findings import Finding
from ..domain.fuels import ELECTRICITY
from ..domain.hours import Hour
from ..domain.quantities import CO2E
from ..domain.units import KWH, MWH
from ..factors.grids.hourly import HourlyFactors
from ..results.energy_use import EnergyUse, Exports
from ..results.energyplus.figures.hourly import hourly_electricity
from .entries import GENERATION, Entry


@dataclass(frozen=True)
class HourlyEmissions:
    """The electricity that counts in each hour, in J, and the factors that it meets."""

    joules: Mapping[Hour, float]
    factors: HourlyFactors
    findings: tuple[Finding, ...]

    def co2e(self, when: Hour) -> float:
        return self.joules[when] * self.factors.rates[when]

    @property
    def rate(self) -> float:
        """The factors' mean in kg/J, weighted by what the building draws."""
        drawn = [when for when, joules in self.joules.items() if joules > 0]
        total = sum(self.joules[when] for when in drawn)
        return sum(map(self.co2e, drawn)) / total if total else 0.0

    def by_month_and_hour(self) -> list[list[float]]:
        """kg of CO2e, in 12 rows of 24."""
        grid = [[0.0] * 24 for _ in range(12)]
        for when in self.joules:
            grid[when[0] - 1][when[2]] += self.co2e(when)
        return grid

    def settled(self, entries: Sequence[Entry]) -> list[Entry]:
        """Entries at the mean rate, with generation taking up what its own hours are worth."""
        others = (e for e in entries if e.fuel == ELECTRICITY and e.end_use != GENERATION)
        rest = sum(map(self.co2e, self.joules)) - sum(e.amounts[CO2E] for e in others)
        return [
            replace(e, amounts={**e.amounts, CO2E: rest}) if e.end_use == GENERATION else e
            for e in entries
        ]

    def rows(self) -> list[dict[str, object]]:
        return [
            {
                "month": when[0],
                "day": when[1],
                "hour_beginning": when[2],
                "electricity_kwh": joules / KWH,
                "kg_per_mwh": self.factors.rates[when] * MWH,
                "co2e_kg": self.co2e(when),
            }
            for when, joules in self.joules.items()
        ]

    def to_dict(self) -> dict[str, object]:
        grid = self.by_month_and_hour()
        return {
            "factors": self.factors.origin.to_dict(),
            "weighted_kg_per_mwh": self.rate * MWH,
            "monthly_co2e_kg": [sum(month) for month in grid],
            "month_by_hour_co2e_kg": grid,
        }


def hourly_emissions(use: EnergyUse, factors: HourlyFactors, exports: Exports) -> HourlyEmissions:
    joules, findings = hourly_electricity(use, exports)
    shared = Finding(
        "hourly-factors",
        f"Electricity's CO2e is from {factors.origin}, matched by date and standard time, and not "
        "by weekday or weather. End uses share it at the mean rate.",
    )
    return HourlyEmissions(joules, factors, (*findings, shared))
