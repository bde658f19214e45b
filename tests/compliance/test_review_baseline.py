"""Each rule on the baseline fires with that one thing changed, and not on a sound baseline."""

import pytest
from support.baselines import (
    BOILER,
    CHILLER,
    SHELL,
    SYSTEM_3,
    SYSTEM_5,
    SYSTEM_7,
    changed,
    differences,
    in_every_format,
    read,
    redesigned,
    review_of,
)
from support.engine import WEATHER, simulate_text

from fuelcycle.compliance.review.baseline.copies import copies_of
from fuelcycle.compliance.review.baseline.floor_count import count_floors
from fuelcycle.compliance.review.system_types import systems_list
from fuelcycle.results.design import Design, Zone
from fuelcycle.results.hvac import Mover

#: Each system's model, with a number of floors for which Table G3.1.1-3 gives it.
MODELS = {3: (SYSTEM_3, None), 5: (SYSTEM_5, 4), 7: (SYSTEM_7, 6)}
SKYLIGHT = """WindowMaterial:SimpleGlazingSystem, Dome, 3.92, 0.49; Construction, Sky, Dome;
Window, Skylight, Sky, R, , 1, 1, 1, 1, 1.2;"""
simulated = pytest.mark.energyplus
pytestmark = pytest.mark.xdist_group("baselines")


@pytest.fixture(scope="module")
def sound(tmp_path_factory):
    return {
        number: simulate_text(tmp_path_factory.mktemp("sound"), in_every_format(text), "-x")
        for number, (text, _) in MODELS.items()
    }


@simulated
@pytest.mark.parametrize("number", MODELS)
def test_a_sound_baseline_agrees_in_every_item(sound, number):
    review = review_of(sound[number], sound[number], floors=MODELS[number][1])
    review.pop("Price of natural gas", None)  # The model has no tariff for it.
    assert [name for name, item in review.items() if item.status != "agrees"] == []
    assert review.drawn == []
    assert review["Baseline system type"].baseline == f"System {number}"
    assert ("--floors" in review["Baseline system type"].note) == (number != 3)
    assert systems_list(read(sound[number]).design) == [
        {"name": "UNIT", "type": number, "zones": ["Z"]}
    ]


@simulated
def test_every_format_and_unit_gives_the_same_review(sound, tmp_path):
    inch_pound = simulate_text(tmp_path, in_every_format(SYSTEM_7, "InchPound"), "-x")
    expected = review_of(sound[7], sound[7], floors=6)
    names = ("eplusout.sql", "eplustbl.htm", "eplustbl.xml", "eplustbl.csv", "eplusout.json")
    for file in (run / name for run in (sound[7], inch_pound) for name in names):
        review = review_of(file, sound[7], floors=6)
        assert differences(review) == {}, file
        # Only the SQL file tells a floor over outdoor air from one on the ground.
        floor = review.pop("Baseline floor U-factor")
        assert (floor.status == "agrees") == (file.suffix == ".sql")
        for name, item in review.items():
            if name.startswith(("Baseline", "Climate", "Design", "Lighting", "Occupants")):
                wanted = expected[name].baseline
                if isinstance(wanted, float):
                    wanted = pytest.approx(wanted, rel=0.02)
                assert item.baseline == wanted, (file, name)


SECOND_BOILER = changed(BOILER, "Boiler, Boiler,", "Boiler, Other,")
SECOND_CHILLER = changed(CHILLER, "Chiller, Chiller,", "Chiller, Other,")


@simulated
@pytest.mark.parametrize(
    ("number", "old", "new", "item", "code", "favours"),
    [
        (3, "Rough, 1.85", "Rough, 1.6", "wall U-factor", "baseline-envelope", "passing"),
        (3, "Rough, 2.56", "Rough, 5", "roof U-factor", "baseline-envelope", "failing"),
        (3, "Rough, 3.1", "Rough, 2", "floor U-factor", "baseline-envelope", "passing"),
        (3, "3.237", "4", "window U-factor", "baseline-envelope", "passing"),
        (3, "0.39", "0.5", "window SHGC", "baseline-envelope", None),
        (3, "6, 0.95", "6, 1.3", "window-to-wall ratio", "baseline-glazing", "passing"),
        (
            3,
            "Timestep, 1;",
            f"Timestep, 1; {SKYLIGHT}",
            "skylight-to-roof ratio",
            "baseline-glazing",
            "passing",
        ),
        (3, "1.25, 1.15", "1.4, 1.15", "heating sizing factor", "baseline-sizing", "passing"),
        (
            3,
            "T, autosize, , ,",
            "T, autosize, , 1.0,",
            "cooling sizing factor",
            "baseline-sizing",
            "failing",
        ),
        (3, "0.131", "0.2", "air leakage", "baseline-leakage", "passing"),
        (3, "Level, 1000", "Level, 1500", "lighting power", "baseline-lighting", "passing"),
        (
            3,
            "Electricity, 1,",
            "NaturalGas, 0.8,",
            "water heater",
            "baseline-water-heating",
            "failing",
        ),
        (3, "3.0, Gas", "3.0, Electric", "system type", "baseline-system", None),
        (
            3,
            "autosize, 3.0",
            "autosize, 2.7",
            "cooling efficiency",
            "baseline-efficiency",
            "passing",
        ),
        (
            3,
            "autosize, 0.8",
            "autosize, 0.9",
            "heating efficiency",
            "baseline-efficiency",
            "failing",
        ),
        (3, "0.5, 900", "0.5, 1100", "fan power", "baseline-fans", "passing"),
        (3, "FixedDryBulb", "NoEconomizer", "economizers", "baseline-economizer", "passing"),
        (3, "21.1", "18", "economizers", "baseline-economizer", "passing"),
        (5, "0.5, 1245", "0.5, 900", "fan power", "baseline-fans", "failing"),
        (
            5,
            "autosize, 0.8",
            "autosize, 0.7",
            "boiler efficiency",
            "baseline-efficiency",
            "passing",
        ),
        (5, "0.8, NaturalGas", "0.8, Electricity", "boilers", "baseline-plant", "passing"),
        (5, "Timestep, 1;", f"Timestep, 1;\n{SECOND_BOILER}", "boilers", "baseline-plant", None),
        (5, "211400", "300000", "pump power", "baseline-plant", "passing"),
        (7, "144600", "60000", "pump power", "baseline-plant", "failing"),
        (7, "4.45", "3.5", "chiller COP", "baseline-efficiency", "passing"),
        (7, "Timestep, 1;", f"Timestep, 1;\n{SECOND_CHILLER}", "chillers", "baseline-plant", None),
    ],
)
def test_one_change_draws_its_own_warning(sound, tmp_path, number, old, new, item, code, favours):
    text, floors = MODELS[number]
    baseline = simulate_text(tmp_path, changed(text, old, new), "-x")
    review = review_of(baseline, sound[number], floors=floors)
    assert differences(review) == {f"Baseline {item}": (code, favours)}
    assert review.drawn == [code]


@simulated
def test_what_the_user_says_of_the_building_chooses_the_rows(sound):
    def found(**building):
        return differences(review_of(sound[3], sound[3], **building))

    assert found(floors=4) == {"Baseline system type": ("baseline-system", None)}
    assert found(climate="4A")["Baseline economizers"] == ("baseline-economizer", "failing")
    assert found(climate="5B") == {"Baseline economizers": ("baseline-economizer", "passing")}
    assert found(use="school")["Baseline water heater"] == ("baseline-water-heating", "passing")
    assert found(climate="2A")["Climate zone"] == ("climate-differs", None)
    assert "Climate zone" not in found(climate="6A")
    assert review_of(sound[3], sound[3], climate="8")["Baseline window SHGC"].expected == (0.4, 0.4)


@simulated
def test_skylights_are_judged_apart_from_windows(tmp_path):
    sound = simulate_text(tmp_path / "sound", SYSTEM_3 + SKYLIGHT, "-x")
    review = review_of(sound, sound)
    assert (differences(review), review["Baseline skylight SHGC"].status) == ({}, "agrees")
    poor = simulate_text(tmp_path, SYSTEM_3 + changed(SKYLIGHT, "3.92, 0.49", "5, 0.7"), "-x")
    assert differences(review_of(poor, sound)) == {
        "Baseline skylight U-factor": ("baseline-envelope", "passing"),
        "Baseline skylight SHGC": ("baseline-envelope", None),
    }


@simulated
def test_purchased_heat_stands_in_for_the_boiler(tmp_path):
    text = changed(SYSTEM_5, "HotWaterBoiler", "DistrictHotWater")
    # The pump is then 14 W/gpm.
    run = simulate_text(tmp_path, changed(text, "211400", "155800"), "-x")
    review = review_of(run, run, floors=4)
    assert (differences(review), review["Baseline system type"].baseline) == ({}, "System 5")
    assert "Baseline boilers" not in review


@simulated
def test_a_multiplier_leaves_the_floors_open_and_keeps_each_unit_s_size(tmp_path):
    text = changed(SYSTEM_3, "0, 1, 1, 3, 300", "0, 1, 4, 3, 300")
    run = simulate_text(tmp_path, text, "-x")
    review = review_of(run, run)
    system = review["Baseline system type"]
    assert (differences(review), system.status, "--floors" in system.note) == (
        {},
        "not-checked",
        True,
    )
    assert review_of(run, run, floors=1)["Baseline system type"].status == "agrees"
    names = ("Design outdoor air", "Occupants, design", "Baseline air leakage")
    assert [review[name].baseline for name in names] == pytest.approx([0.2, 20, 0.524], rel=2e-3)


@simulated
def test_a_plenum_is_inside_the_envelope_and_ideal_loads_are_no_system(tmp_path):
    plenum = """Zone, Void, 0, 0, 0, 0, 1, 1, 1, 100, 100, , , No;
    Ceiling:Adiabatic, C, Top, Z, , 180, 0, 0, 0, 3, 10, 10;
    Floor:Adiabatic, D, Top, Void, , 180, 180, 0, 10, 3, 10, 10;
    Roof, R, Top, Void, , 180, 0, 0, 0, 4, 10, 10;
    Wall:Exterior, V, Wall, Void, , 180, 90, 0, 0, 3, 10, 1;
    HVACTemplate:Zone:IdealLoadsAirSystem, Z, T;"""
    text = changed(SHELL, "Roof, R, Top, Z, , 180, 0, 0, 0, 3, 10, 10;", plenum)
    text = changed(changed(text, "6, 0.95", "8, 0.95"), "Yes, Yes, Yes, No", "No, No, No, No")
    run = simulate_text(tmp_path, text, "-x")
    review = review_of(run, run)
    assert review["Baseline window-to-wall ratio"].baseline == pytest.approx(100 * 7.6 / 40)
    assert review["Baseline roof U-factor"].status == "agrees"
    assert differences(review) == {"Baseline system type": ("baseline-system", None)}


@simulated
def test_other_weather(sound, tmp_path):
    tampa = simulate_text(tmp_path, SYSTEM_3, "-x", weather=next(WEATHER.parent.glob("*_FL_*.epw")))
    review = review_of(sound[3], tampa)
    assert differences(review) == {
        "Weather": ("weather-differs", None),
        "Climate zone": ("climate-differs", None),
    }
    assert review.drawn == ["climate-differs", "weather-differs"]


@simulated
def test_a_missing_table_is_not_checked_and_says_what_to_request(sound, tmp_path):
    text = changed(SYSTEM_3, "AllSummary", "AnnualBuildingUtilityPerformanceSummary")
    review = review_of(simulate_text(tmp_path, text, "-x"), sound[3])
    assert {name for name, item in review.items() if item.status != "not-checked"} <= {
        *("Floor area", "Unregulated energy", "Unmet load hours", "Climate zone")
    }
    for name, report in (
        ("Lighting hours", "LightingSummary"),
        ("Baseline roof U-factor", "EnvelopeSummary"),
        ("Baseline fan power", "AllSummary"),
    ):
        assert report in review[name].note


def room(bottom, multiplier=1, **walls):
    walls = walls or {"wall_area": 30}
    return Zone("", multiplier, 100, bottom=bottom, top=bottom + 3, **walls)


@pytest.mark.parametrize(
    ("rooms", "floors"),
    [
        ([room(0), room(0), room(3), room(6)], (3, 3)),
        ([room(0), room(3, multiplier=8), room(27)], (3, 10)),
        ([room(-3, underground_wall_area=30), room(-3, wall_area=0), room(0)], (1, 1)),
        ([room(-1.5, underground_wall_area=15, wall_area=15), room(1.5)], (1, 2)),
        ([room(0), room(1)], (1, 2)),
        ([room(0), room(15)], (2, 9)),
    ],
)
def test_the_heights_give_the_least_and_the_most_floors(rooms, floors):
    design = Design(zones={str(number): zone for number, zone in enumerate(rooms)})
    assert count_floors(design, None)[:2] == floors


@simulated
def test_waste_that_the_design_figures_hide(sound, tmp_path):
    text = changed(SYSTEM_3, "autosize, autosize, , Fixed", "0.2, 0.2, , Fixed")
    text = changed(text, "Unit, , Z, autosize", "Unit, , Z, 1.5")
    text = changed(text, "Leaks, Z, On", "Leaks, Z, Three") + "Schedule:Constant, Three, , 3;"
    found = differences(review_of(simulate_text(tmp_path, text, "-x"), sound[3]))
    assert {
        "Design outdoor air": ("outdoor-air-differs", "passing"),
        "Baseline economizers": ("baseline-economizer", "passing"),
        "Baseline cooling sizing factor": ("baseline-sizing", "passing"),
        "Baseline air leakage": ("baseline-leakage", "passing"),
    }.items() <= found.items()


@simulated
def test_an_entered_coil_with_baseboards_and_an_unseen_limit(sound, tmp_path):
    text = changed(SYSTEM_3, "12.8, autosize, autosize", "12.8, 14000, 0.75")
    text = changed(text, ", , , 0.05;", ", , , 0.05, , , Electric;")
    text = changed(text, "fuelcycle economizers", "another report")
    review = review_of(simulate_text(tmp_path, text, "-x"), sound[3])
    assert differences(review) == {
        "Baseline cooling sizing factor": ("baseline-sizing", "passing"),
        "Baseline system type": ("baseline-system", None),
    }
    assert review["Baseline economizers"].status == "not-checked"


@simulated
@pytest.mark.parametrize(("number", "copies"), [(3, 20), (5, 4), (7, 4)])
def test_a_central_system_stands_for_no_more_than_one_on_each_floor(sound, number, copies):
    design = read(sound[number]).design
    multiplied = design._replace(zones={"Z": design.zones["Z"]._replace(multiplier=20)})
    assert copies_of(design.systems[0], multiplied, floors=4) == copies


@simulated
@pytest.mark.parametrize(("hours", "status"), [(431, "not-checked"), (432, "agrees")])
def test_an_economizer_that_seldom_runs_is_not_said_to_agree(sound, hours, status):
    run = read(sound[3])
    (system,) = run.design.systems
    system = system._replace(economizer=system.economizer._replace(hours=hours))
    # Six of these months are from 0 to 16 °C, and 6 x 72 is 432.
    means = (-5, -2, 3, 10, 15, 21, 24, 22, 18, 11, 5, 1)
    run = redesigned(run, systems=(system,), monthly_temperatures=means)
    review = review_of(run, run)
    item = review["Baseline economizers"]
    assert (item.status, review.drawn) == (status, [])
    assert ("ran for only 431 hours" in item.note) == (status == "not-checked")


@simulated
@pytest.mark.parametrize(
    ("floors", "status", "words"),
    [
        (None, "not-checked", "stands for several floors' systems. Give --floors."),
        (8, "agrees", "one for each floor, with 8 floors, from --floors."),
        (1, "differs", "UNIT has 1.11 W/cfm, and not 1.03"),
    ],
)
def test_the_floors_are_asked_for_where_they_decide_a_fan_s_motor(sound, floors, status, words):
    # 40,000 cfm take 52 bhp, and 5,000 take 6.5. The motor of one floor is then 87.5% efficient at
    # worst, and that of all eight 93%. 0.0013 x 746 / 0.875 is 1.108 W/cfm.
    run = read(sound[7])
    fan = Mover(watts=1.108 * 40_000, flow=40_000 * 0.3048**3 / 60)
    system = run.design.systems[0]._replace(fans=(fan,))
    zone = run.design.zones["Z"]._replace(multiplier=8)
    run = redesigned(run, systems=(system,), zones={"Z": zone})
    item = review_of(run, run, floors=floors)["Baseline fan power"]
    assert item.status == status
    assert words in item.note


@pytest.mark.parametrize(
    ("rooms", "given", "words"),
    [
        ([room(0)], None, "1 floor, from the zones' heights"),
        ([room(0), room(3, multiplier=8)], None, "2 to 9 floors, from the zones' heights"),
        ([room(0), room(3, multiplier=8)], 9, "9 floors, from --floors"),
        ([room(0)], 4, "4 floors, from --floors, though the zones' heights show 1 floor"),
        ([Zone("", 1, 100)], None, "an unknown number of floors"),
        ([Zone("", 1, 100)], 4, "4 floors, from --floors"),
    ],
)
def test_the_count_of_floors_says_where_it_came_from(rooms, given, words):
    design = Design(zones={str(number): zone for number, zone in enumerate(rooms)})
    assert count_floors(design, given).words == words
