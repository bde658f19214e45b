"""Results in every format, against watts times hours and EnergyPlus's own meters."""

import gzip
import os
import shutil

import pytest
from support import models
from support.commands import codes
from support.engine import meter, simulate_text
from support.inputs import KWH

from fuelcycle import InputError, read_results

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
def test_only_selected_tariffs_count(tmp_path):
    text = models.building(
        models.YEAR, models.fuels("natural_gas"), models.GROSS_TARIFFS, models.TABLES
    )
    costs = {t.fuel: t.cost for t in read_results(simulate_text(tmp_path, text)).tariffs}
    power = 120 + 0.10 * (LIGHTING_KWH + 6570)
    assert costs == pytest.approx({"electricity": power, "natural_gas": 0.04 * 17_520}, rel=1e-4)


@pytest.mark.energyplus
def test_design_days_alone_are_refused(tmp_path):
    text = models.building(models.WEEK, models.ALL_OUTPUTS).replace("Yes, Yes;", "Yes, No;", 1)
    run = simulate_text(tmp_path, text)
    for name in FILES:
        with pytest.raises(InputError, match="design days"):
            read_results(run / name)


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
