"""What each release promised still holds. Additions are allowed, and removals are not."""

import json
import shutil
from pathlib import Path

import pytest
from support.engine import WEATHER
from support.inputs import table_rows
from support.paths import ROOT

import fuelcycle
from fuelcycle.cli.main import fuelcycle as program
from promise import surface

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/surface.json"))


#: These became numbers in 1.1.0, so that an OSW can give one. Their old text still works, which
#: measures/test_workflow_edges.py holds.
RETYPED = ("gwp", "prescriptive_renewables")


def broken(release, found):
    promised = json.loads((release / "surface.json").read_text("utf-8"))
    lost = {subject: set(promised.get(subject, ())) - facts for subject, facts in found.items()}
    for name in RETYPED if "measures" in found and release.name == "1.0.0" else ():
        assert any(f" argument {name}:" in fact for fact in found["measures"])
        lost["measures"] = {fact for fact in lost["measures"] if f" argument {name}" not in fact}
    return {subject: sorted(facts) for subject, facts in lost.items() if facts}


def releases_with(file):
    """Run a test on the releases that could store this kind of file."""
    able = [release for release in RELEASES if (release / file).is_file()]
    assert able
    return pytest.mark.parametrize("release", able, ids=lambda path: path.name)


@pytest.fixture(params=RELEASES, ids=lambda path: path.name)
def release(request):
    return request.param


@pytest.fixture
def stored(release, tmp_path):
    return shutil.copytree(release, tmp_path / "kept files")


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    return surface.read(ROOT, tmp_path_factory.mktemp("surface"))


@pytest.fixture(scope="module")
def simulated_keys(tmp_path_factory):
    folder = tmp_path_factory.mktemp("simulated")
    surface.prepare(folder, ROOT)
    return surface.simulated_keys(folder, WEATHER)


@pytest.mark.xdist_group("public surface")
def test_the_public_surface(release, found):
    promised = json.loads((release / "surface.json").read_text("utf-8"))
    assert promised.keys() <= {*found, *surface.SIMULATED}
    assert broken(release, found) == {}


@pytest.mark.energyplus
@pytest.mark.xdist_group("simulated keys")
def test_the_json_of_simulated_runs(release, simulated_keys):
    assert broken(release, simulated_keys) == {}


def test_a_removed_flag_is_noticed(release, monkeypatch):
    check = program.get_command(None, "check")
    monkeypatch.setattr(check, "params", [p for p in check.params if p.name != "climate"])
    lost = broken(release, {"flags": surface.flags()})
    assert lost == {"flags": ["fuelcycle check --climate VALUE"]}


def test_a_stored_project_and_factor_file(release, stored):
    result = fuelcycle.check(stored / "project.toml")
    gas = 50_000 * 3.6e6 / 1.05505585262e8 * 1.05
    assert result.checks["pci"].value == pytest.approx(61_000 * 0.12 / (80_000 * 0.12 + gas))
    assert result.to_dict()["offsite"] == [{"mwh": 50, "factor": 0.75}]
    use = {"electricity": "1MWh", "natural_gas": "1MWh"}
    total = fuelcycle.emissions(use=use, factors=stored / "factors.csv").total
    assert total["co2e"] == pytest.approx(645 + 277)  # Table 7.5.3


def test_a_stored_batch_opens_and_gives_the_rows_that_it_held(release, stored):
    before = table_rows(stored / "manifest-results.csv")
    result = fuelcycle.batch(stored / "manifest.csv", jobs=1)
    after = table_rows(result.output)
    assert [float(row["co2e_kg"]) for row in after] == pytest.approx([2770, 686])
    assert [{name: row[name] for name in before[0]} for row in after] == before
    # Another release may have corrected a result, so its rows are computed again, but only once.
    assert result.computed == (0 if release.name == fuelcycle.__version__ else 2)
    assert fuelcycle.batch(stored / "manifest.csv", jobs=1).computed == 0


@pytest.mark.parametrize("kind", ["idf", "epJSON", "osm"])
def test_a_stored_model_takes_new_factors_in_place_of_its_own(release, stored, kind):
    model = stored / f"model.{kind}"
    fuelcycle.inject(model, region="CAMX", in_place=True)
    text = model.read_text("utf-8")
    assert text.lower().replace("_", " ").count("existing fuel resource name") == 10
    assert "RFCW" not in text
    assert not fuelcycle.inject(model, region="CAMX", in_place=True).changed


@releases_with("standard.toml")
def test_a_stored_standard_file_gives_its_tables_cells(release, stored):
    result = fuelcycle.check(stored / "project.toml", standard=stored / "standard.toml")
    built_in = fuelcycle.check(stored / "project.toml")
    assert [file.parent for file in result.standard.files] == [stored] * 3
    for key in ("pci", "zcef"):
        own, published = result.checks[key], built_in.checks[key]
        assert (own.bpf, own.rf, own.value) == (published.bpf, published.rf, published.value)


@pytest.mark.energyplus
@releases_with("study.zip")
def test_a_stored_study_gives_its_row_and_its_runs_are_read(release, tmp_path):
    shutil.unpack_archive(release / "study.zip", tmp_path)
    shutil.copyfile(WEATHER, tmp_path / "weather.epw")
    runs = [fuelcycle.read_results(file) for file in tmp_path.rglob("eplusout.sql")]
    kwh = sorted(run.by_fuel["electricity"] / 3.6e6 for run in runs)
    assert kwh == pytest.approx([0.2 * 8760] + [0.5 * 8760] * 4)
    (before,) = table_rows(tmp_path / "study-results.csv")
    result = fuelcycle.batch(tmp_path / "study.csv", simulate=True)
    (after,) = table_rows(result.output)
    assert (after["status"], before["status"]) == ("pass", "pass")
    assert float(after["pci"]) == pytest.approx(200 / 500)
    assert result.simulated + result.reused == 5
