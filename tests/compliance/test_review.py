"""Each rule that compares the models fires with that one thing changed, and names the zone."""

import shutil
import sqlite3
from contextlib import closing

import pytest
from support.baselines import (
    DAY,
    SHELL,
    YEAR,
    case_of,
    changed,
    differences,
    in_every_format,
    read,
    redesigned,
    review_of,
)
from support.engine import WEATHER, simulate_text
from support.inputs import OFFICE

from fuelcycle import check
from fuelcycle.compliance.review.baseline import rotations
from fuelcycle.compliance.run_findings import run_findings
from fuelcycle.injection.edit import EditLog
from fuelcycle.injection.models import EditOptions, open_model
from fuelcycle.injection.requests import request_outputs
from fuelcycle.results.design import Load

pytestmark = [pytest.mark.energyplus, pytest.mark.xdist_group("review")]
SETPOINTS = "Setpoints at 11 am / 11 pm"
OPTIONS = {**OFFICE, "rate": {"district_cooling": "0.05/kWh", "district_hot_water": "0.05/kWh"}}


def ideal_loads(zone, heating="Heating"):
    return f"""Sizing:Zone, {zone}, SupplyAirTemperature, 13, , SupplyAirTemperature, 45, ,
      0.008, 0.008, {zone} air; DesignSpecification:OutdoorAir, {zone} air, Flow/Zone, , , 0.05;
    ThermostatSetpoint:DualSetpoint, {zone} both, {heating}, Cooling;
    ZoneControl:Thermostat, {zone} T, {zone}, Dual, ThermostatSetpoint:DualSetpoint, {zone} both;
    ZoneHVAC:IdealLoadsAirSystem, {zone} ideal, , {zone} in;
    ZoneHVAC:EquipmentConnections, {zone}, {zone} list, {zone} in, , {zone} node, {zone} out;
    ZoneHVAC:EquipmentList, {zone} list, , ZoneHVAC:IdealLoadsAirSystem, {zone} ideal, 1, 1;
    """


def store(zone, heating, people):
    return f"""Zone, {zone}, 0, 0, 0, 0, 1, 1, 3, 60, 20;
    Floor:Adiabatic, {zone} floor, Top, {zone}, , 180, 180, 20, 5, 0, 4, 5;
    Roof, {zone} roof, Top, {zone}, , 180, 0, 20, 0, 3, 4, 5;
    People, {zone} staff, {zone}, Present, People, {people}, , , 0.3, , Activity;
    {ideal_loads(zone, heating)}"""


ROOM = (
    SHELL.replace("HVACTemplate:Thermostat, T, Heating, , Cooling;", ideal_loads("Z"))
    .replace("Yes, Yes, Yes, No", "Yes, No, No, No")
    .replace("Timestep, 1;", "Timestep, 1; Schedule:Constant, Dual, , 4;")
)
#: The stores' names differ only in their punctuation.
OFFICES = f"""{ROOM}Schedule:Constant, Frost, , 10;
{store("1-11", "Frost", 1)}{store("11-1", "Heating", 2)}
ElectricEquipment, Lift, Z, On, EquipmentLevel, 900, , , 0, 0, 1, Elevators;
"""
DIMMER = """EnergyManagementSystem:Actuator, Dim, L, Lights, Electricity Rate;
EnergyManagementSystem:ProgramCallingManager, M, BeginTimestepBeforePredictor, Cut;
EnergyManagementSystem:Program, Cut, SET Dim = 200;"""
DAYLIGHTING = """Daylighting:ReferencePoint, Desk, Z, 4, 1, 0.8;
Daylighting:Controls, Sensor, Z, SplitFlux, , Continuous, 0.1, 0.1, 1, 1, , , , , Desk, 1, 300;"""
DEMAND = "UtilityCost:Charge:Simple, Demand, Power, totalDemand, Annual, DemandCharges, 9;"


@pytest.fixture(scope="module")
def offices(tmp_path_factory):
    return simulate_text(tmp_path_factory.mktemp("offices"), in_every_format(OFFICES))


def between_models(review):
    """The code, the leaning and the zones of each item on which the models differ."""
    return {
        name: (*found, *review[name].zones)
        for name, found in differences(review).items()
        if not name.startswith("Baseline")
    }


def drawn_between_models(review):
    """The codes of the findings, but for those on a baseline that has only ideal loads."""
    return [code for code in review.drawn if not code.startswith("baseline-")]


@pytest.mark.parametrize("name", ["eplusout.sql", "eplustbl.htm", "eplustbl.xml", "eplustbl.csv"])
def test_zones_keep_their_exact_names_in_every_format(offices, name):
    review = review_of(offices / name, offices)
    assert (between_models(review), drawn_between_models(review)) == ({}, [])
    for item, people in (("Occupants, design", 8), ("Occupants, mean when occupied", 5.6)):
        assert review[item].baseline == pytest.approx(people)
        assert (review[item].status, review[item].note) == ("agrees", "Compared zone by zone.")
    assert "Only Wednesdays" in review[SETPOINTS].note


#: Some formats cut these at the bracket, take what it holds for a unit, or drop the accents.
ODD_NAMES = ("LAB [WET] 1", "LAB [WET] 2", "LAB", "WING[F]", "[X] HALL", "CAFÉ", "倉庫", "事務室")


@pytest.fixture(scope="module")
def oddly_named(tmp_path_factory):
    """Each store has as many people as its place in the list, and every other one is kept cold."""
    stores = (
        store(name, "Frost" if people % 2 else "Heating", people)
        for people, name in enumerate(ODD_NAMES, start=1)
    )
    text = f"{ROOM}Schedule:Constant, Frost, , 10; {''.join(stores)}"
    return simulate_text(tmp_path_factory.mktemp("odd"), in_every_format(text))


@pytest.mark.parametrize("name", ["eplusout.sql", "eplustbl.htm", "eplustbl.xml", "eplustbl.csv"])
def test_no_zone_is_lost_for_its_name(oddly_named, name):
    design = read(oddly_named / name).design
    assert list(design.zones) == ["Z", *ODD_NAMES]
    assert design.conditioned_area == 100 + 20 * len(ODD_NAMES)
    for people, zone in enumerate(map(design.zones.get, ODD_NAMES), start=1):
        assert zone.occupants == pytest.approx(people, rel=0.002)
        assert zone.mean_occupants == pytest.approx(0.7 * people)
        assert zone.heating.setpoint.day == (10 if people % 2 else 21)


def test_zones_of_one_cut_name_are_all_counted_with_no_other_table(oddly_named, tmp_path):
    copy = shutil.copyfile(oddly_named / "eplusout.sql", tmp_path / "trimmed.sql")
    with closing(sqlite3.connect(copy)) as database, database:
        database.execute("UPDATE Strings SET Value = 'Other' WHERE Value = 'Zone Information'")
    assert read(copy).design.conditioned_area == 100 + 20 * len(ODD_NAMES)


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("Level, 1000;", f"Level, 300; {DAYLIGHTING}", {}),
        ("Level, 900", "Level, 400", {}),
        ("Lit, , 0.5", "Lit, , 0.6", {"Lighting hours": ("schedules-differ", "failing", "Z")}),
        (
            "Level, 1000;",
            f"Level, 1000; {DIMMER}",
            {"Lighting hours": ("schedules-differ", "passing", "Z")},
        ),
        (
            *("Plugged, , 0.6", "Plugged, , 0.3"),
            {
                "Equipment full-load hours": ("schedules-differ", "passing", "Z"),
                "Unregulated energy": ("unregulated-differs", "passing"),
            },
        ),
        (
            *("E, Z, Plugged", "E, 1-11, Plugged"),
            {"Unregulated equipment power": ("unregulated-differs", "passing", "Z", "1-11")},
        ),
        (
            "11-1 both, Heating",
            "11-1 both, Frost",
            {SETPOINTS: ("setpoints-differ", "passing", "11-1")},
        ),
        (
            *("People, 2,", "People, 1,"),
            dict.fromkeys(
                ("Occupants, design", "Occupants, mean when occupied"),
                ("occupancy-differs", "passing", "11-1"),
            ),
        ),
        (
            *("Z air, Flow/Zone, , , 0.05", "Z air, Flow/Zone, , , 0.04"),
            {"Design outdoor air": ("outdoor-air-differs", "passing", "Z")},
        ),
    ],
)
def test_one_change_draws_its_own_warning(offices, tmp_path, old, new, expected):
    review = review_of(offices, simulate_text(tmp_path, changed(OFFICES, old, new)))
    assert between_models(review) == expected
    assert drawn_between_models(review) == sorted(code for code, *_ in expected.values())


@pytest.mark.parametrize(
    ("schedules", "status"),
    [(("DAY", "NIGHT"), "agrees"), (("DAY", "DARK"), "agrees"), (("LONG", "SHORT"), "not-checked")],
)
def test_equipment_hours_that_may_cancel_between_zones_are_not_checked(offices, schedules, status):
    run = read(offices)

    def with_schedules(names):
        """The same energy and power, in two stores whose schedules each go from off to full."""
        zones = dict(run.design.zones)
        for zone, name in zip(("1-11", "11-1"), names, strict=True):
            load = Load("General", 100, (0, 100, 0, 100), name)
            zones[zone] = zones[zone]._replace(loads=(load,))
        return redesigned(run, zones=zones)

    review = review_of(with_schedules(("DAY", "NIGHT")), with_schedules(schedules))
    item = review["Equipment full-load hours"]
    assert (item.status, drawn_between_models(review)) == (status, [])
    assert item.note.endswith("whose names differ: 1-11; 11-1.") == (status == "not-checked")


def test_other_zoning_is_compared_in_total_and_says_so(offices, tmp_path):
    renamed = OFFICES.replace("11-1", "Store")
    review = review_of(offices, simulate_text(tmp_path / "renamed", renamed))
    assert between_models(review) == {}
    assert "2 zones could be matched" in review["Occupants, design"].note
    smaller = changed(changed(renamed, "People, 2,", "People, 1,"), "300, 100;", "300, 90;")
    found = between_models(review_of(offices, simulate_text(tmp_path, smaller)))
    assert found["Occupants, design"] == ("occupancy-differs", "passing")
    assert found["Floor area"] == ("floor-area-differs", "passing")


def test_without_the_system_summary_a_moved_thermostat_shows_at_the_design_peak(offices, tmp_path):
    reports = "InputVerificationandResultsSummary, LEEDSummary, HVACSizingSummary"
    text = changed(OFFICES, "AllSummary", f"AnnualBuildingUtilityPerformanceSummary, {reports}")
    proposed = simulate_text(tmp_path, changed(text, "11-1 both, Heating", "11-1 both, Frost"))
    assert review_of(offices, proposed)[SETPOINTS].zones == ("11-1",)


def test_a_limit_on_the_heating_airflow_is_no_sizing_factor(offices, tmp_path):
    limit = "0.008, Z air, , , DesignDay, , , , , DesignDayWithLimit, , 0.0001, 0.001, 0.01;"
    run = simulate_text(tmp_path, changed(OFFICES, "0.008, Z air;", limit))
    assert read(run).design.zones["Z"].heating.sizing_factor < 1.2
    assert review_of(run, offices)["Baseline heating sizing factor"].status == "agrees"


def simulate_year(folder, text, weather=WEATHER):
    """A year of the model, with the outputs that fuelcycle requests."""
    text = changed(text, DAY, YEAR).encode()
    document = open_model(text, folder / "in.idf", EditOptions())
    request_outputs(document, EditLog())
    return simulate_text(folder, document.render().decode(), weather=weather)


@pytest.fixture(scope="module")
def year(tmp_path_factory):
    folder = tmp_path_factory.mktemp("year")
    # With no .stat file beside it, only the temperatures tell the climate.
    return simulate_year(folder, ROOM + DEMAND, weather=shutil.copy(WEATHER, folder))


def test_the_whole_week_s_setpoints_are_compared(year, tmp_path):
    assert "every hour of the week" in review_of(year, year)[SETPOINTS].note
    weekends = """Schedule:Compact, Heating, , Through: 12/31, For: Weekends, Until: 24:00, 19,
    For: AllOtherDays, Until: 24:00, 21;"""
    text = changed(ROOM + DEMAND, "Schedule:Constant, Heating, , 21;", weekends)
    result = check(baseline=year, proposed=simulate_year(tmp_path, text), **OPTIONS).to_dict()
    first = result["review"][0]
    assert (first["item"], first["favours"], first["zones"]) == (SETPOINTS, "passing", ["Z"])
    messages = [f["message"] for f in result["findings"] if f["code"] == "setpoints-differ"]
    assert [message.endswith("This favours passing.") for message in messages] == [True]
    assert result["systems"]["baseline"] == [{"name": "Z IDEAL", "type": None, "zones": ["Z"]}]


def test_the_run_s_temperatures_tell_its_climate(year):
    item = review_of(year, year, climate="3A")["Climate zone"]
    assert (item.status, item.baseline) == ("differs", "zone 5")


def test_one_tariff_may_give_two_mean_prices(offices, year, tmp_path):
    peaky = f"""{ROOM}{DEMAND} Exterior:Lights, Sign, Flash, 9000; Schedule:Compact, Flash, ,
    Through: 12/31, For: AllDays, Until: 1:00, 1, Until: 24:00, 0;"""
    review = review_of(year, simulate_year(tmp_path, peaky))
    price = review["Price of electricity"]
    assert price.proposed > 1.05 * price.baseline
    assert (price.status, "tariff is the same" in price.note) == ("agrees", True)
    assert "rates-differ" not in review.drawn
    cheaper = changed(OFFICES, "Charges, 0.1", "Charges, 0.06").replace("Power,", "Cheap,")
    review = review_of(offices, simulate_text(tmp_path / "cheaper", cheaper))
    assert between_models(review)["Price of electricity"] == ("rates-differ", "passing")
    assert drawn_between_models(review) == ["rates-differ"]


@pytest.mark.parametrize("people", ["", "People, P, Z, Present, People, 5, , , 0.3, , Activity;"])
def test_unmet_hours_count_with_or_without_people(offices, tmp_path, people):
    text = changed(ROOM, "People, P, Z, Present, People, 5, , , 0.3, , Activity;", people)
    text = changed(text, "ideal, , Z in;", "ideal, , Z in, , , , , , , LimitCapacity, , 10;")
    january = changed(text, DAY, "RunPeriod, Cold, 1, 1, , 1, 14;")
    item = review_of(offices, simulate_text(tmp_path, january))["Unmet load hours"]
    assert (item.code, item.favours, item.zones) == ("unmet-hours", "passing", ("Z",))
    assert item.proposed == 14 * 24


@pytest.mark.parametrize(("system", "status"), [("World", "differs"), ("Relative", "agrees")])
def test_north_axis_turns_nothing_under_world_coordinates(offices, tmp_path, system, status):
    text = changed(ROOM, "Counterclockwise, Relative", "Counterclockwise" + f", {system}" * 3)
    turns = [
        simulate_text(tmp_path / str(n), text.replace("Room, 0,", f"Room, {n},"))
        for n in (0, 90, 180, 270)
    ]
    case = case_of(turns, offices)
    assert [item.status for item in rotations.review(case)] == [status]
    assert "baseline-mixed" not in {finding.code for finding in run_findings(case)}
