"""Generators, storage and solar hot water: each kind that the schema lists, as IDF text."""

from dataclasses import dataclass, replace
from random import Random

from support.pairs.loads import schedule
from support.pairs.schema import choices, idf, kinds

CENTER = "ElectricLoadCenter:Distribution"
PVWATTS, PANELS, WIND = "Generator:PVWatts", "Generator:Photovoltaic", "Generator:WindTurbine"
RENEWABLES = (PVWATTS, PANELS, WIND)
#: Each kind of engine as text, and the variable that reports its fuel.
ENGINES = {
    "Generator:InternalCombustionEngine": (
        "Engine, {watts}, Out, 0.1, 1, 0.6, Third, Third, Third, Third, Fumes, 0.01, 0.9, 0.001, "
        "150, 0, , , 45000, {fuel}",
        "Generator {fuel} Energy",
    ),
    "Generator:CombustionTurbine": (
        "Engine, {watts}, Out, 0.1, 1, 0.6, Triple, One, One, One, One, Third, 0.01, 0.9, 0.001, "
        "150, 25, 45000, 0, , , {fuel}",
        "Generator {fuel} Energy",
    ),
    "Generator:MicroTurbine": (
        "Engine, {watts}, 0, {watts}, 0.33, 15, 0.00638, 0, Plane, One, One, {fuel}",
        "Generator {fuel} HHV Basis Energy",
    ),
}
INVERTERS = {
    "ElectricLoadCenter:Inverter:PVWatts": "Inverter, 1.1, 0.96",
    "ElectricLoadCenter:Inverter:Simple": "Inverter, On, , 0, 0.95",
    "ElectricLoadCenter:Inverter:FunctionOfPower": "Inverter, On, , 0, Most, {watts}, 0.9, 0.97, "
    "0, 1e9, 0",
    "ElectricLoadCenter:Inverter:LookUpTable": "Inverter, On, , 0, {watts}, 0, 400, 0.88, 0.92, "
    "0.94, 0.96, 0.96, 0.95",
}
#: Each holds about four hours of its power.
STORES = {
    "ElectricLoadCenter:Storage:Simple": "Store, On, , 0, 0.85, 0.85, {joules}, {watts}, "
    "{watts}, 0",
    "ElectricLoadCenter:Storage:Battery": "Store, On, , 0, 1, 10, {amp_hours}, 0.5, 0.37, 0.59, "
    "12.6, 12.4, Rise, Fall, {ohms}, 1e6, 10, 1, No",
    "ElectricLoadCenter:Storage:LiIonNMCBattery": "Store, On, , 0, None, 10, {strings}, 0.5, 0.95, "
    "{strings}, {strings}",
}
CURVES = """Curve:Quadratic, Third, 0.3, 0, 0, 0, 1;
Curve:Quadratic, Triple, 3, 0, 0, -100, 100;
Curve:Quadratic, One, 1, 0, 0, -100, 100;
Curve:Quadratic, Most, 0.92, 0.04, 0, 0, 1;
Curve:Biquadratic, Plane, 1, 0, 0, 0, 0, 0, -100, 100, 0, 1000;
Curve:RectangularHyperbola2, Rise, -0.2, -90, -0.001, 0, 1, -100, 100;
Curve:RectangularHyperbola2, Fall, 0.1, -95, -0.002, 0, 1, -100, 100;"""
HEATER = """Schedule:Constant, Hot, , 55;
Schedule:Constant, Cold, , 10;
WaterHeater:Mixed, Tank, 2, Hot, 2, 95, Cycle, 30000, 0, , , {fuel}, {efficiency}, , , , , , , ,
  Schedule, Cold, , , 1, , 1, , 0.00002, On, Cold{source};"""
#: What that heater delivers, for a forecast.
HEATER_KW = 3.8
COLLECTOR = """Schedule:Constant, Top, , 90;
SolarCollectorPerformance:FlatPlate, Rating, 10, Water, 0.001, Inlet, 0.7, -3.5, 0;
SolarCollector:FlatPlate:Water, Collector, Rating, Plate, SunIn, SunOut, 0.001;
Pump:ConstantSpeed, Pump, PumpIn, TankIn, 0.001, 10000, 20, 0.9, 0, Intermittent;
Branch, Supply, , Pump:ConstantSpeed, Pump, PumpIn, TankIn,
  WaterHeater:Mixed, Tank, TankIn, TankOut;
Branch, Demand, , SolarCollector:FlatPlate:Water, Collector, SunIn, SunOut;
BranchList, Supplies, Supply;
BranchList, Demands, Demand;
PlantEquipmentList, Tanks, WaterHeater:Mixed, Tank;
PlantEquipmentOperation:HeatingLoad, Any, 0, 1e9, Tanks;
PlantEquipmentOperationSchemes, Schemes, PlantEquipmentOperation:HeatingLoad, Any, On;
SetpointManager:Scheduled, Limit, Temperature, Top, TankOut;
AvailabilityManager:DifferentialThermostat, Sunny, SunOut, TankOut, 5, 2;
AvailabilityManagerAssignmentList, Controls, AvailabilityManager:DifferentialThermostat, Sunny;
PlantLoop, Solar, Water, , Schemes, TankOut, 100, 3, 0.001, 0, autocalculate, PumpIn, TankOut,
  Supplies, , SunIn, SunOut, Demands, , Optimal, Controls;"""
DRAWN = {*RENEWABLES, *ENGINES, *INVERTERS, *STORES, CENTER, "ElectricLoadCenter:Generators"}
DRAWN |= {"ElectricLoadCenter:Storage:Converter", "SolarCollector:FlatPlate:Water"}


@dataclass(frozen=True)
class Plant:
    """A building's equipment. A blank kind or a size of zero means that it has none of that."""

    renewable: str = ""
    renewable_watts: float = 0
    inverter: str = ""
    engine: str = ""
    engine_fuel: str = ""
    engine_watts: float = 0
    store: str = ""
    store_watts: float = 0
    store_scheme: str = ""
    #: The bus that the store shares with the PV, or blank if it has its own.
    shared_bus: str = ""
    heater_fuel: str = ""
    heater_efficiency: float = 1
    collector_m2: float = 0

    @property
    def has_renewables(self) -> bool:
        """Return whether it has PV, wind or a collector."""
        return bool(self.renewable_watts or self.collector_m2)

    @property
    def has_load_center(self) -> bool:
        """Return whether its purchases of electricity differ from its use."""
        return bool(self.renewable_watts or self.engine or self.store)

    def without_renewables(self) -> "Plant":
        """Return it without its PV, wind and collector, but with its storage and its engine."""
        return replace(self, renewable_watts=0, collector_m2=0)

    def objects(self) -> list[str]:
        """Return the plant as IDF text."""
        lines = [CURVES] if self.has_load_center else []
        if self.engine:
            text = ENGINES[self.engine][0].format(watts=self.engine_watts, fuel=self.engine_fuel)
            lines += [f"{self.engine}, {text};", "Curve:Quadratic, Fumes, 450, 0, 0, 0, 1;"]
            lines += [_generator_list("Engine", self.engine, self.engine_watts)]
            lines += [idf(CENTER, "Engine room", "Engine list", "Baseload")]
        if self.renewable_watts:
            lines += self._renewable()
        if self.store:
            lines += self._store()
        if self.renewable_watts or self.shared_bus:
            lines += self._renewable_center()
        if self.heater_fuel:
            source = ", , , 1, TankIn, TankOut, 1, , 0.001" if self.collector_m2 else ""
            heater = {"fuel": self.heater_fuel, "efficiency": self.heater_efficiency}
            lines += [HEATER.format(source=source, **heater)]
        if self.collector_m2:
            lines += [_tilted_surface("Plate", self.collector_m2, y=-200), COLLECTOR]
        return lines

    def _renewable(self) -> list[str]:
        """Return the PV array or the wind turbine."""
        watts = self.renewable_watts
        lines = [_generator_list("Array", self.renewable, watts)]
        if self.renewable == PVWATTS:
            mounting = ("Standard", "FixedOpenRack", 0.14, "TiltAzimuth", 20, 180)
            return [*lines, idf(PVWATTS, "Array", 5, watts, *mounting)]
        if self.renewable == PANELS:
            cells = "PhotovoltaicPerformance:Simple"
            lines += [_tilted_surface("Roof", watts / 180, y=-100)]
            lines += [idf(cells, "Cells", 0.9, "Fixed", 0.18)]
            return [*lines, idf(PANELS, "Array", "Roof", cells, "Cells", "Decoupled")]
        diameter = (watts / 150) ** 0.5
        rotor = ("HorizontalAxisWindTurbine", "VariableSpeedVariablePitch", 700 / diameter)
        return [*lines, idf(WIND, "Array", "On", *rotor, diameter, 30, 3, watts, 11, 3, 25, 0.8, 7)]

    def _renewable_center(self) -> list[str]:
        """Return the load center of the PV or wind, which stays as long as the store is on it."""
        generators = "Array list" if self.renewable_watts else ""
        if self.renewable == WIND:
            return [idf(CENTER, "Yard", generators, "Baseload")]
        inverter = INVERTERS[self.inverter].format(watts=self.renewable_watts or self.store_watts)
        bus = self.shared_bus or "DirectCurrentWithInverter"
        store = self._store_controls() if self.shared_bus else {}
        center = ("Yard", generators, "Baseload", 0, "", "", bus, "Inverter")
        return [f"{self.inverter}, {inverter};", idf(CENTER, *center, **store)]

    def _store(self) -> list[str]:
        """Return the store, with a load center of its own unless it shares the PV's."""
        watts = self.store_watts
        sizes = {"joules": watts * 4 * 3600, "amp_hours": watts / 25, "ohms": 100 / watts}
        text = STORES[self.store].format(watts=watts, strings=max(1, round(watts / 27)), **sizes)
        lines = [
            f"{self.store}, {text};",
            idf("ElectricLoadCenter:Storage:Converter", "Charger", "On", "SimpleFixed", 0.95),
            schedule("Charge", [(1, 0, 0, 0, 0)] * 12),
            schedule("Discharge", [(0, 0, 0.5, 1, 0)] * 12),
        ]
        if not self.shared_bus:
            center = ("Cellar", "", "Baseload", 0, "", "", "AlternatingCurrentWithStorage")
            lines += [idf(CENTER, *center, **self._store_controls())]
        return lines

    def _store_controls(self) -> dict[str, object]:
        """Return the fields by which a load center runs the store."""
        return {
            "electrical_storage_object_name": "Store",
            "storage_operation_scheme": self.store_scheme,
            # EnergyPlus 25.2 does not find Electricity:Facility here.
            "storage_control_track_meter_name": "ElectricityPurchased:Facility",
            "storage_converter_object_name": "Charger",
            "maximum_storage_state_of_charge_fraction": 0.95,
            "minimum_storage_state_of_charge_fraction": 0.1,
            "design_storage_control_charge_power": self.store_watts,
            "storage_charge_power_fraction_schedule_name": "Charge",
            "design_storage_control_discharge_power": self.store_watts,
            "storage_discharge_power_fraction_schedule_name": "Discharge",
            "storage_control_utility_demand_target": 2 * self.store_watts,
            "storage_control_utility_demand_target_fraction_schedule_name": "On",
        }


def _generator_list(name: str, kind: str, watts: float) -> str:
    """Return a list of one generator, which is always available."""
    return idf("ElectricLoadCenter:Generators", f"{name} list", name, kind, watts, "On")


def _tilted_surface(name: str, area: float, y: float) -> str:
    """Return a surface of that many m2, which faces south and is 5 m from foot to top."""
    width = area / 5
    corners = (0, y + 4, 3, 0, y, 0, width, y, 0, width, y + 4, 3)
    return idf("Shading:Site:Detailed", name, "", 4, *corners)


def draw_plant(draw: Random, watts: float, renewables: str) -> Plant:
    """Return a proposed building's plant. Its renewables, if any, are sized later.

    `watts` is the size of a typical load, and `renewables` is "none", "power" or "heat".
    """
    plant = Plant()
    if renewables == "heat":
        fuel, efficiency = draw.choice(
            [("NaturalGas", 0.6), ("NaturalGas", 0.9), ("Electricity", 1)]
        )
        plant = Plant(heater_fuel=fuel, heater_efficiency=efficiency, collector_m2=1)
    if renewables == "power":
        kind = draw.choice([PVWATTS, PANELS, *RENEWABLES])
        inverter, *others = INVERTERS
        inverter = inverter if kind == PVWATTS else draw.choice(others)
        plant = Plant(renewable=kind, renewable_watts=1, inverter=inverter)
    if draw.random() < 0.12:
        kind = draw.choice(list(ENGINES))
        fuel = draw.choice(["NaturalGas", draw.choice(choices(kind, "fuel_type"))])
        size = round(watts * draw.uniform(0.03, 0.12), 1)
        plant = replace(plant, engine=kind, engine_fuel=fuel, engine_watts=size)
    if draw.random() < (0.35 if renewables == "power" else 0.1):
        plant = _with_store(draw, plant, watts)
    return plant


def _with_store(draw: Random, plant: Plant, watts: float) -> Plant:
    """Return the plant with a store, on the bus of its PV or on its own."""
    kind = draw.choice([kind for kind in kinds("ElectricLoadCenter:Storage:") if kind in STORES])
    schemes = choices(CENTER, "storage_operation_scheme")
    from_grid = [scheme for scheme in schemes if not scheme.endswith("StoreExcessOnSite")]
    plant = replace(plant, store=kind, store_watts=round(watts * draw.uniform(0.1, 0.6), 1))
    if plant.renewable != PANELS:
        return replace(plant, store_scheme=draw.choice(from_grid))
    buses = choices(CENTER, "electrical_buss_type")
    shared = [bus for bus in buses if bus.startswith("Direct") and bus.endswith("Storage")]
    return replace(plant, shared_bus=draw.choice(shared), store_scheme=draw.choice(schemes))
