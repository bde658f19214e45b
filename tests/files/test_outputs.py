"""No output replaces an input, a read-only file or another output."""

import gzip
import os
import shutil

import pytest
from support import models
from support.commands import cli
from support.inputs import use_table, write
from support.paths import PROJECT, PROPOSED
from support.wine import not_under_wine

from fuelcycle import InputError, batch, check, emissions, inject, inject_all


def snapshot(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def bills(tmp_path):
    return use_table(tmp_path / "town.csv", ("electricity", "Heating", 1000))


@pytest.mark.parametrize(
    ("manifest", "options", "message"),
    [
        ("results,region\ntown.csv,RFCW", {"output": "town.csv"}, "replace an input"),
        ("results,gwp\ntown.csv,wrong", {"output": "town.csv"}, "replace an input"),
        ("project\np.toml", {"output": "town.csv"}, "replace an input"),
        ("results,region\nt*.csv,RFCW", {"summary": "town.csv"}, "replace an input"),
        ("results,report\nelse.csv,town.csv\ntown.csv,", {}, "line 2 of m.csv would replace"),
        ("results,report\ntown.csv,a.html\ntown.csv,A.HTML", {}, "Two outputs are one file"),
        ("results,report\ntown.csv,m-results.html", {}, "the summary page and the report"),
        ("results,report\ntown.csv,m.csv", {}, "replace an input"),
        ("results,region\ntown.csv,RFCW", {"output": "mine.csv"}, "which no batch wrote"),
    ],
)
def test_a_batch_is_refused_before_any_work(bills, tmp_path, manifest, options, message):
    write(tmp_path / "p.toml", 'results = "town.csv"\nyears = "wrong"')
    write(tmp_path / "mine.html", "<title>My notes</title>")
    path = write(tmp_path / "m.csv", manifest)
    before = snapshot(tmp_path)
    with pytest.raises(InputError, match=message):
        batch(path, jobs=1, **{name: tmp_path / file for name, file in options.items()})
    assert snapshot(tmp_path) == before


def test_a_sound_batch_replaces_its_own_outputs(bills, tmp_path):
    path = write(tmp_path / "m.csv", "results,region,report\ntown.csv,RFCW,town.html")
    assert [batch(path, jobs=1).counts for _ in range(2)] == [{"done": 1}] * 2


@pytest.mark.parametrize(
    "link", [os.link, pytest.param(os.symlink, marks=not_under_wine("Links cannot be made"))]
)
def test_files_are_compared_through_links(bills, tmp_path, link):
    link(bills, tmp_path / "other.csv")
    with pytest.raises(InputError, match=r"replace an input.*also called"):
        batch(write(tmp_path / "m.csv", "results\ntown.csv"), output=tmp_path / "other.csv")


def test_reports_are_checked_before_any_is_written(bills, tmp_path):
    first, locked = tmp_path / "r.html", write(tmp_path / "locked.json", "kept")
    locked.chmod(0o444)
    for second, message in ((tmp_path / "R.html", "one file"), (locked, "read-only")):
        with pytest.raises(InputError, match=message):
            emissions(bills, region="RFCW", report=[first, second])
    assert (first.exists(), locked.read_text()) == (False, "kept")


@pytest.mark.parametrize("name", ["eplusout.json", "eplusmtr.csv", "eplustbl.htm.gz"])
def test_a_report_spares_every_file_of_a_run(tmp_path, name):
    shutil.copyfile(PROPOSED, tmp_path / "eplusout.sql")
    (tmp_path / name).write_bytes(gzip.compress(b"kept") if name.endswith("gz") else b"kept")
    os.link(tmp_path / name, tmp_path / "report.csv")
    with pytest.raises(InputError, match="replace an input"):
        check(PROJECT, proposed=tmp_path / "eplusout.sql", report=tmp_path / "report.csv")


def test_inject_and_export_spare_their_factor_file_and_a_read_only_model(tmp_path):
    factors, model = tmp_path / "mine.csv", write(tmp_path / "m.idf", models.building())
    assert cli("factors", "export", "--region", "RFCW", "-o", factors).exit_code == 0
    model.chmod(0o444)
    before = snapshot(tmp_path)
    assert (
        "replace an input" in cli("factors", "export", "--factors", factors, "-o", factors).stderr
    )
    with pytest.raises(InputError, match="replace an input"):
        inject(model, factors=factors, output=factors)
    assert "replace an input" in inject_all(model, factors=factors, output=factors)[0].error
    with pytest.raises(InputError, match="read-only"):
        inject(model, factors=factors, in_place=True)
    assert snapshot(tmp_path) == before


def test_a_path_may_have_the_quotes_that_windows_adds(bills, tmp_path):
    expected = emissions(bills, region="RFCW").total
    for pasted in (f'"{bills}"', f'{bills}"', f"\u202a{bills}"):
        assert emissions(pasted, region="RFCW").total == expected
    assert check(f'"{PROJECT}"').verdict == "pass"
    manifest = write(tmp_path / "m.csv", f'project\n"""{PROJECT}"""')
    assert batch(manifest, jobs=1).counts == {"pass": 1}
