"""The fuels that a model will use and has no tariff for, as far as its text can tell."""

from ..domain.fuels import ELECTRICITY, FUELS, NATURAL_GAS, find_fuel
from ..results.energyplus.figures.tariffs import tariff_fuel
from . import layouts
from .document import Document, ExistingObject

#: Classes that have no field for their fuel, with the fuels that they always use.
_FUELS_BY_CLASS = {
    "GasEquipment": (NATURAL_GAS,),
    "Coil:Heating:Gas:MultiStage": (NATURAL_GAS,),
    "DistrictCooling": ("district_cooling",),
    "DistrictHeating": ("district_hot_water",),
    "DistrictHeating:Water": ("district_hot_water",),
    "DistrictHeating:Steam": ("district_steam",),
    "ZoneHVAC:IdealLoadsAirSystem": ("district_hot_water", "district_cooling"),
    "HVACTemplate:Zone:IdealLoadsAirSystem": ("district_hot_water", "district_cooling"),
    "Lights": (ELECTRICITY,),
    "ElectricEquipment": (ELECTRICITY,),
    "Exterior:Lights": (ELECTRICITY,),
}


def unpriced_fuels(document: Document) -> tuple[str, ...]:
    """Return the fuels that the model's equipment uses and that none of its tariffs bills."""
    used = _used_fuels(document)
    version = layouts.version_text(document.version)
    tariffs = document.find(layouts.TARIFF)
    priced = {tariff_fuel(tariff["Output Meter Name"], version) for tariff in tariffs}
    return tuple(fuel for fuel in FUELS if fuel in used and fuel not in priced)


def _used_fuels(document: Document) -> set[str]:
    """Return the fuels of the model's equipment. Only the common classes are looked at."""
    used: set[str] = set()
    for class_name, fuels in _FUELS_BY_CLASS.items():
        if document.find(class_name):
            used.update(fuels)
    for class_name, labels in layouts.FUEL_USER_LABELS.items():
        fuel_label = labels[-1]
        for equipment in document.find(class_name):
            fuel = find_fuel(equipment[fuel_label])
            if fuel and not _is_storage_tank(equipment):
                used.add(fuel)
    return used


def _is_storage_tank(equipment: ExistingObject) -> bool:
    """Return whether this is a water heater of zero capacity, which names a fuel and burns none."""
    try:
        return float(equipment["Heater Maximum Capacity"]) == 0
    except ValueError:
        # The field is blank or Autosize, or the class has none.
        return False
