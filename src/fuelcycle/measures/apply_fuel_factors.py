"""The measure Apply Fuel Factors."""

from typing import Any

from ..api.inject import inject_one
from ..domain.errors import InputError
from .definitions import APPLY_FUEL_FACTORS
from .messages import register_findings, report_error


def apply_factors(model: Any, runner: Any, user_arguments: Any) -> bool:
    runner.registerInitialCondition(f"The model has {len(model.getFuelFactorss())} FuelFactors.")
    try:
        injection = inject_one(model, APPLY_FUEL_FACTORS.settings(runner, user_arguments))
    except (InputError, OSError) as error:
        return report_error(runner, error)
    for change in injection.changes:
        runner.registerInfo(f"{change[0].upper()}{change[1:]}.")
    for text in injection.dropped:
        runner.registerWarning(f"Dropped from {text}.")
    register_findings(runner, injection.findings)
    runner.registerFinalCondition(f"The model has {len(model.getFuelFactorss())} FuelFactors.")
    return True
