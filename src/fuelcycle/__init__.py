"""Source energy, emissions and ASHRAE 189.1 Section 7.5 checks for EnergyPlus and OpenStudio.

The names in `__all__` are the public interface. The modules behind them are not.
"""

import importlib
from typing import TYPE_CHECKING

from .version import __version__

if TYPE_CHECKING:
    from .compliance.assessment import Assessment
    from .errors import InputError
    from .factors.factor_set import FactorSet
    from .findings import Finding
    from .injection.models import Injection
    from .inventory.inventory import Inventory
    from .results.use import EnergyUse
    from .runs.batching import Batch, batch
    from .runs.checking import check
    from .runs.counting import emissions
    from .runs.injecting import inject, inject_all
    from .runs.loading import load_factors, read_results
    from .runs.simulating import Simulation, simulate

__all__ = [
    "Assessment",
    "Batch",
    "EnergyUse",
    "FactorSet",
    "Finding",
    "Injection",
    "InputError",
    "Inventory",
    "Simulation",
    "__version__",
    "batch",
    "check",
    "emissions",
    "inject",
    "inject_all",
    "load_factors",
    "read_results",
    "simulate",
]

# Each name is imported when it is first used, so that a command loads only what it needs.
_HOMES = {
    "compliance.assessment": ("Assessment",),
    "errors": ("InputError",),
    "factors.factor_set": ("FactorSet",),
    "findings": ("Finding",),
    "injection.models": ("Injection",),
    "inventory.inventory": ("Inventory",),
    "results.use": ("EnergyUse",),
    "runs.batching": ("Batch", "batch"),
    "runs.checking": ("check",),
    "runs.counting": ("emissions",),
    "runs.injecting": ("inject", "inject_all"),
    "runs.loading": ("load_factors", "read_results"),
    "runs.simulating": ("Simulation", "simulate"),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                return getattr(importlib.import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
