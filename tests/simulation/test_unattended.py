"""What a run rests on, what it needs of its engine, and what is said of an OSM."""

import json
import shutil
import subprocess
import sys
import time

import openstudio
import psutil
import pytest
from support import workflow
from support.boxes import APPENDIX_G, box
from support.commands import COMMAND
from support.engine import ENERGYPLUS, WEATHER
from support.inputs import write
from support.paths import PROJECT

from fuelcycle import InputError, batch, inject, simulate
from fuelcycle.simulation import engine
from fuelcycle.simulation.jobs import files_named_by, set_up_job
from fuelcycle.simulation.prepare import prepare_model
from fuelcycle.simulation.running import run_job

ENGINE = engine.Engine(ENERGYPLUS, "", (25, 2))
PLUGIN = "PythonPlugin:Instance, Mine, No, control, Control;"
SEARCH = "PythonPlugin:SearchPaths, Paths, Yes, Yes, No, ../lib;"
CONTROL = """
class Control:
    def _detect_overridden(self):
        return ["on_begin_new_environment"]
    def on_begin_new_environment(self, state):
        return 0
"""
SLAB = """
GroundHeatTransfer:Control, Ground, No, Yes;
GroundHeatTransfer:Slab:Materials, 2, 0.16, 0.4, 0.9, 0.9, 0.75, 0.03, 6, 9;
"""


def named(path):
    files = files_named_by(prepare_model(path, None), ENGINE)
    return {file.name for file in files}


def test_file_names_are_taken_from_the_parsed_fields(tmp_path):
    names = ["durée.csv", "a!b, c.csv", "no ending"]
    for name in (*names, "in a comment.csv"):
        write(tmp_path / name, "1")
    schedules = {f"S{n}": {"file_name": name} for n, name in enumerate(names)}
    model = {"Version": {"V": {"version_identifier": "25.2"}}, "Schedule:File": schedules}
    assert named(write(tmp_path / "m.epJSON", json.dumps(model))) == set(names)
    idf = "Version, 25.2; ! in a comment.csv\rSchedule:File, S, , durée.csv, 1, 0;\r"
    assert named(write(tmp_path / "m.idf", idf, "cp1252")) == {"durée.csv"}


def test_a_run_rests_on_the_plugins_in_its_search_paths(tmp_path):
    write(tmp_path / "lib" / "control.py", "from tools import rules\nopen('limits.json')")
    for name in ("tools/deep/rules.py", "limits.json", "notes.txt", "unused/other.py"):
        write(tmp_path / "lib" / name, "")
    write(tmp_path / "lib" / "driver.py", "open('notes.txt', 'w')")
    model = write(tmp_path / "models" / "m.idf", box(PLUGIN, SEARCH))
    assert named(model) == {"control.py", "driver.py", "rules.py", "limits.json"}
    assert named(write(model, box(SEARCH))) == set()


@pytest.fixture
def pair(tmp_path):
    return {
        "baseline_model": write(tmp_path / "b.idf", box()),
        "proposed_model": write(tmp_path / "p.idf", box()),
        "weather": WEATHER,
        "output": tmp_path / "runs",
        **APPENDIX_G,
    }


@pytest.mark.parametrize(("objects", "part"), [(PLUGIN, "Python plugins"), (SLAB, "Slab program")])
def test_what_the_engine_lacks_is_said_before_any_run(pair, objects, part):
    write(pair["proposed_model"], box(objects))
    with pytest.raises(InputError, match=f"lacks the .*{part}.*--energyplus PATH"):
        simulate(**pair, energyplus=ENERGYPLUS)
    assert not pair["output"].exists()


def test_a_model_that_needs_another_program_first_is_not_called_faulty(tmp_path):
    version = {"Version": {"V": {"version_identifier": "25.2"}}}
    templates = json.dumps({**version, "HVACTemplate:Thermostat": {"T": {}}})
    with pytest.raises(InputError, match="Give the model as an IDF"):
        prepare_model(write(tmp_path / "m.epJSON", templates), None)
    with pytest.raises(InputError, match="ParametricPreprocessor"):
        prepare_model(write(tmp_path / "m.idf", box("Parametric:SetValueForRun, $w, 1, 2;")), None)
    with pytest.raises(InputError, match="EP-Macro"):
        prepare_model(write(tmp_path / "m.imf", "##include rest.txt"), None)


def test_no_report_or_run_replaces_what_a_model_reads(pair, tmp_path):
    hours = write(tmp_path / "hours.csv", "1\n" * 8760)
    write(pair["proposed_model"], box("Schedule:File, Filed, , hours.csv, 1, 0;"))
    with pytest.raises(InputError, match="replace an input"):
        simulate(**pair, report=hours)
    header = "baseline_model,proposed_model,weather,building,climate,standard"
    manifest = write(tmp_path / "m.csv", f"{header}\nb.idf,p.idf,{WEATHER},office,5A,90.1-2019")
    with pytest.raises(InputError, match="replace an input"):
        batch(manifest, simulate=True, output=hours)
    inside = write(pair["output"] / "baseline" / "090" / "in.idf", box())
    with pytest.raises(InputError, match="A run would replace this file"):
        simulate(**pair | {"proposed_model": inside})
    inside.rename(inside.with_name("eplustbl.htm"))
    with pytest.raises(InputError, match="did not make"):
        simulate(**pair)
    write(inside.with_name("fingerprint.txt"), "of an earlier run")
    inside.with_name("eplustbl.htm").chmod(0o444)
    with pytest.raises(InputError, match="read-only"):
        simulate(**pair)


@pytest.mark.energyplus
@pytest.mark.skipif(sys.platform != "linux", reason="the engine is put together from links")
def test_plugins_and_slab_run_on_an_engine_that_has_them(tmp_path, monkeypatch):
    """EnergyPlus and ExpandObjects are real. The parts that this engine lacks are stand-ins."""
    whole = tmp_path / "whole"
    write(whole / "pyenergyplus" / "__init__.py", "")
    shutil.copy(ENERGYPLUS, whole)
    for entry in set(ENERGYPLUS.parent.iterdir()) - {ENERGYPLUS}:
        (whole / entry.name).symlink_to(entry)
    ground = whole / "PreProcess" / "GrndTempCalc"
    write(ground / "SlabGHT.idd", "")
    temperatures = "Schedule:Constant, FromSlab, , 1;"
    script = f"ls GHTIn.idf in.epw SlabGHT.idd && echo '{temperatures}' > SLABSurfaceTemps.TXT"
    write(ground / "Slab", f"#!/bin/sh\n{script}").chmod(0o755)
    write(tmp_path / "lib" / "control.py", CONTROL)
    needs_slab = "Exterior:Lights, Yard, FromSlab, 100;"
    path = write(tmp_path / "models" / "m.idf", box(PLUGIN, SEARCH, SLAB, needs_slab))
    model = prepare_model(path, None)
    monkeypatch.setattr(engine, "_likely_paths", lambda: [ENERGYPLUS, whole])
    found = engine.find_engine((25, 2), None, model.parts)
    assert found.folder == whole
    job = set_up_job(model, None, tmp_path / "run", WEATHER, found, "hash")
    assert (run_job(job), job.is_finished) == (None, True)

    write(ground / "Slab", "#!/bin/sh\nkill -9 $$")
    error = run_job(job._replace(fingerprint="other"))
    assert "names no fault in the model" in error.cause


def is_alive(process):
    try:
        return process.is_running() and (sys.platform == "win32" or process.status() != "zombie")
    except psutil.NoSuchProcess:
        return False


@pytest.mark.energyplus
@pytest.mark.skipif(sys.platform == "darwin", reason="macOS has no way to ask for it")
def test_a_killed_command_leaves_no_engine_running(tmp_path):
    command = [*COMMAND, "simulate", PROJECT, "--weather", WEATHER, "-o", tmp_path, "--jobs", "1"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with psutil.Popen(command, **pipes) as process:
        while not any(tmp_path.rglob("eplusout.err")):
            assert process.poll() is None
            time.sleep(0.02)
        engines = process.children()
        process.kill()
    assert engines
    while any(map(is_alive, engines)):
        time.sleep(0.02)
    # An engine that is left alone writes this at the end of its run.
    assert not any(tmp_path.rglob("eplusout.end"))


def saved(model, path):
    model.save(openstudio.path(str(path)), True)
    return path


def test_an_osms_missing_schedule_file_is_named(tmp_path):
    model = workflow.office()
    hours = write(tmp_path / "hours.csv", "1\n" * 8760)
    openstudio.model.ScheduleFile(model, openstudio.path(str(hours)))
    path = saved(model, tmp_path / "office.osm")
    assert b"hours.csv" in prepare_model(path, None).text
    hours.unlink()
    with pytest.raises(InputError, match=r"hours\.csv, of the schedule"):
        prepare_model(path, None)


def test_the_measures_of_an_osms_workflow_are_named_and_its_options_are_used(tmp_path):
    path = saved(workflow.office(), tmp_path / "office.osm")
    plain = prepare_model(path, None)
    assert plain.findings == ()
    folder = tmp_path / "office"
    write(folder / "measures" / "results" / "measure.xml", "<value>ReportingMeasure</value>")
    harmless = [
        {"measure_dir_name": "results"},
        {"measure_dir_name": "fuel_cycle_report"},
        {"measure_dir_name": "idle", "arguments": {"__SKIP__": True}},
    ]
    content = {
        "steps": harmless,
        "weather_file": write(folder / "files" / "site.epw", "").name,
        "run_options": {"ft_options": {"no_lifecyclecosts": True}},
    }
    write(folder / "workflow.osw", json.dumps(content))
    model = prepare_model(path, None)
    assert (model.findings, model.weather) == ((), folder / "files" / "site.epw")
    assert (b"LifeCycleCost" in plain.text, b"LifeCycleCost" in model.text) == (True, False)
    steps = [*harmless, {"measure_dir_name": "cut_lights"}]
    for text, said in ((json.dumps({"steps": steps}), ": cut_lights."), ("{", "cannot be read")):
        write(folder / "workflow.osw", text)
        (finding,) = prepare_model(path, None).findings
        assert (finding.code, said in finding.message) == ("measures-not-applied", True)


@pytest.mark.energyplus
def test_the_translators_warnings_are_findings_and_the_json_is_clean(tmp_path):
    model = workflow.office()
    openstudio.model.ThermalZone(model).setName("Forgotten")
    path = saved(model, tmp_path / "office.osm")
    flags = [word for key, value in APPENDIX_G.items() for word in (f"--{key}", value)]
    flags += ["--rate", "electricity=0.1/kWh", "--rate", "gas=0.04/kWh", "--weather", WEATHER]
    command = [*COMMAND, "simulate", "--baseline", path, "--proposed", path, *flags, "--json"]
    printed = subprocess.run(command, cwd=tmp_path, input=b"", capture_output=True, check=False)
    findings = json.loads(printed.stdout)["findings"]
    (message,) = (f["message"] for f in findings if f["code"] == "translator-warning")
    assert "Forgotten" in message
    assert b"openstudio." not in printed.stderr


def test_the_same_factors_again_change_nothing_in_memory():
    model = workflow.office()
    results = [inject(model, region=region) for region in ("RFCW", "RFCW", "CAMX")]
    assert [(r.changed, bool(r.changes)) for r in results] == [(c, c) for c in (True, False, True)]


@pytest.mark.parametrize(("capacity", "burns"), [("0.0E+00", False), ("Autosize", True)])
def test_a_tank_of_no_capacity_burns_no_fuel(tmp_path, capacity, burns):
    tank = f"WaterHeater:Mixed, Tank, 1, On, 2, 90, Cycle, {capacity}, , , , Propane;"
    model = prepare_model(write(tmp_path / "m.idf", box(tank)), None)
    assert ("propane" in model.unpriced_fuels) == burns
