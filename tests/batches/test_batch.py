"""Batches: serial, on a pool, on a real cluster, and when they are killed."""

import shutil
import subprocess
import sys
import time
from concurrent.futures import Future

import openpyxl
import psutil
import pytest
from support.commands import COMMAND, cli
from support.inputs import table_rows, write
from support.paths import BASELINE, PROJECT, PROPOSED

from fuelcycle import InputError, batch, check
from fuelcycle.batches import workers

COUNT = 160
ONE_ROTATION = BASELINE / "000"


def manifest(folder, count=COUNT):
    """Checks at different prices, an inventory, and two bad rows."""
    rows = ["name,project,rate,use,region,baseline"]
    rows += [
        f"p{n},{PROJECT},electricity={0.1 + n / 1000:.3f}/kWh; gas=1/therm,,,{ONE_ROTATION}"
        for n in range(count)
    ]
    rows += ["=bills,,,electricity=2MWh,CAMX,", "lost,gone.toml,,,,"]
    rows += [f"mars,{PROJECT},,,Mars,{ONE_ROTATION}"]
    return write(folder / "my list.csv", "\n".join(rows))


@pytest.fixture(scope="module")
def serial(tmp_path_factory):
    path = manifest(tmp_path_factory.mktemp("batch"))
    return path, batch(path, jobs=1).output.read_bytes()


@pytest.mark.slow
def test_the_rows(serial):
    rows = table_rows(serial[0].with_name("my list-results.csv"))
    assert [row["row"] for row in rows] == [str(n) for n in range(1, COUNT + 4)]
    alone = check(
        PROJECT, baseline=ONE_ROTATION, rate=["electricity=0.107/kWh", "gas=1/therm"]
    ).checks
    assert (float(rows[7]["pci"]), float(rows[7]["zcef_target"])) == (
        alone["pci"].value,
        alone["zcef"].target,
    )
    assert (rows[-3]["name"], float(rows[-3]["co2e_kg"])) == ("'=bills", pytest.approx(686))
    assert "gone.toml: No such file" in rows[-2]["error"]
    assert "Unknown region 'Mars'" in rows[-1]["error"]


@pytest.mark.slow
def test_the_pool_gives_the_same_rows(serial, tmp_path):
    result = cli("batch", serial[0], "-o", tmp_path / "out.csv", "--jobs", 2)
    assert result.exit_code == 2
    assert (tmp_path / "out.csv").read_bytes() == serial[1]
    assert "PCI against its target" in (tmp_path / "out.html").read_text("utf-8")


def when_partly_done(process):
    """Waits until the progress on standard error is past 40%."""
    for line in process.stderr:
        if line.startswith("Projects:") and int(line.split()[1]) > 0.4 * COUNT:
            return
    pytest.fail("the batch ended without progress")


def start(path, output, *flags):
    command = [*COMMAND, "batch", path, "-o", output, *flags]
    return psutil.Popen(command, stderr=subprocess.PIPE, stdout=subprocess.DEVNULL, text=True)


def is_alive(process):
    try:
        return process.status() != "zombie"
    except psutil.NoSuchProcess:
        return False


def pool_workers(process):
    return [child for child in process.children() if "spawn_main" in " ".join(child.cmdline())]


@pytest.mark.slow
def test_a_killed_batch_resumes(serial, tmp_path):
    with start(serial[0], tmp_path / "out.csv", "--jobs", "2") as process:
        when_partly_done(process)
        children = pool_workers(process)
        process.kill()
    assert len(children) == 2
    assert not (tmp_path / "out.csv").exists()
    deadline = time.monotonic() + 20
    while any(map(is_alive, children)):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    resumed = batch(serial[0], output=tmp_path / "out.csv", jobs=1)
    assert 0 < resumed.computed <= 0.6 * COUNT + 3
    assert resumed.output.read_bytes() == serial[1]


@pytest.mark.slow
def test_a_pool_worker_that_dies_costs_no_row(serial, tmp_path):
    with start(serial[0], tmp_path / "out.csv", "--jobs", "2") as process:
        when_partly_done(process)
        pool_workers(process)[0].kill()
        process.communicate()
    assert (tmp_path / "out.csv").read_bytes() == serial[1]


@pytest.mark.slow
def test_a_cluster_gives_the_same_rows_though_a_worker_dies(serial, tmp_path, cluster):
    address = cluster.scheduler_address
    assert (
        batch(serial[0], output=tmp_path / "a.csv", scheduler=address).output.read_bytes()
        == serial[1]
    )
    with start(serial[0], tmp_path / "b.csv", "--scheduler", address) as process:
        when_partly_done(process)
        psutil.Process(next(iter(cluster.workers.values())).pid).kill()
        process.communicate()
    assert (tmp_path / "b.csv").read_bytes() == serial[1]


def test_only_the_row_that_kills_its_workers_is_lost():
    def submit(tasks):
        future = Future()
        if 13 in tasks:
            future.set_exception(RuntimeError("died"))
        else:
            future.set_result([{"status": "done"}] * len(tasks))
        return future

    finished = workers._share_out(iter(range(60)), submit, lambda: 4)
    statuses = sorted(
        (task, row["status"])
        for tasks, rows in finished
        for task, row in zip(tasks, rows, strict=True)
    )
    assert statuses == [(n, "error" if n == 13 else "done") for n in range(60)]


def test_only_rows_whose_inputs_changed_are_redone(tmp_path):
    for name in "ab":
        shutil.copyfile(PROPOSED, tmp_path / f"{name}.sql")
    shutil.copytree(BASELINE, tmp_path / "base")
    rows = "".join(f"base,{name}.sql,office,5A,RFCW\n" for name in "ab")
    path = write(tmp_path / "m.csv", f"Baseline,Proposed,Building,Climate,Region\n{rows}")
    assert [batch(path, jobs=1).computed for _ in range(2)] == [2, 0]
    shutil.copyfile(BASELINE / "000" / "eplusout.sql", tmp_path / "b.sql")
    again = batch(path, jobs=1)
    assert (again.computed, again.counts) == (1, {"pass": 1, "fail": 1})
    shutil.copyfile(PROPOSED, tmp_path / "base" / "090" / "eplusout.sql")
    again = batch(path, jobs=1)
    assert again.computed == 2
    assert "same-run" in again.to_frame()["findings"][0]


def test_a_shared_baseline_is_read_once(tmp_path):
    script = (
        "import sys, fuelcycle\n"
        "sys.addaudithook(lambda name, args: name == 'sqlite3.connect' and print(args[0]))\n"
        "fuelcycle.batch(sys.argv[1], jobs=1)"
    )
    opened = subprocess.check_output(
        [sys.executable, "-c", script, manifest(tmp_path, 5)], text=True
    )
    assert (opened.count("results/baseline/"), opened.count("results/proposed/")) == (1, 6)


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".jsonl"])
def test_each_kind_of_output(tmp_path, suffix):
    frame = batch(manifest(tmp_path, 2), output=tmp_path / f"out{suffix}", jobs=1).to_frame()
    assert list(frame["status"]) == ["pass", "pass", "done", "error", "error"]
    assert frame["co2e_kg"][2] == pytest.approx(686)
    if suffix == ".xlsx":
        cell = openpyxl.load_workbook(tmp_path / "out.xlsx").active["C4"]
        assert (cell.value, cell.data_type) == ("=bills", "s")


def test_a_manifest_with_an_unknown_column_or_as_its_own_output(tmp_path):
    with pytest.raises(InputError, match="Did you mean region"):
        batch(write(tmp_path / "m.csv", "results,regoin\na,b"))
    with pytest.raises(InputError, match="are one file"):
        batch(manifest(tmp_path, 1), output=tmp_path / "my list.csv")
