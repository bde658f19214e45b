"""Names, classes, days and losses that one file hides, and the other evidence that shows them."""

import json
import shutil
from calendar import month_name

import pytest
from support.boxes import APPENDIX_G, POWER, box, tariff
from support.commands import codes
from support.engine import meter, simulate_text
from support.inputs import KWH, use_table, write

from fuelcycle import InputError, check, read_results

pytestmark = pytest.mark.xdist_group("what a file leaves open")

RATES = {"electricity": "1/kWh", "natural_gas": "1/kWh"}
SUMMARY = (
    "Output:Table:SummaryReports, AnnualBuildingUtilityPerformanceSummary,"
    " InputVerificationandResultsSummary, EconomicResultSummary, TariffReport;\n"
    "OutputControl:Files, Yes;"
)
IN_KWH = f"{SUMMARY}\nOutputControl:Table:Style, HTML, JtoKWH;"
EVERY_METER = "Output:Meter, *, Monthly;"
SIGN = "Exterior:Lights, Sign, On, 1500, ScheduleNameOnly, {};"
#: It takes 1 W for five hours a day, and gives some of that back in the evening.
BATTERY = """Schedule:Compact, Night, , Through: 12/31, For: AllDays, Until: 5:00, 1,
  Until: 24:00, 0;
Schedule:Compact, Evening, , Through: 12/31, For: AllDays, Until: 17:00, 0, Until: 24:00, 1;
ElectricLoadCenter:Storage:Simple, Cells, On, , 0, 0.85, 0.85, 2e7, 1, 1, 0;
ElectricLoadCenter:Storage:Converter, Charger, On, SimpleFixed, 0.9;
ElectricLoadCenter:Distribution, Store, , Baseload, , , , AlternatingCurrentWithStorage, , Cells, ,
  TrackChargeDischargeSchedules, , Charger, 1, 0, 1, Night, 1, Evening;"""


def copied(run, folder, *names):
    """The first of these files, in a folder that holds only them."""
    for name in names:
        shutil.copy(run / name, folder)
    return folder / names[0]


def checked(baseline, folder, kwh=10_000, **options):
    proposed = use_table(folder / "proposed.csv", ("electricity", "Fans", kwh))
    return check(baseline=baseline, proposed=proposed, rate=RATES, **APPENDIX_G, **options)


def monthly_csv(folder, columns):
    """Meters in kWh, by name."""
    rows = [",".join(["Date/Time", *(f"{name} [J](Monthly)" for name in columns)])]
    for month in range(12):
        values = (str(kwh[month] * KWH) for kwh in columns.values())
        rows.append(",".join([month_name[month + 1], *values]))
    return write(folder / "meters.csv", "\n".join(rows))


@pytest.fixture(scope="module")
def metered(tmp_path_factory):
    text = box(EVERY_METER, name="Display [exempt]", outputs="OutputControl:Files, Yes;")
    return simulate_text(tmp_path_factory.mktemp("metered"), text)


@pytest.fixture(scope="module")
def tabled(tmp_path_factory):
    """Its gas has no meter, and each of its few meters has a running total too."""
    names = ("Electricity:Facility", "InteriorLights:Electricity", "InteriorEquipment:Electricity")
    requests = [
        f"{request}, {name}, RunPeriod;"
        for request in ("Output:Meter", "Output:Meter:Cumulative")
        for name in (*names, "ExteriorLights:Electricity")
    ]
    only_fixed = "UtilityCost:Tariff, Gas, NaturalGas:Facility, kWh, , , , , , , 9;"
    text = box(
        *requests,
        SIGN.format("Sign [exempt]"),
        name="Display [exempt]",
        tariffs=(POWER, only_fixed),
        outputs=IN_KWH,
    )
    return simulate_text(tmp_path_factory.mktemp("tabled"), text)


@pytest.mark.energyplus
@pytest.mark.parametrize("name", ["eplusout.eso", "eplusout.mtr", "eplusmtr.csv", "eplusout.json"])
def test_a_meter_keeps_its_square_brackets(metered, tmp_path, name):
    """The lights are exempt, so nothing is regulated, and the target is 1."""
    index = checked(copied(metered, tmp_path, name), tmp_path).checks["pci"]
    assert (index.target, index.range) == (pytest.approx(1), None)


@pytest.mark.energyplus
@pytest.mark.parametrize("beside", ["eplusout.mtd", "eplustbl.htm", "eplusout.json"])
def test_a_file_beside_the_sql_gives_its_cut_names(tabled, tmp_path, beside):
    result = checked(copied(tabled, tmp_path, "eplusout.sql", beside), tmp_path)
    assert result.checks["pci"].target == pytest.approx(1)
    assert "name-unchecked" not in codes(result)


@pytest.mark.energyplus
def test_a_lone_sql_file_names_its_lights_and_says_what_it_cannot(tabled, tmp_path):
    sql = copied(tabled, tmp_path, "eplusout.sql")
    assert "Display [exempt]" in {line.subcategory for line in read_results(sql).lines}
    (finding,) = (each for each in checked(sql, tmp_path).findings if each.code == "name-unchecked")
    assert "Exterior Lighting:Sign is" in finding.message
    assert "name-unchecked" not in codes(checked(sql, tmp_path, unregulated="Sign"))


@pytest.mark.energyplus
def test_the_tables_beside_meters_show_a_fuel_that_has_none(tabled, tmp_path):
    use = read_results(copied(tabled, tmp_path, "eplusout.mtr", "eplustbl.htm"))
    (finding,) = (each for each in use.findings if each.code == "meters-missing")
    assert "natural_gas" in finding.message


@pytest.mark.energyplus
def test_json_with_empty_tables_and_running_totals_of_zero(tabled, tmp_path):
    path = copied(tabled, tmp_path, "eplusout.json")
    reports = json.loads(path.read_text("utf-8"))["TabularReports"]
    assert any(table["Rows"] is None for report in reports for table in report["Tables"])
    use = read_results(path)
    assert use.by_fuel["electricity"] == pytest.approx(4 * 8760 * KWH, rel=1e-9)
    assert "energy-disagrees" not in codes(use)


#: Each of these is 60 kWh in a year, and only the second could be a running total.
UNEVEN = [4, 6] * 6
RISING = [5 + (month - 5.5) / 2 for month in range(12)]


@pytest.mark.parametrize(
    ("kwh", "options", "verdict"),
    [
        (120, {}, "pass"),
        (140, {}, "incomplete"),
        (190, {}, "fail"),
        (140, {"regulated": "Fans", "unregulated": "Interior Equipment"}, "pass"),
        (140, {"regulated": ["Fans", "Interior Equipment"]}, "fail"),
    ],
)
def test_an_end_use_with_no_subcategories_may_be_of_either_class(tmp_path, kwh, options, verdict):
    """Of 180 kWh, the generators' 60 are unregulated, so the target is 121.2 to 180 kWh."""
    columns = {f"{use}:Electricity": UNEVEN for use in ("Fans", "InteriorEquipment")}
    columns["Cogeneration:Electricity"] = UNEVEN
    columns["Electricity:Facility"] = [3 * each for each in UNEVEN]
    result = checked(monthly_csv(tmp_path, columns), tmp_path, kwh, **options)
    assert (result.verdict, "reading-decides" in codes(result)) == (
        verdict,
        verdict == "incomplete",
    )
    expected = None if options else pytest.approx(((kwh - 29.4) / 180, (kwh + 29.4) / 180))
    assert result.checks["pci"].range == expected


@pytest.mark.parametrize(("unseen", "is_counted"), [(0, True), (1, False)])
def test_a_rising_meter_is_plain_if_it_adds_up_with_plain_ones(tmp_path, unseen, is_counted):
    total = [3 * uneven + rising + unseen for uneven, rising in zip(UNEVEN, RISING, strict=True)]
    columns = {"Electricity:Facility": total, "Fans:Electricity": total}
    columns["General:Fans:Electricity"] = [3 * each for each in UNEVEN]
    columns["Process:Fans:Electricity"] = RISING
    lines = read_results(monthly_csv(tmp_path, columns)).lines
    process = [line.joules / KWH for line in lines if line.subcategory == "Process"]
    assert process == pytest.approx([60] * is_counted)


@pytest.mark.energyplus
def test_monthly_meters_take_their_days_from_the_files_beside_them(tmp_path):
    period = "RunPeriod, Nearly, 1, 2, , 12, 31;"
    text = box(EVERY_METER, period=period, outputs="OutputControl:Files, Yes;")
    run = simulate_text(tmp_path, text)
    for beside in ("eplusout.eio", "eplusout.mtr", "eplusout.eso"):
        folder = tmp_path / beside.replace(".", " ")
        folder.mkdir()
        with pytest.raises(InputError, match="8736 hours"):
            checked(copied(run, folder, "eplusmtr.csv", beside), folder)


@pytest.mark.energyplus
def test_a_whole_year_is_assumed_only_where_nothing_shows_it(metered, tmp_path):
    assert "year-assumed" not in codes(read_results(metered / "eplusmtr.csv"))
    assert "year-assumed" in codes(read_results(copied(metered, tmp_path, "eplusmtr.csv")))


@pytest.mark.energyplus
def test_coarse_tables_keep_the_sign_of_a_batterys_losses(tmp_path):
    outputs = f"{SUMMARY}\nOutputControl:Table:Style, HTML;"
    text = box(EVERY_METER, BATTERY, lights=10, outputs=outputs).replace(", 500;", ", 5;")
    run = simulate_text(tmp_path, text.replace("1000, ,", "1, ,"))
    bought = meter(run, "ElectricityPurchased:Facility")
    assert 1e6 < bought - meter(run, "Electricity:Facility") < 5e6
    for name in ("eplusout.sql", "eplustbl.htm"):
        use = read_results(run / name)
        assert use.counted("credit")["electricity"] == pytest.approx(bought, rel=1e-9)
    (tmp_path / "lone").mkdir()
    lone = read_results(copied(run, tmp_path / "lone", "eplustbl.htm"))
    assert lone.generation.has_storage
    assert lone.counted("credit")["electricity"] == pytest.approx(bought, abs=5e5)


@pytest.mark.energyplus
def test_a_folder_with_annual_meters_is_read_from_its_tables(tmp_path):
    outputs = "Output:Table:SummaryReports, AllSummary;\nOutputControl:Table:Style, HTML, JtoKWH;"
    text = box("Output:Meter, Electricity:Facility, Annual;", outputs=outputs)
    run = simulate_text(tmp_path, text.replace("SQLite, SimpleAndTabular", "SQLite, Simple"))
    assert read_results(run).by_fuel["electricity"] == pytest.approx(2.5 * 8760 * KWH)


@pytest.mark.energyplus
def test_a_custom_meters_tariff_shows_two_run_periods_that_add_up_to_a_year(tmp_path):
    text = box(
        "Meter:Custom, All power, Electricity, , Electricity:Facility;",
        period="RunPeriod, A, 1, 1, , 6, 30;\nRunPeriod, B, 1, 1, , 7, 3;",
        tariffs=(tariff("Power", "All power", 0.1),),
        outputs=IN_KWH,
    )
    run = simulate_text(tmp_path, text)
    (tmp_path / "lone").mkdir()
    assert "hours-disagree" in codes(read_results(copied(run, tmp_path / "lone", "eplustbl.htm")))
