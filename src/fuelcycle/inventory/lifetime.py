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
from .entries import Amounts, AmountsByFuel, amounts_by_fuel_dict, sum_amounts


@dataclass(frozen=True, slots=True)
class Scalars:
    """Scalars multiply one of electricity's factors. Each holds until the next year listed."""

    by_year: Mapping[int, float]
    #: What messages call their source, such as a file's name.
    origin: str

    def in_year(self, year: int) -> float:
        """Return the scalar of the latest year listed that is not after `year`."""
        years_so_far = [listed for listed in self.by_year if listed <= year]
        if not years_so_far:
            raise InputError(
                f"The scalars of {self.origin} start in {min(self.by_year)}, after {year}.",
                "Start the study later, or add scalars.",
            )
        return self.by_year[max(years_so_far)]


def read_scalars(path: Path) -> Scalars:
    """Return the scalars in a user's table, which has the columns year and scalar."""
    column_of = column_finder({"year": (), "scalar": ("scalars", "multiplier", "value")})
    records = read_records(
        path, column_of, is_header={"year", "scalar"}.issubset, expected="the columns year, scalar"
    )
    by_year: dict[int, float] = {}
    for record in records:
        with record.located():
            year = int(record.number("year"))
            if year in by_year:
                raise InputError(f"{year} is listed twice.", "Keep one.")
            by_year[year] = record.number("scalar")
    if not by_year:
        raise InputError("The table has no scalars.", "Add a row for each year.", path)
    return Scalars(by_year, origin=path.name)


@dataclass(frozen=True)
class Study:
    """A study gives the years to add up, and how electricity changes. Other fuels do not."""

    years: range
    #: The multipliers on electricity's factors, by quantity.
    scalars: Mapping[str, Scalars] = field(default_factory=dict)
    #: Electricity's CO2e factor year by year, which takes the place of the factor set's.
    trajectory: Trajectory | None = None

    def electricity_in(self, year: int, today: Amounts, grid_joules: float, gwp: Gwp) -> Amounts:
        """Return electricity's source energy and emissions in one year of the study, in J and kg.

        Args:
            year: The calendar year.
            today: One year of the building's electricity, at the factor set's own factors.
            grid_joules: The electricity that counts in a year, which a trajectory multiplies.
            gwp: The factor set's warming potentials, by which a scaled gas changes CO2e.
        """
        amounts = dict(today)
        for quantity, scalars in self.scalars.items():
            if quantity not in today:
                raise InputError(
                    f"{LABELS[quantity]} has scalars, but electricity has no factor for it.",
                    "Choose a set that has it, or add --fill-from SET.",
                )
            amounts[quantity] *= scalars.in_year(year)
        if self.trajectory:
            amounts[CO2E] = grid_joules * self.trajectory.rate(year)

        if self.trajectory or CO2E in self.scalars:
            # CO2e has changed on its own, so the gases no longer add up to it, and are unknown.
            for gas in GASES:
                amounts.pop(gas, None)
        else:
            amounts[CO2E] = today[CO2E] + gwp.co2e_of(amounts) - gwp.co2e_of(today)
        return amounts

    def findings(self) -> list[Finding]:
        """Return the findings that say what the study assumes."""
        changes = self._changes_in_words()
        if changes:
            factors = f"Electricity's {'; '.join(changes)}. Other factors stay as they are."
        else:
            factors = "Factors stay as they are."
        findings = [Finding("lifetime-assumed", f"Every year uses the same energy. {factors}")]
        if self.trajectory:
            findings += self.trajectory.findings
        for scalars in self.scalars.values():
            if 0 in scalars.by_year.values():
                message = f"A scalar of 0 in {scalars.origin} means no emissions, unlike in EMISS."
                findings.append(Finding("lifetime-assumed", message))
        return findings

    def _changes_in_words(self) -> list[str]:
        """Return a clause for each of electricity's factors that changes over the years."""
        changes = [
            f"{LABELS[quantity]} takes the scalars of {scalars.origin}"
            for quantity, scalars in self.scalars.items()
        ]
        if self.trajectory:
            origin = self.trajectory.origin
            clause = f"CO2e follows {origin} ({origin.boundary}, on the file's own GWP)"
            last_year = max(self.trajectory.rates)
            if self.years[-1] > last_year:
                clause += f", held at its {last_year} value after that"
            changes.append(clause)
        return changes


@dataclass(frozen=True)
class Lifetime:
    """A lifetime holds a building's source energy and emissions in each year of a study."""

    study: Study
    #: The amounts in J and kg, by year and then by fuel.
    by_year: Mapping[int, Mapping[str, Amounts]]

    @property
    def by_fuel(self) -> AmountsByFuel:
        """Return each fuel's amounts over all the years, in J and kg."""
        years = list(self.by_year.values())
        fuels = years[0].keys()
        return {fuel: sum_amounts(year[fuel] for year in years) for fuel in fuels}

    @property
    def total(self) -> dict[str, float]:
        """Return the amounts of all fuels over all the years, in J and kg."""
        return sum_amounts(self.by_fuel.values())

    def to_dict(self) -> dict[str, object]:
        """Return the `lifetime` part of an inventory's JSON."""
        return {
            "start": self.study.years[0],
            "years": len(self.study.years),
            **amounts_by_fuel_dict(self.by_fuel),
            "co2e_kg_by_year": {
                str(year): sum_amounts(fuels.values())[CO2E] for year, fuels in self.by_year.items()
            },
        }


def project_lifetime(
    study: Study, one_year: Mapping[str, Amounts], grid_joules: float, gwp: Gwp
) -> Lifetime:
    """Return `one_year` of amounts by fuel, repeated over the study as electricity changes.

    `grid_joules` is the electricity that counts in a year, and `gwp` is the factor set's.
    """
    by_year = {}
    for year in study.years:
        by_fuel = dict(one_year)
        if ELECTRICITY in one_year:
            today = one_year[ELECTRICITY]
            by_fuel[ELECTRICITY] = study.electricity_in(year, today, grid_joules, gwp)
        by_year[year] = by_fuel
    return Lifetime(study, by_year)
