"""Batches that simulate: on this machine, on a real cluster, and when they are killed."""

import json
import re
import subprocess

import pytest
from support.boxes import GAS, box, pci
from support.commands import COMMAND, cli
from support.engine import WEATHER
from support.inputs import table_rows, write
from support.paths import PROJECT

from fuelcycle import InputError, batch

pytestmark = pytest.mark.energyplus
LIGHTS = range(300, 1300, 100)


def study(folder, *more):
    """Ten alternatives on one baseline, the last of them listed twice at different prices."""
    write(folder / "base.idf", box())
    rows = [
        f"{watts} W,{write(folder / f'{watts}.idf', box(lights=watts)).name}," for watts in LIGHTS
    ]
    rows += ["dear gas,1200.idf,gas=1/kWh", *more]
    shared = f"base.idf,{WEATHER},office,5A,90.1-2019"
    header = "name,proposed_model,rate,baseline_model,weather,building,climate,standard"
    return write(folder / "study.csv", "\n".join([header, *(f"{row},{shared}" for row in rows)]))


def assert_is_right(output):
    rows = table_rows(output)
    assert [float(row["pci"]) for row in rows[:10]] == pytest.approx(
        [pci(watts) for watts in LIGHTS], abs=2e-4
    )
    return rows


def test_each_distinct_run_is_made_once_and_a_failure_costs_only_its_row(tmp_path):
    write(tmp_path / "broken.idf", box("Lights, Lost, Nowhere, On, LightingLevel, 1;"))
    write(tmp_path / "free.idf", box(tariffs=[GAS]))
    path = study(tmp_path, "broken,broken.idf,", "unpriced,free.idf,", "lost,gone.idf,")
    result = cli("batch", path, "--simulate", "--runs", tmp_path / "my runs", "--json")
    assert (result.exit_code, json.loads(result.stdout)["simulated"]) == (2, 4 + 10 + 1)
    *_, broken, unpriced, lost = assert_is_right(tmp_path / "study-results.csv")
    assert re.search(r"(?is)Severe.*nowhere", broken["error"])
    assert ("no tariff for electricity" in unpriced["error"], "No such file" in lost["error"]) == (
        True,
        True,
    )
    assert result.stderr.index("lost will not be simulated") < result.stderr.index(
        "Simulations: 0 of 15"
    )
    assert re.search(r"about \d+ s left", result.stderr)
    page = (tmp_path / "study-results.html").read_text("utf-8")
    assert re.findall(r">(\d+) W<", page) == [str(watts) for watts in LIGHTS]
    write(tmp_path / "300.idf", box(lights=250))
    again = batch(path, simulate=True, runs=tmp_path / "my runs", jobs=2)
    assert (again.simulated, again.reused, again.computed) == (2, 13, 1)


def test_without_the_flag_nothing_is_simulated(tmp_path):
    with pytest.raises(InputError, match="Add --simulate"):
        batch(study(tmp_path))
    assert batch(write(tmp_path / "m.csv", f"project\n{PROJECT}"), jobs=1).counts == {"pass": 1}


@pytest.mark.slow
def test_a_killed_study_repeats_no_finished_run(tmp_path):
    path = study(tmp_path)
    with subprocess.Popen(
        [*COMMAND, "batch", path, "--simulate"], stderr=subprocess.PIPE, text=True
    ) as process:
        next(
            line
            for line in process.stderr
            if line.startswith("Simulations") and int(line.split()[1]) >= 5
        )
        process.kill()
    stamps = (tmp_path / "study-runs").rglob("fingerprint.txt")
    finished = {
        stamp: stamp.stat().st_mtime_ns for stamp in stamps if stamp.read_text() != "unfinished"
    }
    resumed = batch(path, simulate=True)
    assert 5 <= resumed.reused == len(finished) == 14 - resumed.simulated < 14
    assert finished == {stamp: stamp.stat().st_mtime_ns for stamp in finished}
    assert_is_right(resumed.output)


@pytest.mark.slow
def test_a_cluster_of_two_workers_gives_the_same_rows(tmp_path, cluster):
    path = study(tmp_path)
    here = batch(path, simulate=True, output=tmp_path / "here.csv")
    there = batch(path, simulate=True, runs=tmp_path / "there", scheduler=cluster.scheduler_address)
    assert (here.simulated, there.simulated) == (14, 14)
    assert assert_is_right(there.output) == assert_is_right(here.output)
