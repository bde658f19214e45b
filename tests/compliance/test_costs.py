"""A cost is proven: all of a fuel is billed, once, in a known unit, on the same terms."""

import shutil
from functools import cache

import pytest
from support.boxes import APPENDIX_G, GAS, POWER, box, pci, tariff
from support.commands import codes
from support.engine import simulate_text

from fuelcycle import check

pytestmark = [pytest.mark.energyplus, pytest.mark.xdist_group("costs")]
PURCHASED = "ElectricityPurchased:Facility"
TABLE_FILES = ("eplusout.sql", "eplustbl.htm", "eplustbl.xml", "eplustbl.csv", "eplusout.json")


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    @cache
    def simulated(*tariffs, lights=500):
        return simulate_text(tmp_path_factory.mktemp("box"), box(lights=lights, tariffs=tariffs))

    return simulated


def checked(run, baseline_tariffs, proposed_tariffs=None, lights=500, file="", **options):
    """With 500 W of lights, PCI is 0.483 against 0.662."""
    return check(
        baseline=run(*baseline_tariffs, lights=2000) / file,
        proposed=run(*(proposed_tariffs or baseline_tariffs), lights=lights) / file,
        **APPENDIX_G | options,
    )


def blocking(result):
    return {finding.code for finding in result.findings if finding.level == "blocking"}


def gas_in(unit, price, factor=""):
    return (
        f"UtilityCost:Tariff, Gas, NaturalGas:Facility, {unit}, {factor}, {factor};\n"
        f"UtilityCost:Charge:Simple, GasE, Gas, totalEnergy, Annual, EnergyCharges, {price};"
    )


@pytest.mark.parametrize(
    ("gas", "words"),
    [
        (gas_in("m3", 0.42), "of the unit m3"),
        (gas_in("gal", 0.04), "priced by the GAL"),
        (gas_in("UserDefined", 1, 7.7e-8), "fits no known unit"),
    ],
    ids=["m3", "gal", "user-defined"],
)
def test_a_unit_that_is_wrong_or_unknown_holds_back_the_cost(run, gas, words):
    for file in TABLE_FILES:
        result = checked(run, (POWER, GAS), (POWER, gas), file=file)
        (finding,) = (f for f in result.findings if f.code == "tariff-unbilled")
        assert (result.verdict, words in finding.message) == ("incomplete", True), file
    mended = checked(run, (POWER, GAS), (POWER, gas), rate="gas=0.04/kWh")
    assert (mended.verdict, blocking(mended)) == ("pass", set())
    assert [i["what"] for i in mended.to_dict()["left_out"]] == ["the tariff GAS"] * 2


def test_the_same_prices_in_other_units_names_and_parts_are_the_same_terms(run):
    restated = (
        tariff("Supply", PURCHASED, 0.07, group="Supply"),
        tariff("Wires", "Electricity:Facility", 0.03, group="Wires"),
        gas_in("UserDefined", 0.04 / 0.0036, 1e-9),
    )
    for file in TABLE_FILES:
        result = checked(run, (POWER, GAS), restated, file=file)
        assert (result.verdict, codes(result) - {"rotations"}) == ("pass", set()), file
        assert result.checks["pci"].value == pytest.approx(pci(500), abs=2e-4)


BLOCKS = (
    f"UtilityCost:Tariff, Power, {PURCHASED}, kWh;\n"
    "UtilityCost:Charge:Block, Tiers, Power, totalEnergy, Annual, EnergyCharges, , , "
    "300, 0.2, remaining, 0.08;"
)
TAX = "UtilityCost:Charge:Simple, Tax, Power, Subtotal, Annual, Taxes, 0.1;"
DEMAND = "UtilityCost:Charge:Simple, Peak, Power, totalDemand, Annual, DemandCharges, 12;"


@pytest.mark.parametrize(
    ("baseline", "proposed"),
    [
        ((POWER, GAS), (tariff("Power", PURCHASED, 0.098), GAS)),
        ((tariff("Power", PURCHASED, 0.1, fixed=30), GAS), (POWER, GAS)),
        ((POWER, DEMAND, GAS), (POWER, GAS)),
        ((BLOCKS, GAS), (BLOCKS.replace("Power", "Other"), GAS)),
        ((BLOCKS, GAS), (BLOCKS.replace("0.08", "0.075"), GAS)),
        ((BLOCKS, TAX, GAS), (BLOCKS, TAX.replace("0.1", "0.05"), GAS)),
        ((POWER.replace("0, , , , ;", "0, 190;"), GAS), (POWER, GAS)),
    ],
    ids=["price", "fixed", "demand", "renamed blocks", "block price", "tax on blocks", "minimum"],
)
def test_terms_that_differ_hold_back_the_cost(run, baseline, proposed):
    result = checked(run, baseline, proposed)
    assert (result.verdict, blocking(result)) == ("incomplete", {"terms-differ"})
    assert not any("tariff is the same" in item.note for item in result.review)


def test_blocks_under_one_name_are_said_to_be_assumed_the_same(run):
    result = checked(run, (BLOCKS, GAS))
    assert (result.verdict, "terms-assumed" in codes(result)) == ("pass", True)
    fixed_part = 12 * 300 * 0.12 + 0.04 * 8760
    true = (fixed_part + 0.08 * 8760) / (fixed_part + 0.08 * 8760 * 2.5)
    assert result.checks["pci"].value == pytest.approx(true, abs=1e-4)


def test_blocks_whose_sizes_follow_the_demand_are_the_same_terms(run):
    per_kw = BLOCKS.replace("EnergyCharges, , , ", "EnergyCharges, , totalDemand, ")
    result = checked(run, (per_kw, GAS))
    assert (result.verdict, blocking(result)) == ("pass", set())


TIMES = (
    "Schedule:Compact, Periods, , Through: 12/31, For: AllDays, Until: 8:00, 3, Until: 24:00, 1;\n"
    "Schedule:Compact, Seasons, , Through: 5/31, For: AllDays, Until: 24:00, 1, "
    "Through: 12/31, For: AllDays, Until: 24:00, 3;\n"
    f"UtilityCost:Tariff, Power, {PURCHASED}, kWh, , , Periods, Seasons;"
)


def charge(source, season, price=0.1):
    fields = f"{source}{season}, Power, {source}, {season}, EnergyCharges, {price}"
    return f"UtilityCost:Charge:Simple, {fields};"


@pytest.mark.parametrize(
    ("power", "words"),
    [
        (TIMES + charge("totalEnergy", "Summer"), "in Jan, Feb, Mar, Apr, May."),
        (TIMES + charge("peakEnergy", "Annual"), "in its offpeak hours"),
        (BLOCKS.replace("remaining, 0.08", "1400, 0.08"), "no block for the remaining energy"),
    ],
    ids=["season", "period", "last block"],
)
def test_energy_that_no_charge_prices_is_not_billed(run, power, words):
    result = checked(run, (power, GAS))
    assert (result.verdict, blocking(result)) == ("incomplete", {"zero-cost"})
    assert any(words in f.message for f in result.findings if f.code == "zero-cost")


def test_prices_are_compared_where_all_the_energy_is_off_peak(run):
    all_night = TIMES.replace("Until: 24:00, 1;\n", "Until: 24:00, 3;\n")
    baseline, proposed = (all_night + charge("totalEnergy", "Annual", p) for p in (0.1, 0.09))
    assert blocking(checked(run, (baseline, GAS), (proposed, GAS))) == {"terms-differ"}


def test_the_hours_of_the_periods_are_said_to_be_assumed_the_same(run):
    power = TIMES + charge("peakEnergy", "Annual") + charge("offPeakEnergy", "Annual", 0.05)
    result = checked(run, (power, GAS))
    assert (result.verdict, "terms-assumed" in codes(result)) == ("pass", True)


def large_only(name, price, group):
    qualify = f"UtilityCost:Qualify, Big, {name}, totalDemand, Minimum, 2, Annual, Count, 1;"
    return f"{tariff(name, PURCHASED, price, group=group)}\n{qualify}"


def test_a_tariff_that_drops_out_of_one_run(run):
    tariffs = (tariff("Supply", PURCHASED, 0.05, group="A"), large_only("Wires", 0.05, "B"), GAS)
    result = checked(run, tariffs)
    assert (result.verdict, blocking(result)) == ("incomplete", {"tariff-dropped"})
    low, high = result.checks["pci"].range
    assert low < pci(500) < high


@pytest.mark.parametrize(("lights", "verdict"), [(500, "pass"), (900, "incomplete")])
def test_runs_that_choose_differently_within_a_group(run, lights, verdict):
    """At 900 W, PCI is 0.717 as chosen, and 0.621 on the large tariff. The target is 0.662."""
    tariffs = (tariff("Small", PURCHASED, 0.12, group="A"), large_only("Large", 0.1, "A"), GAS)
    result = checked(run, tariffs, lights=lights)
    assert (result.verdict, "tariffs-differ" in codes(result)) == (verdict, True)
    assert blocking(result) == ({"tariffs-decide"} if verdict == "incomplete" else set())


def test_a_custom_meter_is_priced_only_if_it_holds_all_of_a_fuel(run):
    meters = (
        "Meter:Custom, Main, Electricity, , Electricity:Facility;\n"
        "Meter:Custom, Lamps, Electricity, L, Lights Electricity Energy;"
    )
    for file in TABLE_FILES:
        whole = checked(run, (POWER, GAS), (meters, tariff("Power", "Main", 0.1), GAS), file=file)
        assert whole.verdict == "pass", file
        assert whole.checks["pci"].value == pytest.approx(pci(500), abs=2e-4)
    part = checked(run, (POWER, GAS), (meters, tariff("Power", "Lamps", 0.1), GAS))
    assert part.verdict == "incomplete"
    assert "LAMPS" in next(f.message for f in part.findings if f.code == "tariff-unbilled")


def test_a_charge_on_a_meter_of_no_fuel_is_not_dropped(run):
    result = checked(run, (POWER, GAS), (POWER, GAS, tariff("Levy", "Nowhere", 0.1, fixed=50)))
    assert (result.verdict, blocking(result)) == ("incomplete", {"cost-left-out"})
    (item,) = result.to_dict()["left_out"]
    assert (item["what"], item["cost"], item["harmless"]) == ("the tariff LEVY", 600, False)


def test_without_the_tariff_report_page_one_says_that_the_cost_is_unproven(run, tmp_path):
    reports = "AnnualBuildingUtilityPerformanceSummary, EconomicResultSummary, "
    reports += "InputVerificationandResultsSummary"
    text = box(lights=500, outputs=f"Output:Table:SummaryReports, {reports};")
    proposed = shutil.copy(simulate_text(tmp_path, text) / "eplusout.sql", tmp_path)
    page = tmp_path / "report.html"
    result = check(
        baseline=run(POWER, GAS, lights=2000), proposed=proposed, report=page, **APPENDIX_G
    )
    assert (result.verdict, "tariff-unchecked" in codes(result)) == ("pass", True)
    first_page = page.read_text("utf-8").partition("<h2")[0]
    assert "The costs are unproven" in first_page
