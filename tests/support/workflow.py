"""OpenStudio's workflow, played with its bindings, in the order that its command line keeps.

As a script, it runs both installed measures where nothing else of fuelcycle is installed:
    python workflow.py MEASURES ENERGYPLUS WEATHER BASELINE
"""

import importlib.util
import json
import subprocess
import sys
from contextlib import chdir
from pathlib import Path

import openstudio


def load_measure(folder):
    """By file location, anew for each phase, and never kept in sys.modules."""
    spec = importlib.util.spec_from_file_location("measure", folder / "measure.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    (found,) = (
        value
        for value in vars(module).values()
        if isinstance(value, type) and issubclass(value, openstudio.measure.OSMeasure)
    )
    return found()


def argument_map(measure, model, values):
    arguments = openstudio.measure.convertOSArgumentVectorToMap(measure.arguments(model))
    for name, value in values.items():
        argument = arguments[name].clone()
        assert argument.setValue(value), (name, value)
        arguments[name] = argument
    return arguments


def office(lights_per_m2=10):
    """A room with lights, plugs and a gas load, and the 1999 factors that OpenStudio gives."""
    model = openstudio.model.Model()
    corners = [openstudio.Point3d(x, y, 0) for x, y in ((0, 0), (0, 10), (10, 10), (10, 0))]
    space = openstudio.model.Space.fromFloorPrint(corners, 3, model).get()
    space.setThermalZone(openstudio.model.ThermalZone(model))
    construction = openstudio.model.Construction([openstudio.model.StandardOpaqueMaterial(model)])
    for surface in space.surfaces():
        surface.setConstruction(construction)
    space.setLightingPowerPerFloorArea(lights_per_m2)
    space.setElectricEquipmentPowerPerFloorArea(5)
    space.setGasEquipmentPowerPerFloorArea(4)
    for load in (*space.lights(), *space.electricEquipment(), *space.gasEquipment()):
        load.setSchedule(model.alwaysOnDiscreteSchedule())
    model.getTimestep().setNumberOfTimestepsPerHour(1)
    model.getClimateZones().setClimateZone("ASHRAE", "5A")
    model.getBuilding().setStandardsBuildingType("SmallOffice")
    for _ in range(2):
        openstudio.model.FuelFactors(model)
    model.getEnvironmentalImpactFactors()
    return model


def new_runner(file_paths=()):
    steps = openstudio.WorkflowJSON()
    for path in file_paths:
        steps.addFilePath(openstudio.path(str(path)))
    return openstudio.measure.OSRunner(steps)


def outcome(runner):
    result = runner.result()
    return {
        "values": {
            value.name(): json.loads(value.string())["value"] for value in result.stepValues()
        },
        "warnings": list(result.stepWarnings()),
        "errors": list(result.stepErrors()),
    }


def apply_factors(measures, model, values):
    measure, runner = load_measure(measures / "apply_fuel_factors"), new_runner()
    return measure.run(model, runner, argument_map(measure, model, values)), outcome(runner)


def requested(measure, runner, model, values):
    """The workspace after the output requests, which are merged as OpenStudio 3.9 merges them."""
    workspace = openstudio.energyplus.ForwardTranslator().translateModel(model)
    runner.setLastOpenStudioModel(model)
    runner.setLastEnergyPlusWorkspace(workspace)
    for request in measure.energyPlusOutputRequests(runner, argument_map(measure, model, values)):
        kind = request.iddObject().name()
        is_added = kind in ("Output:Meter", "Output:Variable", "Output:Table:Monthly")
        assert is_added or kind == "Output:Table:SummaryReports"
        # Where the model has a list of reports, 3.9 adds none that it lacks.
        if is_added or not workspace.getObjectsByType(request.iddObject().type()):
            workspace.addObject(request)
    return workspace


def simulate(measures, model, values, folder, energyplus, weather):
    workspace = requested(load_measure(measures / "fuel_cycle_report"), new_runner(), model, values)
    folder.mkdir(parents=True, exist_ok=True)
    workspace.save(openstudio.path(str(folder / "in.idf")), True)
    subprocess.run(
        [energyplus, "-w", weather, "in.idf"], cwd=folder, check=True, capture_output=True
    )


def report(measures, model, values, folder):
    measure, runner = load_measure(measures / "fuel_cycle_report"), new_runner()
    runner.setLastOpenStudioModel(model)
    runner.setLastEnergyPlusSqlFilePath(openstudio.path(str(folder / "eplusout.sql")))
    with chdir(folder):
        return measure.run(runner, argument_map(measure, model, values)), outcome(runner)


if __name__ == "__main__":
    measures, energyplus, weather, baseline = map(Path, sys.argv[1:])
    sys.modules["sqlite3"] = None
    model, run = office(), Path("run").absolute()
    values = {
        "region": "RFCW",
        "baseline": str(baseline),
        "rate": "electricity=0.1/kWh; gas=0.04/kWh",
    }
    assert apply_factors(measures, model, {"region": "RFCW"})[0]
    simulate(measures, model, values, run, energyplus, weather)
    result = report(measures, model, values, run)[1]
    result["packages"] = [
        m.__file__ for name, m in sys.modules.items() if name.startswith("fuelcycle")
    ]
    Path("outcome.json").write_text(json.dumps(result))
