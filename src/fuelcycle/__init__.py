"""Source energy, emissions and ASHRAE 189.1 Section 7.5 checks for EnergyPlus and OpenStudio.

The names in `__all__` are the public interface. The modules behind them are not.
"""

from importlib import import_module
from typing import TYPE_CHECKING

#: The module that defines each public name. It is imported when the name is first used, so that a
#: command loads only what it runs.
_MODULES = {
    "Assessment": ".compliance.assessment",
    "Batch": ".batches.batch",
    "EnergyUse": ".results.energy_use",
    "FactorSet": ".factors.factor_set",
    "Finding": ".domain.findings",
    "Injection": ".injection.models",
    "InputError": ".domain.errors",
    "Inventory": ".inventory.inventory",
    "Simulation": ".api.simulate",
    "__version__": ".domain.version",
    "batch": ".batches.batch",
    "check": ".api.check",
    "emissions": ".api.emissions",
    "inject": ".api.inject",
    "inject_all": ".api.inject",
    "load_factors": ".api.factor_sets",
    "read_results": ".api.energy_uses",
    "simulate": ".api.simulate",
}

if TYPE_CHECKING:
    from .api.check import check
    from .api.emissions import emissions
    from .api.energy_uses import read_results
    from .api.factor_sets import load_factors
    from .api.inject import inject, inject_all
    from .api.simulate import Simulation, simulate
    from .batches.batch import Batch, batch
    from .compliance.assessment import Assessment
    from .domain.errors import InputError
    from .domain.findings import Finding
    from .domain.version import __version__
    from .factors.factor_set import FactorSet
    from .injection.models import Injection
    from .inventory.inventory import Inventory
    from .results.energy_use import EnergyUse
else:

    def __getattr__(name: str) -> object:
        """Return a public name from the module that defines it."""
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_MODULES[name], __name__), name)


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
    """Return the public names, for completion in a notebook."""
    return __all__
