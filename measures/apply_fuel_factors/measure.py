"""Apply Fuel Factors. The work is in fuelcycle, which an installed measure holds in resources/."""

import sys
from pathlib import Path

import openstudio

if (RESOURCES := str(Path(__file__).parent / "resources")) not in sys.path:
    sys.path.insert(0, RESOURCES)

from fuelcycle.measures import apply_fuel_factors as apply_factors


class ApplyFuelFactors(openstudio.measure.ModelMeasure):
    def name(self) -> str:
        return apply_factors.MEASURE.title

    def description(self) -> str:
        return apply_factors.MEASURE.description

    def modeler_description(self) -> str:
        return apply_factors.MEASURE.modeler_description

    def arguments(self, model: openstudio.model.Model | None = None) -> object:
        return apply_factors.MEASURE.arguments()

    def run(
        self,
        model: openstudio.model.Model,
        runner: openstudio.measure.OSRunner,
        user_arguments: openstudio.measure.OSArgumentMap,
    ) -> bool:
        super().run(model, runner, user_arguments)
        if not runner.validateUserArguments(self.arguments(model), user_arguments):
            return False
        return apply_factors.run(model, runner, user_arguments)


ApplyFuelFactors().registerWithApplication()
