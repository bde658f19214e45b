"""The measure Apply Fuel Factors."""

from typing import Any

from ..api import inject_one
from ..domain import InputError
from .arguments import Measure, report_error

MEASURE = Measure(
    "apply_fuel_factors",
    "ApplyFuelFactors",
    "ModelMeasure",
    "Apply Fuel Factors",
    "Makes EnergyPlus report emissions on the factors of ASHRAE 189.1, eGRID or another set.",
    "Replaces the model's FuelFactors and EnvironmentalImpactFactors, and adds "
    "Output:EnvironmentalImpactFactors, without which OpenStudio translates neither.",
    "Whole Building.Whole Building Schedules",
    (
        *("region", "factors", "factor_file", "gwp", "marginal", "grid_loss", "fill_from"),
        *("fuel", "meter_basis", "keep_existing"),
    ),
)


def run(model: Any, runner: Any, user_arguments: Any) -> bool:
    runner.registerInitialCondition(f"The model has {len(model.getFuelFactorss())} FuelFactors.")
    try:
        injection = inject_one(model, MEASURE.settings(runner, user_arguments))
    except (InputError, OSError) as error:
        return report_error(runner, error)
    for change in injection.changes:
        runner.registerInfo(f"{change[0].upper()}{change[1:]}.")
    for text in injection.dropped:
        runner.registerWarning(f"Dropped from {text}.")
    for finding in injection.findings:
        runner.registerWarning(f"{finding.message} [{finding.code}]")
    runner.registerFinalCondition(f"The model has {len(model.getFuelFactorss())} FuelFactors.")
    return True
