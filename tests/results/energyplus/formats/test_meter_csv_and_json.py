"""Meter CSVs, JSON and the delimited tables."""

import os
import shutil
import subprocess
from calendar import month_name
from itertools import accumulate

import psutil
import pytest
from support.boxes import box
from support.commands import codes
from support.engine import ENERGYPLUS, simulate_text
from support.inputs import KWH, write

from fuelcycle import InputError, emissions, read_results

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


def test_a_refused_file_is_not_left_open(tmp_path):
    path = write(tmp_path / "m.csv", "Date/Time,Electricity:Facility [J](Monthly)\nJanuary,x\n")
    with pytest.raises(InputError, match="not a number") as refusal:
        read_results(path)
    assert refusal.value.file == str(path)
    assert str(path) not in [file.path for file in psutil.Process().open_files()]
