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
from .entries import GENERATION, Entry


@dataclass(frozen=True)
class HourlyEmissions:
    """This pairs a building's electricity with the grid's CO2e factor, hour by hour."""

    #: The electricity that counts in each hour. It is negative where exports are credited.
    joules: Mapping[Hour, float]
    factors: HourlyFactors
    findings: tuple[Finding, ...]

    def co2e(self, when: Hour) -> float:
        """Return the kg of CO2e of one hour's electricity."""
        return self.joules[when] * self.factors.rates[when]

    @property
    def rate(self) -> float:
        """Return the mean factor in kg/J, weighted by what the building draws from the grid."""
        drawing_hours = [when for when, joules in self.joules.items() if joules > 0]
        joules_drawn = sum(self.joules[when] for when in drawing_hours)
        if not joules_drawn:
            return 0.0
        return sum(map(self.co2e, drawing_hours)) / joules_drawn

    def by_month_and_hour(self) -> list[list[float]]:
        """Return the kg of CO2e in 12 rows, one a month, of 24 columns, one an hour of the day."""
        table = [[0.0] * 24 for _ in range(12)]
        for when in self.joules:
            month, _, hour = when
            table[month - 1][hour] += self.co2e(when)
        return table

    def with_generation_balanced(self, entries: Sequence[Entry]) -> list[Entry]:
        """Return the entries, with generation's CO2e set so that electricity adds up to the hours.

        The `entries` are all at the mean rate, but generation falls in hours of its own. So it
        takes the difference between the hour-by-hour total and the end uses' total.
        """
        hourly_total = sum(map(self.co2e, self.joules))
        end_use_total = sum(
            entry.amounts[CO2E]
            for entry in entries
            if entry.fuel == ELECTRICITY and entry.end_use != GENERATION
        )
        balanced = []
        for entry in entries:
            if entry.end_use == GENERATION:
                amounts = {**entry.amounts, CO2E: hourly_total - end_use_total}
                balanced.append(replace(entry, amounts=amounts))
            else:
                balanced.append(entry)
        return balanced

    def rows(self) -> list[dict[str, object]]:
        """Return a table row for each hour, with its electricity, its factor and its CO2e."""
        rows: list[dict[str, object]] = []
        for when, joules in self.joules.items():
            month, day, hour = when
            rows.append(
                {
                    "month": month,
                    "day": day,
                    "hour_beginning": hour,
                    "electricity_kwh": joules / KWH,
                    "kg_per_mwh": self.factors.rates[when] * MWH,
                    "co2e_kg": self.co2e(when),
                }
            )
        return rows

    def to_dict(self) -> dict[str, object]:
        """Return the `hourly` part of an inventory's JSON."""
        by_month_and_hour = self.by_month_and_hour()
        return {
            "factors": self.factors.origin.to_dict(),
            "weighted_kg_per_mwh": self.rate * MWH,
            "monthly_co2e_kg": [sum(month) for month in by_month_and_hour],
            "month_by_hour_co2e_kg": by_month_and_hour,
        }


def hourly_emissions(use: EnergyUse, factors: HourlyFactors, exports: Exports) -> HourlyEmissions:
    """Return a run's hourly electricity, read from its results, paired with hourly factors."""
    from ..results.energyplus.figures.hourly import hourly_electricity

    joules, findings = hourly_electricity(use, exports)
    method_note = Finding(
        "hourly-factors",
        f"Electricity's CO2e is from {factors.origin}, matched by date and standard time, and not "
        "by weekday or weather. End uses share it at the mean rate.",
    )
    return HourlyEmissions(joules, factors, findings=(*findings, method_note))
