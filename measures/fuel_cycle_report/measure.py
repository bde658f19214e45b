"""Fuel Cycle Report. The work is in fuelcycle, which an installed measure holds in resources/."""

import sys
from pathlib import Path

import openstudio

if (RESOURCES := str(Path(__file__).parent / "resources")) not in sys.path:
    sys.path.insert(0, RESOURCES)

from fuelcycle.measures import fuel_cycle_report as cycle_report


class FuelCycleReport(openstudio.measure.ReportingMeasure):
    def name(self) -> str:
        return cycle_report.MEASURE.title

    def description(self) -> str:
        return cycle_report.MEASURE.description

    def modeler_description(self) -> str:
        return cycle_report.MEASURE.modeler_description

    def arguments(self, model: openstudio.model.Model | None = None) -> object:
        return cycle_report.MEASURE.arguments()

    def outputs(self) -> object:
        return cycle_report.MEASURE.declared_outputs()

    def energyPlusOutputRequests(
        self, runner: openstudio.measure.OSRunner, user_arguments: openstudio.measure.OSArgumentMap
    ) -> object:
        super().energyPlusOutputRequests(runner, user_arguments)
        return cycle_report.output_requests(user_arguments)

    def run(
        self, runner: openstudio.measure.OSRunner, user_arguments: openstudio.measure.OSArgumentMap
    ) -> bool:
        super().run(runner, user_arguments)
        if not runner.validateUserArguments(self.arguments(), user_arguments):
            return False
        return cycle_report.run(runner, user_arguments)


FuelCycleReport().registerWithApplication()
