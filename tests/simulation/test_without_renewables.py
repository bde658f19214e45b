"""The run with the proposed model's renewables off, against a model that never had them."""

import json

import openstudio
import pytest
from support import models, workflow
from support.boxes import APPENDIX_G, box
from support.commands import codes
from support.engine import ENERGYPLUS, WEATHER, energyplus, query
from support.inputs import table_rows, write

from fuelcycle import batch, read_results, simulate
from fuelcycle.simulation.prepare import prepare_model
from fuelcycle.simulation.renewables import SWITCHES

pytestmark = [pytest.mark.energyplus, pytest.mark.xdist_group("without renewables")]

PANELS = "".join(
    f"Shading:Site:Detailed, Panel{n}, , 4, 0,{y},2, 0,{y - 2},0, 2,{y - 2},0, 2,{y},2;\n"
    for n, y in enumerate(range(-10, -80, -10))
)
GENERATORS = """
PhotovoltaicPerformance:Simple, Cells, 0.9, Fixed, 0.2;
PhotovoltaicPerformance:EquivalentOne-Diode, Diode, CrystallineSilicon, 36, 0.63, 0.9, 1.12,
  1000000, 4.75, 21.4, 25, 1000, 4.45, 17, 0.00065, -0.08, 20, 47, 800, 30, 50000;
Generator:Photovoltaic, Plain, Panel0, PhotovoltaicPerformance:Simple, Cells, Decoupled, 1, 1;
Generator:Photovoltaic, Detailed, Panel1, PhotovoltaicPerformance:EquivalentOne-Diode, Diode,
  Decoupled, 3, 3;
Generator:Photovoltaic, OverWater, Panel2, PhotovoltaicPerformance:Simple, Cells,
  PhotovoltaicThermalSolarCollector, 1, 1;
Generator:Photovoltaic, OverAir, Panel3, PhotovoltaicPerformance:Simple, Cells,
  PhotovoltaicThermalSolarCollector, 1, 1;
Generator:Photovoltaic, Skin, East, PhotovoltaicPerformance:Simple, Cells,
  PhotovoltaicThermalSolarCollector, 1, 1;
ElectricLoadCenter:Generators, Roof, Plain, Generator:Photovoltaic, 900, , ,
  Detailed, Generator:Photovoltaic, 900, , , OverWater, Generator:Photovoltaic, 900, , ,
  OverAir, Generator:Photovoltaic, 900, , , Skin, Generator:Photovoltaic, 900;
ElectricLoadCenter:Inverter:LookUpTable, Tare, On, , 0.25, 14000, 200, 368, 0.84, 0.9, 0.92, 0.93,
  0.93, 0.93;
ElectricLoadCenter:Transformer, Step, On, LoadCenterPowerConditioning, , , 15000, 3, Aluminum, 150,
  0.1, RatedLosses, 100, 300;
ElectricLoadCenter:Distribution, OnRoof, Roof, Baseload, 0, , , DirectCurrentWithInverter, Tare, ,
  Step;
Generator:WindTurbine, Mill, , HorizontalAxisWindTurbine, VariableSpeedFixedPitch, 130, 5, 20, 3,
  5000, 11, 3.5, 25, 0.835, 8, 0.5, 6.4, 50;
ElectricLoadCenter:Generators, Mills, Mill, Generator:WindTurbine, 5000;
ElectricLoadCenter:Distribution, Wind, Mills, Baseload, 0, , , AlternatingCurrent;
"""
#: A full battery, which the building drains whatever else it has.
BATTERY = """
ElectricLoadCenter:Storage:Simple, Battery, On, , 0, 0.9, 0.9, 2e8, 5000, 5000, 2e8;
ElectricLoadCenter:Storage:Converter, Charger, On, SimpleFixed, 0.95;
ElectricLoadCenter:Distribution, Store, , Baseload, 0, , , AlternatingCurrentWithStorage, , Battery,
  , TrackFacilityElectricDemandStoreExcessOnSite, , Charger;
"""
TANK = """
Schedule:Constant, Hot, , 55; Schedule:Constant, Cold, , 10; Schedule:Constant, Top, , 85;
WaterHeater:Mixed, Tank, 0.3, Hot, 2, 90, Modulate, 30000, 0, , , NaturalGas, 0.8, , , , , , , ,
  Schedule, Cold, , , 0, , 0, , 0.00003, On, Cold, , , 1, {nodes};
"""
WATER_COLLECTORS = """
SolarCollectorPerformance:FlatPlate, Flat, 5, Water, 0.0001, Inlet, 0.75, -3.4, -0.002, -0.19, 0;
SolarCollector:FlatPlate:Water, Plate, Flat, Panel4, W1, W2, 0.0001;
SolarCollectorPerformance:IntegralCollectorStorage, Box, RectangularTank, 5, 0.2, 0.1, 1, 0.8, 0.08,
  5800, 1, 0.05, 1.526, 0.0125, 0.88, 1.126, 0.0126, 0.88, 0.96, 0.6;
SolarCollector:IntegralCollectorStorage, Batch, Box, Panel5, AmbientAir, , W2, W3, 0.0001;
SolarCollectorPerformance:PhotovoltaicThermal:Simple, Hybrid, 0.9, Fixed, 0.3, , 0.84;
SolarCollector:FlatPlate:PhotovoltaicThermal, WetPVT, Panel2, Hybrid, OverWater, Water, W3, W4, , ,
  0.0001;
Pump:ConstantSpeed, Pump, PumpIn, TankIn, 0.0001, 30000, 10, 0.87, 0, Intermittent;
Branch, Supply, , Pump:ConstantSpeed, Pump, PumpIn, TankIn,
  WaterHeater:Mixed, Tank, TankIn, TankOut;
Branch, Sun, , solarcollector:flatplate:water, PLATE, W1, W2,
  SolarCollector:IntegralCollectorStorage, Batch, W2, W3,
  SolarCollector:FlatPlate:PhotovoltaicThermal, WetPVT, W3, W4;
BranchList, Supplies, Supply; BranchList, Suns, Sun;
PlantEquipmentList, Tanks, WaterHeater:Mixed, Tank;
PlantEquipmentOperation:HeatingLoad, Heat, 0, 1e9, Tanks;
PlantEquipmentOperationSchemes, Schemes, PlantEquipmentOperation:HeatingLoad, Heat, On;
NodeList, Tops, TankOut, W4;
SetpointManager:Scheduled, TopOfLoop, Temperature, Top, Tops;
AvailabilityManager:DifferentialThermostat, Warmer, W4, TankOut, 5, 2;
AvailabilityManagerAssignmentList, Managers, AvailabilityManager:DifferentialThermostat, Warmer;
PlantLoop, Solar, Water, , Schemes, TankOut, 100, 3, 0.0001, 0, autocalculate, PumpIn, TankOut,
  Supplies, , W1, W4, Suns, , Optimal, Managers;
"""
#: Outdoor air, heated to 40 C by gas after whatever `equipment` has warmed it.
AIR_LOOP = """
Schedule:Constant, Warm, , 40; Schedule:Constant, Heated, , 1;
ThermostatSetpoint:SingleHeating, Stat, Cold;
ZoneControl:Thermostat, Control, Room, Heated, ThermostatSetpoint:SingleHeating, Stat;
ZoneHVAC:EquipmentConnections, Room, Units, Inlet, , RoomAir, Return;
ZoneHVAC:EquipmentList, Units, SequentialLoad, ZoneHVAC:AirDistributionUnit, Unit, 1, 1;
ZoneHVAC:AirDistributionUnit, Unit, Inlet, AirTerminal:SingleDuct:ConstantVolume:NoReheat, Grille;
AirTerminal:SingleDuct:ConstantVolume:NoReheat, Grille, On, Duct, Inlet, 0.2;
AirLoopHVAC:ZoneSplitter, Split, Demand, Duct; AirLoopHVAC:ZoneMixer, Mix, Back, Return;
AirLoopHVAC:SupplyPath, There, Demand, AirLoopHVAC:ZoneSplitter, Split;
AirLoopHVAC:ReturnPath, Again, Back, AirLoopHVAC:ZoneMixer, Mix;
AirLoopHVAC, Air, , , 0.2, Mains, , Start, Back, Demand, End;
BranchList, Mains, Main;
Branch, Main, , AirLoopHVAC:OutdoorAirSystem, Fresh, Start, Mixed, Fan:ConstantVolume, Fan, Mixed,
  Blown, Coil:Heating:Fuel, Burner, Blown, End;
Fan:ConstantVolume, Fan, On, 0.7, 100, 0.2, 0.9, 1, Mixed, Blown;
Coil:Heating:Fuel, Burner, On, NaturalGas, 0.8, 50000, Blown, End, End;
AirLoopHVAC:OutdoorAirSystem, Fresh, Dampers, Intake;
AirLoopHVAC:ControllerList, Dampers, Controller:OutdoorAir, Damper;
Controller:OutdoorAir, Damper, Relief, Start, Mixed, A1, 0.2, 0.2, NoEconomizer;
OutdoorAir:NodeList, A1;
OutdoorAir:Mixer, Mixer, Mixed, {last}, Relief, Start;
AirLoopHVAC:OutdoorAirSystem:EquipmentList, Intake, {equipment} OutdoorAir:Mixer, Mixer;
NodeList, Warmed, End, Mixed {setpoints};
SetpointManager:Scheduled, Supply, Temperature, Warm, Warmed;
"""
AIR_COLLECTORS = """
SurfaceProperty:OtherSideConditionsModel, Plenum, GapConvectionRadiation;
SurfaceProperty:OtherSideConditionsModel, Cavity, GapConvectionRadiation;
BuildingSurface:Detailed, South, Wall, Floor, Room, , OtherSideConditionsModel, Plenum, SunExposed,
  WindExposed, , 4, 0,0,3, 0,0,0, 5,0,0, 5,0,3;
BuildingSurface:Detailed, East, Wall, Floor, Room, , OtherSideConditionsModel, Cavity, SunExposed,
  WindExposed, , 4, 100,0,3, 100,0,0, 100,5,0, 100,5,3;
SolarCollector:FlatPlate:PhotovoltaicThermal, DryPVT, Panel3, Hybrid, OverAir, Air, , , A1, A2, 0.2;
SolarCollectorPerformance:PhotovoltaicThermal:BIPVT, BuiltIn, Cavity, On, 0.1, 0.957, 0.87, 0.85,
  0.85, 0.9, 0.0044, 0.0039, 0.85, 0.9, 0.002, 1.526, 4;
SolarCollector:FlatPlate:PhotovoltaicThermal, SkinPVT, East, BuiltIn, Skin, Air, , , A2, A3, 0.2;
SolarCollector:UnglazedTranspired, Holes, Plenum, On, A3, A4, Mixed, RoomAir, Warm, 0.0016, 0.01689,
  0.9, 0.9, 3, 0.1, 0.5, Triangle, Kutscher1994, 1.165, MediumRough, 0.00086, 0.25, 0.5, South;
"""
ON_INTAKE = (
    "SolarCollector:FlatPlate:PhotovoltaicThermal, DryPVT, "
    "SolarCollector:FlatPlate:PhotovoltaicThermal, SkinPVT, "
    "SolarCollector:UnglazedTranspired, Holes,"
)
KEPT = (PANELS, models.ENGINE, BATTERY)
EVERY_KIND = box(
    *KEPT,
    models.PV,
    GENERATORS,
    TANK.format(nodes="TankIn, TankOut, 1, , 0.0001"),
    WATER_COLLECTORS,
    AIR_LOOP.format(last="A4", equipment=ON_INTAKE, setpoints=", A2, A3"),
    AIR_COLLECTORS,
)
NO_KIND = box(
    *KEPT, TANK.format(nodes=", , 1"), AIR_LOOP.format(last="A1", equipment="", setpoints="")
)
FORTNIGHT = {"End Month": 1, "End Day of Month": 14}


def table(run, name):
    """A table of the annual summary: by row, the figure of its first column."""
    rows = query(
        run / "eplusout.sql",
        "SELECT RowName, Value FROM TabularDataWithStrings WHERE TableName = ? "
        "AND ReportName = 'AnnualBuildingUtilityPerformanceSummary' AND Units != '%'",
        name,
    )
    return {row: float(value) for row, value in rows if value.strip()}


def fortnight(model, folder):
    document = model.opened()
    document.set_fields(document.find("RunPeriod")[0], FORTNIGHT)
    path = write(folder / f"in{model.suffix}", document.render().decode())
    assert energyplus(path, folder) == 0, (folder / "eplusout.err").read_text(errors="replace")
    return folder


def test_every_kind_in_the_schema_is_switched_off():
    schema = json.loads(ENERGYPLUS.with_name("Energy+.schema.epJSON").read_bytes())["properties"]
    fuel_fired = ("InternalCombustion", "CombustionTurbine", "Micro", "Fuel")
    kinds = {
        name
        for name in schema
        if name.startswith(("Generator:", "SolarCollector:"))
        and not name.partition(":")[2].startswith(fuel_fired)
    }
    # That object only gives more nodes to a transpired collector.
    assert kinds - {"SolarCollector:UnglazedTranspired:Multisystem"} == set(SWITCHES)
    assert all(f"\n{kind}," in EVERY_KIND for kind in SWITCHES)


def test_with_every_kind_off_a_model_uses_what_one_without_them_does(tmp_path):
    idf = write(tmp_path / "every.idf", EVERY_KIND)
    assert energyplus(idf, tmp_path, "--convert-only") == 0
    never = fortnight(prepare_model(write(tmp_path / "none.idf", NO_KIND), None), tmp_path / "no")
    on = fortnight(prepare_model(idf, None), tmp_path / "on")
    assert min(
        table(on, "Electric Loads Satisfied")[f"{k} Power"] for k in ("Photovoltaic", "Wind")
    )
    assert min(table(on, "On-Site Thermal Sources")[f"Solar {k} Thermal"] for k in ("Air", "Water"))
    assert prepare_model(tmp_path / "none.idf", None).without_renewables() is None
    expected = table(never, "Electric Loads Satisfied")
    assert expected["Fuel-Fired Power Generation"]
    assert expected["Net Decrease in On-Site Storage"]
    for path in (idf, idf.with_suffix(".epJSON")):
        off = fortnight(prepare_model(path, None).without_renewables(), tmp_path / path.suffix[1:])
        assert table(off, "Electric Loads Satisfied") == pytest.approx(expected, abs=0.011)
        assert not any(table(off, "On-Site Thermal Sources").values())
        assert read_results(off).by_fuel == pytest.approx(read_results(never).by_fuel, rel=2e-3)
        shades = "SELECT count(*) FROM Surfaces WHERE SurfaceName LIKE 'PANEL%'"
        assert query(off / "eplusout.sql", shades) == [(7,)]


def test_an_openstudio_model_with_pv_and_a_collector(tmp_path):
    model, make = workflow.office(), openstudio.model
    group = make.ShadingSurfaceGroup(model)
    panels = []
    for y in (-10, -20):
        corners = ((0, y, 3), (0, y - 4, 0), (4, y - 4, 0), (4, y, 3))
        panels.append(make.ShadingSurface([openstudio.Point3d(*c) for c in corners], model))
        panels[-1].setShadingSurfaceGroup(group)
    array = make.GeneratorPhotovoltaic.simple(model)
    array.setSurface(panels[0])
    center = make.ElectricLoadCenterDistribution(model)
    center.addGenerator(array)
    inverter = make.ElectricLoadCenterInverterSimple(model)
    inverter.setInverterEfficiency(0.95)
    center.setInverter(inverter)
    center.setElectricalBussType("DirectCurrentWithInverter")
    loop, collector = make.PlantLoop(model), make.SolarCollectorFlatPlateWater(model)
    collector.setSurface(panels[1])
    collector.setMaximumFlowRate(0.0001)
    loop.addSupplyBranchForComponent(collector)
    pump = make.PumpConstantSpeed(model)
    pump.setRatedFlowRate(0.0001)
    pump.setRatedPumpHead(1)
    pump.addToNode(loop.supplyInletNode())
    hot = make.ScheduleConstant(model)
    hot.setValue(60)
    make.SetpointManagerScheduled(model, hot).addToNode(loop.supplyOutletNode())
    load = make.LoadProfilePlant(model)
    load.setPeakFlowRate(0.0001)
    loop.addDemandBranchForComponent(load)
    load.setLoadSchedule(model.alwaysOffDiscreteSchedule())
    model.getSimulationControl().setDoPlantSizingCalculation(False)
    loop.setMaximumLoopFlowRate(0.0001)
    model.save(openstudio.path(str(tmp_path / "solar.osm")), True)
    prepared = prepare_model(tmp_path / "solar.osm", None)
    on = read_results(fortnight(prepared, tmp_path / "on"))
    off = read_results(fortnight(prepared.without_renewables(), tmp_path / "off"))
    assert on.renewable > 0
    assert (off.renewable, off.renewable_heat) == (0, 0)


@pytest.fixture(scope="module")
def pair(tmp_path_factory):
    tmp_path = tmp_path_factory.mktemp("pair")
    return {
        "baseline_model": write(tmp_path / "b.idf", box()),
        "proposed_model": write(tmp_path / "p.idf", box(models.PV, lights=1000)),
        "weather": WEATHER,
        "output": tmp_path / "runs",
        **APPENDIX_G,
    }


#: A program that reads the collector, and so stops EnergyPlus once that is gone.
NEEDS_ITS_COLLECTOR = box(
    PANELS,
    TANK.format(nodes="TankIn, TankOut, 1, , 0.0001"),
    WATER_COLLECTORS.replace("OverWater", ""),
    "EnergyManagementSystem:Sensor, Sunny, Plate, Solar Collector Heat Gain Rate;",
)


def test_simulate_makes_the_run_only_where_it_is_needed_and_keeps_it(pair):
    result = simulate(**pair)
    assert result.simulated[-2:] == ("proposed", "without-renewables")
    assert codes(result.assessment) & {"renewables-off", "renewables-not-off"} == {"renewables-off"}
    bought = result.assessment.case.without_renewables.counted("none")["electricity"]
    assert bought == pytest.approx(1500 * 8760 * 3600, rel=1e-3)
    assert simulate(**pair).simulated == ()
    own_run = pair["output"] / "without-renewables"
    for change in (
        {"standard": "90.1-2016"},
        {"without_renewables": own_run},
    ):
        other = simulate(**pair | change)
        assert "without-renewables" not in (*other.simulated, *other.reused)
        assert not codes(other.assessment) & {"renewables-off", "renewables-not-off"}


def test_a_study_uses_the_run_and_goes_on_without_one_that_fails(pair, tmp_path):
    write(tmp_path / "ems.idf", NEEDS_ITS_COLLECTOR)
    write(tmp_path / "p.idf", pair["proposed_model"].read_text())
    baseline = pair["output"] / "baseline"
    simulate(**pair)
    rows = [
        f"{name},{baseline},{WEATHER},office,5A,90.1-2019,{name}.html"
        for name in ("p.idf", "ems.idf")
    ]
    header = "proposed_model,baseline,weather,building,climate,standard,report"
    done = batch(write(tmp_path / "m.csv", "\n".join([header, *rows])), simulate=True, jobs=1)
    used, lacking = table_rows(done.output)
    assert done.simulated == 2 + 2
    assert "renewables-off:" in used["findings"]
    assert "without-renewables" in (tmp_path / "p.idf.html").read_text("utf-8")
    assert lacking["status"] != "error"
    assert "renewables-not-off:" in lacking["findings"]
    assert "Severe" in lacking["findings"]


def test_a_run_that_still_generates_is_not_used(pair, monkeypatch):
    monkeypatch.setitem(SWITCHES, "Generator:PVWatts", lambda document, array: None)
    assessment = simulate(**pair).assessment
    assert assessment.case.without_renewables is None
    (finding,) = (f for f in assessment.findings if f.code == "renewables-not-off")
    assert "still made renewable energy" in finding.message
