"""The fuels that a model will use and has no tariff for, as far as its text can tell."""

from ..domain.fuels import ELECTRICITY, FUELS, NATURAL_GAS, find_fuel
from ..results.energyplus.figures.tariffs import tariff_fuel
from . import layouts
from .document import Document
from .layouts import version_text

#: Classes that use fuel by being there.
_USERS = {
    "GasEquipment": (NATURAL_GAS,),
    "Coil:Heating:Gas:MultiStage": (NATURAL_GAS,),
    "DistrictCooling": ("district_cooling",),
    "DistrictHeating": ("district_hot_water",),
    "DistrictHeating:Water": ("district_hot_water",),
    "DistrictHeating:Steam": ("district_steam",),
    "ZoneHVAC:IdealLoadsAirSystem": ("district_hot_water", "district_cooling"),
    "HVACTemplate:Zone:IdealLoadsAirSystem": ("district_hot_water", "district_cooling"),
    **dict.fromkeys(("Lights", "ElectricEquipment", "Exterior:Lights"), (ELECTRICITY,)),
}


def unpriced_fuels(document: Document) -> tuple[str, ...]:
    used = {fuel for kind, fuels in _USERS.items() if document.find(kind) for fuel in fuels}
    for kind, fields in layouts.FUEL_FIELDS.items():
        for found in document.find(kind):
            if found["Heater Maximum Capacity"].strip("0.") or not found["Heater Maximum Capacity"]:
                used.add(find_fuel(found[fields[-1]]) or "")
    meters = (tariff["Output Meter Name"] for tariff in document.find(layouts.TARIFF))
    priced = {tariff_fuel(meter, version_text(document.version)) for meter in meters}
    return tuple(fuel for fuel in FUELS if fuel in used - priced)
