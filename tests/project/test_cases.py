"""The shared cases that once gave a wrong number, and the honeybee office."""

from contextlib import suppress
from functools import cache

import pytest
from support.commands import codes
from support.engine import energyplus, simulate_file
from support.inputs import MMBTU, MWH, OFFICE, write
from support.paths import RUNS, SHARED

from fuelcycle import InputError, check, emissions, inject, read_results
from fuelcycle.domain.hours import hours_of_year
from fuelcycle.factors.grids.hourly import read_hourly_factors
from fuelcycle.factors.grids.sheet import GridChoice
from fuelcycle.factors.grids.trajectory import read_trajectory

pytestmark = pytest.mark.corpus
CASES, HONEYBEE = SHARED / "cases", SHARED / "corpus" / "honeybee_office"
APPENDIX_G = {"building": "office", "climate": "5A", "standard": "90.1-2019"}
PRICES = {"electricity": "0.12/kWh", "natural_gas": "0.06/kWh"}
PAIR = {"baseline": HONEYBEE / "baseline", "proposed": HONEYBEE / "proposed", "rate": PRICES}


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    @cache
    def simulated(name):
        folder = tmp_path_factory.mktemp("case")
        assert energyplus(CASES / f"{name}.idf", folder) == 0
        return folder

    return simulated


@pytest.mark.energyplus
@pytest.mark.xdist_group("cases")
@pytest.mark.parametrize(
    ("baseline", "proposed", "options", "verdict", "figures", "code"),
    [
        ("plain", "plain", {}, "fail", (0.7106, 0.6439), None),
        ("two-years", "plain", {}, "incomplete", None, "hours-disagree"),
        ("old-meter-name", "old-meter-name", {}, "incomplete", None, "tariff-unbilled"),
        (
            "old-meter-name",
            "old-meter-name",
            {"rate": "gas=1.05/therm"},
            "fail",
            (0.7061, 0.646),
            None,
        ),
        ("tariff-left-out", "tariff-left-out", {}, "pass", None, "tariff-left-out"),
        ("fixed-charge-only", "fixed-charge-only", {}, "incomplete", None, "zero-cost"),
        ("non-exempt", "non-exempt", {}, "fail", (0.7106, 0.6439), None),
        ("brackets", "brackets", {}, "pass", (0.6876, 0.7201), None),
        ("plain", "solar-thermal", {}, "incomplete", None, "renewables-decide"),
        (
            "plain",
            "solar-thermal",
            {"without_renewables": "without"},
            "fail",
            (0.6606, 0.6439),
            None,
        ),
        ("gas-tariff-m3", "gas-tariff-m3", {}, "incomplete", None, "tariff-unbilled"),
        ("gas-tariff-m3", "gas-tariff-m3", {"rate": "gas=0.38/m3"}, "fail", (0.7059, 0.6461), None),
        ("export-price", "export-price", {}, "fail", (0.6606, 0.6439), None),
        ("tariff-disqualified", "tariff-disqualified", {}, "incomplete", None, "tariff-dropped"),
        (
            "battery-hides-in-cap",
            "battery-hides-in-cap",
            {},
            "incomplete",
            None,
            "renewables-decide",
        ),
        (
            "battery-hides-in-cap",
            "battery-hides-in-cap",
            {"without_renewables": "without_pv"},
            "fail",
            (0.6699, 0.6439),
            None,
        ),
        ("battery-only", "battery-only", {}, "fail", (0.7240, 0.6453), None),
        (
            "negative-bill",
            "negative-bill",
            OFFICE | {"standard": "189.1-2020m"},
            "pass",
            (0.1025, 0.3074),
            None,
        ),
        ("custom-meter", "custom-meter", {}, "fail", (0.7106, 0.6439), None),
    ],
)
def test_verdicts(run, baseline, proposed, options, verdict, figures, code):
    if "without_renewables" in options:
        options = {"without_renewables": run(f"{proposed}/{options['without_renewables']}")}
    result = check(
        baseline=run(f"{baseline}/baseline"),
        proposed=run(f"{proposed}/proposed"),
        **APPENDIX_G | options,
    )
    index = result.checks["pci"]
    assert (result.verdict, code in (None, *codes(result))) == (verdict, True)
    assert figures is None or (index.value, index.target) == pytest.approx(figures, abs=1e-4)


@pytest.mark.parametrize(
    ("case", "proposed", "verdict", "figures"),
    [
        ("numbered-elevator", "proposed.csv", "fail", (0.6333, 0.5753)),
        ("seasonal-meter", "proposed", "incomplete", (0.8634, 0.51)),
        ("still-has-pv", "proposed.csv", "fail", (0.8667, 0.5917)),
    ],
)
def test_verdicts_on_tables(case, proposed, verdict, figures):
    options = {"rate": {"electricity": "0.1/kWh", "district_cooling": "0.1/kWh"}, **APPENDIX_G}
    if case == "still-has-pv":
        options["without_renewables"] = CASES / case / proposed
    result = check(
        baseline=CASES / case / "baseline.csv", proposed=CASES / case / proposed, **options
    )
    index = result.checks["pci"]
    assert (result.verdict, (index.value, index.target)) == (
        verdict,
        pytest.approx(figures, abs=1e-4),
    )


@pytest.mark.energyplus
def test_reading(run, tmp_path):
    for name, file, kg in (
        ("cumulative-meter", "eplusout.mtr", 40_431),
        ("annual-report-only", "eplustbl.tab", 29_244),
    ):
        assert emissions(run(f"{name}/model") / file, region="RFCW").total["co2e"] == pytest.approx(
            kg, abs=1
        )
    model = inject(
        CASES / "small-load/model.idf",
        region="RFCW",
        request_outputs=True,
        output=tmp_path / "m.idf",
    ).output
    assert emissions(simulate_file(model), region="RFCW").total["co2e"] == pytest.approx(
        8.153, abs=1e-3
    )
    assert "wrong-layout" in codes(
        inject(CASES / "old-layout/model.idf", region="RFCW", keep_existing=True, dry_run=True)
    )


@pytest.mark.parametrize("name", ["three_years.csv", "portfolio_manager.xlsx"])
@pytest.mark.parametrize(("year", "times"), [(2022, 1), (2023, 2), (None, 3)])
def test_bills(name, year, times):
    use = read_results(CASES / "bills" / name, bill_year=year)
    assert use.by_fuel == pytest.approx(
        {"electricity": 12 * times * MWH, "natural_gas": 60 * times * MMBTU}
    )
    assert codes(use) == {"bill-period"}


def test_grids():
    hourly = read_hourly_factors(
        CASES / "grids/cambium_hourly.csv.gz", GridChoice(column="lrmer_co2e")
    )
    assert sum(
        hourly.rates[when] for when in hours_of_year(leap=False)
    ) / 8760 * MWH == pytest.approx(39.127, abs=1e-3)
    choice = GridChoice("CAISO", "lrmer_co2e", scenario="MidCase")
    rates = read_trajectory(CASES / "grids/cambium_scenarios.csv.gz", choice).rates.values()
    assert [rate * MWH for rate in rates] == pytest.approx([253.8, 184.2, 69.6, 37.5, 28.4, 22.3])
    shifted = read_hourly_factors(
        CASES / "grids/utc.csv.gz", GridChoice(column="LCA", utc_offset=-6)
    )
    assert {when[2] for when, rate in shifted.rates.items() if round(rate * MWH) == 100} == set(
        range(7, 19)
    )


@pytest.mark.parametrize("file", ["", "eplustbl.htm"])
def test_the_honeybee_office_draws_only_the_findings_on_its_systems(file):
    result = check(**PAIR | {"proposed": PAIR["proposed"] / file}, **APPENDIX_G)
    faults = ("economizer", "efficiency", "fans", "leakage", "system")
    assert sorted(finding.code for finding in result.findings) == [f"baseline-{f}" for f in faults]
    assert {item.status for item in result.review} == {"agrees", "differs"}
    assert (result.checks["pci"].value, result.checks["pci"].target) == pytest.approx(
        (0.6171, 0.6427), abs=1e-4
    )


def test_the_honeybee_office_earns_honeybees_points(tmp_path):
    factors = write(
        tmp_path / "f.csv", "fuel,unit,co2e\nelectricity,kg/MWh,400\nnatural_gas,kg/MWh,277.358"
    )
    result = check(**PAIR, **APPENDIX_G | {"standard": "leed-v4.1"}, factors=factors)
    assert result.points == {"cost": 2, "ghg": 3, "total": 5}
    assert [index.improvement for index in result.checks.values()] == pytest.approx(
        [12.84, 18.87], abs=0.05
    )


@pytest.mark.parametrize(
    "name", ["proposed", "proposed_ip_units", "proposed_no_tables", "proposed_pv"]
)
def test_the_sound_runs_draw_nothing_that_blocks(name):
    rate = PRICES if name.endswith("no_tables") else ()
    result = check(
        baseline=RUNS / "office_baseline_*", proposed=RUNS / f"office_{name}", rate=rate, **OFFICE
    )
    assert [finding for finding in result.findings if finding.level == "blocking"] == []


def test_no_real_output_is_said_to_disagree_with_itself():
    read = []
    for path in (SHARED / "corpus" / "outputs").iterdir():
        with suppress(InputError):
            read.append(read_results(path))
    assert len(read) > 25
    blocked = [
        (use.path.name, f.code) for use in read for f in use.findings if f.level == "blocking"
    ]
    # This one has no meter for the 0.04 GJ of district cooling in the tables beside it.
    assert blocked == [("v9.3_eri_house_annual_runperiod_meters.eso", "meters-missing")]
