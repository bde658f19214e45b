"""Zips, patterns and the folder that openstudio-standards leaves."""

import re
import shutil
import zipfile

import pytest
from support.inputs import OFFICE, write
from support.paths import BASELINE, PROJECT, PROPOSED

from fuelcycle import InputError, check, read_results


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
