"""The measure Apply Fuel Factors."""

from typing import Any

from ..api.inject import inject_one
from ..domain.errors import InputError
from .definitions import APPLY_FUEL_FACTORS
from .messages import register_error, register_findings


def apply_factors(model: Any, runner: Any, user_arguments: Any) -> bool:
    """Write the chosen factors into the model, and return whether that succeeded.

    The arguments are the Model, OSRunner and OSArgumentMap that OpenStudio passes to `run`.
    """
    runner.registerInitialCondition(_fuel_factors_condition(model))
    try:
        injection = inject_one(model, APPLY_FUEL_FACTORS.settings(runner, user_arguments))
    except (InputError, OSError) as error:
        register_error(runner, error)
        return False
    for change in injection.changes:
        # Only the first letter changes, since capitalize() would spoil the names of objects.
        runner.registerInfo(f"{change[0].upper()}{change[1:]}.")
    for dropped in injection.dropped:
        runner.registerWarning(f"Dropped from {dropped}.")
    register_findings(runner, injection.findings)
    runner.registerFinalCondition(_fuel_factors_condition(model))
    return True


def _fuel_factors_condition(model: Any) -> str:
    """Return a sentence that says how many FuelFactors objects the model has now."""
    return f"The model has {len(model.getFuelFactorss())} FuelFactors."
