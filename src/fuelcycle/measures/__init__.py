"""The OpenStudio door: the measures' arguments, their work and their packaging."""

from typing import TYPE_CHECKING

from ..domain import lazy_exports

if TYPE_CHECKING:
    from .apply_fuel_factors import apply_factors
    from .definitions import APPLY_FUEL_FACTORS, FUEL_CYCLE_REPORT
    from .fuel_cycle_report import output_requests, write_report
    from .install import install_measures
else:
    __getattr__ = lazy_exports(__name__)

__all__ = [
    "APPLY_FUEL_FACTORS",
    "FUEL_CYCLE_REPORT",
    "apply_factors",
    "install_measures",
    "output_requests",
    "write_report",
]
