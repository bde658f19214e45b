"""Solar heat, the run without renewables, and the cap of Standard 90.1."""

from dataclasses import replace

import pytest
from support.boxes import APPENDIX_G, box
from support.commands import codes
from support.engine import meter, simulate_text
from support.inputs import KWH, RATES, use_table, write

from fuelcycle import check, read_results

HEATER = """Schedule:Constant, Hot, , 55;
Schedule:Constant, Cold, , 10; Schedule:Constant, Top, , 90;
WaterHeater:Mixed, Tank, 2, Hot, 2, 95, Cycle, 30000, 0, , , NaturalGas, 0.8, , , , , , , ,
  Schedule, Cold, , , 1, , 1, , 0.00002, On, Cold{};
"""
COLLECTORS = (
    HEATER.format(", , , 1, TankIn, TankOut, 1, , 0.001")
    + """
Shading:Site:Detailed, Panel, , 4, 0, -15, 4, 0, -20, 0, 8, -20, 0, 8, -15, 4;
SolarCollectorPerformance:FlatPlate, Rating, 51, Water, 0.001, Inlet, 0.7, -3.5, 0;
SolarCollector:FlatPlate:Water, Collector, Rating, Panel, SunIn, SunOut, 0.001;
Pump:ConstantSpeed, Pump, PumpIn, TankIn, 0.001, 20000, 40, 0.9, 0, Intermittent;
Branch, Supply, , Pump:ConstantSpeed, Pump, PumpIn, TankIn,
  WaterHeater:Mixed, Tank, TankIn, TankOut;
Branch, Demand, , SolarCollector:FlatPlate:Water, Collector, SunIn, SunOut;
BranchList, Supplies, Supply; BranchList, Demands, Demand;
PlantEquipmentList, Tanks, WaterHeater:Mixed, Tank;
PlantEquipmentOperation:HeatingLoad, Any, 0, 1e9, Tanks;
PlantEquipmentOperationSchemes, Schemes, PlantEquipmentOperation:HeatingLoad, Any, On;
SetpointManager:Scheduled, Limit, Temperature, Top, TankOut;
AvailabilityManager:DifferentialThermostat, Sunny, SunOut, TankOut, 5, 2;
AvailabilityManagerAssignmentList, Controls, AvailabilityManager:DifferentialThermostat, Sunny;
PlantLoop, Solar, Water, , Schemes, TankOut, 100, 3, 0.001, 0, autocalculate, PumpIn, TankOut,
  Supplies, , SunIn, SunOut, Demands, , Optimal, Controls;
Output:Meter, *, Monthly;
"""
)


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    texts = {
        "baseline": box(HEATER.format("")),
        "solar": box(COLLECTORS, lights=900),
        "without": box(HEATER.format(""), "Output:Meter, *, Monthly;", lights=900),
    }
    return {
        name: simulate_text(tmp_path_factory.mktemp(name), text) for name, text in texts.items()
    }


@pytest.mark.energyplus
@pytest.mark.parametrize("rate", [(), RATES], ids=["tariffs", "flat rates"])
def test_solar_heat_comes_under_the_cap(runs, rate):
    options = {"baseline": runs["baseline"], "rate": rate, **APPENDIX_G}
    without = check(proposed=runs["without"], **options).checks["pci"].value
    exact = check(proposed=runs["solar"], without_renewables=runs["without"], **options)
    assert exact.checks["pci"].value == pytest.approx(without - 0.05)
    assert codes(exact) == {"rotations", "baseline-water-heating"}
    estimated = check(proposed=runs["solar"], **options)
    heat = meter(runs["solar"], "SolarWater:Facility")
    assert estimated.checks["pci"].amounts.renewables == pytest.approx(0.04 * heat / KWH, rel=1e-3)
    assert "renewables-estimated" in codes(estimated)
    assert read_results(runs["solar"] / "eplusout.eso").renewable_heat == pytest.approx(heat)


@pytest.mark.energyplus
def test_a_baseline_with_solar_heat_gets_no_verdict(runs):
    result = check(baseline=runs["solar"], proposed=runs["without"], **APPENDIX_G)
    assert (result.verdict, {"baseline-thermal", "baseline-renewables"} <= codes(result)) == (
        "incomplete",
        True,
    )


def typed(path, regulated, generation=0):
    rows = (
        ("Interior Equipment", 200),
        ("Water Systems", regulated),
        ("On-site generation", generation),
    )
    return use_table(path, *(("electricity", *row) for row in rows))


def test_an_estimate_of_solar_heat_cannot_decide(tmp_path):
    """The target is 0.608. The index is 0.55, and up to (2 x heat - 50) / 1000 more."""
    options = {
        "baseline": typed(tmp_path / "b.csv", 800),
        "rate": "electricity=1/kWh",
        **APPENDIX_G,
    }
    verdicts = [
        check(
            proposed=replace(
                read_results(typed(tmp_path / "p.csv", 350)),
                thermal=(("Water Systems", kwh * KWH),),
            ),
            **options,
        ).verdict
        for kwh in (50, 100, 300)
    ]
    assert verdicts == ["pass", "incomplete", "incomplete"]


@pytest.mark.parametrize(("cost", "value"), [(600, 0.6), (560, 0.56), (540, 0.56)])
def test_2022_measures_the_cap_from_the_prescriptive_system(tmp_path, cost, value):
    text = '[checks.pci]\nmetric = "cost"\nbpf = 0.54\n'
    text += "renewables_cap = 0.05\nprescriptive_renewables = true"
    runs = {
        "baseline": typed(tmp_path / "b.csv", 800),
        "proposed": typed(tmp_path / "p.csv", 440, 640 - cost),
    }
    options = {**runs, **APPENDIX_G, "rate": "electricity=1/kWh", "prescriptive_renewables": 30}
    index = check(
        **options | {"standard": write(tmp_path / "s.toml", f'name = "x"\n{text}')}
    ).checks["pci"]
    assert (index.value, index.target) == pytest.approx((value, 0.602))
    assert check(**options | {"standard": "90.1-2022"}).checks["pci"].value == pytest.approx(value)


def test_the_run_without_renewables_is_honoured_at_a_flat_rate(tmp_path):
    runs = {
        name: typed(tmp_path / f"{name}.csv", kwh)
        for name, kwh in (("baseline", 800), ("proposed", 300), ("without_renewables", 440))
    }
    assert check(**runs, **APPENDIX_G, rate="electricity=1/kWh").checks[
        "pci"
    ].value == pytest.approx(0.59)
