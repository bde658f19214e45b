"""The checks, against arithmetic done here from the published tables' cells."""

from dataclasses import replace

import pytest
from support import models
from support.commands import codes
from support.engine import meter, query, simulate_text
from support.inputs import KWH, OFFICE, simple_pair, use_table
from support.paths import BASELINE, PROJECT, PROPOSED

import fuelcycle
from fuelcycle import InputError, check, read_results
from fuelcycle.compliance.regulated import RegulatedOverrides
from fuelcycle.results.energy_use import Generation, Line

# simple_pair at RATES. Office in 5A: BPF 0.47 and 0.49, RF 0.5. RFCW is 645 kg/MWh, and gas 277.
COST_U, COST_R, COST = 2000, 6000 + 2000, 4000 + 400
KG_U, KG_R, KG = 20 * 645, 60 * 645 + 50 * 277, 40 * 645 + 10 * 277


def test_both_equations(tmp_path):
    result = check(**simple_pair(tmp_path)).to_dict()
    pci, zcef = result["checks"]["pci"], result["checks"]["zcef"]
    assert (pci["baseline_unregulated"], pci["baseline_regulated"]) == pytest.approx(
        (COST_U, COST_R)
    )
    assert pci["value"] == pytest.approx(COST / 10_000)
    assert pci["target"] == pytest.approx((COST_U + COST_R * 0.47) * 0.5 / 10_000)
    assert zcef["value"] == pytest.approx(KG / (KG_U + KG_R))
    assert zcef["target"] == pytest.approx((KG_U + KG_R * 0.49) * 0.5 / (KG_U + KG_R))
    source = (40 * 2.97 + 10 * 1.092) / (80 * 2.97 + 50 * 1.092)
    assert result["source_index"]["value"] == pytest.approx(source)
    assert (result["verdict"], pci["passes"], zcef["passes"]) == ("fail", False, False)


@pytest.mark.parametrize(
    ("building", "climate", "cost", "emissions", "fraction"),
    [
        ("multifamily", "0A", 0.61, 0.64, 0.50),
        ("Hospital", "1b", 0.55, 0.57, 0.35),
        ("restaurant", "8", 0.69, 0.65, 0.10),
        ("school", "ASHRAE 169-2013-4C", 0.38, 0.44, 0.50),
        ("other", "7A", 0.47, 0.51, 0.50),
    ],
)
def test_table_cells(tmp_path, building, climate, cost, emissions, fraction):
    checks = check(**simple_pair(tmp_path) | {"building": building, "climate": climate}).checks
    assert (checks["pci"].bpf, checks["zcef"].bpf) == (cost, emissions)
    assert checks["pci"].rf == checks["zcef"].rf == fraction


def test_mixed_use_is_weighted_by_area(tmp_path):
    types = {"office": "300m2", "restaurant": "1076.391 ft2"}
    pci = check(**simple_pair(tmp_path) | {"building": types}).checks["pci"]
    assert (pci.bpf, pci.rf) == pytest.approx((0.75 * 0.47 + 0.25 * 0.62, 0.75 * 0.5 + 0.25 * 0.1))


def test_equal_passes_and_a_hair_more_fails(tmp_path):
    # The target cost is 2,880, which 15,200 kWh of PV reach.
    assert check(**simple_pair(tmp_path, generation=15_200)).checks["pci"].passes is True
    assert check(**simple_pair(tmp_path, generation=15_199.9999)).checks["pci"].passes is False


def test_offsite_lowers_zcef_only(tmp_path):
    checks = check(**simple_pair(tmp_path), offsite=["20MWh:0.75", "4000kWh:1"]).checks
    assert checks["zcef"].value == pytest.approx((KG - 19 * 645) / (KG_U + KG_R))
    assert checks["pci"].value == pytest.approx(0.44)


@pytest.mark.parametrize("name", ["pci", "zcef"])
def test_the_onsite_shortfall_lands_on_the_target(tmp_path, name):
    gap = check(**simple_pair(tmp_path)).to_dict()["checks"][name]["shortfall"]
    index = check(**simple_pair(tmp_path, generation=gap["onsite_kwh"])).checks[name]
    assert index.value == pytest.approx(index.target, rel=1e-12)
    assert index.passes
    assert not gap["onsite_is_estimate"]


def test_the_other_shortfalls_land_on_their_targets(tmp_path):
    checks = check(**simple_pair(tmp_path), offsite="2MWh:0.75").to_dict()["checks"]
    more = 2 + checks["zcef"]["shortfall"]["offsite_mwh"]
    zcef = check(**simple_pair(tmp_path), offsite=f"{more}MWh:0.75").checks["zcef"]
    assert zcef.value == pytest.approx(zcef.target, rel=1e-12)
    lighting = 20_000 - checks["pci"]["shortfall"]["amount"] / 0.10
    pci = check(**simple_pair(tmp_path, lighting)).checks["pci"]
    assert pci.value == pytest.approx(pci.target, rel=1e-12)


def test_no_procurement_factor_is_invented(tmp_path):
    gap = check(**simple_pair(tmp_path)).to_dict()["checks"]["zcef"]["shortfall"]
    assert gap["offsite_mwh"] is None


def test_a_fuel_with_no_price_leaves_pci_not_evaluated(tmp_path):
    options = simple_pair(tmp_path, generation=39_000) | {"rate": "electricity=0.1/kWh"}
    result = check(**options)
    assert result.verdict == "incomplete"
    assert result.to_dict()["checks"]["pci"]["value"] is None
    assert "--rate natural_gas" in result.findings[0].message


@pytest.mark.parametrize(
    ("end_use", "globs", "regulated"),
    [
        ("Fans", {}, True),
        ("Generators", {}, False),
        ("Exterior Equipment:Passenger ELEVATORS", {}, True),
        ("Interior Equipment:Transformer", {}, True),
        ("Interior Lighting:Exempt", {}, False),
        ("Cooling:Unregulated", {}, False),
        ("Interior Equipment:Process elevator", {}, False),
        ("Interior Equipment:Process", {"regulated": "interior equipment:proc*"}, True),
        ("Fans:Hood [1]", {"unregulated": "Fans:Hood [1]"}, False),
        ("Fans:Hood", {"regulated": "Fans:*", "unregulated": "*:Hood"}, False),
    ],
)
def test_the_regulated_split(tmp_path, end_use, globs, regulated):
    table = use_table(tmp_path / "use.csv", ("electricity", end_use, 1000))
    result = check(baseline=table, use="electricity=1kWh", **OFFICE, **globs).to_dict()
    assert result["checks"]["zcef"]["baseline_regulated"] == pytest.approx(645 * regulated)
    assert result["classification"][0]["regulated"] is regulated


def test_the_baseline_is_the_mean_of_its_rotations():
    end_uses = "ReportName = 'AnnualBuildingUtilityPerformanceSummary' AND TableName = 'End Uses'"
    statement = f"SELECT Value + 0 FROM TabularDataWithStrings WHERE {end_uses} "
    statement += "AND RowName = 'Total End Uses' AND ColumnName = ?"
    kg = 0
    for sql in BASELINE.glob("*/eplusout.sql"):
        for column, factor in (("Electricity", 645), ("Natural Gas", 277)):
            kg += query(sql, statement, column)[0][0] / 3.6 * factor / 4
    result = check(PROJECT)
    assert result.checks["zcef"].amounts.baseline == pytest.approx(kg, rel=5e-5)
    assert (result.verdict, result.findings) == ("pass", ())


@pytest.fixture(scope="module")
def tariff_runs(tmp_path_factory):
    def run(*parts, lights=3000):
        common = models.YEAR, models.fuels("natural_gas"), models.ALL_OUTPUTS
        text = models.building(*common, *parts, lights=lights)
        return simulate_text(tmp_path_factory.mktemp("tariff"), text)

    return {
        "baseline": run(models.NET_TARIFFS, lights=6000),
        "plain": run(models.NET_TARIFFS),
        "net": run(models.NET_TARIFFS, models.PV),
        "gross": run(models.GROSS_TARIFFS, models.PV),
    }


@pytest.mark.energyplus
@pytest.mark.xdist_group("tariff runs")
def test_tariff_cost_is_split_as_its_energy_is(tariff_runs):
    pci = check(baseline=tariff_runs["baseline"], proposed=tariff_runs["plain"], **OFFICE).checks[
        "pci"
    ]
    plugs, rest = 4380, 2190 + 6 * 11.4 * 365
    power = 120 + 0.1 * (plugs + rest)
    assert pci.amounts.unregulated == pytest.approx(
        power * plugs / (plugs + rest) + 700.8, rel=1e-3
    )
    assert pci.amounts.baseline == pytest.approx(power + 700.8, rel=1e-4)


@pytest.mark.energyplus
@pytest.mark.xdist_group("tariff runs")
def test_exports_are_netted_unless_asked_not_to(tariff_runs):
    run = tariff_runs["net"]
    options = {"baseline": tariff_runs["baseline"], "proposed": run, **OFFICE}
    for exports, name in (("credit", "ElectricityNet"), ("none", "ElectricityPurchased")):
        result = check(**options, exports=exports)
        kg = meter(run, f"{name}:Facility") / 3.6e9 * 645 + 17.52 * 277
        assert result.checks["zcef"].amounts.proposed == pytest.approx(kg, rel=5e-4)
        assert ("net-meter-tariff" in codes(result)) == (exports == "none")


@pytest.mark.energyplus
@pytest.mark.xdist_group("tariff runs")
def test_pv_beside_a_gross_tariff_is_a_finding(tariff_runs):
    result = check(baseline=tariff_runs["baseline"], proposed=tariff_runs["gross"], **OFFICE)
    assert "gross-meter-tariff" in codes(result)
    assert result.checks["pci"].shortfall.onsite_is_estimate


@pytest.mark.energyplus
@pytest.mark.xdist_group("tariff runs")
def test_the_baseline_gets_no_credit_for_renewables(tariff_runs):
    runs = {"proposed": tariff_runs["baseline"], **OFFICE}
    with_pv = check(baseline=tariff_runs["net"], **runs)
    without = check(baseline=tariff_runs["plain"], **runs)
    assert with_pv.checks["zcef"].value == pytest.approx(without.checks["zcef"].value)
    assert with_pv.checks["pci"].value is None
    assert "baseline-renewables" in codes(with_pv)


def test_a_generator_in_the_baseline_lowers_its_electricity(tmp_path):
    options = simple_pair(tmp_path)
    made = Generation(produced=8000 * KWH, renewable=0, bought=72_000 * KWH, sold=0)
    options["baseline"] = replace(read_results(options["baseline"]), generation=made)
    assert check(**options).checks["zcef"].amounts.baseline == pytest.approx(72 * 645 + 50 * 277)


@pytest.mark.energyplus
@pytest.mark.xdist_group("tariff runs")
def test_the_value_of_renewables_under_a_tariff(tariff_runs):
    options = {"baseline": tariff_runs["baseline"], "proposed": tariff_runs["net"], **OFFICE}
    options["standard"] = "90.1-2019"
    estimated, exact = check(**options), check(**options, without_renewables=tariff_runs["plain"])
    worth = 0.1 * meter(tariff_runs["net"], "ElectricityProduced:Facility") / KWH
    for result in (estimated, exact):
        assert result.checks["pci"].amounts.renewables == pytest.approx(worth, rel=1e-3)
    # A flat price on the net meter leaves nothing to estimate.
    assert (estimated.checks["pci"].range, codes(estimated)) == (None, codes(exact))


@pytest.mark.parametrize(
    ("code", "changes"),
    [
        ("unmet-hours", {"unmet_hours": 301}),
        ("unmet-hours", {"unmet_hours": 200, "unmet_hours_at_most": 390}),
        ("weather-differs", {"weather": "Miami"}),
        ("weather-differs", {"location": (25.8, -80.3)}),
        ("floor-area-differs", {"floor_area": 600}),
        ("net-exporter", {"generation": Generation(9e11, 9e11, 1e10, 8e11)}),
    ],
)
def test_findings_on_the_proposed_run(code, changes):
    proposed = replace(read_results(PROPOSED), **changes)
    assert codes(check(PROJECT, proposed=proposed)) == {code}


@pytest.mark.energyplus
def test_findings_on_the_pair(year_run):
    first = BASELINE / "000"
    assert codes(check(PROJECT, baseline=[first] * 4)) == {"rotations"}
    assert codes(check(PROJECT, proposed=first)) == {
        "same-run",
        "proposed-in-baseline",
        "rotations",
    }
    assert codes(check(PROJECT, regulated="Lift*")) == {"glob-unmatched"}
    assert {"ideal-loads", "unregulated-differs"} <= codes(check(PROJECT, proposed=year_run))


def test_other_factors_count_as_locally_derived(tmp_path):
    result = check(**simple_pair(tmp_path), factors="aga2013")
    pounds = 1653 + 2.00 * 82.5 + 0.03 * 273  # Table 27's gases for RFCW, on GWP20
    assert result.checks["zcef"].amounts.unregulated == pytest.approx(20 * pounds * 0.45359237)
    assert "locally derived" in result.scope
    assert {"local-factors", "gwp-recomputed"} <= codes(result)


def test_a_check_is_never_on_gwp100(tmp_path):
    options = simple_pair(tmp_path)
    with pytest.raises(InputError, match="no gases to weigh on GWP20"):
        check(**options, factors="portfolio-manager2018")
    del options["region"]
    with pytest.raises(InputError, match="is on GWP20"):
        check(**options, factors=fuelcycle.load_factors(region="RFCW", gwp=100))


def pci_90(folder, proposed, generation, **options):
    """Costs of U = 50,000 and R = 250,000, at 1 for each kWh."""
    plugs = ("electricity", "Interior Equipment", 50_000)
    baseline = use_table(folder / "b.csv", plugs, ("electricity", "Fans", 250_000))
    rows = ("electricity", "Fans", proposed), ("electricity", "On-site generation", generation)
    runs = {"baseline": baseline, "proposed": use_table(folder / "p.csv", *rows)}
    return check(**runs, building="office", climate="5A", rate="electricity=1/kWh", **options)


@pytest.mark.parametrize(
    ("standard", "generation", "value"),
    [
        ("90.1-2016", 30_000, 0.5),
        ("90.1-2019", 30_000, 0.5 + (0.10 - 0.05)),
        ("90.1-2019", 3000, 177 / 300),
        ("90.1-2022", 30_000, 0.55),
    ],
)
def test_each_edition_treats_renewables_its_own_way(tmp_path, standard, generation, value):
    result = pci_90(tmp_path, 180_000, generation, standard=standard)
    pci = result.checks["pci"]
    assert list(result.checks) == ["pci"]
    assert pci.value == pytest.approx(value)
    assert pci.target == pytest.approx((50 + 250 * pci.bpf) / 300)
    assert pci.improvement == pytest.approx(100 * (1 - pci.value / pci.target))


def test_2022_cannot_pass_without_its_prescriptive_renewables(tmp_path):
    unknown = pci_90(tmp_path, 60_000, 0, standard="90.1-2022")
    known = pci_90(tmp_path, 60_000, 0, standard="90.1-2022", prescriptive_renewables=6000)
    assert (unknown.verdict, known.verdict) == ("incomplete", "pass")
    assert known.checks["pci"].target == pytest.approx(unknown.checks["pci"].target - 0.02)
    assert "secondary-source" in codes(known)


def test_pv_is_not_offered_past_its_cap(tmp_path):
    assert pci_90(tmp_path, 290_000, 0, standard="90.1-2019").checks["pci"].shortfall.onsite is None


@pytest.mark.parametrize(
    ("subcategory", "regulated"),
    [
        ("Non-regulated", False),
        ("Plug_nonregulated", False),
        ("Non regulated", False),
        ("Not regulated", False),
        ("Un-regulated", False),
        ("Run regulated", True),
    ],
)
def test_ways_to_write_unregulated(subcategory, regulated):
    line = Line("electricity", "Fans", subcategory, 1.0)
    assert RegulatedOverrides().classify(line).regulated is regulated
