"""Source energy, emissions and ASHRAE 189.1 Section 7.5 checks for EnergyPlus and OpenStudio.

The names in `__all__` are the public interface. The modules behind them are not.
"""

from typing import TYPE_CHECKING

from .domain import lazy_exports

if TYPE_CHECKING:
    from .api import Simulation, load_factors, read_results
    from .api.check import check
    from .api.emissions import emissions
    from .api.inject import inject, inject_all
    from .api.simulate import simulate
    from .batches import Batch
    from .batches.batch import batch
    from .compliance import Assessment
    from .domain import Finding, InputError, __version__
    from .factors import FactorSet
    from .injection import Injection
    from .inventory import Inventory
    from .results import EnergyUse
else:
    __getattr__ = lazy_exports(__name__)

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


def __dir__() -> list[str]:
    return __all__
