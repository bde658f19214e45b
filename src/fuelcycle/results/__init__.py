"""Any record of energy use, read into an `EnergyUse`. Only this package knows an output format."""

from typing import TYPE_CHECKING

from ..domain import lazy_exports

if TYPE_CHECKING:
    from .bills.use_table import use_from_amounts
    from .energy_use import YEAR_HOURS, EnergyUse, Exports, Line, Tariff, year_assumed
    from .energyplus.hourly import hourly_electricity
    from .energyplus.meters import BOUGHT, CONSUMED, NET, REQUEST_OUTPUTS
    from .energyplus.peak_loads import LoadComponent, peak_loads
    from .energyplus.run_folders import logs_of, runs_in
    from .read import find_runs, read_best, read_run
else:
    __getattr__ = lazy_exports(__name__)

__all__ = [
    "BOUGHT",
    "CONSUMED",
    "NET",
    "REQUEST_OUTPUTS",
    "YEAR_HOURS",
    "EnergyUse",
    "Exports",
    "Line",
    "LoadComponent",
    "Tariff",
    "find_runs",
    "hourly_electricity",
    "logs_of",
    "peak_loads",
    "read_best",
    "read_run",
    "runs_in",
    "use_from_amounts",
    "year_assumed",
]
