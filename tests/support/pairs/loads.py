"""Loads that vary by hour and by month, and whose energy is arithmetic."""

from dataclasses import dataclass
from random import Random

import numpy as np

from support.pairs.schema import choices, idf

DAYS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
HOUR_OF_DAY = np.tile(np.arange(24), 365)
#: EnergyPlus's name of each fuel, and the name that `--rate` takes.
FUELS = {
    "Electricity": "electricity",
    "NaturalGas": "natural_gas",
    "Propane": "propane",
    "FuelOilNo1": "fuel_oil_1",
    "FuelOilNo2": "fuel_oil_2",
    "Diesel": "diesel",
    "Gasoline": "gasoline",
    "Coal": "coal",
    "OtherFuel1": "other_1",
    "OtherFuel2": "other_2",
    "DistrictCooling": "district_cooling",
    "DistrictHeatingWater": "district_hot_water",
    "DistrictHeatingSteam": "district_steam",
}
#: Names of subcategories that leave the class to the end use, and names that settle it.
NEUTRAL_NAMES = ("General", "General", "Non-exempt lighting", "Word Processing Room", "Non-Process")
NEUTRAL_NAMES += ("Café & bar <2>", "Wing A: east", "Area [kWh]", "Unprocessed", "Total")
UNREGULATED_NAMES = ("ProcessLoads", "Display [exempt]", "Not regulated", "process elevator")
REGULATED_NAMES = ("ElevatorLift", "Escalators", "Regulated plugs", "Transformer [1]")
REGULATED_NAMES += ("No. 1 Elevator",)
#: For each kind of load, its end use and the variable that reports its energy.
KINDS = {
    "Lights": ("InteriorLights", "Lights Electricity Energy"),
    "Exterior:Lights": ("ExteriorLights", "Exterior Lights Electricity Energy"),
    "OtherEquipment": ("InteriorEquipment", "Other Equipment Total Heating Energy"),
    "Exterior:FuelEquipment": ("ExteriorEquipment", "Exterior Equipment {fuel} Energy"),
}
LIGHTS, EQUIPMENT = list(KINDS)[:2], list(KINDS)[2:]
#: A day has five parts, which end at these hours.
PARTS_END = (6, 9, 17, 22, 24)
DAY_SHAPES = {
    "flat": (1, 1, 1, 1, 1),
    "office": (0.2, 0.6, 1, 0.5, 0.2),
    "night": (1, 0.3, 0.04, 1, 1),
    "evening": (0.3, 0.5, 0.1, 1, 0.6),
}
#: The rising shapes give a meter that looks cumulative.
YEAR_SHAPES = {
    "flat": (1,) * 12,
    "winter": (1, 0.9, 0.7, 0.5, 0.3, 0.2, 0.2, 0.2, 0.3, 0.5, 0.7, 0.9),
    "summer": (0.4, 0.4, 0.5, 0.6, 0.8, 1, 1, 1, 0.8, 0.6, 0.5, 0.4),
    "rising to August": (0, 0, 0, 0, 0.3, 0.6, 0.8, 1, 0, 0, 0, 0),
    "rising all year": (0.1, 0.2, 0.25, 0.3, 0.4, 0.5, 0.55, 0.6, 0.7, 0.8, 0.9, 1),
}


@dataclass(frozen=True)
class Load:
    name: str
    kind: str
    fuel: str
    subcategory: str
    regulated: bool
    watts: float
    day_shape: str
    year_shape: str

    @property
    def variable(self) -> str:
        """Return the name of the variable that reports its energy."""
        return KINDS[self.kind][1].format(fuel=self.fuel)

    def hourly_kwh(self, months: np.ndarray) -> np.ndarray:
        """Return the kWh of each hour, given the month of each hour."""
        day = np.repeat(DAY_SHAPES[self.day_shape], np.diff((0, *PARTS_END)))
        return self.watts / 1000 * day[HOUR_OF_DAY] * np.array(YEAR_SHAPES[self.year_shape])[months]

    def objects(self, zone: str) -> list[str]:
        """Return the load and its schedule as IDF text."""
        day, year = DAY_SHAPES[self.day_shape], YEAR_SHAPES[self.year_shape]
        hours = f"{self.name} hours"
        equipment = ("EquipmentLevel", self.watts, "", "", 0, 0, 0.99, 0)
        values = {
            "Lights": (zone, hours, "LightingLevel", self.watts, "", "", 0, 0.7, 0.29, 1),
            "Exterior:Lights": (hours, self.watts, "ScheduleNameOnly"),
            "OtherEquipment": (self.fuel, zone, hours, *equipment),
            "Exterior:FuelEquipment": (self.fuel, hours, self.watts),
        }[self.kind]
        return [
            schedule(hours, [[month * part for part in day] for month in year]),
            idf(self.kind, self.name, *values, self.subcategory),
        ]


def months_of_hours(first_month: int) -> np.ndarray:
    """Return the month of each hour of a year that starts in that month, with January as 0."""
    order = np.roll(np.arange(12), -first_month)
    return np.repeat(order, 24 * np.array(DAYS)[order])


def schedule(name: str, values: list) -> str:
    """Return a schedule as IDF text, from its value in each month and each part of the day."""
    cells = []
    for month, (days, parts) in enumerate(zip(DAYS, values, strict=True), start=1):
        cells += [f"\n  Through: {month}/{days}", "For: AllDays"]
        for end, value in zip(PARTS_END, parts, strict=True):
            cells += [f"Until: {end}:00", float(value)]
    return idf("Schedule:Compact", name, "", *cells)


def draw_loads(draw: Random, watts: float, empty_at_noon: bool) -> tuple[Load, ...]:
    """Return a baseline's loads, each of about that size. Most of their energy is regulated."""
    offered = set(choices("Exterior:FuelEquipment", "fuel_use_type")) - {"Water"}
    assert offered == set(FUELS), f"FUELS is not the schema's list: {offered ^ set(FUELS)}"
    others = [*["NaturalGas"] * 8, *list(FUELS)[1:]]
    plan = [("Electricity", True), ("Electricity", False), (draw.choice(others), True)]
    for _ in range(draw.randint(0, 3)):
        plan.append((draw.choice(["Electricity", draw.choice(others)]), draw.random() < 0.6))
    loads = []
    for number, (fuel, regulated) in enumerate(plan):
        kinds, days, years = EQUIPMENT, list(DAY_SHAPES), list(YEAR_SHAPES)
        if fuel == "Electricity":
            kinds = LIGHTS if number == 0 else list(KINDS)
            days = ["night"] if empty_at_noon else days
            years = years[:3] if number == 0 else years
        kind = draw.choice(kinds)
        names = REGULATED_NAMES if regulated else UNREGULATED_NAMES
        if regulated == (kind in LIGHTS):
            names += NEUTRAL_NAMES
        size = watts * (draw.uniform(0.8, 3) if regulated else draw.uniform(0.1, 0.8))
        shapes = draw.choice(days), draw.choice(years)
        name = draw.choice(names)
        loads.append(Load(f"Load {number}", kind, fuel, name, regulated, round(size, 3), *shapes))
    return tuple(loads)
