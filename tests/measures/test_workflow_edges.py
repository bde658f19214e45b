"""Getting the measures, and failing before the simulation."""

import json
import re
import shutil
import subprocess
import sys

import openpyxl
import openstudio
import pytest
from support import workflow
from support.paths import BASELINE, PROPOSED, ROOT

from fuelcycle.measures.definitions import FUEL_CYCLE_REPORT

SOURCES = ROOT / "measures"
CHECKED = {"region": "RFCW", "baseline": "baseline", "rate": "electricity=0.1/kWh; gas=0.04/kWh"}


def requests(model, values, file_paths=()):
    """The outcome of the phase before the simulation, and the workspace that it leaves."""
    measure, runner = (
        workflow.load_measure(SOURCES / "fuel_cycle_report"),
        workflow.new_runner(file_paths),
    )
    workspace = workflow.requested(measure, runner, model, values)
    return workflow.outcome(runner) | {"halted": runner.halted()}, workspace


def test_the_baseline_folder_is_found_through_the_file_paths():
    found, _ = requests(workflow.office(), CHECKED, [BASELINE.parent])
    assert (found["errors"], found["halted"]) == ([], False)


def test_a_path_may_be_pasted_with_its_quotes():
    for pasted in (f'"{BASELINE}"', f'"{BASELINE.name}"'):
        found, _ = requests(workflow.office(), CHECKED | {"baseline": pasted}, [BASELINE.parent])
        assert (found["errors"], found["halted"]) == ([], False)


def test_what_is_wrong_halts_the_workflow_before_it_simulates():
    model = workflow.office()
    model.getBuilding().setStandardsBuildingType("Aquarium")
    found, _ = requests(model, CHECKED | {"offsite": "5MWh"})
    assert found["halted"]
    for said in (
        "baseline: No such file",
        "Cannot read '5MWh'",
        "'Aquarium', is none of the standard's",
    ):
        assert said in found["errors"][0]


def test_the_reports_and_sqlite_survive_the_merging_of_3_9():
    model = workflow.office()
    model.getOutputTableSummaryReports().addSummaryReport("ObjectCountSummary")
    model.getOutputSQLite().setOptionType("Simple")
    model.getOutputControlFiles().setOutputSQLite(False)
    text = str(requests(model, {"region": "RFCW"})[1])
    for name in ("ObjectCountSummary", "AllSummary", "fuelcycle economizers"):
        assert text.count(name) == 1
    assert "SimpleAndTabular" in text
    assert re.search(r"Yes,\s+!- Output SQLite", text)


def test_a_missing_package_gets_a_remedy_that_works_in_openstudio(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "python_calamine", None)
    openpyxl.Workbook().save(tmp_path / "b.xlsx")
    (error,) = requests(workflow.office(), CHECKED | {"baseline": str(tmp_path / "b.xlsx")})[0][
        "errors"
    ]
    assert ("save the workbook as a CSV" in error, "pip" in error) == (True, False)


@pytest.mark.parametrize(
    ("given", "name", "expected"),
    [
        *((value, "gwp", "100") for value in (100, 100.0, "100")),
        ("the set's own", "gwp", None),
        *((value, "marginal", True) for value in (True, "true", 1)),
        (7, "climate", "7"),
        (2030.0, "start", 2030),
        (300.5, "prescriptive_renewables", "300.5"),
        ("1,200.5", "prescriptive_renewables", "1,200.5"),
    ],
)
def test_an_osw_may_give_a_number_a_boolean_or_the_text_of_the_first_release(given, name, expected):
    step = {"measure_dir_name": "fuel_cycle_report", "arguments": {name: given}}
    model = workflow.office()
    model.setWorkflowJSON(openstudio.WorkflowJSON.load(json.dumps({"steps": [step]})).get())
    arguments = workflow.argument_map(
        workflow.load_measure(SOURCES / "fuel_cycle_report"), model, step["arguments"]
    )
    assert getattr(FUEL_CYCLE_REPORT.settings(workflow.new_runner(), arguments), name) == expected


@pytest.mark.slow
def test_the_installer_needs_only_the_standard_library_and_each_copy_is_its_own(tmp_path):
    for release in "ab":
        command = [
            sys.executable,
            "-S",
            "-I",
            SOURCES / "install.py",
            tmp_path / release,
            "--archives",
        ]
        subprocess.run(command, check=True, capture_output=True)
    shutil.unpack_archive(tmp_path / "b" / "apply_fuel_factors.zip", tmp_path / "c")
    folder = tmp_path / "c" / "apply_fuel_factors"
    assert "| Region | `region` |" in (folder / "README.md").read_text("utf-8")
    assert (folder / "LICENSE.md").read_bytes() == (ROOT / "LICENSE").read_bytes()
    table = tmp_path / "a/apply_fuel_factors/resources/fuelcycle/factors/data/ashrae189.csv"
    table.write_bytes(table.read_bytes().replace(b"2.97", b"9.97"))
    sources = []
    for release in "acac":
        model = workflow.office()
        assert workflow.apply_factors(tmp_path / release, model, {"region": "RFCW"})[0]
        sources.append(max(factors.sourceEnergyFactor() for factors in model.getFuelFactorss()))
    assert sources == [9.97, 2.97] * 2
    described = openstudio.BCLMeasure.load(openstudio.path(str(folder))).get()
    assert not described.checkForUpdatesFiles()


def test_nothing_is_said_to_be_from_the_model_when_the_user_chose_it(tmp_path):
    shutil.copy(PROPOSED, tmp_path)
    values = CHECKED | {"baseline": str(BASELINE / "000"), "climate": "5A", "building": "office"}
    done, reported = workflow.report(SOURCES, openstudio.model.Model(), values, tmp_path)
    assert (done, "verdict" in reported["values"]) == (True, True)
    assert not any("[from-model]" in warning for warning in reported["warnings"])
