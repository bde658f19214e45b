"""Baseline and proposed `EnergyUse`, with a standard's tables, give an `Assessment`."""

from typing import TYPE_CHECKING

from ..domain import lazy_exports

if TYPE_CHECKING:
    from .assessment import Assessment, assess
    from .building import BUILDING_TYPES, CLIMATE_ZONES, parse_building
    from .case import Case, Offsite, Standard
    from .index import Index
    from .ledger import Account, Accounts, total
    from .regulated import Overrides
    from .standards.built_in import DEFAULT_STANDARD, STANDARDS
else:
    __getattr__ = lazy_exports(__name__)

__all__ = [
    "BUILDING_TYPES",
    "CLIMATE_ZONES",
    "DEFAULT_STANDARD",
    "STANDARDS",
    "Account",
    "Accounts",
    "Assessment",
    "Case",
    "Index",
    "Offsite",
    "Overrides",
    "Standard",
    "assess",
    "parse_building",
    "total",
]
