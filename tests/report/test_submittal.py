"""What an official reads: the first page, and the table that the forms ask for."""

import html
import re

import openpyxl
import pytest
from support.boxes import APPENDIX_G, box
from support.commands import cli
from support.engine import simulate_text
from support.inputs import KWH, simple_pair, use_table, write
from support.paths import PROJECT

from fuelcycle import InputError, batch, check

THERM_KWH = 29.307107017


def first_page(path):
    page = path.read_text("utf-8").partition("<main>")[2].partition("</section>")[0]
    return " ".join(html.unescape(re.sub("<[^>]+>", " ", page)).split())


def test_page_one_says_all_that_the_verdict_rests_on(tmp_path):
    """The baseline emits 80 x 400 + 50 x 200 kg, and the proposed building 40 x 400 + 10 x 200."""
    standard = tmp_path / "our code.toml"
    assert cli("standards", "export", "189.1-2020m", "-o", standard).exit_code == 0
    factors = "fuel,unit,co2e,gwp\nelectricity,kg/MWh,400,20\nnatural_gas,kg/MWh,200,20"
    options = simple_pair(tmp_path) | {"region": None}
    result = check(
        **options,
        standard=standard,
        factors=write(tmp_path / "our grid.csv", factors),
        offsite="40MWh:0.5",
        unregulated="Heating*",
        accept={"rotations": "The site fixes the <orientation>"},
        report=[tmp_path / "r.html", tmp_path / "r.xlsx"],
    )
    assert result.checks["zcef"].value == pytest.approx((18_000 - 8000) / 42_000)
    summary = openpyxl.load_workbook(tmp_path / "r.xlsx").active
    in_workbook = " ".join(str(cell) for row in summary.values for cell in row if cell)
    for text in (first_page(tmp_path / "r.html"), in_workbook):
        for fact in (
            "40 MWh at a factor of 0.5",
            f"Without that it is {18_000 / 42_000:.4f}, which is over its target",
            "the preparer's own, from our code.toml",
            "the preparer's own file our grid.csv",
            "classed as unregulated: Heating*",
            "accepted the finding rotations: The site fixes the <orientation>",
        ):
            assert fact in text
    assert summary.title == "Summary"
    heading = cli("check", PROJECT, "--standard", standard).stdout.splitlines()[0]
    assert "as given in our code.toml" in heading


def test_page_one_gives_a_range_and_the_differences_that_favour_passing(tmp_path):
    """Table G3.1.1-1 gives a retail building less glass than the example's baseline has."""
    check(PROJECT, building="retail", report=tmp_path / "r.html")
    text = first_page(tmp_path / "r.html")
    assert "favour passing: Baseline window-to-wall ratio" in text
    options = simple_pair(tmp_path)
    options["baseline"] = use_table(
        tmp_path / "b.csv", ("electricity", "Interior Equipment:Non public elevator", 80_000)
    )
    low, high = check(**options, report=tmp_path / "r.html").checks["pci"].range
    assert f"lies in the range {low:.4f} to {high:.4f}" in first_page(tmp_path / "r.html")


def test_typed_energy_and_rates_are_on_page_one_and_leave_end_uses_blank(tmp_path):
    reports = [tmp_path / "r.html", tmp_path / "r.xlsx"]
    check(PROJECT, use="electricity=20MWh", rate="electricity=0.13/kWh", report=reports)
    text = first_page(reports[0])
    assert "proposed building's energy is the preparer's figure" in text
    assert "flat rate replaces the runs' own cost of electricity" in text
    rows = openpyxl.load_workbook(reports[1])["Form table"].values
    proposed = {row[0]: row[10] for row in rows if row[2] == "Electricity"}
    assert (proposed["Cooling"], proposed["Total"]) == (None, pytest.approx(20_000))


def test_a_cost_that_one_building_lacks_is_blank_and_the_others_is_shown(tmp_path):
    check(PROJECT, use="electricity=20MWh", report=tmp_path / "r.xlsx")
    rows = openpyxl.load_workbook(tmp_path / "r.xlsx")["Form table"].values
    (row,) = (row for row in rows if (row[0], row[2]) == ("Cost", "Electricity"))
    priced = check(PROJECT).case.costs.accounts["electricity"]
    assert row[9:11] == (pytest.approx(priced.baseline), None)


def test_a_users_standard_cannot_pass_for_the_built_in_one(tmp_path):
    standard = tmp_path / "ours.toml"
    assert cli("standards", "export", "189.1-2020m", "-o", standard).exit_code == 0
    check(PROJECT, also=str(standard), report=tmp_path / "r.html")
    assert "189.1-2020m (from ours.toml): PASS" in first_page(tmp_path / "r.html")
    rows = f"name,project,standard\nreal,{PROJECT},\nsoft,{PROJECT},ours.toml"
    batch(write(tmp_path / "m.csv", rows), jobs=1)
    page = (tmp_path / "m-results.html").read_text("utf-8")
    assert ("The standards differ" in page, "(from ours.toml)" in page) == (True, True)


@pytest.mark.parametrize(
    ("sentences", "order"),
    [
        (1, ["For PCI to pass", "In one year", "What the verdict rests on", "Open warnings"]),
        (100, ["What the verdict rests on", "Open warnings", "For PCI to pass", "In one year"]),
    ],
)
def test_the_figures_come_last_on_a_crowded_first_page(tmp_path, sentences, order):
    """A reason of 100 sentences takes some thirty lines, so the page runs onto a second sheet."""
    reason = " ".join(["The site fixes the orientation."] * sentences)
    options = simple_pair(tmp_path) | {"accept": {"rotations": reason}}
    check(**options, report=tmp_path / "r.html")
    text = first_page(tmp_path / "r.html")
    assert sorted(order, key=text.index) == order
    assert reason in text


def test_page_one_gives_a_pre_of_zero_and_a_further_standards_alteration(tmp_path):
    options = {"also": "90.1-2022", "prescriptive_renewables": 0, "alteration": "minor"}
    check(**simple_pair(tmp_path), **options, report=tmp_path / "r.html")
    text = first_page(tmp_path / "r.html")
    assert "PRE is the preparer's figure, 0.00 a year." in text
    assert "90.1-2022: The building is judged as a minor alteration." in text


def test_a_plain_check_rests_on_nothing_more(tmp_path):
    check(PROJECT, report=tmp_path / "r.html")
    assert "rests on" not in first_page(tmp_path / "r.html")


SHIFTS = """Schedule:Compact, Early, , Through: 12/31, For: AllDays, Until: 6:00, 1,
  Until: 24:00, 0;
Schedule:Compact, Late, , Through: 12/31, For: AllDays, Until: 18:00, 0, Until: 24:00, 1;
Exterior:FuelEquipment, A, Electricity, Early, {}, Lift elevator;
Exterior:FuelEquipment, B, Electricity, Late, 300, Kiln;
Output:Meter, *, Monthly;"""


@pytest.mark.energyplus
def test_the_form_table_has_each_runs_energy_peak_and_cost(tmp_path):
    """The two loads never run together, and each has its own peak."""
    watts = {"first": 800, "second": 840, "proposed": 400}
    runs = [simulate_text(tmp_path / name, box(SHIFTS.format(w))) for name, w in watts.items()]
    for file in ("eplustbl.xml", "eplustbl.htm", "eplusout.sql"):
        result = check(
            baseline=[run / file for run in runs[:2]],
            proposed=runs[2] / file,
            report=[tmp_path / "r.xlsx", tmp_path / "r.html"],
            units="ip",
            **APPENDIX_G,
        )
        rows = {row["subcategory"].lower(): row for row in result.to_dict()["classification"]}
        lift = rows["lift elevator"]
        assert lift["baseline_runs_kwh"] == pytest.approx([1752, 1839.6], rel=2e-3), file
        assert (lift["baseline_peak_kw"], lift["proposed_peak_kw"]) == pytest.approx((0.82, 0.4))
        assert rows["kiln"]["proposed_peak_kw"] == pytest.approx(0.3)
    headings, *block = openpyxl.load_workbook(tmp_path / "r.xlsx")["Form table"].values
    table = [dict(zip(headings, row, strict=True)) for row in block]

    def figures(end_use, fuel):
        (row,) = (row for row in table if (row["End use"], row["Fuel"]) == (end_use, fuel))
        return row["Unit"], pytest.approx([row["Baseline mean"], row["Proposed"]])

    assert figures("Total", "Natural gas") == ("therm", [8760 / THERM_KWH] * 2)
    power = result.case.energy["electricity"]
    assert figures("Total", "Electricity") == ("kWh", [power.baseline / KWH, power.proposed / KWH])
    costs = result.checks["pci"].amounts
    assert figures("Total cost", "All fuels") == (None, [costs.baseline, costs.proposed])
    assert "Peak demand" in (tmp_path / "r.html").read_text("utf-8")


def test_the_tables_totals_are_net_of_generation_and_peaks_can_be_blank(tmp_path):
    options = simple_pair(tmp_path, generation=15_000)
    result = check(**options, units="ip", report=[tmp_path / "r.xlsx", tmp_path / "r.html"])
    rows = list(openpyxl.load_workbook(tmp_path / "r.xlsx")["Form table"].values)
    by_name = {(row[0], row[2]): row[5:] for row in rows}
    assert by_name["On-site generation", "Electricity"][:2] == pytest.approx((0, -15_000))
    assert by_name["Total, net", "Electricity"][:2] == pytest.approx((80_000, 25_000))
    assert by_name["Total cost", "All fuels"][:2] == pytest.approx((10_000, 2900))
    assert by_name["Heating", "Natural gas"][3:] == (None, None)
    assert result.to_dict()["classification"][0]["baseline_peak_kw"] is None
    assert f"{0.04 * THERM_KWH:.6g} per therm" in (tmp_path / "r.html").read_text("utf-8")


@pytest.mark.parametrize(
    "building",
    [
        ["office=70%", "retail=30 %"],
        ["office=70,000sf", "retail=30,000 ft2"],
        ["office=1,400,000sf", "retail=600.000 sqft"],
    ],
)
def test_shares_and_square_feet(tmp_path, building):
    result = check(**simple_pair(tmp_path) | {"building": building}, also="LEED")
    assert result.to_dict()["building"] == pytest.approx({"office": 0.7, "retail": 0.3})
    assert result.also[0].standard.name == "leed-v4.1"


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"building": ["office=70%", "retail=20%"]}, "add up to 90%"),
        ({"building": ["office=70%", "retail=300m2"]}, "others an area"),
        ({"building": "office=40,000m2"}, "ambiguous"),
        ({"also": "90.1"}, "90.1-2019"),
    ],
)
def test_what_is_still_ambiguous_is_refused(tmp_path, changes, message):
    with pytest.raises(InputError, match=message):
        check(**simple_pair(tmp_path) | changes)


FINE_FIGURES = """name = "Ours"
[checks.pci]
metric = "cost"
bpf = "bpf.csv"
rf = 0.125
renewables_cap = 0.025
prescriptive_renewables = true
"""


def own_standard(folder):
    write(folder / "bpf.csv", "zone,office\n5A,0.5625\n")
    return write(folder / "ours.toml", FINE_FIGURES)


def test_the_equation_of_a_target_with_both_rf_and_pre_gives_the_target(tmp_path):
    """(2,000 + 8,000 x 0.5625) x 0.875 is 5,687.50, from which PRE is taken."""
    options = simple_pair(tmp_path) | {"standard": own_standard(tmp_path)}
    check(**options, prescriptive_renewables=687.5, report=tmp_path / "r.html")
    page = (tmp_path / "r.html").read_text("utf-8")
    assert "target = ((U + R x BPF) x (1 - RF) - PRE) / (U + R)" in page
    assert "((2,000.00 + 8,000.00 x 0.5625) x (1 - 0.125) - 687.50) / 10,000.00 = 0.5000" in page


def test_a_standards_figures_are_shown_with_all_their_digits(tmp_path):
    standard = own_standard(tmp_path)
    check(**simple_pair(tmp_path), standard=standard, report=tmp_path / "r.html")
    assert "BPF 0.5625, RF 0.125" in (tmp_path / "r.html").read_text("utf-8")
    shown = cli("standards", "show", standard).stdout
    assert ("at most 2.5% of" in shown, "0.5625" in shown) == (True, True)
