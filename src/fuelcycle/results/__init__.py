"""Any record of energy use, read into an `EnergyUse`. Only this package knows an output format."""

from typing import TYPE_CHECKING

from ..domain import lazy_exports

if TYPE_CHECKING:
    from .bills.amounts import use_from_amounts
    from .choices import ReadChoices
    from .design import Design, Setpoint
    from .energy_use import YEAR_HOURS, EnergyUse, Exports, Line, Tariff, year_assumed
    from .energyplus.hourly import hourly_electricity
    from .energyplus.meters import BOUGHT, CONSUMED, NET, REQUEST_OUTPUTS
    from .energyplus.monthly import monthly_energy
    from .energyplus.peak_loads import LoadComponent, peak_loads
    from .energyplus.run_folders import companions, proposed_beside, standards_folder_of
    from .energyplus.table_energy import COARSE_ROUNDING
    from .energyplus.tariffs import tariff_fuel
    from .read import read_run, read_runs, result_files
else:
    __getattr__ = lazy_exports(__name__)

__all__ = [
    "BOUGHT",
    "COARSE_ROUNDING",
    "CONSUMED",
    "NET",
    "REQUEST_OUTPUTS",
    "YEAR_HOURS",
    "Design",
    "EnergyUse",
    "Exports",
    "Line",
    "LoadComponent",
    "ReadChoices",
    "Setpoint",
    "Tariff",
    "companions",
    "hourly_electricity",
    "monthly_energy",
    "peak_loads",
    "proposed_beside",
    "read_run",
    "read_runs",
    "result_files",
    "standards_folder_of",
    "tariff_fuel",
    "use_from_amounts",
    "year_assumed",
]
