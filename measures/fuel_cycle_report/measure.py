"""Fuel Cycle Report. The work is in fuelcycle, which an installed measure holds in resources/."""

import importlib.util
import sys
import zlib
from pathlib import Path

import openstudio


def load_package() -> str:
    """Load the measure's own copy of fuelcycle, or else its clone's, and return the copy's name.

    Measures in one workflow share their modules, so each copy is loaded under a name of its own.
    """
    here = Path(__file__).absolute().parent
    for folder in (here / "resources", here.parent.parent / "src"):
        if (script := folder / "fuelcycle" / "__init__.py").is_file():
            break
    else:
        raise ImportError("This measure lacks its package. Install it with measures/install.py.")
    # Compiled files in resources/ would put measure.xml out of date.
    sys.dont_write_bytecode = True
    name = f"fuelcycle_{zlib.crc32(ascii((script, script.stat().st_mtime_ns)).encode()):08x}"
    if name not in sys.modules:
        spec = importlib.util.spec_from_file_location(name, script)
        sys.modules[name] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(sys.modules[name])
    return name


package = load_package()
definition = importlib.import_module(f"{package}.measures.definitions").FUEL_CYCLE_REPORT
work = importlib.import_module(f"{package}.measures.fuel_cycle_report")


class FuelCycleReport(openstudio.measure.ReportingMeasure):
    def name(self) -> str:
        return definition.title

    def description(self) -> str:
        return definition.description

    def modeler_description(self) -> str:
        return definition.modeler_description

    def arguments(self, model: openstudio.model.Model | None = None) -> object:
        return definition.arguments(model)

    def outputs(self) -> object:
        return definition.declared_outputs()

    def energyPlusOutputRequests(
        self, runner: openstudio.measure.OSRunner, user_arguments: openstudio.measure.OSArgumentMap
    ) -> object:
        super().energyPlusOutputRequests(runner, user_arguments)
        return work.output_requests(runner, user_arguments)

    def run(
        self, runner: openstudio.measure.OSRunner, user_arguments: openstudio.measure.OSArgumentMap
    ) -> bool:
        super().run(runner, user_arguments)
        return work.write_report(runner, user_arguments)


FuelCycleReport().registerWithApplication()
