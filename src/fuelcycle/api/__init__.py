"""The public functions: settings in, a result out, and no arithmetic."""

from typing import TYPE_CHECKING

from ..domain import lazy_exports

if TYPE_CHECKING:
    from .check import check_with_settings, run_check, try_baseline
    from .check_plan import plan_check
    from .emissions import (
        emissions_with_settings,
        follows_portfolio_manager,
        plan_inventory,
        run_emissions,
    )
    from .energy_uses import read_results
    from .factor_sets import factors_of, load_factors
    from .inject import inject_all, inject_one, plan_of, run_injections
    from .keywords import BatchKeywords
    from .reports import origin_of
    from .simulate import Simulation, run_simulation, simulate_settings
    from .simulation_plan import Planner, ReadyPair, runs_of_side
else:
    __getattr__ = lazy_exports(__name__)

__all__ = [
    "BatchKeywords",
    "Planner",
    "ReadyPair",
    "Simulation",
    "check_with_settings",
    "emissions_with_settings",
    "factors_of",
    "follows_portfolio_manager",
    "inject_all",
    "inject_one",
    "load_factors",
    "origin_of",
    "plan_check",
    "plan_inventory",
    "plan_of",
    "read_results",
    "run_check",
    "run_emissions",
    "run_injections",
    "run_simulation",
    "runs_of_side",
    "simulate_settings",
    "try_baseline",
]
