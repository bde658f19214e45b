"""A stored row, or a worker's, is the one that this machine would compute now."""

import os
import shutil
import subprocess
import sys
from concurrent.futures import Future

import pytest
from support.commands import COMMAND
from support.inputs import table_rows, write
from support.paths import PROPOSED
from support.wine import not_under_wine

from fuelcycle import InputError, batch
from fuelcycle.batches import same_release, workers
from fuelcycle.factors.places.zip_codes import TABLE_VARIABLE


def test_a_row_is_redone_when_any_file_that_a_reader_can_open_changes(tmp_path):
    results = shutil.copyfile(PROPOSED, tmp_path / "eplusout.sql")
    path = write(tmp_path / "m.csv", "results,region\neplusout.sql,RFCW")
    assert [batch(path, jobs=1).computed for _ in range(2)] == [1, 0]
    for name in ("out.mtd", "out.eio", "out.json", "out.sqlite", "mtr.csv", "out.eso.gz"):
        write(tmp_path / f"eplus{name}", "")
        assert batch(path, jobs=1).computed == 1, name
    if sys.platform != "win32":
        before = results.stat()
        results.write_bytes(results.read_bytes())
        os.utime(results, ns=(before.st_atime_ns, before.st_mtime_ns))
        assert batch(path, jobs=1).computed == 1


@pytest.mark.parametrize("deadly", [range(5), range(60)])
def test_five_lost_rows_stop_a_batch_only_if_the_next_fails_too(deadly):
    def submit(tasks):
        future = Future()
        if set(tasks) & set(deadly):
            future.set_exception(RuntimeError("died"))
        else:
            future.set_result([{"status": "done"}] * len(tasks))
        return future

    finished = workers._share_out(iter(range(5 + 55)), submit, lambda: 1)
    if len(deadly) == 60:
        with pytest.raises(InputError, match=r"keep failing: RuntimeError\('died'\)"):
            list(finished)
    else:
        assert sum(row["status"] == "done" for _, rows in finished for row in rows) == 55


def test_a_worker_that_joins_late_refuses_another_releases_work():
    with pytest.raises(InputError, match="a worker has"):
        same_release.run_for_client("0.9", len, ())


@pytest.mark.slow
@not_under_wine("Dask's workers do not start")
def test_a_cluster_with_no_workers_then_with_other_settings_then_another_fuelcycle(
    tmp_path, monkeypatch
):
    from distributed import Client, LocalCluster

    table = "zip,subregion\n60601,{}"
    theirs = write(tmp_path / "theirs.csv", table.format("NYUP"))
    write(tmp_path / "ours.csv", table.format("CAMX"))
    path = write(tmp_path / "m.csv", "use,zip\nelectricity=2MWh,60601")
    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with LocalCluster(n_workers=0, env={TABLE_VARIABLE: str(theirs)}, **options) as cluster:
        address = cluster.scheduler_address
        command = [*COMMAND, "batch", path, "--scheduler", address]
        environment = {**os.environ, TABLE_VARIABLE: "ours.csv"}
        with subprocess.Popen(
            command, cwd=tmp_path, env=environment, stderr=subprocess.PIPE, text=True
        ) as process:
            assert "has no workers" in process.stderr.readline()
            cluster.scale(1)
            process.communicate()
        (row,) = table_rows(tmp_path / "m-results.csv")
        assert float(row["co2e_kg"]) == pytest.approx(686)  # CAMX in Table 7.5.3

        monkeypatch.delenv(TABLE_VARIABLE, raising=False)
        here = batch(path, output=tmp_path / "here.csv", jobs=1).output.read_bytes()
        assert batch(path, scheduler=address).output.read_bytes() == here

        as_older = (
            "import fuelcycle.batches.same_release as module\n"
            "module.__version__ = '0.9'; module.release.cache_clear()"
        )
        with Client(address, set_as_default=False) as client:
            client.run(exec, as_older, {})
        with pytest.raises(InputError, match=r"worker tcp://127\.0\.0\.1:\d+ has 0\.9"):
            batch(path, output=tmp_path / "other.csv", scheduler=address)
    assert not (tmp_path / "other.csv").exists()
