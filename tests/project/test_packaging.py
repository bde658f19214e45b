"""Installs outside the checkout. They need the package index, as any install does."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support.engine import ENERGYPLUS, WEATHER
from support.inputs import RATES, write
from support.manual import follow
from support.paths import BASELINE, EXAMPLES, PROJECT, ROOT
from support.wine import not_under_wine

import fuelcycle

pytestmark = [pytest.mark.slow, not_under_wine("the embedded Python has no pip or venv")]


def call(*command, cwd=None):
    result = subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def environment(folder, python, *packages):
    call(python, "-m", "venv", "--without-pip", folder)
    inside = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    call(sys.executable, "-m", "pip", "--python", inside, "install", "--no-compile", *packages)
    return inside


@pytest.fixture(scope="module")
def from_wheel(tmp_path_factory):
    """The fuelcycle command of a built wheel, installed with no extras."""
    folder = tmp_path_factory.mktemp("from wheel")
    call(sys.executable, "-m", "pip", "wheel", "--no-deps", "-w", folder, ROOT)
    python = environment(folder / "venv", sys.executable, *folder.glob("*.whl"))
    assert list((folder / "venv").rglob("fuelcycle/py.typed"))
    return shutil.which("fuelcycle", path=python.parent)


@pytest.mark.xdist_group("wheel")
def test_the_wheel_does_the_work_with_no_extras(from_wheel, tmp_path):
    reports = [word for kind in ("html", "xlsx", "json") for word in ("--report", f"r.{kind}")]
    assert call(from_wheel, "check", PROJECT, *reports, cwd=tmp_path).startswith("PASS")
    call(
        from_wheel,
        "inject",
        EXAMPLES / "baseline.idf",
        "--region",
        "RFCW",
        "-o",
        "a.idf",
        cwd=tmp_path,
    )
    assert {path.name for path in tmp_path.iterdir()} == {"r.html", "r.xlsx", "r.json", "a.idf"}
    old = write(tmp_path / "old.osm", "OS:Version, {1}, 2.9.0;")
    listed = write(tmp_path / "m.csv", f"project\n{PROJECT}")
    for extra, arguments in (
        ("openstudio", ["inject", old, "--region", "RFCW", "--dry-run", "--upgrade"]),
        ("dask", ["batch", listed, "--scheduler", "tcp://127.0.0.1:1"]),
    ):
        result = subprocess.run(
            [from_wheel, *arguments], capture_output=True, text=True, check=False
        )
        assert (result.returncode, f'pip install ".[{extra}]"' in result.stderr) == (2, True)


@pytest.mark.energyplus
@pytest.mark.xdist_group("wheel")
def test_the_wheel_runs_the_tutorial_which_ends_at_the_committed_example(from_wheel, tmp_path):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    path = os.pathsep.join((str(ENERGYPLUS.parent), os.environ["PATH"]))

    def installed(*arguments):
        result = subprocess.run(
            [from_wheel, *arguments],
            cwd=tmp_path,
            env=os.environ | {"PATH": path, "PYTHONIOENCODING": "utf-8"},
            capture_output=True,
            encoding="utf-8",
            check=False,
        )
        return result.returncode, result.stdout, result.stderr

    follow(ROOT / "docs" / "tutorial.md", tmp_path, installed)
    assert "Your firm" in (tmp_path / "tutorial" / "report.html").read_text("utf-8")

    # These runs serve the example's own models too, which spares five years of simulation.
    runs = tmp_path / "tutorial" / "fuelcycle-runs"
    example = fuelcycle.simulate(PROJECT, weather=WEATHER, output=runs).assessment
    committed = fuelcycle.check(PROJECT)
    assert (example.verdict, example.findings) == (committed.verdict, ())
    for name, index in committed.checks.items():
        simulated = example.checks[name]
        assert (simulated.value, simulated.target) == pytest.approx(
            (index.value, index.target), abs=5e-4
        )


@pytest.fixture
def python_3_12(system_program):
    if sys.version_info[:2] == (3, 12):
        return sys.executable
    root = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"))
    return system_program(*map(str, root.glob("versions/3.12*/bin/python")), "python3.12")


@pytest.mark.energyplus
@pytest.mark.xdist_group("wheel")
def test_the_measures_run_on_only_the_bindings_and_jinja2(from_wheel, python_3_12, tmp_path):
    call(from_wheel, "measures", "install", tmp_path / "installed", "--archives")
    for archive in (tmp_path / "installed").glob("*.zip"):
        shutil.unpack_archive(archive, tmp_path / "unpacked")
    for name in ("src", "measures"):
        shutil.copytree(ROOT / name, tmp_path / "clone" / name)
    python = environment(tmp_path / "venv", python_3_12, "openstudio", "jinja2")
    script = shutil.copy(ROOT / "tests" / "support" / "workflow.py", tmp_path)
    for measures in ("unpacked", "clone/measures"):
        call(python, "-I", script, tmp_path / measures, ENERGYPLUS, WEATHER, BASELINE, cwd=tmp_path)
        result = json.loads((tmp_path / "outcome.json").read_text())
        assert result["errors"] == []
        assert {Path(file).relative_to(tmp_path).parts[0] for file in result["packages"]} == {
            measures.partition("/")[0]
        }
        # That run had no sqlite3, and this one has.
        expected = fuelcycle.check(PROJECT, proposed=tmp_path / "run", rate=RATES)
        for name, index in expected.checks.items():
            assert result["values"][name] == pytest.approx(index.value, rel=1e-12)
        assert (tmp_path / "run" / "report.html").exists()
