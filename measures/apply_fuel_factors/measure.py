"""Apply Fuel Factors. The work is in fuelcycle, which an installed measure holds in resources/."""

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
definition = importlib.import_module(f"{package}.measures.definitions").APPLY_FUEL_FACTORS
work = importlib.import_module(f"{package}.measures.apply_fuel_factors")


class ApplyFuelFactors(openstudio.measure.ModelMeasure):
    def name(self) -> str:
        return definition.title

    def description(self) -> str:
        return definition.description

    def modeler_description(self) -> str:
        return definition.modeler_description

    def arguments(self, model: openstudio.model.Model | None = None) -> object:
        return definition.arguments(model)

    def run(
        self,
        model: openstudio.model.Model,
        runner: openstudio.measure.OSRunner,
        user_arguments: openstudio.measure.OSArgumentMap,
    ) -> bool:
        super().run(model, runner, user_arguments)
        return work.apply_factors(model, runner, user_arguments)


ApplyFuelFactors().registerWithApplication()
