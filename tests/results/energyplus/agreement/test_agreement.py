"""Runs that disagree with themselves, or with the files beside them, on real EnergyPlus."""

import os
import re
import shutil
import sqlite3
from contextlib import closing

import pytest
from support.boxes import APPENDIX_G, GAS, POWER, box, pci, tariff
from support.commands import codes
from support.engine import energyplus, simulate_text
from support.inputs import KWH, OFFICE, RATES, write

from fuelcycle import InputError, check, emissions, read_results

pytestmark = pytest.mark.energyplus
TABLE_FILES = ("eplusout.sql", "eplustbl.htm", "eplustbl.xml", "eplustbl.csv", "eplusout.json")
SUMMARY_ONLY = (
    "Output:Table:SummaryReports, AnnualBuildingUtilityPerformanceSummary, "
    "InputVerificationandResultsSummary, EconomicResultSummary;\nOutputControl:Table:Style, All;"
)


@pytest.fixture(scope="module")
def baseline(tmp_path_factory):
    return simulate_text(tmp_path_factory.mktemp("baseline"), box())


def blocking(result):
    return {finding.code for finding in result.findings if finding.level == "blocking"}


def alone(file, folder):
    """A result as it is e-mailed, with none of the run's other files."""
    (folder / file.suffix[1:]).mkdir(exist_ok=True)
    return shutil.copy(file, folder / file.suffix[1:])


@pytest.mark.parametrize("name", TABLE_FILES)
def test_a_sound_pair_draws_nothing_that_blocks(baseline, tmp_path, name):
    proposed = simulate_text(tmp_path, box(lights=500))
    result = check(baseline=baseline / name, proposed=proposed / name, **APPENDIX_G)
    assert (result.verdict, codes(result)) == ("pass", {"rotations"})
    assert result.checks["pci"].value == pytest.approx(pci(500), abs=2e-4)


FAULTS = {
    "two years": ({"period": "RunPeriod, Two, 1, 1, 2018, 12, 31, 2019;"}, "hours-disagree"),
    "old meter": ({"tariffs": (POWER, tariff("Gas", "Gas:Facility", 0.04, 10))}, "tariff-unbilled"),
    "one end use": (
        {"tariffs": (tariff("P", "InteriorLights:Electricity", 0.1), GAS)},
        "tariff-unbilled",
    ),
    "fixed charge": (
        {"tariffs": (tariff("Power", "Electricity:Facility", 0, 20), GAS)},
        "zero-cost",
    ),
}


@pytest.mark.parametrize("outputs", [{}, {"outputs": SUMMARY_ONLY}], ids=["all reports", "few"])
@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_holds_back_the_verdict_in_every_format(baseline, tmp_path, fault, outputs):
    changes, code = FAULTS[fault]
    proposed = simulate_text(tmp_path, box(lights=500, **changes, **outputs))
    for name in TABLE_FILES:
        result = check(baseline=baseline, proposed=proposed / name, **APPENDIX_G)
        assert (result.verdict, result.checks["pci"].passes) == ("incomplete", None), name
        assert code in blocking(result), name


def test_two_years_in_tables_that_state_no_hours(tmp_path):
    outputs = "Output:Table:SummaryReports, AnnualBuildingUtilityPerformanceSummary;"
    run = simulate_text(tmp_path, box(outputs=outputs, **FAULTS["two years"][0]))
    for name in ("eplusout.sql", "eplusout.json"):
        assert "hours-disagree" in blocking(emissions(run / name, region="RFCW"))


def test_annual_meters_of_a_year_that_ends_in_june(tmp_path):
    """EnergyPlus writes them on December 31, so they hold half of it."""
    meters = "Output:Meter, *, Annual;\nOutput:Meter, Electricity:Building, Monthly;"
    text = box(meters, period="RunPeriod, Fiscal, 7, 1, 2017, 6, 30, 2018;")
    text = text.replace("No, No, No, Yes, Yes", "No, No, No, No, Yes")
    inventory = emissions(simulate_text(tmp_path / "tables", text) / "eplusout.sql", region="RFCW")
    assert (blocking(inventory), inventory.use.by_fuel["electricity"]) == (
        set(),
        pytest.approx(21_900 * KWH, rel=1e-4),
    )
    run = simulate_text(tmp_path / "meters", text.replace("SimpleAndTabular", "Simple"))
    for name in ("eplusout.sql", "eplusout.mtr"):
        with pytest.raises(InputError, match="after December 31"):
            read_results(run / name)


def test_annual_meters_alone_do_not_show_a_whole_year(tmp_path):
    period = "RunPeriod, Fiscal, 7, 1, 2017, 6, 30, 2018;"
    text = box(period=period, outputs="Output:Meter, *, Annual;")
    run = simulate_text(tmp_path, text.replace("No, No, No, Yes, Yes", "No, No, No, No, Yes"))
    for name in ("eplusout.sql", "eplusout.mtr"):
        assert "part-year" in codes(emissions(run / name, region="RFCW"))


def test_a_flat_rate_mends_a_tariff_and_zcef_is_not_held_back(baseline, tmp_path):
    proposed = simulate_text(tmp_path, box(lights=500, **FAULTS["old meter"][0]))
    result = check(baseline=baseline, proposed=proposed, rate="gas=0.04/kWh", **APPENDIX_G)
    assert (blocking(result), result.checks["pci"].value) == (
        set(),
        pytest.approx(pci(500), abs=2e-4),
    )
    result = check(baseline=baseline, proposed=proposed, **OFFICE)
    assert (result.verdict, result.checks["pci"].passes, result.checks["zcef"].passes) == (
        "fail",
        None,
        False,
    )


def test_two_run_periods_that_add_up_to_a_year(baseline, tmp_path):
    periods = "RunPeriod, A, 1, 1, , 6, 30;\nRunPeriod, B, 1, 1, , 7, 3;"
    proposed = simulate_text(tmp_path, box(lights=500, period=periods))
    with pytest.raises(InputError, match="2 weather run periods"):
        check(baseline=baseline, proposed=proposed, **APPENDIX_G)
    page = alone(proposed / "eplustbl.htm", tmp_path)
    assert "hours-disagree" in blocking(
        check(baseline=baseline, proposed=page, rate=RATES, **APPENDIX_G)
    )


@pytest.mark.parametrize(("group", "named"), [("", True), ("Either", False)])
def test_a_tariff_that_lost_for_want_of_a_group_is_named(baseline, tmp_path, group, named):
    meter_name = "ElectricityPurchased:Facility"
    both = (
        tariff("Supply", meter_name, 0.07, group=group),
        tariff("Wires", meter_name, 0.03, group=group),
    )
    proposed = simulate_text(tmp_path, box(tariffs=(*both, GAS)))
    findings = check(baseline=baseline, proposed=proposed, **APPENDIX_G).findings
    assert any(f.code == "tariff-left-out" and "SUPPLY" in f.message for f in findings) is named


@pytest.mark.parametrize(
    ("statement", "code"),
    [
        ("UPDATE ReportData SET Value = Value * 0.8", "energy-disagrees"),
        ("UPDATE TabularData SET Value = '9.99' WHERE TabularDataIndex = 1", "energy-disagrees"),
        (
            "UPDATE TabularData SET Value = '1.00' WHERE TableNameIndex IN "
            "(SELECT StringIndex FROM Strings WHERE Value = 'Annual Cost')",
            "cost-disagrees",
        ),
    ],
)
def test_two_statements_of_one_figure_are_compared(baseline, tmp_path, statement, code):
    sql = alone(
        simulate_text(tmp_path, box("Output:Meter, *, Monthly;")) / "eplusout.sql", tmp_path
    )
    with closing(sqlite3.connect(sql)) as database, database:
        database.execute(statement)
    assert code in blocking(check(baseline=baseline, proposed=sql, **APPENDIX_G))


@pytest.mark.parametrize(
    "outputs", ["Output:Meter, *, Monthly;", ""], ids=["meters", "tables only"]
)
@pytest.mark.parametrize("name", ["Display [exempt]", "Show[exempt] east"])
def test_square_brackets_are_part_of_a_name(tmp_path, name, outputs):
    run = simulate_text(tmp_path, box(outputs, name=name))
    for file in (run / "eplusout.sql", run / "eplustbl.htm", alone(run / "eplusout.sql", tmp_path)):
        index = check(baseline=file, proposed=file, **APPENDIX_G).checks["pci"]
        assert index.target == pytest.approx(1), file


def test_the_exact_meters_are_preferred_to_rounded_tables(tmp_path):
    small = (
        box("Output:Meter, *, Monthly;", lights=1)
        .replace(", 500;", ", 0.4;")
        .replace("1000, ,", "0.1, ,")
    )
    inventory = emissions(simulate_text(tmp_path, small), region="RFCW")
    assert inventory.use.by_fuel == pytest.approx(
        {"electricity": 1.4 * 8.76 * KWH, "natural_gas": 0.876 * KWH}
    )
    assert inventory.findings == ()


def test_rounding_that_could_decide_holds_back_the_verdict(tmp_path):
    def small(lights):
        text = box(lights=lights).replace(", 500;", ", 1;").replace("1000, ,", "0, ,")
        return simulate_text(tmp_path / str(lights), text)

    result = check(baseline=small(6), proposed=small(3), rate=RATES, **APPENDIX_G)
    assert "rounding-decides" in blocking(result)


def test_a_fuel_that_the_meters_leave_out(tmp_path):
    run = simulate_text(tmp_path, box(outputs="Output:Meter, Electricity:Facility, Monthly;"))
    assert "meters-missing" in blocking(emissions(run / "eplusout.eso", region="RFCW"))


@pytest.fixture
def rerun(tmp_path):
    """A folder in which a second simulation, of more lights, wrote no SQL and no JSON."""
    run = simulate_text(tmp_path, box(lights=500))
    second = re.sub(
        r"Output:(SQLite|JSON).*", "", box(lights=1900).replace("Style, All", "Style, HTML")
    )
    assert energyplus(write(tmp_path / "second.idf", second), run) == 0
    return run


def restamp(file, stamp):
    file.write_bytes(
        re.sub(rb"YMD=\d{4}\.\d\d\.\d\d \d\d:\d\d", b"YMD=" + stamp, file.read_bytes())
    )


def test_an_old_sql_file_within_the_same_minute(baseline, rerun):
    for file in rerun.glob("eplus*"):
        restamp(file, b"2020.01.01 00:00")
    os.utime(rerun / "eplusout.sql", (0, 0))
    with pytest.raises(InputError, match="not from one run"):
        check(baseline=baseline, proposed=rerun, **APPENDIX_G)
    assert "stale-results" in blocking(
        check(baseline=baseline, proposed=rerun / "eplusout.sql", **APPENDIX_G)
    )


def test_an_old_sql_file_gives_way_to_the_fresh_tables(baseline, rerun):
    for name in ("eplusout.sql", "eplusout.json", "eplustbl.csv", "eplustbl.tab", "eplustbl.xml"):
        restamp(rerun / name, b"2020.01.01 00:00")
    result = check(baseline=baseline, proposed=rerun, **APPENDIX_G)
    assert (result.verdict, "stale-files" in codes(result)) == ("fail", True)
    assert result.checks["pci"].value == pytest.approx(pci(1900), abs=2e-4)


def test_a_run_that_went_badly(tmp_path):
    unsettled = box().replace("MinimalShadowing, 25, 1", "MinimalShadowing, 2, 1")
    run = simulate_text(tmp_path / "a", unsettled)
    for file in (
        run / "eplustbl.htm",
        alone(run / "eplusout.sql", tmp_path),
        alone(run / "eplusout.json", tmp_path),
    ):
        assert "severe-errors" in codes(read_results(file))
    idle = simulate_text(tmp_path / "b", box().replace("On, , 1;", "On, , 0;"))
    assert "no-energy" in codes(emissions(idle, region="RFCW"))
