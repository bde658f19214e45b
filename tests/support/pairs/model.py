"""One building, and its text for EnergyPlus."""

from dataclasses import dataclass, replace

from support.buildings import SHELL
from support.pairs.loads import Load
from support.pairs.plant import ENGINES, Plant
from support.pairs.schema import idf
from support.pairs.tariffs import SCHEDULES, Tariff

#: Each period, and the month in which it starts (0 is January) if it is one whole year.
PERIODS = {
    "calendar year": ("RunPeriod, Year, 1, 1, , 12, 31, , , No, No;", 0),
    "fiscal year": ("RunPeriod, Fiscal, 7, 1, 2017, 6, 30, 2018, , No, No;", 6),
    "two years": ("RunPeriod, Two, 1, 1, 2017, 12, 31, 2018;", None),
    "eighteen months": ("RunPeriod, Long, 1, 1, 2017, 6, 30, 2018;", None),
    "half a year twice": ("RunPeriod, A, 1, 1, , 6, 30;\nRunPeriod, B, 1, 1, , 7, 3;", None),
    "eleven months": ("RunPeriod, Short, 1, 1, , 11, 30;", None),
    "a day short": ("RunPeriod, Nearly, 1, 2, , 12, 31;", None),
}
PURCHASED = "Facility Total Purchased Electricity Energy"
SOLD = "Facility Total Surplus Electricity Energy"


@dataclass(frozen=True)
class Building:
    loads: tuple[Load, ...]
    plant: Plant
    period: str
    design_day: bool
    tariffs: tuple[Tariff, ...] = ()
    #: Custom meters and output requests, as IDF text.
    others: tuple[str, ...] = ()
    zone: str = "Room"

    @property
    def first_month(self) -> int | None:
        """Return the month in which its year starts, or None if it is not run for one year."""
        return PERIODS[self.period][1]

    @property
    def fuels(self) -> list[str]:
        """Return the fuels that it uses, with electricity first."""
        fuels = [load.fuel for load in self.loads]
        fuels += [self.plant.heater_fuel, self.plant.engine_fuel]
        return [fuel for fuel in dict.fromkeys(fuels) if fuel]

    def without_renewables(self) -> "Building":
        """Return the same building without its PV, wind and collector."""
        return replace(self, plant=self.plant.without_renewables())

    def plant_uses(self) -> list[tuple[str, str, bool]]:
        """Return each use of fuel by the plant: its variable, its fuel, and if it is regulated."""
        plant, uses = self.plant, []
        if plant.engine:
            variable = ENGINES[plant.engine][1].format(fuel=plant.engine_fuel)
            uses.append((variable, plant.engine_fuel, False))
        if plant.heater_fuel:
            uses.append((f"Water Heater {plant.heater_fuel} Energy", plant.heater_fuel, True))
        if plant.collector_m2:
            uses.append(("Pump Electricity Energy", "Electricity", True))
        return uses

    def text(self) -> str:
        """Return the whole model as IDF."""
        shell = SHELL.format(design_day="Yes" if self.design_day else "No")
        lines = [line for line in shell.splitlines() if not line.startswith("Output:")]
        lines = [line.replace("Room", self.zone) for line in lines]
        lines += [PERIODS[self.period][0], *SCHEDULES, *self.plant.objects(), *self.others]
        for load in self.loads:
            lines += load.objects(self.zone)
        for tariff in self.tariffs:
            lines += tariff.objects()
        return "\n".join([*lines, *self._variables(), ""])

    def _variables(self) -> list[str]:
        """Return the requests for the oracle's figures, as variables: the product reads meters."""
        if self.first_month is None:
            return []
        frequencies = {load.variable: "RunPeriod" for load in self.loads}
        for variable, fuel, _ in self.plant_uses():
            frequencies[variable] = "Hourly" if fuel == "Electricity" else "Monthly"
        if self.plant.has_load_center:
            frequencies |= {PURCHASED: "Hourly", SOLD: "Hourly"}
        return [idf("Output:Variable", "*", name, often) for name, often in frequencies.items()]
