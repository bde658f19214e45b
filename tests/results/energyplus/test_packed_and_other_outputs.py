"""Meter CSVs, JSON, zips, patterns and the folder that openstudio-standards leaves."""

import os
import re
import shutil
import subprocess
import zipfile
from calendar import month_name
from itertools import accumulate

import pytest
from support.boxes import box
from support.commands import codes
from support.engine import ENERGYPLUS, simulate_text
from support.inputs import KWH, OFFICE, write
from support.paths import BASELINE, PROJECT, PROPOSED

from fuelcycle import InputError, check, emissions, read_results

ENERGY = {"electricity": 2500 * 8760 * 3600, "natural_gas": 1000 * 8760 * 3600}


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    meters = "Output:Meter, *, Monthly;\nOutput:Meter, Electricity:Facility, Hourly;"
    cumulative = "Output:Meter:Cumulative, General:InteriorLights:Electricity, Daily;"
    reports = "Output:Table:SummaryReports, AnnualBuildingUtilityPerformanceSummary;"
    text = box(
        meters,
        cumulative,
        "OutputControl:Files, Yes;",
        "OutputControl:Table:Style, All;",
        outputs=reports,
    )
    return simulate_text(tmp_path_factory.mktemp("formats"), text)


@pytest.mark.energyplus
@pytest.mark.parametrize(
    "name",
    [
        "eplusmtr.csv",
        "eplusout.json",
        "eplusout.eso",
        "eplusout.mtr",
        "eplustbl.csv",
        "eplustbl.tab",
    ],
)
def test_each_gives_the_year_without_its_design_day(run, name):
    use = read_results(run / name)
    assert (use.hours, use.by_fuel) == (8760, pytest.approx(ENERGY, rel=2e-4))


@pytest.mark.energyplus
def test_read_vars_eso_and_the_fixed_style(run, tmp_path):
    program = shutil.copy(next((ENERGYPLUS.parent / "PostProcess").glob("ReadVarsESO*")), tmp_path)
    os.chmod(program, 0o755)
    shutil.copyfile(run / "eplusout.mtr", tmp_path / "in.mtr")
    write(tmp_path / "m.mvi", "in.mtr\nmeters.csv\n")
    subprocess.run([program, "m.mvi", "unlimited"], cwd=tmp_path, check=True, capture_output=True)
    hours = write(tmp_path / "h.csv", "100\n300\n" * 4380)
    inventory = emissions(
        tmp_path / "meters.csv", region="RFCW", hourly_factors=hours, grid_unit="kg/MWh"
    )
    assert inventory.total["co2e"] == pytest.approx(8.76 * (2.5 * 200 + 277))
    with pytest.raises(InputError, match="Fixed style"):
        read_results(run / "eplustbl.txt")


def test_months_by_name_after_design_days(tmp_path):
    months = (
        "July January January February March April May June July August September October "
        "November December"
    )
    rows = "".join(f"{month},{KWH}\n" for month in months.split())
    use = read_results(
        write(tmp_path / "m.csv", f"Date/Time,Electricity:Facility [J](Monthly)\n{rows}")
    )
    assert (use.hours, use.by_fuel) == (8760, {"electricity": 12 * KWH})


def test_a_cumulative_meter_of_heating_that_falls_mostly_in_january(tmp_path):
    so_far = accumulate([40, 20, 10, 2, 1, 1, 1, 1, 1, 2, 6, 15])
    rows = [f"{month_name[n]},{KWH},{kwh * KWH}" for n, kwh in enumerate(so_far, start=1)]
    header = "Date/Time,Electricity:Facility [J](Monthly),NaturalGas:Facility [J](Monthly)"
    use = read_results(write(tmp_path / "m.csv", "\n".join([header, *rows])))
    assert (use.by_fuel, "meters-only" in codes(use)) == ({"electricity": 12 * KWH}, True)


def zipped(path, members):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, file in members.items():
            archive.write(file, name)
    return path


def test_zips_give_what_their_folders_give(tmp_path):
    sizing = BASELINE / "000" / "eplusout.sql"
    point = zipped(
        tmp_path / "data_point.zip",
        {"eplusout.sql": PROPOSED, "001_m/SR1/run/eplusout.sql": sizing},
    )
    turns = zipped(
        tmp_path / "b.zip", {f"{f.parent.name}/{f.name}": f for f in BASELINE.glob("*/*.sql")}
    )
    result = check(PROJECT, baseline=turns, proposed=point, report=tmp_path / "r.html")
    assert result.to_dict()["checks"] == check(PROJECT).to_dict()["checks"]
    assert result.to_dict()["proposed"]["file"] == str(point / "eplusout.sql")
    assert "Energy by month" in (tmp_path / "r.html").read_text("utf-8")
    assert {path.name for path in tmp_path.iterdir()} == {"data_point.zip", "b.zip", "r.html"}


def test_zips_that_are_refused(tmp_path, monkeypatch):
    with zipfile.ZipFile(tmp_path / "out.zip", "w") as archive:
        archive.writestr("../eplusout.sql", b"x")
    with pytest.raises(InputError, match="outside the archive's folder"):
        read_results(tmp_path / "out.zip")
    with pytest.raises(InputError, match=r"cut\.zip: Cannot unpack"):
        read_results(write(tmp_path / "cut.zip", "PK"))
    with pytest.raises(InputError, match=r"empty\.zip: The folder holds no EnergyPlus result"):
        read_results(zipped(tmp_path / "empty.zip", {"project.toml": PROJECT}))
    monkeypatch.setattr("fuelcycle.files.archives.MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(InputError, match="exceed the limit"):
        read_results(zipped(tmp_path / "big.zip", {"eplusout.sql": PROPOSED}))


@pytest.mark.parametrize("pattern", ["*", "*/eplusout.sql", "**/*.sql", "[0-2]?0/*"])
def test_patterns(pattern):
    result = check(PROJECT, baseline=BASELINE / pattern, proposed=PROPOSED.with_name("*.sql"))
    assert result.to_dict() == check(PROJECT).to_dict()


def test_a_pattern_that_matches_nothing():
    with pytest.raises(InputError, match="matches no results"):
        check(PROJECT, baseline=BASELINE / "x*")


@pytest.fixture
def standards_folder(tmp_path):
    runs = {f"final{turn}": BASELINE / f"{turn:03}" for turn in (0, 90, 180, 270)}
    for name, source in (
        runs | dict.fromkeys(("PROP", "SR1", "USER-SR", "SR_PROP0"), PROPOSED.parent)
    ).items():
        shutil.copytree(source, tmp_path / name / "run")
    return tmp_path


def test_only_the_rotations_of_openstudio_standards_are_its_baseline(standards_folder):
    result = check(PROJECT, baseline=standards_folder, proposed=standards_folder / "PROP")
    one_by_one = check(PROJECT, baseline=sorted(standards_folder.glob("final*")))
    assert result.checks["pci"].value == pytest.approx(one_by_one.checks["pci"].value, rel=1e-12)
    (finding,) = result.findings
    assert (finding.code, re.findall(r"final\d+", finding.message)) == (
        "baseline-chosen",
        ["final0", "final90", "final180", "final270"],
    )
    with pytest.raises(
        InputError, match=r"(?s)proposed run.*fuelcycle check .*--proposed \S.*PROP"
    ):
        check(baseline=standards_folder, **OFFICE)
    (standards_folder / "final90" / "run" / "eplusout.sql").unlink()
    with pytest.raises(InputError, match="no baseline results in final90"):
        check(PROJECT, baseline=standards_folder)
