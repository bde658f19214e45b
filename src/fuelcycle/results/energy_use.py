"""A building's energy use over one run period."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Final, Literal, NamedTuple

from ..domain.errors import InputError
from ..domain.findings import Finding
from ..domain.frames import data_frame
from ..domain.fuels import ELECTRICITY, FUELS
from ..domain.units import KWH
from .design import Design

if TYPE_CHECKING:
    from pandas import DataFrame

Exports = Literal["credit", "none"]
#: What a tariff bills: consumption, purchases, the net, or sales.
MeterKind = Literal["gross", "bought", "net", "sold"]
YEAR_HOURS: Final = (8760, 8784)


class Line(NamedTuple):
    """One fuel's consumption in one subcategory of one end use."""

    fuel: str
    end_use: str
    subcategory: str
    joules: float
    regulated: bool | None = None  # as a use table states it


class Generation(NamedTuple):
    """On-site electricity in J, after inverter and storage losses. None is unknown."""

    produced: float = 0.0
    renewable: float = 0.0
    bought: float | None = None
    sold: float | None = None


class Tariff(NamedTuple):
    """A tariff that EnergyPlus selected, or a bill."""

    name: str
    fuel: str
    cost: float
    meter: MeterKind = "gross"
    #: The part of the cost that is a fixed charge, where that is known.
    fixed: float | None = None


@dataclass(frozen=True)
class EnergyUse:
    """What one run, or one set of bills, used. Energy is in J; None is unknown."""

    lines: tuple[Line, ...]
    path: Path | None = None
    #: What the energy was read from.
    basis: Literal["tables", "meters", "typed"] = "typed"
    generation: Generation | None = None
    tariffs: tuple[Tariff, ...] = ()
    hours: float | None = None
    floor_area: float | None = None
    unmet_hours: float | None = None
    #: Where only heating and cooling are known apart, their sum, which can count an hour twice.
    unmet_hours_at_most: float | None = None
    weather: str | None = None
    location: tuple[float, float] | None = None
    rotation: float | None = None
    run_period: str | None = None
    energyplus_version: str | None = None
    findings: tuple[Finding, ...] = ()
    #: Renewable heat made on site, with the end use whose fuel it saves.
    thermal: tuple[tuple[str, float], ...] = ()
    #: By fuel, what is wrong with the cost that its tariffs give.
    price_faults: tuple[tuple[str, Finding], ...] = ()
    #: The most that the tables' rounding can put it off, as a share of its energy.
    rounding: float = 0.0
    #: The hours from UTC to the run's standard time.
    utc_offset: float | None = None
    #: The areas of wall, and then of window, that face north, east, south and west.
    facades: tuple[float, ...] = ()
    #: When the simulation began, to the minute.
    stamp: str | None = None
    severe_errors: int = 0
    #: Of a run read from meters: the fuels and the other meters that it has a total for, and the
    #: subcategories that the model has but that were not requested.
    metered: frozenset[str] = frozenset()
    unmetered: tuple[Line, ...] = ()
    design: Design | None = field(default=None, repr=False)

    def noted(self, *findings: Finding) -> "EnergyUse":
        return replace(self, findings=(*findings, *self.findings))

    @property
    def renewable_heat(self) -> float:
        return sum(joules for _, joules in self.thermal)

    @property
    def name(self) -> str:
        return str(self.path) if self.path else "the amounts given"

    @cached_property
    def by_fuel(self) -> Mapping[str, float]:
        """Consumption of each fuel that is used, before on-site generation."""
        totals = dict.fromkeys(FUELS, 0.0)
        for line in self.lines:
            totals[line.fuel] += line.joules
        return {fuel: joules for fuel, joules in totals.items() if joules}

    @property
    def renewable(self) -> float:
        return self.generation.renewable if self.generation else 0.0

    def counted(self, exports: Exports) -> dict[str, float]:
        """Energy by fuel after on-site generation: net of exports, or as purchased."""
        energy = dict(self.by_fuel)
        made = self.generation
        if made is None:
            return energy
        if made.bought is not None and made.sold is not None:
            energy[ELECTRICITY] = made.bought - (made.sold if exports == "credit" else 0.0)
        elif exports == "credit":
            energy[ELECTRICITY] = energy.get(ELECTRICITY, 0.0) - made.produced
        else:
            raise InputError(
                "The run generates electricity, but does not report how much it bought.",
                "Request the meter ElectricityPurchased:Facility, or use --exports credit.",
                self.path,
            )
        return energy

    def renewable_credit(self, exports: Exports) -> float:
        """The renewable electricity that `counted` takes off. Exports are shared by output."""
        made = self.generation
        if made is None or not made.renewable:
            return 0.0
        saved = self.by_fuel.get(ELECTRICITY, 0.0) - self.counted(exports)[ELECTRICITY]
        return saved * made.renewable / made.produced

    def require_year(self, purpose: str) -> None:
        """Refuse anything but one whole year. Typed-in use has no hours, and is taken as one."""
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

    def to_dict(self) -> dict[str, object]:
        """Where the run came from and what it covers."""
        made = self.generation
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
            "generation": made
            and {
                f"{name}_kwh": None if (joules := getattr(made, name)) is None else joules / KWH
                for name in ("produced", "renewable", "bought", "sold")
            },
        }

    def to_frame(self) -> "DataFrame":
        """One row for each fuel, end use and subcategory."""
        return data_frame(
            {
                "fuel": line.fuel,
                "end_use": line.end_use,
                "subcategory": line.subcategory,
                "site_kwh": line.joules / KWH,
            }
            for line in self.lines
        )


def year_assumed(use: EnergyUse) -> list[Finding]:
    """What to say wherever typed-in use, which has no hours, stands for a year."""
    message = f"The energy in {use.name} is taken as one whole year."
    return [Finding("year-assumed", message)] if use.basis == "typed" and not use.hours else []
