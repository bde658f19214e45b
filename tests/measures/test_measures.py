"""The measures and OSM files, on the real OpenStudio bindings."""

import json
import shutil
from pathlib import Path

import openstudio
import pytest
from support import workflow
from support.commands import cli, cli_json
from support.engine import ENERGYPLUS, WEATHER, meter, simulate_text
from support.inputs import write
from support.paths import BASELINE, PROJECT, ROOT, SHARED
from support.wine import not_under_wine

from fuelcycle import emissions, inject
from fuelcycle.factors.registry import SETS
from fuelcycle.measures.definitions import MEASURES

SOURCES = ROOT / "measures"
RATES = "electricity=0.1/kWh; natural_gas=0.04/kWh"


def load(path):
    return openstudio.osversion.VersionTranslator().loadModel(openstudio.path(str(path))).get()


@pytest.mark.energyplus
@pytest.mark.parametrize("tables", ["None", "InchPound"])
def test_the_whole_workflow(tmp_path, tables):
    model = workflow.office()
    model.getOutputControlTableStyle().setUnitConversion(tables)
    model.getOutputTableSummaryReports().addSummaryReport("EnvelopeSummary")
    done, applied = workflow.apply_factors(SOURCES, model, {"region": "RFCW"})
    assert done
    assert "Dropped from Electricity: CO 0.0420616" in applied["warnings"][0]
    # None of the 1999 values that OpenStudio starts each object with may be left.
    left = [(f.cOEmissionFactor(), f.waterEmissionFactor()) for f in model.getFuelFactorss()]
    assert left == [(0, 0)] * 10
    values = {
        "region": "RFCW",
        "baseline": str(BASELINE),
        "rate": RATES,
        "years": 2,
        "start": 2030,
    }
    workflow.simulate(SOURCES, model, values, tmp_path, ENERGYPLUS, WEATHER)
    done, reported = workflow.report(SOURCES, model, values, tmp_path)
    assert (done, reported["errors"]) == (True, [])
    outputs = reported["values"]
    declared = {
        output.name() for output in workflow.load_measure(SOURCES / "fuel_cycle_report").outputs()
    }
    assert {"co_2_kg", "ch_4_kg", "pci", "source_kwh"} <= declared & outputs.keys()
    assert outputs["co_2_e_kg"] == pytest.approx(
        meter(tmp_path, "Carbon Equivalent:Facility") * 44 / 12, rel=1e-3
    )
    assert outputs["co_2_e_kg"] == pytest.approx(8.76 * (1.5 * 645 + 0.4 * 277), rel=1e-3)
    assert outputs["lifetime_co_2_e_kg"] == pytest.approx(2 * outputs["co_2_e_kg"])
    rates = [word for rate in RATES.split("; ") for word in ("--rate", rate)]
    printed = cli_json("check", PROJECT, "--proposed", tmp_path, *rates)
    assert outputs["verdict"] == printed["verdict"]
    for name, index in printed["checks"].items():
        assert (outputs[name], outputs[f"{name}_target"]) == pytest.approx(
            (index["value"], index["target"]), rel=1e-12
        )
        assert outputs[f"{name}_passes"] is index["passes"]
    assert any("[floor-area-differs]" in warning for warning in reported["warnings"])
    page = (tmp_path / "report.html").read_text("utf-8")
    assert page.index("<title>") == page.index("<title>Fuel Cycle Report</title>")
    assert "The climate zone, 5A, is the model" in page
    assert "The building type, office, is from the model" in page
    assert "[from-model]" in page

    for wrong, message in (({"baseline": "gone"}, "No such file"), ({"rate": "x"}, "Cannot read")):
        done, reported = workflow.report(SOURCES, model, values | wrong, tmp_path)
        assert not done
        assert message in reported["errors"][0]
    model.getBuilding().setStandardsBuildingType("Laboratory")
    assert "Choose one" in workflow.report(SOURCES, model, values, tmp_path)[1]["errors"][0]
    assert (
        "verdict" not in workflow.report(SOURCES, model, {"region": "RFCW"}, tmp_path)[1]["values"]
    )


def test_bad_input_is_a_runner_error_and_changes_nothing():
    model = workflow.office()
    before = str(model)
    done, result = workflow.apply_factors(SOURCES, model, {"region": "IL"})
    assert (done, str(model)) == (False, before)
    assert "Choose one" in result["errors"][0]


def test_the_choices_come_from_the_registry():
    measure = workflow.load_measure(SOURCES / "apply_fuel_factors")
    arguments = {argument.name(): argument for argument in measure.arguments(workflow.office())}
    assert list(arguments["factors"].choiceValues()) == list(SETS)
    assert "RFCW (RFC West)" in arguments["region"].choiceValueDisplayNames()
    assert all(argument.description().get() for argument in arguments.values())


@pytest.mark.energyplus
@pytest.mark.parametrize("hourly", [False, True])
def test_an_osm_file_translates_and_simulates(tmp_path, ascii_path, hourly):
    path = (ascii_path if hourly else tmp_path) / "my model.osm"
    workflow.office().save(openstudio.path(str(path)), True)
    options = {"region": "RFCW"}
    if hourly:
        options |= {
            "hourly_factors": write(tmp_path / "h.csv", "1\n9\n" * 4380),
            "grid_unit": "g/MJ",
        }
    inject(path, in_place=True, request_outputs=True, **options)
    again = inject(path, in_place=True, request_outputs=True, **options)
    assert (again.changed, again.dropped) == (False, ())
    model = load(path)
    assert len(model.getFuelFactorss()) == 10
    workspace = openstudio.energyplus.ForwardTranslator().translateModel(model)
    run = simulate_text(tmp_path, str(workspace))
    carbon = meter(run, "Carbon Equivalent:Facility")
    assert carbon * 44 / 12 == pytest.approx(emissions(run, **options).total["co2e"], rel=1e-3)


@pytest.mark.corpus
@pytest.mark.parametrize(
    ("name", "upgrade", "version"),
    [
        ("os3.2_environmental_factors", False, "3.2.1"),
        ("os3.6_comstock_propane", False, "3.6.1"),
        ("os2.0_pv_and_storage", True, openstudio.openStudioVersion()),
    ],
)
@pytest.mark.slow
def test_an_older_model_keeps_its_version_unless_asked(tmp_path, name, upgrade, version):
    output = tmp_path / "out.osm"
    source = SHARED / "corpus" / "models" / f"{name}.osm"
    inject(source, region="RFCW", output=output, upgrade=upgrade, request_outputs=True)
    assert openstudio.IdfFile.loadVersionOnly(openstudio.path(str(output))).get().str() == version
    model = load(output)
    fuels = {item.existingFuelResourceName(): item for item in model.getFuelFactorss()}
    assert (len(fuels), fuels["Coal"].sourceEnergyFactor()) == (10, 1.048)
    assert fuels["Coal"].cH4EmissionFactor() == pytest.approx(0.5618 / 3.6)
    assert model.getEnvironmentalImpactFactors().districtCoolingCOP() == pytest.approx(645 / 131)


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("my measures")
    for _ in range(2):
        assert cli("measures", "install", folder).exit_code == 0
    return folder


def is_stale(folder):
    described = openstudio.BCLMeasure.load(openstudio.path(str(folder))).get()
    return described.checkForUpdatesFiles() or described.checkForUpdatesXML()


@pytest.mark.parametrize("name", [measure.folder for measure in MEASURES])
@pytest.mark.parametrize("where", ["checkout", "installed"])
@not_under_wine("OpenStudio's XML validator crashes")
def test_measure_xml_is_valid(installed, name, where):
    folder = (installed if where == "installed" else SOURCES) / name
    validator = openstudio.XMLValidator.bclXMLValidator(openstudio.BCLXMLType("MeasureXML"))
    assert validator.validate(openstudio.path(str(folder / "measure.xml")))


@pytest.mark.parametrize("name", [measure.folder for measure in MEASURES])
@pytest.mark.parametrize("where", ["checkout", "installed"])
def test_measure_xml_is_current(installed, tmp_path, name, where):
    folder = shutil.copytree(
        (installed if where == "installed" else SOURCES) / name, tmp_path / name
    )
    assert not is_stale(folder)
    described = openstudio.BCLMeasure.load(openstudio.path(str(folder))).get()
    measure = workflow.load_measure(SOURCES / name)
    assert [
        (a.name(), a.type(), list(a.choiceValues()))
        for a in described.arguments()
        if a.type() != "Boolean"
    ] == [
        (a.name(), a.type().valueName(), list(a.choiceValues()))
        for a in measure.arguments(workflow.office())
        if a.type().valueName() != "Boolean"
    ]
    assert [output.name() for output in described.outputs()] == [
        o.name() for o in measure.outputs()
    ]
    assert [
        f.minCompatibleVersion().get().str() for f in described.files() if f.usageType() == "script"
    ] == ["3.9.0"]
    with (folder / "measure.py").open("a") as script:
        script.write("# changed\n")
    assert is_stale(folder)


def test_installing_leaves_other_folders_alone(tmp_path):
    mine = write(tmp_path / "fuel_cycle_report" / "measure.rb", "mine")
    assert cli("measures", "install", tmp_path).exit_code == 2
    assert list(tmp_path.rglob("*.*")) == [mine]


def test_the_example_workflow_names_real_measures_and_arguments(installed):
    steps = json.loads((installed / "example.osw").read_text())["steps"]
    loaded = openstudio.WorkflowJSON.load(openstudio.path(str(installed / "example.osw"))).get()
    for step in steps:
        name = step["measure_dir_name"]
        assert Path(str(loaded.findMeasure(name).get())).samefile(installed / name)
        workflow.argument_map(
            workflow.load_measure(SOURCES / name), workflow.office(), step["arguments"]
        )
