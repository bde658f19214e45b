"""A building's energy use over one run period."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Final, Literal, NamedTuple

from ..domain.errors import InputError
from ..domain.findings import Finding
from ..domain.frames import data_frame
from ..domain.fuels import ELECTRICITY, FUELS, display_name
from ..domain.summaries import Summarized, Summary, number_text
from ..domain.units import KWH
from .coverage import MeterCoverage
from .design import Design
from .left_out import LeftOut
from .tariffs import Tariff, UnusedTariff

if TYPE_CHECKING:
    from pandas import DataFrame

#: Whether exported electricity earns a credit, or only what was purchased counts.
Exports = Literal["credit", "none"]
#: The hours of a common year and of a leap year.
YEAR_HOURS: Final = (8760, 8784)


class Line(NamedTuple):
    """One fuel's consumption in one subcategory of one end use."""

    fuel: str
    end_use: str
    #: Empty where the energy is known only by its end use.
    subcategory: str
    joules: float
    #: Whether it is regulated, where a table of typed-in use states that.
    regulated: bool | None = None
    #: Its own highest demand in W, whenever that falls, where the results give it.
    peak_watts: float | None = None


class Generation(NamedTuple):
    """On-site electricity in J, after inverter and storage losses. None is unknown."""

    #: It is negative where storage loses more than is generated.
    produced: float = 0.0
    #: What sun and wind add to `produced`. Storage is not a renewable.
    renewable: float = 0.0
    #: What the building took from the grid, and what it gave to it.
    bought: float | None = None
    sold: float | None = None
    #: The least and the most that `renewable` can be, where the results do not tell it exactly.
    renewable_range: tuple[float, float] | None = None
    fuel_fired: float = 0.0
    has_storage: bool = False
    #: The most that a table's rounding can put off any of these, or their net.
    rounding: float = 0.0


class Rounding(NamedTuple):
    """The most that the tables' rounding can put off one fuel's energy, in J."""

    total: float = 0.0
    #: The energy that may be on another line than its true one.
    division: float = 0.0


@dataclass(frozen=True)
class EnergyUse(Summarized):
    """What one run, or one set of bills, used. Energy is in J, and None is unknown.

    Attributes:
        by_fuel: The consumption of each fuel that is used, in J, before on-site generation.
        hours: The hours that the results cover, or None if they do not say.
        floor_area: The building's floor area in m2, or None if the results do not give it.
        findings: What was noticed or assumed while the results were read.
    """

    lines: tuple[Line, ...]
    #: The file that was read. Amounts that were given as options have none.
    path: Path | None = None
    #: What the energy was read from.
    basis: Literal["tables", "meters", "typed"] = "typed"
    #: None where no electricity is seen to be made on site.
    generation: Generation | None = None
    #: The tariffs that are in a fuel's bill, and the others that the run lists.
    tariffs: tuple[Tariff, ...] = ()
    unused_tariffs: tuple[UnusedTariff, ...] = field(default=(), repr=False)
    hours: float | None = None
    #: In m2.
    floor_area: float | None = None
    #: The occupied hours with a setpoint not met: the larger of heating and cooling, if apart.
    unmet_hours: float | None = None
    #: Where only heating and cooling are known apart, their sum, which can count an hour twice.
    unmet_hours_at_most: float | None = None
    #: The weather file, as the tables describe it.
    weather: str | None = None
    #: Latitude and longitude, in degrees.
    location: tuple[float, float] | None = None
    #: The building's north axis in degrees, with its rotation for Appendix G.
    rotation: float | None = None
    run_period: str | None = None
    energyplus_version: str | None = None
    findings: tuple[Finding, ...] = ()
    #: What the reader saw, and did not count.
    left_out: tuple[LeftOut, ...] = field(default=(), repr=False)
    #: Of dated bills: the days that each meter covers.
    coverage: tuple[MeterCoverage, ...] = field(default=(), repr=False)
    #: Renewable heat made on site: the end use whose fuel it saves, and the heat in J.
    thermal: tuple[tuple[str, float], ...] = ()
    #: By fuel, what is wrong with the cost that its tariffs give.
    price_faults: tuple[tuple[str, Finding], ...] = ()
    #: By fuel, what is left of the tables' rounding once the meters have been read.
    fuel_rounding: tuple[tuple[str, Rounding], ...] = field(default=(), repr=False)
    #: The highest demand for electricity in W, before on-site generation.
    peak_electricity: float | None = None
    #: The same file read another way, where it does not say whether a meter is cumulative.
    other_reading: "EnergyUse | None" = field(default=None, repr=False)
    #: The hours from UTC to the run's standard time.
    utc_offset: float | None = None
    #: The areas of wall, then of window, facing north, east, south and west, in the tables' unit.
    facades: tuple[float, ...] = ()
    #: When the simulation began, to the minute.
    stamp: str | None = None
    severe_errors: int = 0
    #: Of a run read from meters: the fuels, and the meters of generation, that it has a total for.
    metered: frozenset[str] = frozenset()
    #: Of such a run too: whether its .mtd file was there to list every meter of the model.
    model_meters_are_listed: bool = False
    #: Of such a run too: the subcategories that the model has, but that were not requested.
    unmetered: tuple[Line, ...] = ()
    #: Whether it has renewables that a run's requested meters, or the bills, do not show.
    has_unmetered_renewables: bool = False
    #: Each ``End Use:Subcategory`` that an SQL file may have cut at a bracket, leaving no sign.
    unconfirmed_names: frozenset[str] = field(default=frozenset(), repr=False)
    #: How the building was modeled, where that was read.
    design: Design | None = field(default=None, repr=False)

    def noted(self, *findings: Finding) -> "EnergyUse":
        """Return a copy that has these findings before its own."""
        return replace(self, findings=(*findings, *self.findings))

    def rounding_of(self, fuel: str) -> Rounding:
        """Return how far rounding can put off a fuel's energy, with that of any generation."""
        rounding = dict(self.fuel_rounding).get(fuel, Rounding())
        if fuel == ELECTRICITY and self.generation:
            return rounding._replace(total=rounding.total + self.generation.rounding)
        return rounding

    @property
    def rounding(self) -> float:
        """Return the most that rounding can put off any one line, as a share of all the energy."""
        all_energy = sum(abs(line.joules) for line in self.lines)
        # A fuel whose total is exact still has its lines rounded, each by a part of the division.
        errors = [
            rounding.total or rounding.division / sum(line.fuel == fuel for line in self.lines)
            for fuel, rounding in self.fuel_rounding
        ]
        return sum(errors) / all_energy if all_energy else 0.0

    @property
    def renewable_heat(self) -> float:
        """Return all the renewable heat that is made on site, in J."""
        return sum(joules for _, joules in self.thermal)

    @property
    def name(self) -> str:
        """Return what messages call this use, which is its file if it has one."""
        return str(self.path) if self.path else "the amounts given"

    @cached_property
    def by_fuel(self) -> Mapping[str, float]:
        """Return the consumption of each fuel that is used, in J, before on-site generation."""
        totals = dict.fromkeys(FUELS, 0.0)
        for line in self.lines:
            totals[line.fuel] += line.joules
        return {fuel: joules for fuel, joules in totals.items() if joules}

    @property
    def renewable(self) -> float:
        """Return the renewable electricity that is made on site, in J."""
        return self.generation.renewable if self.generation else 0.0

    def counted(self, exports: Exports) -> dict[str, float]:
        """Return each fuel's energy in J after on-site generation: net of exports, or as bought."""
        energy = dict(self.by_fuel)
        generation = self.generation
        if generation is None:
            return energy
        if generation.bought is not None and generation.sold is not None:
            credited = generation.sold if exports == "credit" else 0.0
            energy[ELECTRICITY] = generation.bought - credited
        elif exports == "credit":
            energy[ELECTRICITY] = energy.get(ELECTRICITY, 0.0) - generation.produced
        else:
            raise InputError(
                "The run generates electricity, but does not report how much it bought.",
                "Request the meter ElectricityPurchased:Facility, or use --exports credit.",
                self.path,
            )
        return energy

    def renewable_credit(self, exports: Exports) -> float:
        """Return the renewable electricity that `counted` takes off, in J.

        Renewables share the exports with any other generators, in proportion to their output.
        """
        generation = self.generation
        if generation is None or not generation.renewable:
            return 0.0
        if exports == "credit":
            return generation.renewable
        net = self.counted("credit")[ELECTRICITY]
        sold = self.counted(exports)[ELECTRICITY] - net
        share = generation.renewable / (generation.renewable + generation.fuel_fired)
        return max(0.0, generation.renewable - share * sold)

    def require_year(self, purpose: str) -> None:
        """Raise unless this is one whole year. Typed-in use has no hours, and is taken as one.

        `purpose` is what needs the year, such as "a check", for the message.
        """
        if self.basis == "typed" or self.hours in YEAR_HOURS:
            return
        if self.hours is None:
            raise InputError(
                f"The results do not say how many hours they cover, and {purpose} needs a year.",
                "Request the report InputVerificationandResultsSummary, and simulate again.",
                self.path,
            )
        raise InputError(
            f"The run covers {self.hours:g} hours, and {purpose} needs one whole year "
            "(8760 or 8784 hours).",
            "Simulate one RunPeriod from January 1 to December 31.",
            self.path,
        )

    def _summary(self) -> Summary:
        """Return the total consumption, and each fuel's."""
        rows = [
            [display_name(fuel), number_text(joules / KWH)] for fuel, joules in self.by_fuel.items()
        ]
        headline = f"{number_text(sum(self.by_fuel.values()) / KWH)} kWh, in {self.name}"
        return Summary(headline, ["Fuel", "Site kWh"], rows, self.findings)

    def to_dict(self) -> dict[str, object]:
        """Return the run's JSON: where it came from, what it covers, and its energy in kWh."""
        return {
            "file": str(self.path) if self.path else None,
            "basis": self.basis,
            "energyplus_version": self.energyplus_version,
            "run_period": self.run_period,
            "hours": self.hours,
            "weather": self.weather,
            "rotation": self.rotation,
            "floor_area_m2": self.floor_area,
            "unmet_hours": self.unmet_hours,
            "renewable_heat_kwh": self.renewable_heat / KWH,
            "site_kwh": {fuel: joules / KWH for fuel, joules in self.by_fuel.items()},
            "generation": _generation_dict(self.generation) if self.generation else None,
        }

    def to_frame(self) -> "DataFrame":
        """Return a pandas table with one row for each fuel, end use and subcategory, in kWh."""
        return data_frame(
            {
                "fuel": line.fuel,
                "end_use": line.end_use,
                "subcategory": line.subcategory,
                "site_kwh": line.joules / KWH,
            }
            for line in self.lines
        )


def _generation_dict(generation: Generation) -> dict[str, float | None]:
    """Return the JSON of on-site generation, in kWh."""
    figures = {
        "produced": generation.produced,
        "renewable": generation.renewable,
        "bought": generation.bought,
        "sold": generation.sold,
    }
    return {
        f"{name}_kwh": None if joules is None else joules / KWH for name, joules in figures.items()
    }


def year_assumed_findings(use: EnergyUse) -> list[Finding]:
    """Return the finding to give wherever typed-in use, which has no hours, stands for a year."""
    if use.basis != "typed" or use.hours:
        return []
    return [Finding("year-assumed", f"The energy in {use.name} is taken as one whole year.")]
