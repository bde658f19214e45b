"""The fields of the objects that are read or written, in each version of EnergyPlus."""

import re
from collections.abc import Sequence
from functools import cache
from typing import Final

from ..domain.errors import InputError
from ..domain.fuels import MODEL_NAMES
from ..domain.quantities import POLLUTANTS, VOLUME_UNITS

#: A version of EnergyPlus, as its major and minor numbers.
Version = tuple[int, int]
#: The range of versions whose layouts are known.
OLDEST_VERSION: Final = (8, 0)
NEWEST_VERSION: Final = (26, 2)

# The first version with each change of layout.
_RUN_PERIOD_HAS_YEARS: Final = (9, 0)
_FUEL_OILS_RENAMED: Final = (9, 3)
DAYLIGHT_FIELD_ADDED: Final = (22, 1)
_UNIT_FIELDS_DROPPED: Final = (22, 2)
_DISTRICT_HEATING_SPLIT: Final = (23, 2)

# The names of EnergyPlus's classes.
FUEL_FACTORS: Final = "FuelFactors"
IMPACT_FACTORS: Final = "EnvironmentalImpactFactors"
IMPACT_OUTPUT: Final = "Output:EnvironmentalImpactFactors"
SCHEDULE_FILE: Final = "Schedule:File"
SQLITE: Final = "Output:SQLite"
SUMMARY_REPORTS: Final = "Output:Table:SummaryReports"
METER: Final = "Output:Meter"
VARIABLE: Final = "Output:Variable"
MONTHLY_TABLE: Final = "Output:Table:Monthly"
TARIFF: Final = "UtilityCost:Tariff"

# The labels of fields, as an IDF shows them after `!-`.
FUEL_FIELD: Final = "Existing Fuel Resource Name"
SOURCE_FIELD: Final = "Source Energy Factor {J/J}"
DAYLIGHT_FIELD: Final = "Adjust Schedule for Daylight Savings"

#: The start of 25.2.0, V25-2-0 or 25. A decimal comma, as in 22,2, is refused, not read as 22.
_VERSION = re.compile(r"\s*[vV]?(?P<major>\d{1,4}+)(?:[.-](?P<minor>\d{1,4}+))?+(?![\d,])")


def parse_version(text: str) -> Version:
    """Return the major and minor numbers of a version such as 25.2.0."""
    match = _VERSION.match(text)
    if not match:
        raise InputError(f"{text[:40]!r} is not a version.", "Write it like 25.2.")
    return int(match["major"]), int(match["minor"] or 0)


def version_text(version: Version) -> str:
    """Return the version as people write it, such as 25.2."""
    major, minor = version
    return f"{major}.{minor}"


def fuel_name(fuel: str, version: Version) -> str:
    """Return this version's name for one of our fuels, such as FuelOil#2 or FuelOilNo2."""
    if version < _FUEL_OILS_RENAMED:
        return MODEL_NAMES[fuel].replace("No", "#")
    return MODEL_NAMES[fuel]


def factor_field(pollutant: str) -> str:
    """Return the label of the FuelFactors field that holds a pollutant's emission factor."""
    unit = VOLUME_UNITS.get(pollutant, "g")
    return f"{POLLUTANTS[pollutant]} Emission Factor {{{unit}/MJ}}"


def schedule_field(pollutant: str) -> str:
    """Return the label of the FuelFactors field that names a pollutant's schedule."""
    return f"{POLLUTANTS[pollutant]} Emission Factor Schedule Name"


def _placeholders(first: int, last: int) -> list[str]:
    """Return stand-in labels for fields `first` to `last`, counted from 1, which are never read."""
    return [str(number) for number in range(first, last + 1)]


#: The fields of FuelFactors that hold a factor.
NUMBER_FIELDS: Final = (SOURCE_FIELD, *map(factor_field, POLLUTANTS))

#: Classes that name the fuel they use. Each list of labels ends with the field that names it.
FUEL_USER_LABELS: Final = {
    "Boiler:HotWater": ["Name", "Fuel Type"],
    "Boiler:Steam": ["Name", "Fuel Type"],
    "OtherEquipment": ["Name", "Fuel Type"],
    "Exterior:FuelEquipment": ["Name", "Fuel Use Type"],
    "Coil:Heating:Fuel": ["Name", *_placeholders(2, 2), "Fuel Type"],
    "WaterHeater:Mixed": [
        "Name",
        *_placeholders(2, 6),
        "Heater Maximum Capacity",
        *_placeholders(8, 10),
        "Heater Fuel Type",
    ],
    "HVACTemplate:System:Unitary": ["Name", *_placeholders(2, 16), "Heating Coil Type"],
}

_AVAILABILITY = "Availability Schedule Name"
_NODES = ("Inlet Node Name", "Outlet Node Name")
#: The classes that make renewable energy or serve it, and those that are put in their place.
_RENEWABLES_LABELS = {
    "Generator:Photovoltaic": [
        "Name",
        "Surface Name",
        "Photovoltaic Performance Object Type",
        "Module Performance Name",
        "Heat Transfer Integration Mode",
    ],
    "Generator:PVWatts": ["Name", "PVWatts Version", "DC System Capacity"],
    "Generator:WindTurbine": ["Name", _AVAILABILITY],
    "SolarCollector:FlatPlate:Water": ["Name", *_placeholders(2, 3), *_NODES],
    "SolarCollector:IntegralCollectorStorage": ["Name", *_placeholders(2, 5), *_NODES],
    "SolarCollector:FlatPlate:PhotovoltaicThermal": [
        "Name",
        "Surface Name",
        "Photovoltaic Thermal Model Performance Name",
        "Photovoltaic Name",
        "Thermal Working Fluid Type",
        "Water Inlet Node Name",
        "Water Outlet Node Name",
        "Air Inlet Node Name",
        "Air Outlet Node Name",
    ],
    "SolarCollector:UnglazedTranspired": ["Name", *_placeholders(2, 2), _AVAILABILITY],
    "SolarCollectorPerformance:PhotovoltaicThermal:BIPVT": [
        "Name",
        *_placeholders(2, 2),
        _AVAILABILITY,
    ],
    "ElectricLoadCenter:Distribution": [
        "Name",
        "Generator List Name",
        *_placeholders(3, 6),
        "Electrical Buss Type",
        "Inverter Name",
        "Electrical Storage Object Name",
        "Transformer Object Name",
    ],
    "ElectricLoadCenter:Inverter:FunctionOfPower": ["Name", _AVAILABILITY],
    "ElectricLoadCenter:Inverter:LookUpTable": ["Name", _AVAILABILITY],
    "PhotovoltaicPerformance:Simple": [
        "Name",
        "Fraction of Surface Area with Active Solar Cells",
        "Conversion Efficiency Input Mode",
        "Value for Cell Efficiency if Fixed",
    ],
    "Schedule:Constant": ["Name", "Schedule Type Limits Name", "Hourly Value"],
    "Pipe:Adiabatic": ["Name", *_NODES],
    "Coil:Heating:Electric": [
        "Name",
        _AVAILABILITY,
        "Efficiency",
        "Nominal Capacity",
        "Air Inlet Node Name",
        "Air Outlet Node Name",
        "Temperature Setpoint Node Name",
    ],
}

#: The other classes whose layout is the same in every version.
_UNCHANGING_LABELS = {
    **_RENEWABLES_LABELS,
    TARIFF: ["Name", "Output Meter Name"],
    IMPACT_OUTPUT: ["Reporting Frequency"],
    SQLITE: ["Option Type"],
    METER: ["Key Name", "Reporting Frequency"],
    VARIABLE: ["Key Value", "Variable Name", "Reporting Frequency", "Schedule Name"],
    MONTHLY_TABLE: [
        *("Name", "Digits After Decimal"),
        *("Variable or Meter 1 Name", "Aggregation Type for Variable or Meter 1"),
        *("Variable or Meter 2 Name", "Aggregation Type for Variable or Meter 2"),
    ],
    # The list is open-ended, so this is simply more reports than EnergyPlus has.
    SUMMARY_REPORTS: [f"Report {number} Name" for number in range(1, 200)],
    # The second field catches the rest of a version that was typed with a decimal comma.
    "Version": ["Version Identifier", "Surplus"],
    "Compliance:Building": ["Building Rotation for Appendix G"],
    "GroundHeatTransfer:Control": ["Name", "Run Basement Preprocessor", "Run Slab Preprocessor"],
    "PythonPlugin:SearchPaths": [
        "Name",
        "Add Current Working Directory to Search Path",
        "Add Input File Directory to Search Path",
        "Add epin Environment Variable to Search Path",
    ],
    "SimulationControl": [
        "Do Zone Sizing Calculation",
        "Do System Sizing Calculation",
        "Do Plant Sizing Calculation",
        "Run Simulation for Sizing Periods",
        "Run Simulation for Weather File Run Periods",
    ],
    "OutputControl:Files": [
        "Output CSV",
        "Output MTR",
        "Output ESO",
        "Output EIO",
        "Output Tabular",
        "Output SQLite",
    ],
}


@cache
def field_labels(class_name: str, version: Version) -> Sequence[str]:
    """Return the labels of a class's fields in order, as far as the last one that is needed.

    Of a class that this module does not list, only the name is read.
    """
    if class_name == FUEL_FACTORS:
        return _fuel_factors_labels(version)
    if class_name == IMPACT_FACTORS:
        return _impact_factors_labels(version)
    if class_name == SCHEDULE_FILE:
        return _schedule_file_labels(version)
    if class_name == "RunPeriod":
        return _run_period_labels(version)
    if class_name in _UNCHANGING_LABELS:
        return _UNCHANGING_LABELS[class_name]
    return FUEL_USER_LABELS.get(class_name, ["Name"])


def _fuel_factors_labels(version: Version) -> list[str]:
    """Return the labels of FuelFactors, which has a factor and a schedule for each pollutant."""
    labels = [FUEL_FIELD]
    if version < _UNIT_FIELDS_DROPPED:
        labels += ["Units of Measure", "Energy per Unit Factor"]
    labels += [SOURCE_FIELD, "Source Energy Schedule Name"]
    for pollutant in POLLUTANTS:
        labels += [factor_field(pollutant), schedule_field(pollutant)]
    return labels


def _impact_factors_labels(version: Version) -> list[str]:
    """Return the labels of EnvironmentalImpactFactors."""
    if version >= _DISTRICT_HEATING_SPLIT:
        hot_water = "District Heating Water Efficiency"
        steam = "District Heating Steam Conversion Efficiency"
    else:
        hot_water = "District Heating Efficiency"
        steam = "Steam Conversion Efficiency"
    return [
        hot_water,
        "District Cooling COP {W/W}",
        steam,
        "Total Carbon Equivalent Emission Factor From N2O",
        "Total Carbon Equivalent Emission Factor From CH4",
        "Total Carbon Equivalent Emission Factor From CO2",
    ]


def _schedule_file_labels(version: Version) -> list[str]:
    """Return the labels of Schedule:File."""
    labels = [
        "Name",
        "Schedule Type Limits Name",
        "File Name",
        "Column Number",
        "Rows to Skip at Top",
        "Number of Hours of Data",
        "Column Separator",
        "Interpolate to Timestep",
        "Minutes per Item",
    ]
    if version >= DAYLIGHT_FIELD_ADDED:
        labels.append(DAYLIGHT_FIELD)
    return labels


def _run_period_labels(version: Version) -> list[str]:
    """Return the labels of RunPeriod, as far as its end date."""
    begin = ["Begin Month", "Begin Day of Month"]
    end = ["End Month", "End Day of Month"]
    if version >= _RUN_PERIOD_HAS_YEARS:
        return ["Name", *begin, "Begin Year", *end, "End Year"]
    return ["Name", *begin, *end]
