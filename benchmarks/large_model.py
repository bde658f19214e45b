"""A building of real size, whose year fills an SQL file of over 160 MB."""

ZONES = 400

_SITE = """\
Version, 25.2;
SimulationControl, No, No, No, No, Yes;
Timestep, 1;
Building, Large office, 0, Suburbs, 0.04, 0.4, MinimalShadowing, 25, 6;
RunPeriod, Year, 1, 1, , 12, 31, , Sunday, No, No, No, Yes, Yes;
Site:Location, Chicago, 41.98, -87.92, -6, 201;
Site:GroundTemperature:BuildingSurface, 18, 18, 18, 19, 20, 21, 22, 22, 21, 20, 19, 18;
GlobalGeometryRules, LowerLeftCorner, Counterclockwise, Relative, Relative, Relative;
ScheduleTypeLimits, Number;
Schedule:Constant, Activity, Number, 120;
Schedule:Constant, Hot water, Number, 55;
Schedule:Constant, Mains water, Number, 11;
Schedule:Constant, Plant room, Number, 20;
Schedule:Compact, Open, Number, Through: 12/31, For: AllDays,
  Until: 8:00, 0.1, Until: 18:00, 0.9, Until: 24:00, 0.1;
Material, Concrete, Rough, 0.12, 1.7, 2240, 840;
Material:NoMass, Insulation, Rough, 1.74;
WindowMaterial:SimpleGlazingSystem, Glazing, 3.237, 0.39;
Construction, Opaque, Insulation, Concrete;
Construction, Window, Glazing;
HVACTemplate:Thermostat, Thermostat, , 21, , 24;
WaterHeater:Mixed, Water heater, 0.15, Hot water, 2, 80, Cycle, 30000, 0, , , NaturalGas, 0.8,
  , , , , , , , Schedule, Plant room, , , 2, , 2, , 0.00004, Open, Mains water;
UtilityCost:Tariff, Electricity tariff, ElectricityNet:Facility, kWh, , , , , , , 20;
UtilityCost:Charge:Simple, Power, Electricity tariff, totalEnergy, Annual, EnergyCharges, 0.13;
UtilityCost:Tariff, Gas tariff, NaturalGas:Facility, Therm, , , , , , , 10;
UtilityCost:Charge:Simple, Gas, Gas tariff, totalEnergy, Annual, EnergyCharges, 1.05;
"""

_ZONE = """\
Zone, {zone}, 0, {x}, {y}, 0, 1, 1, 3, 300, 100;
Floor:GroundContact, {zone} floor, Opaque, {zone}, , 180, 180, 0, 10, 0, 10, 10;
Roof, {zone} roof, Opaque, {zone}, , 180, 0, 0, 0, 3, 10, 10;
Wall:Exterior, {zone} south, Opaque, {zone}, , 180, 90, 0, 0, 0, 10, 3;
Wall:Exterior, {zone} east, Opaque, {zone}, , 90, 90, 10, 0, 0, 10, 3;
Wall:Exterior, {zone} north, Opaque, {zone}, , 0, 90, 10, 10, 0, 10, 3;
Wall:Exterior, {zone} west, Opaque, {zone}, , 270, 90, 0, 10, 0, 10, 3;
Window, {zone} window, Window, {zone} south, , 1, 1, 0.9, 8, 1.5;
People, {zone} staff, {zone}, Open, People, 5, , , 0.3, , Activity;
Lights, {zone} lights, {zone}, Open, LightingLevel, 1080, , , 0, 0.4, 0.2, 1, General;
ElectricEquipment, {zone} plugs, {zone}, Open, EquipmentLevel, 700, , , 0, 0.3, 0, Plug loads;
HVACTemplate:Zone:IdealLoadsAirSystem, {zone}, Thermostat;
"""

#: What the review reads, every meter, and two hourly variables of each zone, as modelers ask for.
_OUTPUTS = """\
OutputControl:Files, No, No, No, Yes, Yes, Yes;
Output:SQLite, SimpleAndTabular;
Output:Table:SummaryReports, AllSummary;
Output:Meter, *, Monthly;
Output:Variable, *, Zone Thermostat Heating Setpoint Temperature, Monthly;
Output:Variable, *, Zone Thermostat Cooling Setpoint Temperature, Monthly;
Output:Variable, *, Site Outdoor Air Drybulb Temperature, Monthly;
Output:Variable, *, Zone Mean Air Temperature, Hourly;
Output:Variable, *, Zone Air Relative Humidity, Hourly;
"""


def large_model_text() -> str:
    """Return the IDF of the zones, which stand apart in rows of twenty."""
    zones = (
        _ZONE.format(zone=f"Office {number}", x=12 * (number % 20), y=12 * (number // 20))
        for number in range(ZONES)
    )
    return "\n".join([_SITE, *zones, _OUTPUTS])
