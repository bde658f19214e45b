"""The fields of the objects that are read or written, in each version of EnergyPlus."""

import re
from collections.abc import Sequence
from functools import cache
from typing import Final

from ..domain.errors import InputError
from ..domain.fuels import MODEL_NAMES
from ..domain.quantities import POLLUTANTS, VOLUME_UNITS

Version = tuple[int, int]
OLDEST: Final = (8, 0)
NEWEST: Final = (26, 2)

FUEL_FACTORS: Final = "FuelFactors"
IMPACT_FACTORS: Final = "EnvironmentalImpactFactors"
IMPACT_OUTPUT: Final = "Output:EnvironmentalImpactFactors"
SCHEDULE_FILE: Final = "Schedule:File"
SQLITE: Final = "Output:SQLite"
SUMMARY_REPORTS: Final = "Output:Table:SummaryReports"
METER: Final = "Output:Meter"
TARIFF: Final = "UtilityCost:Tariff"

FUEL_FIELD: Final = "Existing Fuel Resource Name"
SOURCE_FIELD: Final = "Source Energy Factor {J/J}"
DAYLIGHT_FIELD: Final = "Adjust Schedule for Daylight Savings"


def parse_version(text: str) -> Version:
    match = re.match(r"\s*[vV]?(\d{1,4}+)(?:[.-](\d{1,4}+))?+(?![\d,])", text)
    if not match:
        raise InputError(f"{text[:40]!r} is not a version.", "Write it like 25.2.")
    return int(match[1]), int(match[2] or 0)


def version_text(version: Version) -> str:
    return f"{version[0]}.{version[1]}"


def fuel_name(fuel: str, version: Version) -> str:
    return MODEL_NAMES[fuel].replace("No", "#") if version < (9, 3) else MODEL_NAMES[fuel]


def factor_field(pollutant: str) -> str:
    return f"{POLLUTANTS[pollutant]} Emission Factor {{{VOLUME_UNITS.get(pollutant, 'g')}/MJ}}"


def schedule_field(pollutant: str) -> str:
    return f"{POLLUTANTS[pollutant]} Emission Factor Schedule Name"


NUMBER_FIELDS: Final = (SOURCE_FIELD, *map(factor_field, POLLUTANTS))


@cache
def labels(kind: str, version: Version) -> Sequence[str]:
    """A class's fields in order, as far as they are needed."""
    if kind == FUEL_FACTORS:
        unused = ["Units of Measure", "Energy per Unit Factor"] if version < (22, 2) else []
        pairs = [field(q) for q in POLLUTANTS for field in (factor_field, schedule_field)]
        return [FUEL_FIELD, *unused, SOURCE_FIELD, "Source Energy Schedule Name", *pairs]
    if kind == IMPACT_FACTORS:
        water, steam = ("Water ", "District Heating ") if version >= (23, 2) else ("", "")
        return [
            f"District Heating {water}Efficiency",
            "District Cooling COP {W/W}",
            f"{steam}Steam Conversion Efficiency",
            *(f"Total Carbon Equivalent Emission Factor From {g}" for g in ("N2O", "CH4", "CO2")),
        ]
    if kind == SCHEDULE_FILE:
        return [
            *("Name", "Schedule Type Limits Name", "File Name", "Column Number"),
            *("Rows to Skip at Top", "Number of Hours of Data", "Column Separator"),
            *("Interpolate to Timestep", "Minutes per Item"),
            *([DAYLIGHT_FIELD] if version >= (22, 1) else []),
        ]
    if kind == "RunPeriod":
        parts = ("Month", "Day of Month", *(["Year"] if version >= (9, 0) else []))
        return ["Name", *(f"{end} {part}" for end in ("Begin", "End") for part in parts)]
    return _FIXED.get(kind) or FUEL_FIELDS.get(kind) or ["Name"]


#: Classes that name the fuel they use, with their fields up to that one. A number is any field.
FUEL_FIELDS: Final = {
    **{
        kind: ["Name", "Fuel Type"]
        for kind in ("Boiler:HotWater", "Boiler:Steam", "OtherEquipment")
    },
    "Exterior:FuelEquipment": ["Name", "Fuel Use Type"],
    "Coil:Heating:Fuel": ["Name", "2", "Fuel Type"],
    "WaterHeater:Mixed": [
        "Name",
        *"23456",
        "Heater Maximum Capacity",
        "8",
        "9",
        "10",
        "Heater Fuel Type",
    ],
    "HVACTemplate:System:Unitary": ["Name", *map(str, range(2, 17)), "Heating Coil Type"],
}
_FIXED = {
    TARIFF: ["Name", "Output Meter Name"],
    IMPACT_OUTPUT: ["Reporting Frequency"],
    SQLITE: ["Option Type"],
    METER: ["Key Name", "Reporting Frequency"],
    SUMMARY_REPORTS: [f"Report {number} Name" for number in range(1, 200)],
    "Version": ["Version Identifier", "Surplus"],
    "Compliance:Building": ["Building Rotation for Appendix G"],
    "SimulationControl": [
        *(f"Do {part} Sizing Calculation" for part in ("Zone", "System", "Plant")),
        "Run Simulation for Sizing Periods",
        "Run Simulation for Weather File Run Periods",
    ],
    "OutputControl:Files": [
        f"Output {name}" for name in ("CSV", "MTR", "ESO", "EIO", "Tabular", "SQLite")
    ],
}
