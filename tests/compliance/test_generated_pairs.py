"""A few of the generated pairs, and changes to a pair that must not change its verdict."""

import shutil
from dataclasses import replace

import pytest
from support.pairs import schema
from support.pairs.answers import answers_for, simulate
from support.pairs.judging import TABLE_FILES, judge
from support.pairs.loads import Load
from support.pairs.model import Building
from support.pairs.outputs import REPORTS, STYLE
from support.pairs.plant import Plant
from support.pairs.tariffs import Charge, Ratchet, Tariff, split

from fuelcycle import check

pytestmark = [pytest.mark.energyplus, pytest.mark.xdist_group("generated pairs")]

POWER = Tariff(
    "Power",
    "Electricity",
    "used",
    "Electricity:Facility",
    "Power",
    (
        Charge("totalEnergy", (0.14, 0.09), sizes=(3000,)),
        Charge("Ratcheted", (9.0,), category="DemandCharges"),
    ),
    fixed=20,
    tax=0.05,
    ratchet=Ratchet("Summer", "Annual", 0.8),
)
GAS = Tariff(
    "Gas", "NaturalGas", "used", "NaturalGas:Facility", "Gas", (Charge("totalEnergy", (0.04,)),)
)


def outputs(units="JtoKWH"):
    """Return the output requests, with tables in those units."""
    return (
        schema.idf(STYLE, "All", units),
        schema.idf("Output:Table:SummaryReports", *REPORTS["tariffs"]),
        "Output:SQLite, SimpleAndTabular;",
        "Output:JSON, TimeSeriesAndTabular;",
    )


def building(share):
    """Return a building with that share of the baseline's regulated loads."""
    loads = (
        Load("Lamps", "Lights", "Electricity", "General", True, 20000 * share, "office", "summer"),
        Load("Plugs", "OtherEquipment", "Electricity", "General", False, 4000, "evening", "flat"),
        Load(
            "Lift", "OtherEquipment", "NaturalGas", "Elevator", True, 9e3 * share, "flat", "winter"
        ),
    )
    return Building(loads, Plant(), "calendar year", False, (POWER, GAS), outputs())


BASELINE, PROPOSED = building(1), building(0.455)


def pci(baseline, proposed):
    """Return the index under 90.1-2019."""
    options = {"building": "office", "climate": "5A", "standard": "90.1-2019"}
    return check(baseline=baseline, proposed=proposed, **options).checks["pci"]


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pair")
    return simulate(BASELINE, folder / "baseline"), simulate(PROPOSED, folder / "proposed")


def assert_unchanged(runs, baseline, proposed):
    """Assert that these runs give the first pair's verdict, which is a near thing."""
    before, after = pci(*runs), pci(baseline, proposed)
    assert before.passes is not None
    assert before.value == pytest.approx(before.target, rel=0.02)
    assert after.passes is before.passes
    assert (after.value, after.target) == pytest.approx((before.value, before.target), abs=1e-4)


RESTATED = (replace(POWER, unit="MJ"), replace(GAS, unit="CCF"))
RENAMED_METER = "Meter:Custom, Electric Kitchen, NaturalGas, , NaturalGas:Facility;"
CHANGES_TO_BOTH = {
    "other units": {"tariffs": RESTATED},
    "supply and delivery": {"tariffs": (*split(POWER, 0.6), *split(GAS, 0.3))},
    "another name for the zone": {"zone": "Total 1-11 Gas"},
    "another name for the meter": {
        "tariffs": (POWER, replace(GAS, meter="Electric Kitchen")),
        "others": (*outputs(), RENAMED_METER),
    },
}


@pytest.mark.parametrize("change", CHANGES_TO_BOTH)
def test_restating_both_models_keeps_the_verdict(runs, change, tmp_path):
    baseline = simulate(replace(BASELINE, **CHANGES_TO_BOTH[change]), tmp_path / "baseline")
    proposed = simulate(replace(PROPOSED, **CHANGES_TO_BOTH[change]), tmp_path / "proposed")
    assert_unchanged(runs, baseline, proposed)


CHANGES_TO_ONE = {
    "a flat price in another unit": {"tariffs": (POWER, replace(GAS, unit="Therm"))},
    "a flat price as supply and delivery": {"tariffs": (POWER, *split(GAS, 0.3))},
}


@pytest.mark.parametrize("change", CHANGES_TO_ONE)
def test_restating_one_model_keeps_the_verdict(runs, change, tmp_path):
    proposed = simulate(replace(PROPOSED, **CHANGES_TO_ONE[change]), tmp_path / "proposed")
    assert_unchanged(runs, runs[0], proposed)


@pytest.mark.parametrize("units", ["JtoMJ", "JtoGJ", "InchPound", "InchPoundExceptElectricity"])
def test_the_tables_units_keep_the_verdict(runs, units, tmp_path):
    proposed = simulate(replace(PROPOSED, others=outputs(units)), tmp_path / "proposed")
    assert_unchanged(runs, runs[0], proposed)


@pytest.mark.parametrize("name", ["eplusout.sql", "eplusout.json", *TABLE_FILES])
def test_the_output_format_keeps_the_verdict(runs, name, tmp_path):
    for run in runs:
        (tmp_path / run.name).mkdir()
        shutil.copy(run / name, tmp_path / run.name)
    assert_unchanged(runs, tmp_path / "baseline" / name, tmp_path / "proposed" / name)


#: Each seed, and the hard case that it stands for.
SEEDS = {
    26: "tariff: gas in m3",
    47: "exports dearer than purchases, near the cap",
    69: "tariff: delivery disqualified",
    89: "tariff: other energy price",
    92: "storage beside PV or wind, near the cap",
}


@pytest.mark.parametrize("seed", SEEDS)
def test_a_generated_pair_gets_its_true_verdict_or_none(seed, tmp_path):
    answers = answers_for(seed, tmp_path)
    assert SEEDS[seed] in answers["traits"]
    tally = judge(answers, tmp_path)
    assert tally.faults == []
    assert tally.verdicts


def test_a_kind_of_object_that_is_never_drawn_stops_the_search():
    with pytest.raises(AssertionError, match="Generator:WindTurbine"):
        schema.require_all_drawn({"Generator:PVWatts"})
