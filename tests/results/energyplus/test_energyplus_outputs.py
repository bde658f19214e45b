"""Results in every format, against watts times hours and EnergyPlus's own meters."""

import gzip
import os
import shutil
import sqlite3
from contextlib import closing

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import models
from support.commands import codes
from support.engine import energyplus, meter, query, simulate_text
from support.inputs import KWH, OFFICE, write
from support.paths import BASELINE, EXAMPLES, PROPOSED

import fuelcycle
from fuelcycle import InputError, emissions, read_results
from fuelcycle.files.disk import MAX_LINE_BYTES, MIB, read_bytes
from fuelcycle.results.energyplus.figures.peak_loads import peak_loads

LIGHTING_KWH = 3 * (10 + 1.4) * 365
FILES = ["eplusout.sql", "eplusout.eso", "eplusout.mtr"]
FILES += [f"eplustbl.{suffix}" for suffix in ("htm", "xml", "csv", "tab")]


def assert_is_the_year(use, run):
    expected = {fuel: watts * 8.76 for fuel, (_, watts) in models.WATTS.items()}
    expected["electricity"] = LIGHTING_KWH + 750 * 8.76
    assert {f: j / KWH for f, j in use.by_fuel.items()} == pytest.approx(expected, abs=1.4)
    assert use.hours == 8760
    made = use.generation
    for joules, name in (
        (made.bought, "ElectricityPurchased"),
        (made.sold, "ElectricitySurplusSold"),
        (made.renewable, "ElectricityProduced"),
    ):
        assert joules == pytest.approx(meter(run, f"{name}:Facility"), rel=5e-4)
    lift = [line for line in use.lines if line.subcategory.lower() == "elevators"]
    assert [line.joules / KWH for line in lift] == pytest.approx([2190], abs=2)


@pytest.mark.energyplus
@pytest.mark.parametrize("name", FILES)
def test_every_format_gives_the_year_without_its_design_day(year_run, name):
    assert_is_the_year(read_results(year_run / name), year_run)


@pytest.mark.energyplus
@pytest.mark.parametrize(
    "style", ["JtoKWH", "JtoMJ", "JtoGJ", "InchPound", "InchPoundExceptElectricity"]
)
def test_every_unit_style(tmp_path, style):
    outputs = models.ALL_OUTPUTS.replace("All, None", f"All, {style}")
    run = simulate_text(
        tmp_path, models.building(models.YEAR, models.EVERY_FUEL, models.PV, outputs)
    )
    for name in ("eplusout.sql", "eplustbl.htm", "eplustbl.xml", "eplustbl.csv"):
        use = read_results(run / name)
        assert_is_the_year(use, run)
        assert use.floor_area == pytest.approx(100, abs=0.002)


@pytest.mark.energyplus
def test_a_folder_gives_its_best_source(year_run, tmp_path):
    assert read_results(year_run).path.name == "eplusout.sql"
    (tmp_path / "run").mkdir()
    zipped = tmp_path / "run" / "My Office.sql.gz"
    zipped.write_bytes(gzip.compress((year_run / "eplusout.sql").read_bytes(), 1))
    shutil.copy(year_run / "eplusout.eso", tmp_path / "run" / "My Office.eso")
    assert read_results(tmp_path).path == zipped
    assert_is_the_year(read_results(tmp_path), year_run)


def test_a_folder_of_several_runs_is_not_one_run():
    with pytest.raises(InputError, match="holds 4 runs"):
        read_results(BASELINE)


@pytest.mark.energyplus
def test_results_are_left_as_they_were(year_run, tmp_path):
    copy = shutil.copy(year_run / "eplusout.sql", tmp_path / "a #1 50% b.sql")
    before = copy.read_bytes(), copy.stat().st_mtime_ns
    read_results(copy)
    assert (copy.read_bytes(), copy.stat().st_mtime_ns) == before
    assert os.listdir(tmp_path) == [copy.name]


@pytest.mark.energyplus
def test_an_sql_file_with_no_tables_is_read_from_its_meters(tmp_path):
    outputs = "Output:SQLite, Simple;\nOutput:Meter, *, Monthly;\nOutput:Meter, *, RunPeriod;\n"
    run = simulate_text(
        tmp_path, models.building(models.YEAR, models.EVERY_FUEL, models.PV, outputs)
    )
    use = read_results(run / "eplusout.sql")
    assert_is_the_year(use, run)
    assert "meters-only" in codes(use)


@pytest.mark.energyplus
@pytest.mark.parametrize("name", ["eplusout.sql", "eplusout.eso"])
def test_several_run_periods_need_a_name(tmp_path, name):
    second = "RunPeriod, Winter, 1, 1, , 1, 3, , Sunday, No, No;\n"
    run = simulate_text(tmp_path, models.building(models.WEEK, second, models.ALL_OUTPUTS))
    with pytest.raises(InputError, match=r"2 weather run periods.*--run-period"):
        read_results(run / name)
    use = read_results(run / name, run_period="winter")
    assert use.hours == 72
    assert use.by_fuel["electricity"] / KWH == pytest.approx(3 * (3 * 11.4 + 18))


@pytest.mark.energyplus
def test_a_generators_output_is_told_from_renewables(tmp_path):
    text = models.building(models.YEAR, models.PV, models.ENGINE, models.ALL_OUTPUTS)
    run = simulate_text(tmp_path, text)
    for name in ("eplusout.sql", "eplusout.eso"):
        use = read_results(run / name)
        made = use.generation
        assert (made.produced - made.renewable) / KWH == pytest.approx(0.5 * 8760, abs=1)
        assert made.produced == pytest.approx(meter(run, "ElectricityProduced:Facility"), rel=1e-4)
        assert use.by_fuel["diesel"] / KWH == pytest.approx(0.5 * 8760 / 0.3, abs=2)


@pytest.mark.energyplus
def test_only_selected_tariffs_count(tmp_path):
    text = models.building(
        models.YEAR, models.fuels("natural_gas"), models.GROSS_TARIFFS, models.TABLES
    )
    costs = {t.fuel: t.cost for t in read_results(simulate_text(tmp_path, text)).tariffs}
    power = 120 + 0.10 * (LIGHTING_KWH + 6570)
    assert costs == pytest.approx({"electricity": power, "natural_gas": 0.04 * 17_520}, rel=1e-4)


@pytest.mark.energyplus
def test_meters_with_no_split_say_what_to_request(tmp_path):
    run = simulate_text(
        tmp_path, models.building(models.YEAR, "Output:Meter, Electricity:Facility, Monthly;")
    )
    with pytest.raises(InputError, match=r"regulated split is unknown.*--request-outputs"):
        fuelcycle.check(baseline=run, proposed=PROPOSED, **OFFICE)


@pytest.mark.energyplus
def test_meters_with_no_subcategories_are_a_finding(tmp_path):
    names = ("Electricity:Facility", "InteriorLights:Electricity", "InteriorEquipment:Electricity")
    requests = (f"Output:Meter, {n}, Monthly;\n" for n in (*names, "ExteriorEquipment:Electricity"))
    run = simulate_text(tmp_path, models.building(models.WEEK, *requests))
    assert "no-subcategories" in codes(read_results(run))


@pytest.mark.energyplus
def test_design_days_alone_are_refused(tmp_path):
    text = models.building(models.WEEK, models.ALL_OUTPUTS).replace("Yes, Yes;", "Yes, No;", 1)
    run = simulate_text(tmp_path, text)
    for name in FILES:
        with pytest.raises(InputError, match="design days"):
            read_results(run / name)


@pytest.mark.energyplus
def test_a_failed_run_is_refused(tmp_path):
    schedule = "Schedule:Constant, Minus, Number, -1;\nFuelFactors, Electricity, 1, , 1, Minus;\n"
    text = models.building(models.WEEK, models.ALL_OUTPUTS, schedule)
    text += "Output:EnvironmentalImpactFactors, Monthly;\n"
    assert energyplus(write(tmp_path / "in.idf", text), tmp_path / "run") != 0
    with pytest.raises(InputError, match="failed"):
        read_results(tmp_path / "run")


@pytest.mark.energyplus
@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("share", [0.01, 0.3, 0.9])
def test_a_cut_off_file_is_refused_or_whole_in_what_is_read(year_run, tmp_path, name, share):
    data = (year_run / name).read_bytes()
    (tmp_path / name).write_bytes(data[: int(share * len(data))])
    try:
        use = read_results(tmp_path / name)
    except InputError as error:
        assert name in str(error)  # noqa: PT017
    else:
        assert name.endswith((".csv", ".tab")), "only these two have no mark at their end"
        assert_is_the_year(use, year_run)


@pytest.fixture(scope="module")
def small_eso(tmp_path_factory):
    folder = tmp_path_factory.mktemp("eso")
    text = models.building(
        models.WEEK, models.HOURLY, "Output:Meter, InteriorLights:Electricity, Daily;"
    )
    return (simulate_text(folder, text) / "eplusout.eso").read_bytes(), folder / "cut.eso"


@pytest.mark.energyplus
@given(share=st.floats(0, 1))
def test_an_eso_cut_off_anywhere_is_refused(small_eso, share):
    data, path = small_eso
    path.write_bytes(data[: int(share * (data.rindex(b"End of Data") + 10))])
    with pytest.raises(InputError):
        read_results(path)


@pytest.mark.energyplus
@given(share=st.floats(0, 1), junk=st.binary(max_size=12))
def test_a_damaged_eso_never_crashes(small_eso, share, junk):
    data, path = small_eso
    place = int(share * len(data))
    path.write_bytes(data[:place] + junk + data[place:])
    try:
        assert read_results(path).by_fuel["electricity"] > 0
    except InputError as error:
        assert error.file == str(path)  # noqa: PT017


@pytest.mark.energyplus
def test_xml_entities_are_not_expanded(year_run, tmp_path):
    head = '<?xml version="1.0"?>\n<!DOCTYPE r [<!ENTITY x "text">]>\n'
    body = (year_run / "eplustbl.xml").read_text(errors="replace").partition("\n")[2]
    with pytest.raises(InputError, match="DOCTYPE"):
        read_results(write(tmp_path / "eplustbl.xml", head + body))


def test_limits_on_size_and_line_length(tmp_path):
    long_line = write(tmp_path / "a.eso", "Program Version," + "x" * (MAX_LINE_BYTES + 1))
    with pytest.raises(InputError, match="line is longer than the limit"):
        read_results(long_line)
    with pytest.raises(InputError, match="larger than the limit"):
        read_bytes(long_line, MIB)


def edited_copy(run, folder, *statements):
    path = shutil.copy(run / "eplusout.sql", folder / "eplusout.sql")
    with closing(sqlite3.connect(path)) as database, database:
        for statement in statements:
            database.execute(statement)
    return path


@pytest.mark.energyplus
def test_the_additional_fuel_column_is_never_guessed(tmp_path):
    run = simulate_text(
        tmp_path, models.building(models.YEAR, models.fuels("propane"), models.TABLES)
    )
    old = edited_copy(
        run,
        tmp_path,
        "UPDATE Strings SET Value = 'Additional Fuel' WHERE Value = 'Propane'",
        "DELETE FROM TabularData WHERE ReportNameIndex IN "
        "(SELECT StringIndex FROM Strings WHERE Value = 'EnergyMeters')",
    )
    with pytest.raises(InputError, match="--fuel additional=propane"):
        read_results(old)
    use = read_results(old, fuel="additional=coal")
    assert use.by_fuel["coal"] / KWH == pytest.approx(2628, abs=1.4)


@pytest.mark.energyplus
def test_the_additional_fuel_column_is_divided_by_the_meters(tmp_path):
    text = models.building(models.YEAR, models.fuels("propane"), models.ALL_OUTPUTS)
    rename = "UPDATE Strings SET Value = 'Additional Fuel' WHERE Value = 'Propane'"
    use = read_results(edited_copy(simulate_text(tmp_path, text), tmp_path, rename))
    assert use.by_fuel["propane"] / KWH == pytest.approx(2628, abs=1.4)
    assert "additional-fuel" in codes(use)


@pytest.mark.energyplus
def test_end_uses_that_exceed_their_total_are_refused(year_run, tmp_path):
    lighting = "(SELECT StringIndex FROM Strings WHERE Value LIKE 'Interior Lighting%')"
    edit = f"UPDATE TabularData SET Value = '999.00' WHERE RowNameIndex IN {lighting}"
    with pytest.raises(InputError, match="more than their total"):
        read_results(edited_copy(year_run, tmp_path, edit))


@pytest.mark.energyplus
@pytest.mark.parametrize("style", ["None", "InchPound"])
def test_load_components_add_up_to_the_grand_total(tmp_path, style):
    text = (EXAMPLES / "proposed.idf").read_text().replace("1, 1, , 12, 31", "1, 1, , 1, 2")
    text = text.replace("Zone, Core, 0, 0, 0, 0, 1, 1,", "Zone, Core, 0, 0, 0, 0, 1, 3,")
    text = text.replace("HVACSizingSummary;", "ZoneComponentLoadSummary;")
    run = simulate_text(tmp_path, f"{text}\nOutputControl:Table:Style, All, {style};", "-x")
    watts = 1.0 if style == "None" else 0.29307107
    for peak in ("Cooling", "Heating"):
        totals = query(
            run / "eplusout.sql",
            "SELECT Value * Multiplier FROM TabularDataWithStrings JOIN Zones ON ZoneName = "
            "ReportForString WHERE RowName = 'Grand Total' AND ColumnName = 'Total' "
            "AND TableName = ?",
            f"Estimated {peak} Peak Load Components",
        )
        assert len(totals) == 3
        for name in ("eplusout.sql", "eplustbl.htm", "eplustbl.xml", "eplustbl.csv"):
            loads = [
                load for load in peak_loads(read_results(run / name)) if load.peak == peak.lower()
            ]
            expected = watts * sum(total for (total,) in totals)
            assert sum(load.total for load in loads) == pytest.approx(expected, rel=1e-4)
    emissions(run, versus=run, region="RFCW", report=tmp_path / "r.html")
    assert "What drives the loads" in (tmp_path / "r.html").read_text("utf-8")
    assert query(run / "eplusout.sql", "SELECT max(Multiplier) FROM Zones") == [(3,)]
