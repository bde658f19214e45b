"""Each rule fires on a real simulation with that one thing changed, and not on the sound pair."""

import pytest
from support.commands import codes
from support.engine import WEATHER, simulate_text
from support.inputs import OFFICE

from fuelcycle import check

pytestmark = pytest.mark.energyplus
#: An office of 100 m2, so under 5,000 ft2 and 19% glazed, with the envelope of zone 5.
ROOM = """Version, 25.2; SimulationControl, Yes, No, No, No, Yes; Timestep, 1;
Building, Room, 0, Suburbs, 0.5, 0.5, MinimalShadowing, 25, 1;
RunPeriod, Year, 1, 1, , 12, 31;
Sizing:Parameters, 1.25, 1.15;
SizingPeriod:DesignDay, Cold, 1, 21, WinterDesignDay, -20, 0, , , Wetbulb, -20, , , , ,
  98934, 4.9, 270, No, No, No, ASHRAEClearSky, , , , , 0;
GlobalGeometryRules, LowerLeftCorner, Counterclockwise, Relative;
Schedule:Constant, Lit, , 0.5; Schedule:Constant, Plugged, , 0.6; Schedule:Constant, Present, , 0.7;
Schedule:Constant, Activity, , 120; Schedule:Constant, Dual, , 4;
Schedule:Constant, Heating, , 21; Schedule:Constant, Cooling, , 24;
Material, Board, Smooth, 0.016, 0.16, 800, 1090;
Material:NoMass, WallFill, Rough, 1.85; Material:NoMass, RoofFill, Rough, 2.56;
WindowMaterial:SimpleGlazingSystem, Glass, 3.237, 0.39;
Construction, Wall, WallFill, Board; Construction, Top, RoofFill, Board; Construction, Pane, Glass;
Zone, Z, 0, 0, 0, 0, 1, 1, 3, 300, 100;
Floor:Adiabatic, F, Top, Z, , 180, 180, 0, 10, 0, 10, 10;
Roof, R, Top, Z, , 180, 0, 0, 0, 3, 10, 10;
Wall:Exterior, S, Wall, Z, , 180, 90, 0, 0, 0, 10, 3; Window, W, Pane, S, , 1, 1, 1, 6, 0.95;
People, P, Z, Present, People, 5, , , 0.3, , Activity;
Lights, L, Z, Lit, LightingLevel, 1000;
ElectricEquipment, E, Z, Plugged, EquipmentLevel, 700;
DesignSpecification:OutdoorAir, Air, Flow/Zone, , , 0.05;
Sizing:Zone, Z, SupplyAirTemperature, 13, , SupplyAirTemperature, 45, , 0.008, 0.008, Air;
ThermostatSetpoint:DualSetpoint, Both, Heating, Cooling;
ZoneControl:Thermostat, T, Z, Dual, ThermostatSetpoint:DualSetpoint, Both;
ZoneHVAC:IdealLoadsAirSystem, Ideal, , In; ZoneHVAC:EquipmentConnections, Z, List, In, , Node, Out;
ZoneHVAC:EquipmentList, List, SequentialLoad, ZoneHVAC:IdealLoadsAirSystem, Ideal, 1, 1;
UtilityCost:Tariff, Power, Electricity:Facility, kWh, , , , , , , 30;
UtilityCost:Charge:Simple, Energy, Power, totalEnergy, Annual, EnergyCharges, 0.1;
Output:SQLite, SimpleAndTabular; Output:Table:SummaryReports, AllSummary;
"""
#: What a proposed building may change.
BETTER = ROOM.replace("Level, 1000", "Level, 300").replace("1.85", "4").replace("6, 0.95", "8, 1.5")
OPTIONS = {**OFFICE, "rate": {"district_cooling": "0.05/kWh", "district_hot_water": "0.05/kWh"}}


@pytest.fixture(scope="module")
def pair(tmp_path_factory):
    texts = {"baseline": ROOM, "proposed": BETTER}
    return {
        side: simulate_text(tmp_path_factory.mktemp(side), text) for side, text in texts.items()
    }


def differing(**runs):
    result = check(**runs, **OPTIONS)
    items = {item.item: item.code for item in result.review if item.status == "differs"}
    assert set(items.values()) <= {
        finding.code for finding in result.findings if finding.level == "warning"
    }
    del items["Baseline rotations"]
    return items


@pytest.mark.parametrize("style", ["None", "InchPound"])
def test_the_sound_pair_agrees_in_every_format(pair, tmp_path, style):
    outputs = f"OutputControl:Table:Style, All, {style}; Output:JSON, TimeSeriesAndTabular;"
    baseline = simulate_text(tmp_path, ROOM + outputs)
    for name in ("eplusout.sql", "eplustbl.htm", "eplustbl.xml", "eplustbl.csv", "eplusout.json"):
        review = check(baseline=baseline / name, proposed=pair["proposed"], **OPTIONS).to_dict()[
            "review"
        ]
        assert [item["item"] for item in review if item["status"] != "agrees"] == [
            "Baseline rotations"
        ], name
        found = {item["item"]: item["baseline"] for item in review}
        figures = [
            found[n]
            for n in ("Lighting hours", "Design outdoor air", "Baseline window-to-wall ratio")
        ]
        assert figures == pytest.approx([84, 0.05, 19], rel=2e-3)


@pytest.mark.parametrize(
    ("side", "old", "new", "expected"),
    [
        ("proposed", "Lit, , 0.5", "Lit, , 0.4", {"Lighting hours": "schedules-differ"}),
        (
            *("proposed", "Plugged, , 0.6", "Plugged, , 0.5"),
            {
                "Equipment full-load hours": "schedules-differ",
                "Unregulated energy": "unregulated-differs",
            },
        ),
        ("proposed", "Level, 700", "Level, 600", {"Unregulated energy": "unregulated-differs"}),
        (
            "proposed",
            "Heating, , 21",
            "Heating, , 20",
            {"Setpoints at 11 am / 11 pm": "setpoints-differ"},
        ),
        (
            *("proposed", "People, 5", "People, 4"),
            dict.fromkeys(
                ("Occupants, design", "Occupants, mean when occupied"), "occupancy-differs"
            ),
        ),
        (
            "proposed",
            "Present, , 0.7",
            "Present, , 0.5",
            {"Occupants, mean when occupied": "occupancy-differs"},
        ),
        ("proposed", ", , , 0.05", ", , , 0.04", {"Design outdoor air": "outdoor-air-differs"}),
        ("proposed", "Charges, 0.1", "Charges, 0.06", {"Price of electricity": "rates-differ"}),
        ("proposed", "300, 100;", "300, 110;", {"Floor area": "floor-area-differs"}),
        (
            "proposed",
            "Ideal, , In;",
            "Ideal, , In, , , , , , , LimitCapacity, , 10;",
            {"Unmet load hours": "unmet-hours"},
        ),
        ("baseline", "Rough, 1.85", "Rough, 1.6", {"Baseline wall U-factor": "baseline-envelope"}),
        ("baseline", "Rough, 1.85", "Rough, 2.1", {}),
        ("baseline", "Rough, 2.56", "Rough, 5", {"Baseline roof U-factor": "baseline-envelope"}),
        ("baseline", "3.237", "4", {"Baseline window U-factor": "baseline-envelope"}),
        ("baseline", "0.39", "0.5", {"Baseline window SHGC": "baseline-envelope"}),
        ("baseline", "6, 0.95", "6, 1.3", {"Baseline window-to-wall ratio": "baseline-glazing"}),
        (
            "baseline",
            "1.25, 1.15",
            "1.4, 1.15",
            {"Baseline heating sizing factor": "baseline-sizing"},
        ),
        (
            "baseline",
            "0.008, Air;",
            "0.008, Air, , 1.3;",
            {"Baseline cooling sizing factor": "baseline-sizing"},
        ),
    ],
)
def test_one_change_draws_its_own_warning(pair, tmp_path, side, old, new, expected):
    text = {"baseline": ROOM, "proposed": BETTER}[side]
    assert text.count(old) == 1
    assert differing(**pair | {side: simulate_text(tmp_path, text.replace(old, new))}) == expected


def test_a_multiplied_zone_counts_each_time(pair, tmp_path):
    tripled = simulate_text(tmp_path, ROOM.replace("0, 1, 1, 3, 300", "0, 1, 3, 3, 300"))
    review = check(baseline=tripled, proposed=pair["proposed"], **OPTIONS).review
    found = {item.item: item.baseline for item in review}
    names = ("Design outdoor air", "Occupants, design", "Occupants, mean when occupied")
    assert [found[name] for name in names] == pytest.approx([0.15, 15, 10.5], rel=2e-3)


def test_other_weather(pair, tmp_path):
    proposed = simulate_text(tmp_path, BETTER, weather=next(WEATHER.parent.glob("USA_FL*.epw")))
    assert differing(baseline=pair["baseline"], proposed=proposed) == {"Weather": "weather-differs"}


def test_a_missing_table_is_not_checked_and_says_what_to_request(pair, tmp_path):
    baseline = simulate_text(
        tmp_path, ROOM.replace("AllSummary", "AnnualBuildingUtilityPerformanceSummary")
    )
    review = {
        item.item: item
        for item in check(baseline=baseline, proposed=pair["proposed"], **OPTIONS).review
    }
    for name, report in (
        ("Lighting hours", "LightingSummary"),
        ("Baseline roof U-factor", "EnvelopeSummary"),
    ):
        assert (review[name].status, report in review[name].note) == ("not-checked", True)


@pytest.mark.parametrize(("system", "status"), [("World", "differs"), ("Relative", "agrees")])
def test_north_axis_turns_nothing_under_world_coordinates(pair, tmp_path, system, status):
    text = ROOM.replace(
        "Counterclockwise, Relative", f"Counterclockwise, {system}, {system}, {system}"
    )
    turns = [
        simulate_text(tmp_path / str(n), text.replace("Room, 0,", f"Room, {n},"))
        for n in (0, 90, 180, 270)
    ]
    result = check(baseline=turns, proposed=pair["proposed"], **OPTIONS)
    assert {item.item: item.status for item in result.review}["Baseline rotations"] == status
    assert "baseline-mixed" not in codes(result)
