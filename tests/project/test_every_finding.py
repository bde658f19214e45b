"""Every finding has an input that draws it. Those that no other test draws have theirs here."""

import re
import shutil
import sqlite3
from contextlib import closing
from datetime import datetime, timedelta
from types import SimpleNamespace

import pytest
from support.boxes import APPENDIX_G, GAS, POWER, box, tariff
from support.buildings import SHELL
from support.commands import codes
from support.engine import simulate_text
from support.inputs import simple_pair, write
from support.paths import PROPOSED, ROOT

from fuelcycle import check, emissions, inject, read_results
from fuelcycle.domain.finding_codes import CODES


def codes_named_in(path):
    return set(re.findall(r'(?<=["\[])[a-z-]+(?=["\]])', path.read_text("utf-8")))


def test_each_code_is_named_in_a_test():
    files = (ROOT / "tests").rglob("test_*.py")
    named = set().union(*(codes_named_in(path) for path in files))
    assert sorted(CODES.keys() - named) == []


@pytest.mark.parametrize(
    ("code", "options"),
    [
        ("offsite-exceeds-use", {"offsite": "500MWh:1"}),
        ("no-prescriptive-renewables", {"standard": "90.1-2022"}),
        ("building-assumed", {"building": "College"}),
    ],
)
def test_findings_of_a_check(tmp_path, code, options):
    sound = simple_pair(tmp_path)
    assert code in codes(check(**sound | options)) - codes(check(**sound))


def test_the_users_own_standard(tmp_path):
    own = write(tmp_path / "s.toml", 'name = "Ours"\n[checks.site]\nmetric = "site"\nbpf = 0.5')
    assert "user-standard" in codes(check(**simple_pair(tmp_path), standard=own))


@pytest.mark.parametrize(
    ("code", "options"),
    [
        ("row-assumed", {"use": "coal=1MWh", "factors": "portfolio-manager2018"}),
        ("fill-assumed", {"fill_from": "ap42"}),
        ("derived-factors", {"factors": "ffc-egrid2023"}),
        ("factor-caution", {"factors": "aga2013", "region": "Virginia"}),
        ("lifetime-assumed", {"years": 3, "start": 2030}),
    ],
)
def test_findings_of_an_inventory(code, options):
    sound = {"use": "electricity=1MWh", "region": "RFCW"}
    assert code in codes(emissions(**sound | options)) - codes(emissions(**sound))


def test_a_factor_file_that_lacks_a_gas(tmp_path):
    factors = write(tmp_path / "f.csv", "fuel,unit,co2,ch4\nelectricity,kg/MWh,400,1")
    assert "missing-gas" in codes(emissions(use="electricity=1MWh", factors=factors))


@pytest.mark.parametrize(
    ("code", "version", "options"),
    [
        ("district-assumed", "25.2", {"factors": "egrid2023"}),
        ("gases-differ", "25.2", {"factors": "aga2013"}),
        ("daylight-saving", "9.6", {"hourly_factors": "hours.csv"}),
    ],
)
def test_findings_of_an_injection(tmp_path, monkeypatch, code, version, options):
    monkeypatch.chdir(tmp_path)
    write(tmp_path / "hours.csv", "hour,kg/MWh\n" + "".join(f"{h},400\n" for h in range(24)))
    model = write(tmp_path / "m.idf", f"Version, {version};\n")
    sound = {"region": "RFCW", "output": "out.idf"}
    assert code in codes(inject(model, **sound | options)) - codes(inject(model, **sound))


def test_biomass_in_an_inventory_and_in_a_model(tmp_path):
    model = write(tmp_path / "m.idf", "Version, 25.2;\n")
    for row, is_drawn in (("wood", True), ("propane", False)):
        options = {"factors": "portfolio-manager2018", "region": "RFCW", "fuel": f"other_1={row}"}
        assert ("biomass" in codes(emissions(use="other_1=1MWh", **options))) is is_drawn
        assert ("biomass" in codes(inject(model, dry_run=True, **options))) is is_drawn
        assert "biomass" not in codes(emissions(use="electricity=1MWh", **options))


@pytest.mark.parametrize(
    ("system", "folder", "is_drawn"),
    [("nt", "Hôtel", True), ("nt", "Hotel", False), ("posix", "Hôtel", False)],
)
def test_an_accent_in_a_schedules_path_on_windows(tmp_path, monkeypatch, system, folder, is_drawn):
    if folder.isascii() and not str(tmp_path).isascii():
        pytest.skip("the temporary folder has an accent of its own")
    monkeypatch.setattr("fuelcycle.injection.formats.osm.os", SimpleNamespace(name=system))
    model = write(tmp_path / folder / "m.osm", "OS:Version, {1}, 3.9.0;")
    hours = write(tmp_path / "h.csv", "hour,kg/MWh\n" + "".join(f"{h},400\n" for h in range(24)))
    injection = inject(model, region="RFCW", hourly_factors=hours, dry_run=True)
    assert ("schedule-path" in codes(injection)) is is_drawn


def test_end_use_meters_with_no_total(tmp_path):
    heading = "Date/Time,Electricity:Facility [J](RunPeriod),Heating:Propane [J](RunPeriod)"
    meters = write(tmp_path / "eplusmtr.csv", f"{heading}\nsimdays=365,9e9,4e9")
    assert "no-facility-meter" in codes(read_results(meters))


def test_the_district_heating_column_of_old_results(tmp_path):
    sql = shutil.copy(PROPOSED, tmp_path)
    with closing(sqlite3.connect(sql)) as database, database:
        database.execute(
            "UPDATE Strings SET Value = 'District Heating' WHERE Value = 'Natural Gas'"
        )
        database.execute("DELETE FROM ReportDataDictionary")
    assert "steam-in-district-heating" in codes(read_results(sql))


@pytest.mark.energyplus
def test_tables_that_are_coarse_and_cut_their_names(tmp_path):
    loads = [f"Exterior:Lights, L{n}, On, 2, ScheduleNameOnly, Sign [{n}];" for n in "ab"]
    text = "\n".join([SHELL.format(design_day="No"), "RunPeriod, Week, 1, 1, , 1, 31;", *loads])
    run = simulate_text(tmp_path, f"{text}\nOutput:Table:SummaryReports, AllSummary;")
    assert {"coarse-rounding", "name-cut"} <= codes(read_results(run / "eplusout.sql"))


@pytest.mark.energyplus
def test_a_folder_whose_sql_file_has_no_outputs(tmp_path):
    text = box(period="RunPeriod, Week, 1, 1, , 1, 7;").replace("SimpleAndTabular", "Simple")
    assert "source-chosen" in codes(read_results(simulate_text(tmp_path, text)))


@pytest.mark.energyplus
def test_hourly_factors_and_a_charge_on_exports(tmp_path):
    array = """Generator:PVWatts, Array, 5, 9000, Standard, FixedOpenRack, 0.14, TiltAzimuth, 20;
    ElectricLoadCenter:Inverter:PVWatts, Inverter, 1.1, 0.96;
    ElectricLoadCenter:Generators, Arrays, Array, Generator:PVWatts, 9000, On;
    ElectricLoadCenter:Distribution, Solar, Arrays, Baseload, 0, , , DirectCurrentWithInverter,
      Inverter;
    Output:Meter, ElectricityNet:Facility, Hourly;"""
    charged = tariff("Sale", "ElectricitySurplusSold:Facility", 0.05, group="Sale")
    run = simulate_text(tmp_path, box(array, tariffs=(POWER, GAS, charged)))
    assert "tariff-meter" in codes(check(baseline=run, proposed=run, **APPENDIX_G))
    stamps = (datetime(2023, 1, 1, 6) + timedelta(hours=hour) for hour in range(8760))
    hours = (f"{stamp:%Y-%m-%dT%H:%M}Z,400\n" for stamp in stamps)
    grid = write(tmp_path / "g.csv", "time,kg/MWh\n" + "".join(hours))
    inventory = emissions(run, region="RFCW", hourly_factors=grid)
    assert {"hourly-factors", "hourly-from-net", "time-zone"} <= codes(inventory)


def test_an_old_openstudio_model_that_is_raised(tmp_path):
    model = write(
        tmp_path / "m.osm", "OS:Version,\n  {5a3e1c9e-0000-4000-8000-000000000001},\n  3.2.0;\n"
    )
    assert "model-upgraded" in codes(inject(model, region="RFCW", dry_run=True, upgrade=True))


def test_generation_that_no_meter_names_is_said_to_be_taken_as_renewable(tmp_path):
    meters = ("Electricity:Facility", "Fans:Electricity", "ElectricityProduced:Facility")
    heading = ",".join(f"{meter} [J](RunPeriod)" for meter in meters)
    use = read_results(write(tmp_path / "m.csv", f"Date/Time,{heading}\nsimdays=365,9e9,9e9,2e9"))
    assert (use.renewable, "generation-assumed" in codes(use)) == (2e9, True)
