"""Emissions over a study period, as the grid changes."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from ..domain.errors import InputError
from ..domain.findings import Finding
from ..domain.fuels import ELECTRICITY
from ..domain.quantities import CO2E, GASES, LABELS
from ..factors.factor import Gwp
from ..factors.grids.trajectory import Trajectory
from ..files.sheets import column_finder, read_records
from .entries import Amounts, add, amounts_dict


@dataclass(frozen=True, slots=True)
class Scalars:
    """Multipliers on one of electricity's factors. Each holds until the next year listed."""

    by_year: Mapping[int, float]
    origin: str

    def at(self, year: int) -> float:
        earlier = [listed for listed in self.by_year if listed <= year]
        if not earlier:
            raise InputError(
                f"The scalars of {self.origin} start in {min(self.by_year)}, after {year}.",
                "Start the study later, or add scalars.",
            )
        return self.by_year[max(earlier)]


def read_scalars(path: Path) -> Scalars:
    by_year: dict[int, float] = {}
    columns = column_finder({"year": (), "scalar": ("scalars", "multiplier", "value")})
    for record in read_records(
        path, columns, {"year", "scalar"}.issubset, "the columns year, scalar"
    ):
        with record.located():
            year = int(record.number("year"))
            if year in by_year:
                raise InputError(f"{year} is listed twice.", "Keep one.")
            by_year[year] = record.number("scalar")
    if not by_year:
        raise InputError("The table has no scalars.", "Add a row for each year.", path)
    return Scalars(by_year, path.name)


@dataclass(frozen=True)
class Study:
    """The years to add up, and how electricity changes over them. Fuels stay as they are."""

    years: range
    scalars: Mapping[str, Scalars] = field(default_factory=dict)
    trajectory: Trajectory | None = None

    def electricity_in(self, year: int, now: Amounts, joules: float, gwp: Gwp) -> Amounts:
        amounts = dict(now)
        for quantity, scalars in self.scalars.items():
            if quantity not in now:
                raise InputError(
                    f"{LABELS[quantity]} has scalars, but electricity has no factor for it.",
                    "Choose a set that has it, or add --fill-from SET.",
                )
            amounts[quantity] *= scalars.at(year)
        if self.trajectory:
            amounts[CO2E] = joules * self.trajectory.rate(year)
        if self.trajectory or CO2E in self.scalars:
            return {q: amount for q, amount in amounts.items() if q not in GASES}
        return amounts | {CO2E: now[CO2E] + gwp.weigh(amounts) - gwp.weigh(now)}

    def findings(self) -> list[Finding]:
        changes = [f"{LABELS[q]} takes the scalars of {s.origin}" for q, s in self.scalars.items()]
        if path := self.trajectory:
            last = max(path.rates)
            held = f", held at its {last} value after that" if self.years[-1] > last else ""
            basis = f"{path.origin.boundary}, on the file's own GWP"
            changes.append(f"CO2e follows {path.origin} ({basis}){held}")
        change = f"Electricity's {'; '.join(changes)}. Other factors" if changes else "Factors"
        message = f"Every year uses the same energy. {change} stay as they are."
        findings = [Finding("lifetime-assumed", message), *(path.findings if path else ())]
        for scalars in self.scalars.values():
            if 0 in scalars.by_year.values():
                message = f"A scalar of 0 in {scalars.origin} means no emissions, unlike in EMISS."
                findings.append(Finding("lifetime-assumed", message))
        return findings


@dataclass(frozen=True)
class Lifetime:
    """Amounts by year and fuel."""

    study: Study
    by_year: Mapping[int, Mapping[str, Amounts]]

    @property
    def by_fuel(self) -> dict[str, dict[str, float]]:
        fuels = next(iter(self.by_year.values()))
        return {fuel: add(year[fuel] for year in self.by_year.values()) for fuel in fuels}

    @property
    def total(self) -> dict[str, float]:
        return add(self.by_fuel.values())

    def to_dict(self) -> dict[str, object]:
        return {
            "start": self.study.years[0],
            "years": len(self.study.years),
            "total": amounts_dict(self.total),
            "fuels": {fuel: amounts_dict(amounts) for fuel, amounts in self.by_fuel.items()},
            "co2e_kg_by_year": {
                str(year): add(fuels.values())[CO2E] for year, fuels in self.by_year.items()
            },
        }


def lifetime(study: Study, fuels: Mapping[str, Amounts], electricity: float, gwp: Gwp) -> Lifetime:
    """`fuels` are one year's amounts, and `electricity` the joules that count in it."""
    by_year = {}
    for year in study.years:
        by_year[year] = dict(fuels)
        if ELECTRICITY in fuels:
            changed = study.electricity_in(year, fuels[ELECTRICITY], electricity, gwp)
            by_year[year][ELECTRICITY] = changed
    return Lifetime(study, by_year)
