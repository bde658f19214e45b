"""A model with its PV, wind turbines and solar collectors switched off.

Every surface stays, and so does its shade. Storage and fuel-fired generators are not touched.
"""

from collections.abc import Callable, Mapping

from ..domain.errors import InputError
from ..injection.document import Document, ExistingObject, FieldValue, NewObject, TextDocument

_ALWAYS_OFF = "fuelcycle always off"
_IDLE_CELLS = "fuelcycle idle cells"
_SIMPLE_PV = "PhotovoltaicPerformance:Simple"
_BUILT_IN_PVT = "SolarCollectorPerformance:PhotovoltaicThermal:BIPVT"
_AVAILABILITY = "Availability Schedule Name"
#: In W. PVWatts heeds no schedule and refuses a size of zero. This makes under a joule in a year.
_NEGLIGIBLE_CAPACITY = 1e-9
_GENERATORS = ("Generator:Photovoltaic", "Generator:PVWatts", "Generator:WindTurbine")
#: The inverters that draw power while they stand by.
_STANDBY_INVERTERS = (
    "ElectricLoadCenter:Inverter:FunctionOfPower",
    "ElectricLoadCenter:Inverter:LookUpTable",
)
#: The classes that place a collector in a loop or an outdoor air system, by its class and name.
_EQUIPMENT_LISTS = (
    "Branch",
    "PlantEquipmentList",
    "CondenserEquipmentList",
    "PlantEquipmentOperation:ComponentSetpoint",
    "AirLoopHVAC:OutdoorAirSystem:EquipmentList",
)


def renewables_in(document: Document) -> list[ExistingObject]:
    """Return the model's PV arrays, wind turbines and solar collectors."""
    return [found for class_name in SWITCHES for found in document.find(class_name)]


def switch_off_renewables(document: TextDocument) -> None:
    """Make every PV array, wind turbine and solar collector of the model give nothing."""
    _idle_load_centers(document)
    for equipment in renewables_in(document):
        SWITCHES[equipment.class_name](document, equipment)
    for performance in document.find(_BUILT_IN_PVT):
        _make_unavailable(document, performance)
    document.add(NewObject("Schedule:Constant", {"Name": _ALWAYS_OFF, "Hourly Value": 0}))
    idle_cells: dict[str, FieldValue] = {
        "Name": _IDLE_CELLS,
        "Fraction of Surface Area with Active Solar Cells": 0,
        "Conversion Efficiency Input Mode": "Fixed",
        "Value for Cell Efficiency if Fixed": 0,
    }
    if document.find("Generator:Photovoltaic"):
        document.add(NewObject(_SIMPLE_PV, idle_cells))


def _idle_load_centers(document: TextDocument) -> None:
    """Stop the losses of each inverter and transformer that serves nothing but renewables."""
    renewable_classes = {class_name.lower() for class_name in _GENERATORS}
    idle_lists = set()
    for generators in document.find("ElectricLoadCenter:Generators"):
        fields = {text.lower() for text in document.all_fields(generators)}
        classes = {text for text in fields if text.startswith("generator:")}
        if classes <= renewable_classes:
            idle_lists.add(generators["Name"].lower())
    idle_inverters = set()
    for center in document.find("ElectricLoadCenter:Distribution"):
        is_idle = center["Generator List Name"].lower() in idle_lists
        has_storage = "storage" in center["Electrical Buss Type"].lower()
        if is_idle and not has_storage:
            idle_inverters.add(center["Inverter Name"].lower())
            document.set_fields(center, {"Transformer Object Name": ""})
    for class_name in _STANDBY_INVERTERS:
        for inverter in document.find(class_name):
            if inverter["Name"].lower() in idle_inverters:
                _make_unavailable(document, inverter)


def _make_unavailable(document: TextDocument, equipment: ExistingObject) -> None:
    """Give the equipment an availability schedule that is always off."""
    document.set_fields(equipment, {_AVAILABILITY: _ALWAYS_OFF})


def _give_idle_cells(document: TextDocument, array: ExistingObject) -> None:
    """Give a Generator:Photovoltaic cells of no efficiency, since not all kinds heed a schedule."""
    changes = {
        "Photovoltaic Performance Object Type": _SIMPLE_PV,
        "Module Performance Name": _IDLE_CELLS,
        # Cells that make no power take no heat from what they are built into.
        "Heat Transfer Integration Mode": "Decoupled",
    }
    document.set_fields(array, changes)


def _shrink_to_nothing(document: TextDocument, array: ExistingObject) -> None:
    """Give a Generator:PVWatts a capacity that is as good as zero."""
    document.set_fields(array, {"DC System Capacity": _NEGLIGIBLE_CAPACITY})


def _replace_with_pipe(document: TextDocument, collector: ExistingObject) -> None:
    """Put a plain pipe in the place of a water collector, which has no schedule to turn off."""
    nodes = {
        "Inlet Node Name": collector["Inlet Node Name"] or collector["Water Inlet Node Name"],
        "Outlet Node Name": collector["Outlet Node Name"] or collector["Water Outlet Node Name"],
    }
    _replace_in_lists(document, collector, "Pipe:Adiabatic", nodes)


def _switch_off_pvt(document: TextDocument, collector: ExistingObject) -> None:
    """Switch off the thermal side of a photovoltaic-thermal collector, of water or of air."""
    performance_name = collector["Photovoltaic Thermal Model Performance Name"].lower()
    if any(skin["Name"].lower() == performance_name for skin in document.find(_BUILT_IN_PVT)):
        # This kind is the outer skin of a wall or a roof, so it stays, and its schedule stops it.
        return
    if collector["Thermal Working Fluid Type"].lower() != "air":
        _replace_with_pipe(document, collector)
        return
    # An outdoor air system takes no plain duct. A coil that is off passes the air as one would.
    idle_coil: dict[str, FieldValue] = {
        _AVAILABILITY: _ALWAYS_OFF,
        "Efficiency": 1,
        "Nominal Capacity": 0,
        "Air Inlet Node Name": collector["Air Inlet Node Name"],
        "Air Outlet Node Name": collector["Air Outlet Node Name"],
        "Temperature Setpoint Node Name": collector["Air Outlet Node Name"],
    }
    _replace_in_lists(document, collector, "Coil:Heating:Electric", idle_coil)


def _replace_in_lists(
    document: TextDocument,
    collector: ExistingObject,
    class_name: str,
    fields: Mapping[str, FieldValue],
) -> None:
    """Put an object of another class, with the collector's name, wherever the collector is."""
    name = collector["Name"]
    if any(other["Name"].lower() == name.lower() for other in document.find(class_name)):
        raise InputError(
            f"The collector {name} cannot be switched off, since a {class_name} has its name.",
            "Rename one of the two.",
        )
    document.remove(collector)
    document.add(NewObject(class_name, {"Name": name, **fields}))
    for list_class in _EQUIPMENT_LISTS:
        for equipment_list in document.find(list_class):
            document.change_listed_class(equipment_list, collector, class_name)


#: Each class that makes renewable energy, and how one of its objects is switched off.
SWITCHES: Mapping[str, Callable[[TextDocument, ExistingObject], None]] = {
    "Generator:Photovoltaic": _give_idle_cells,
    "Generator:PVWatts": _shrink_to_nothing,
    "Generator:WindTurbine": _make_unavailable,
    "SolarCollector:FlatPlate:Water": _replace_with_pipe,
    "SolarCollector:IntegralCollectorStorage": _replace_with_pipe,
    "SolarCollector:FlatPlate:PhotovoltaicThermal": _switch_off_pvt,
    "SolarCollector:UnglazedTranspired": _make_unavailable,
}
