"""Small models for real EnergyPlus. A year of one takes about a second."""

#: Watts of each fuel, all day, so that a total can be worked out by hand.
WATTS = {
    "natural_gas": ("NaturalGas", 2000),
    "propane": ("Propane", 300),
    "fuel_oil_1": ("FuelOilNo1", 400),
    "fuel_oil_2": ("FuelOilNo2", 500),
    "diesel": ("Diesel", 600),
    "gasoline": ("Gasoline", 700),
    "coal": ("Coal", 800),
    "other_1": ("OtherFuel1", 900),
    "other_2": ("OtherFuel2", 1000),
    "district_cooling": ("DistrictCooling", 1100),
    "district_hot_water": ("DistrictHeatingWater", 1200),
    "district_steam": ("DistrictHeatingSteam", 1300),
}


def fuels(*names):
    return "".join(
        f"Exterior:FuelEquipment, {name}, {WATTS[name][0]}, On, {WATTS[name][1]}, Yard;\n"
        for name in names
    )


EVERY_FUEL = fuels(*WATTS)
WEEK = "RunPeriod, Week, 7, 1, , 7, 7, , Sunday, No, No;\n"
YEAR = "RunPeriod, Year, 1, 1, , 12, 31, , Sunday, No, No;\n"
PV = """
Generator:PVWatts, Array, 5, 9000, Standard, FixedOpenRack, 0.14, TiltAzimuth, 20, 180;
ElectricLoadCenter:Inverter:PVWatts, Inverter, 1.1, 0.96;
ElectricLoadCenter:Generators, Arrays, Array, Generator:PVWatts, 9000, On;
ElectricLoadCenter:Distribution, Solar, Arrays, Baseload, 0, , , DirectCurrentWithInverter,
  Inverter;
"""
ENGINE = """
Curve:Quadratic, Third, 0.3, 0, 0, 0, 1;
Generator:InternalCombustionEngine, Engine, 500, Out, 0.1, 1, 0.6, Third, Third, Third,
  Third, Third, 0.01, 0.9, 0.001, 150, 0, , , 45000, Diesel;
ElectricLoadCenter:Generators, Engines, Engine, Generator:InternalCombustionEngine, 500, On;
ElectricLoadCenter:Distribution, Plant, Engines, Baseload, 0, , , AlternatingCurrent;
"""
TARIFFS = """
UtilityCost:Tariff, Power, {meter}:Facility, kWh, , , , , , , 10, , , , , {side};
UtilityCost:Charge:Simple, Energy, Power, totalEnergy, Annual, EnergyCharges, 0.10;
UtilityCost:Tariff, Dear gas, NaturalGas:Facility, kWh, , , , , , , 0, , , , Gas;
UtilityCost:Charge:Simple, Dear, Dear gas, totalEnergy, Annual, EnergyCharges, 0.09;
UtilityCost:Tariff, Cheap gas, NaturalGas:Facility, kWh, , , , , , , 0, , , , Gas;
UtilityCost:Charge:Simple, Cheap, Cheap gas, totalEnergy, Annual, EnergyCharges, 0.04;
"""
NET_TARIFFS = TARIFFS.format(meter="ElectricityNet", side="NetMetering")
GROSS_TARIFFS = TARIFFS.format(meter="Electricity", side="BuyFromUtility")
TABLES = "Output:SQLite, SimpleAndTabular;\nOutput:Table:SummaryReports, AllSummary;\n"
HOURLY = "Output:Meter, Electricity:Facility, Hourly;\n"
HOURLY += "Output:Meter, ElectricityPurchased:Facility, Hourly;\n"
HOURLY += "Output:Meter, ElectricityNet:Facility, Hourly;\n"
ALL_OUTPUTS = f"""{TABLES}{HOURLY}
OutputControl:Table:Style, All, None;
Output:Meter, *, Monthly;
Output:Meter, Electricity:Facility, Annual;
Output:Meter:Cumulative, Electricity:Facility, Monthly;
"""


def building(*parts, lights=3000):
    """A room of 100 m2, with a design day that must never be counted."""
    return f"""Version, 25.2;
SimulationControl, No, No, No, Yes, Yes;
Timestep, 4;
Building, Test, 0, Suburbs, 0.5, 0.5, MinimalShadowing, 6, 1;
Site:Location, Chicago, 41.98, -87.92, -6, 201;
SizingPeriod:DesignDay, Cold, 1, 21, WinterDesignDay, -20, 0, , , Wetbulb, -20, , , , ,
  98934, 4.9, 270, No, No, No, ASHRAEClearSky, , , , , 0;
GlobalGeometryRules, UpperLeftCorner, Counterclockwise, Relative;
ScheduleTypeLimits, Number;
Schedule:Constant, On, Number, 1;
Schedule:Compact, Day, Number, Through: 12/31, For: AllDays, Until: 8:00, 0.1, Until: 18:00, 1,
  Until: 24:00, 0.1;
Material, Slab, Smooth, 0.1, 1, 2000, 900;
Construction, Floor, Slab;
Zone, Room, 0, 0, 0, 0, 1, 1, 3, 300;
BuildingSurface:Detailed, Floor, Floor, Floor, Room, , Ground, , NoSun, NoWind, , 4,
  10, 10, 0, 10, 0, 0, 0, 0, 0, 0, 10, 0;
Lights, Lamps, Room, Day, LightingLevel, {lights}, , , 0, 0.5, 0.2, 1, General;
ElectricEquipment, Plugs, Room, On, EquipmentLevel, 500, , , 0, 0.5, 0, Plugs;
Exterior:FuelEquipment, Lift, Electricity, On, 250, Elevators;
{"".join(parts)}"""
