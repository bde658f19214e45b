"""The summary tables that say how a building was modeled, and the columns that are read of each."""

from typing import Final, NamedTuple

from ....domain.names import normalized_name


class DesignTable(NamedTuple):
    """One table, by the keys of its report and of its title."""

    report: str
    key: str
    #: How the heading of each column that is read begins, as an SQL file spells it. Empty is all.
    headings: tuple[str, ...]


def _table(report: str, title: str, *headings: str) -> DesignTable:
    """Return a table from its report's name and its title, as EnergyPlus prints them."""
    return DesignTable(normalized_name(report), normalized_name(title), headings)


_INPUTS = "Input Verification and Results Summary"
ZONE_SUMMARY: Final = _table(_INPUTS, "Zone Summary")
WINDOW_RATIO: Final = _table(_INPUTS, "Conditioned Window-Wall Ratio", "Total")

_INITIAL = "Initialization Summary"
BUILDING: Final = _table(_INITIAL, "Building Information", "Building Name")
ZONE_HEIGHTS: Final = _table(_INITIAL, "Zone Information", "Zone Name", "Minimum Z", "Maximum Z")
LEAKAGE: Final = _table(
    _INITIAL, "ZoneInfiltration Airflow Stats Nominal", "Zone Name", "Input Object", "Design Volume"
)
AIRFLOW_NETWORK: Final = _table(_INITIAL, "AirflowNetwork Model:Control")
SIZING_FACTORS: Final = {
    mode: _table(_INITIAL, f"{mode} Sizing Factor Information") for mode in ("heating", "cooling")
}
LOADS: Final = tuple(
    _table(
        _INITIAL,
        f"{kind}Equipment Internal Gains Nominal",
        "Zone Name",
        "Equipment Level",
        "End-Use",
        "Schedule Name",
        "Minimum Equipment Level for Week",
        "Maximum Equipment Level for Week",
    )
    for kind in ("Electric", "Gas", "HotWater", "Steam", "Other")
)

SETPOINTS: Final = _table("LEED Summary", "Schedules-SetPoints (Schedule Type=Temperature)")
WEATHER_STATISTICS: Final = _table("Climatic Data Summary", "Weather Statistics File")

OPAQUE: Final = _table(
    "Envelope Summary", "Opaque Exterior", "Zone", "U-Factor with", "Gross Area", "Tilt"
)
FENESTRATION: Final = _table(
    "Envelope Summary",
    "Exterior Fenestration",
    *("Zone", "Area of", "Glass U", "Glass SHGC", "Assembly U", "Assembly SHGC", "Tilt"),
)

LIGHTS: Final = _table(
    "Lighting Summary", "Interior Lighting", "Zone", "Total Power", "Scheduled", "Full Load"
)
DAYLIGHTING: Final = _table("Lighting Summary", "Daylighting", "Zone")

OCCUPANCY: Final = _table(
    "Outdoor Air Summary",
    "Average Outdoor Air During Occupied Hours",
    "Average Number",
    "Zone Volume",
    "Infiltration",
)
VENTILATION: Final = _table(
    "Outdoor Air Details", "Mechanical Ventilation Parameters by Zone", "Design Zone Outdoor"
)
ZONE_SIZING: Final = {
    mode: _table(
        "HVAC Sizing Summary",
        f"Zone Sensible {mode}",
        *("Calculated Design Load", "User Design Load", "Date", "Thermostat", "Minimum Outdoor"),
        "User Design Air",
    )
    for mode in ("heating", "cooling")
}

THERMOSTATS: Final = _table("System Summary", "Thermostat Schedules", "Heating", "Cooling")
UNMET_HOURS: Final = _table("System Summary", "Time Setpoint Not Met")
ECONOMIZERS: Final = _table(
    "System Summary",
    "Economizer",
    "High Limit",
    "AirLoopHVAC",
    "Minimum Outdoor",
    "Maximum Outdoor",
)
#: That table's column for the high limit is always blank, so a report of ours shows the limit.
#: These are the fields of its Output:Table:Monthly, which gives one table for each air loop.
ECONOMIZER_REPORT: Final = (
    *("fuelcycle economizers", "2"),
    *("Air System Outdoor Air Economizer Status", "HoursNonZero"),
    *("Site Outdoor Air Drybulb Temperature", "MaximumDuringHoursShown"),
)
ECONOMIZER_MONTHS: Final = _table(ECONOMIZER_REPORT[0], "Custom Monthly Report")

_EQUIPMENT = "Equipment Summary"
COILS: Final = tuple(
    _table(_EQUIPMENT, title, "Type", "Nominal Total", "Nominal Efficiency")
    for title in ("Cooling Coils", "Heating Coils")
)
COIL_SIZES: Final = tuple(
    _table("Component Sizing Summary", f"Coil:{kind}", "Design Size", "User-Specified")
    for kind in (
        *("Cooling:DX:SingleSpeed", "Cooling:DX:TwoSpeed"),
        *("Heating:DX:SingleSpeed", "Heating:Fuel", "Heating:Electric"),
    )
)
CENTRAL_PLANT: Final = _table(_EQUIPMENT, "Central Plant", "Type", "Reference", "Nominal")
BOILERS: Final = _table(_EQUIPMENT, "Boilers", "Fuel Type")
FANS: Final = _table(_EQUIPMENT, "Fans", "Rated", "Speed Control")
PUMPS: Final = _table(_EQUIPMENT, "Pumps", "Electric", "Power Per", "Water Flow")
WATER_HEATERS: Final = _table(_EQUIPMENT, "Service Water Heating", "Type", "Input", "Fuel Type")

_TOPOLOGY = "HVAC Topology"
AIR_SUPPLY: Final = _table(
    _TOPOLOGY, "Air Loop Supply Side Component Arrangement", "Airloop", "Component", "Sub-"
)
AIR_DEMAND: Final = _table(
    _TOPOLOGY, "Air Loop Demand Side Component Arrangement", "Airloop", "Terminal Unit", "Zone"
)
ZONE_EQUIPMENT: Final = _table(_TOPOLOGY, "Zone Equipment Component Arrangement")
PLANT_LOOPS: Final = _table(
    _TOPOLOGY, "Plant Loop Component Arrangement", "Loop Name", "Side", "Component"
)

DESIGN_TABLES: Final = (
    *(ZONE_SUMMARY, WINDOW_RATIO, BUILDING, ZONE_HEIGHTS, LEAKAGE, AIRFLOW_NETWORK),
    *(*SIZING_FACTORS.values(), *LOADS, SETPOINTS, WEATHER_STATISTICS, OPAQUE, FENESTRATION),
    *(LIGHTS, DAYLIGHTING, OCCUPANCY, VENTILATION, *ZONE_SIZING.values()),
    *(THERMOSTATS, UNMET_HOURS, ECONOMIZERS, *COILS, CENTRAL_PLANT, BOILERS, FANS, PUMPS),
    *(ECONOMIZER_MONTHS, WATER_HEATERS, AIR_SUPPLY, AIR_DEMAND, ZONE_EQUIPMENT, PLANT_LOOPS),
    *COIL_SIZES,
)
