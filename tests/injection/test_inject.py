"""Injection into files, read back by eppy, by JSON, and by plain searching."""

import errno
import json
import os
import re
import subprocess
import sys
from io import StringIO
from pathlib import Path

import eppy
import pytest
from eppy.modeleditor import IDF
from hypothesis import given
from hypothesis import strategies as st
from support.commands import COMMAND, cli, codes
from support.engine import ENERGYPLUS
from support.inputs import as_people_save_it, write

from fuelcycle import InputError, inject, inject_all, load_factors
from fuelcycle.injection.formats.idf import IdfDocument
from fuelcycle.injection.models import EditOptions, edit_document
from fuelcycle.injection.objects import InjectionPlan

IDDS = Path(eppy.__file__).parent / "resources" / "iddfiles"
OLD = """! Café
Version, 25.2;
Zone, FuelFactors;  ! FuelFactors, Electricity, 9;
  fuelfactors, ELECTRICITY, 3.5, , 341.7, Grid, 0.1186,  !- an old one
    , 0.0;   !- CH4
Zone, B; FuelFactors, Electricity, 1; Zone, C;
EnvironmentalImpactFactors, 0.3; ! mine
Output:EnvironmentalImpactFactors, Hourly;
"""


def injected(folder, text, name="in.idf", **options):
    output = folder / f"out{Path(name).suffix}"
    result = inject(write(folder / name, text), output=output, **{"region": "RFCW", **options})
    return output.read_text(encoding="utf-8"), result


def eppy_model(text, idd):
    # eppy keeps its IDD on the class, so each version gets a class of its own.
    fresh = dict.fromkeys(("iddname", "idd_info", "block"))
    model = type("Model", (IDF,), fresh)
    model.setiddname(str(idd))
    return model(StringIO(text))


@pytest.mark.parametrize(
    ("version", "idd", "oil"),
    [
        ("8.0", IDDS / "Energy+V8_0_0.idd", "FuelOil#2"),
        ("9.2", IDDS / "Energy+V9_2_0.idd", "FuelOil#2"),
        ("25.2", ENERGYPLUS.with_name("Energy+.idd"), "FuelOilNo2"),
    ],
)
@pytest.mark.slow
def test_eppy_finds_each_value_in_the_field_of_its_name(tmp_path, version, idd, oil):
    options = {"factors": "ap42", "region": "US", "fill_from": "ashrae189", "gwp": 100}
    model = eppy_model(injected(tmp_path, f"Version, {version};", **options)[0], idd)
    fuels = {item.Existing_Fuel_Resource_Name: item for item in model.idfobjects["FUELFACTORS"]}
    assert len(fuels) == 10
    table_101 = {"CO2": 168.333168, "CO": 4.20616e-2, "CH4": 1.39858e-3, "NOx": 4.10753e-1}
    table_101 |= {"N2O": 2.41916e-3, "SO2": 8.65731e-1, "PM": 2.95827e-2, "PM10": 1.8045e-2}
    table_101 |= {"PM25": 1.15377e-2, "NH3": 1.10837e-3, "NMVOC": 3.72332e-3, "Hg": 3.36414e-6}
    for name, value in {**table_101, "Water": 2.1007}.items():
        assert fuels["Electricity"][f"{name}_Emission_Factor"] == pytest.approx(value)
    assert fuels["Electricity"].Source_Energy_Factor == 2.253
    assert (fuels[oil].Source_Energy_Factor, fuels[oil].Pb_Emission_Factor) == (1.158, 4.64e-6)
    (impact,) = model.idfobjects["ENVIRONMENTALIMPACTFACTORS"]
    carbon = [
        impact[f"Total_Carbon_Equivalent_Emission_Factor_From_{g}"] for g in ("N2O", "CH4", "CO2")
    ]
    assert carbon == pytest.approx([80.7272, 6.2727, 0.2727], abs=1e-4)
    assert impact.District_Cooling_COP == pytest.approx(608.69 / 117, rel=1e-4)
    assert model.idfobjects["OUTPUT:ENVIRONMENTALIMPACTFACTORS"][0].Reporting_Frequency == "Monthly"

    live = eppy_model(f"Version, {version};\nFuelFactors, Coal;\nFuelFactors, Coal;", idd)
    inject(live, **options, request_outputs=True)
    written = {item.obj[1]: item.obj[1:] for item in live.idfobjects["FUELFACTORS"]}
    assert len(live.idfobjects["FUELFACTORS"]) == 10
    assert written == {name: item.obj[1:] for name, item in fuels.items()}
    assert "SimpleAndTabular" in live.idfstr()


@pytest.mark.parametrize(
    ("version", "oil", "source_field"),
    [
        ("Version,9.2;", "FuelOil#1", 3),
        ("!Version,8.0;\nVERSION , ! note\n 9.4.0.001 ; ! 25.2", "FuelOilNo1", 3),
        ("Version,22.1;", "FuelOilNo1", 3),
        ("Version,22.2;", "FuelOilNo1", 1),
        ("Version,30.1;", "FuelOilNo1", 1),
    ],
)
def test_each_versions_layout(tmp_path, version, oil, source_field):
    text, result = injected(tmp_path, version)
    fields = re.search(rf"{oil},[^;]*", re.sub(r"!.*|\s", "", text))[0].split(",")
    assert fields[source_field] == "1.158"
    assert ("newer-version" in codes(result)) == ("30.1" in version)


def test_existing_objects_are_replaced_and_the_rest_is_kept(tmp_path):
    text, result = injected(tmp_path, OLD)
    code = re.sub(r"!.*", "", text)
    assert len(re.findall(r"FuelFactors,\s+Electricity", code, re.IGNORECASE)) == 1
    assert len(re.findall("EnvironmentalImpactFactors", code)) == 2
    assert text.startswith(OLD[: OLD.index("fuelfactors")])
    for kept in ("\nZone, B;  Zone, C;\n", " ! mine\nOutput:EnvironmentalImpactFactors, Hourly;\n"):
        assert kept in text
    assert result.dropped == ("ELECTRICITY: CO 0.1186, the schedule Grid on CO2",)
    assert "Table 7.5.3, RFCW" in text


@pytest.mark.parametrize("way", as_people_save_it(OLD))
def test_a_model_as_people_save_it(tmp_path, way):
    saved = as_people_save_it(OLD)[way]
    path = tmp_path / "my model.idf"
    path.write_bytes(saved)
    result = inject(path, region="RFCW", in_place=True)
    assert result.backup.read_bytes() == saved
    assert path.read_bytes().startswith(saved[:30])
    codec = {"bom": "utf-8-sig", "utf-16-be": "utf-16"}.get(way, way if "-" in way else "utf-8")
    text = path.read_bytes().decode(codec)
    assert text.split() == injected(tmp_path, OLD)[0].split()
    assert text.count("\r\n") in (0, text.count("\n"))
    assert not inject(path, region="RFCW", in_place=True).changed
    assert len(list(tmp_path.glob("*.bak"))) == 1


PLAN = InjectionPlan(load_factors(region="RFCW"))
_comments = st.binary(max_size=20).map(lambda data: b"!" + data.replace(b"\n", b"") + b"\n")
_decoys = st.sampled_from(
    [b"! FuelFactors, Coal, 1;\n", b"!; Version, 8.0;\r\n", b" ", b"\t", b"\n"]
)
GAPS = st.lists(_comments | _decoys, max_size=3).map(b"".join)
OTHERS = st.sampled_from(
    [
        b"Zone,FuelFactors;",
        b"Zone,\nFuelFactors,\n1;",
        b"MyFuelFactors,A;",
        b"FuelFactors:X,A;",
        b"Zone,\xe9;",
    ]
)
OURS = st.sampled_from(
    [
        b"FuelFactors,Coal,777;",
        b"FUELFACTORS !a;\n,Gas,777,!,;\n;",
        b"EnvironmentalImpactFactors,777;",
    ]
)


def edited(raw):
    document = IdfDocument(raw)
    edit_document(document, PLAN, EditOptions(request_outputs=True))
    return document.render()


def objects_in(raw):
    return [re.sub(rb"\s", b"", text) for text in re.sub(rb"![^\n]*", b"", raw).split(b";")[:-1]]


@given(st.lists(st.tuples(GAPS, OTHERS | OURS), max_size=8), GAPS, st.booleans())
def test_the_editor_keeps_every_other_byte(parts, last, ends_line):
    # A label that follows an object on its line is that object's, and goes with it.
    parts = [(gap.replace(b"!-", b"! "), text) for gap, text in parts]
    last = last.replace(b"!-", b"! ")
    last = last if ends_line else last.rstrip(b"\n")
    raw = b"Version,25.2;\n" + b"".join(gap + text for gap, text in parts) + last
    once = edited(raw)
    position = 0
    for piece in (*(p for pair in parts for p in pair if b"777" not in p), last.rstrip(b"\x1a\0")):
        position = once.index(piece, position) + len(piece)
    found = objects_in(once)
    assert sum(text.startswith(b"FuelFactors,") for text in found) == 10
    assert sum(text.startswith(b"EnvironmentalImpactFactors,") for text in found) == 1
    others = [text for text in objects_in(raw) if b"777" not in text]
    assert [text for text in found if text in others] == others
    assert len(found) == len(others) + 10 + 9
    assert edited(once) == once


def test_keep_existing_adds_only_missing_fuels(tmp_path):
    text, result = injected(tmp_path, OLD, keep_existing=True)
    assert text.startswith(OLD)
    assert text.count("\nFuelFactors,\n") == 9
    assert {"kept-existing", "duplicate-factors"} <= codes(result)


def test_old_fuel_names_are_recognised(tmp_path):
    names = ("Electric", "natural gas", "Distillate Oil", "Fuel Oil #2", "LPG")
    old = "Version, 8.5;\n" + "".join(f"FuelFactors, {name};\n" for name in names)
    assert injected(tmp_path, old, keep_existing=True)[0].count("\nFuelFactors,\n") == 5


def test_request_outputs_extends_what_is_there(tmp_path):
    old = (
        "Version,25.2;\nOutput:SQLite, Simple; ! a\nOutput:Table:SummaryReports, LEEDSummary; ! b\n"
    )
    text, _ = injected(tmp_path, old, request_outputs=True)
    assert "Output:SQLite, SimpleAndTabular; ! a" in text
    assert "LEEDSummary, AllSummary; ! b" in text
    assert (text.count("Output:SQLite"), text.count("Output:Table:SummaryReports")) == (1, 1)


def test_a_dry_run_shows_a_diff_and_writes_nothing(tmp_path):
    result = cli("inject", write(tmp_path / "in.idf", OLD), "--region", "RFCW", "--dry-run")
    assert "-Zone, B; FuelFactors, Electricity, 1; Zone, C;" in result.stdout
    assert "would drop from ELECTRICITY: CO 0.1186" in result.stdout
    assert [path.read_text("utf-8") for path in tmp_path.iterdir()] == [OLD]


def test_a_dry_run_says_what_it_would_do_and_its_json_is_that_of_a_real_run(tmp_path):
    model = write(tmp_path / "in.idf", f"{OLD}Output:SQLite, Simple;")
    command = ("inject", model, "--region", "RFCW", "--request-outputs")
    _, _, said = cli(*command, "--dry-run").stdout.partition("in.idf (25.2)\n")
    *changes, last = [line.split() for line in said.splitlines() if line.startswith("  ")]
    verbs = ("write", "replace", "add", "set", "request", "drop")
    assert {tuple(words[:2]) for words in changes} == {("would", verb) for verb in verbs}
    assert " ".join(last) == "a dry run: nothing is written"
    dry = inject(model, region="RFCW", request_outputs=True, dry_run=True)
    assert ("would write" in str(dry), "wrote" in str(dry)) == (True, False)
    real = inject(model, region="RFCW", request_outputs=True, output=tmp_path / "out.idf")
    assert dry.to_dict()["changes"] == real.to_dict()["changes"]
    assert "  wrote FuelFactors" in cli(*command, "--in-place").stdout


def test_a_set_with_gaps_leaves_no_blank_source_factor(tmp_path):
    text, result = injected(tmp_path, "Version, 25.2;", factors="portfolio-manager2018")
    assert re.search(r"2\.97, +!- Source Energy Factor", text)
    assert "The CO2 field holds CO2e" in text
    assert {"missing-fuel", "source-borrowed"} <= codes(result)


def test_a_users_text_stays_inside_its_comment(tmp_path):
    table = 'fuel,unit,co2e,publication\nelectricity,kg/MWh,400,"é;\nZone, Evil; ##include x[]"'
    text, _ = injected(tmp_path, "Version, 25.2;", factors=write(tmp_path / "f.csv", table))
    assert text.isascii()
    assert "Evil" in text
    assert "Evil" not in re.sub(r"!.*", "", text)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.idf", "Zone, A;", "--energyplus-version"),
        ("a.idf", "Version, 7.2;", "older than 8.0"),
        ("a.idf", "Version, 9,4;", "'9,4' is not a version"),
        ("a.idf", "Version, 9.4;\nVersion, 25.2;", "disagree"),
        ("a.idf", "Version, 25.2;\nZone, A,", "cut off"),
        ("a.idf", "SQLite format 3\0\1\2", "not a text file"),
        (
            "a.imf",
            "Version, 9.4;\n##if X[]\nFuelFactors, Coal;\n##endif\n",
            "Macros decide.*line 3",
        ),
        ("a.imf", "##set1 A 1\nFuelFactors, A[]\nVersion, 9.4;", "Macros decide what.*line 2"),
        ("a.imf", "Version, 9.4;\nFuelFactors, Coal; ##def A[];", "Macros decide what"),
        ("a.imf", "Version, 9.4;\n##include rates.inc\n", "Macros decide.*rates.inc"),
        (
            "a.epJSON",
            '{"Version": {"V": {"version_identifier": "25.2"}}, "Zone": {',
            "not valid JSON",
        ),
        ("a.epJSON", "[" * 5000, "nested deeper"),
        ("a.epJSON", '{"Version": 3}', "does not hold objects"),
        ("a.osm", "OS:Version, {1}, 2.9.0;", "--upgrade"),
    ],
    ids=range(14),
)
def test_models_that_are_refused(tmp_path, name, text, message):
    write(tmp_path / "rates.inc", "FuelFactors, Coal;")
    with pytest.raises(InputError, match=f"{name}: .*({message})"):
        injected(tmp_path, text, name)
    assert not list(tmp_path.glob("out*"))


def test_macros_that_leave_the_factors_alone(tmp_path):
    old = "##def Z[]\nZone, A;\n##enddef\nZ[]\nFuelFactors, Coal;\n##include gone.inc\n"
    text, result = injected(tmp_path, old, "a.imf", energyplus_version="9.4")
    assert text.count("FuelFactors,") == 10
    assert "macro-includes" in codes(result)


@pytest.mark.parametrize("indent", [None, 2, "\t"])
@pytest.mark.parametrize(
    ("version", "key"),
    [
        ("23.1", "steam_conversion_efficiency"),
        ("23.2", "district_heating_steam_conversion_efficiency"),
    ],
)
def test_epjson_keeps_its_order_and_indentation(tmp_path, indent, version, key):
    model = {
        "Zone": {"Café": {"volume": 1.0}},
        "FuelFactors": {"Old": {"existing_fuel_resource_name": "Coal", "so2_emission_factor": 1}},
        "Output:SQLite": {"Sortie é": {"option_type": "Simple"}},
        "Version": {"V": {"version_identifier": version}},
    }
    old = json.dumps(model, indent=indent, ensure_ascii=False).replace("1.0", "1.0E+0")
    text, result = injected(tmp_path, old, "a.epJSON", request_outputs=True)
    new = json.loads(text)
    assert list(new)[:4] == list(model)
    assert text.startswith(old[: old.index('"Old"')])
    assert new["Output:SQLite"] == {"Sortie é": {"option_type": "SimpleAndTabular"}}
    assert next(iter(new["EnvironmentalImpactFactors"].values()))[key] == pytest.approx(277 / 466)
    assert result.dropped == ("Coal: SO2 1",)
    if indent:
        same = json.dumps(new, indent=indent).replace("Caf\\u00e9", "Café")
        assert text.replace("1.0E+0", "1.0") == same
    assert not inject(
        tmp_path / "out.epJSON", region="RFCW", in_place=True, request_outputs=True
    ).changed


def test_a_full_disk_leaves_the_model_whole(tmp_path):
    resource = pytest.importorskip("resource", reason="Windows has no limit on file size")
    model = write(tmp_path / "in.idf", OLD)
    result = subprocess.run(
        [*COMMAND, "inject", model, "--region", "RFCW", "--in-place"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000)),
        capture_output=True,
        text=True,
        check=False,
    )
    assert result.returncode == 2
    assert os.strerror(errno.EFBIG) in result.stderr
    assert {path.read_text("utf-8") for path in tmp_path.iterdir()} == {OLD}


@pytest.mark.parametrize("event", ["open", "os.rename"])
def test_a_killed_write_leaves_the_model_whole(tmp_path, event):
    """The process dies as it opens, or is about to move, the new model's temporary file."""
    model = write(tmp_path / "in.idf", OLD)
    script = (
        "import os, sys, fuelcycle\n"
        f"sys.addaudithook(lambda name, args: name == {event!r} and '.tmp' in str(args[0]) "
        "and '.bak' not in str(args[0]) and os.path.exists(args[0]) and os._exit(9))\n"
        "fuelcycle.inject(sys.argv[1], region='RFCW', in_place=True)"
    )
    assert subprocess.run([sys.executable, "-c", script, model], check=False).returncode == 9
    assert model.read_text("utf-8") == OLD


@pytest.fixture
def tree(tmp_path):
    for name in ("a.idf", "deep/er/b.IDF", "deep/c.idf", ".venv/d.idf"):
        write(tmp_path / "my [old] models" / name, "Version, 25.2;")
    write(tmp_path / "my [old] models" / "notes.txt", "not a model")
    return tmp_path / "my [old] models"


def files_under(folder):
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*.*"))


def test_a_folder_is_mirrored_and_one_bad_file_does_not_stop_it(tree):
    write(tree / "bad.idf", "Version, 25.2; Zone,")
    for _ in range(2):
        result = cli("inject", tree, "--region", "RFCW", "-o", tree / "out")
        assert (result.exit_code, result.stderr.count("Error:")) == (2, 1)
        assert "bad.idf" in result.stderr
        assert files_under(tree / "out") == ["a.idf", "deep/c.idf", "deep/er/b.IDF"]


def test_globs_are_expanded(tree, tmp_path):
    done = inject_all(
        [f"{tree}/**/[ac].idf", f"{tree}/*.osm"], region="RFCW", output=tmp_path / "out"
    )
    assert files_under(tmp_path / "out") == ["a.idf", "deep/c.idf"]
    assert [bool(injection.error) for injection in done] == [True, False, False]


def test_a_manifest_gives_each_model_its_region_and_set(tree, tmp_path):
    rows = "Model;Region;Factors\na.idf;CAMX;\ndeep\\c.idf;Ohio;ap42\ndeep/er/b.IDF;Mars;"
    done = inject_all(manifest=write(tree / "list.csv", rows), output=tmp_path / "out")
    assert "Table 7.5.3, CAMX" in done[0].output.read_text()
    assert "Table 102, Ohio" in " ".join(done[1].output.read_text().replace("!", "").split())
    assert re.search("b.IDF: Unknown region 'Mars'", done[2].error)
