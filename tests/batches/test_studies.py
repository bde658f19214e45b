"""Batches that simulate: on this machine, on a real cluster, and when they are killed."""

import json
import re
import subprocess
import time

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


def killed_when(command, has_come):
    """Runs the command, and kills it at the moment that a condition on its files first holds."""
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        while not has_come():
            assert process.poll() is None
            time.sleep(0.002)
        process.kill()


@pytest.mark.slow
def test_a_study_killed_at_three_moments_resumes_to_the_same_table(tmp_path):
    path = study(tmp_path)
    header, *rows = path.read_text().splitlines()
    prices = [rows[0].replace(",,", f",gas={price}/kWh,", 1) for price in range(1, 30)]
    write(path, "\n".join([header, *rows[:2], *prices]))
    unbroken = batch(path, simulate=True, runs=tmp_path / "whole", output=tmp_path / "whole.csv")
    runs, table = tmp_path / "study-runs", tmp_path / "study-results.csv"
    command = [*COMMAND, "batch", path, "--simulate", "--jobs", "1"]

    def finished():
        stamps = runs.glob("*/*/fingerprint.txt")
        return {s: s.stat().st_mtime_ns for s in stamps if s.read_text() != "unfinished"}

    # While EnergyPlus is first at work, then between runs, and then among the rows' checks.
    killed_when(command, lambda: any(runs.glob("*/*/.attempt-*/eplusout.err")))
    assert not finished()
    killed_when(command, lambda: len(finished()) >= 3)
    early = finished()
    assert len(early) < 6
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        next(line for line in process.stderr if re.match(r"Projects: [1-9]\d? of .*left", line))
        process.kill()
    assert not table.exists()
    resumed = batch(path, simulate=True)
    assert (resumed.simulated, resumed.reused) == (0, 6)
    assert 0 < resumed.computed < unbroken.computed
    assert early.items() <= finished().items()
    assert table.read_bytes() == unbroken.output.read_bytes()


@pytest.mark.slow
def test_a_cluster_of_two_workers_gives_the_same_rows(tmp_path, cluster):
    path = study(tmp_path)
    here = batch(path, simulate=True, output=tmp_path / "here.csv")
    there = batch(path, simulate=True, runs=tmp_path / "there", scheduler=cluster.scheduler_address)
    assert (here.simulated, there.simulated) == (14, 14)
    assert assert_is_right(there.output) == assert_is_right(here.output)
