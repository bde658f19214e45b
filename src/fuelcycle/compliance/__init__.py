"""Baseline and proposed `EnergyUse`, with a standard's tables, give an `Assessment`."""

from typing import TYPE_CHECKING

from ..domain import lazy_exports

if TYPE_CHECKING:
    from .assessment import Assessment, Project, assess
    from .building import (
        BUILDING_TYPES,
        CLIMATE_ZONES,
        Building,
        parse_climate,
        parse_types,
        table_type,
        type_in_words,
    )
    from .case import Case, Offsite
    from .index import METRICS, Index
    from .ledger import Account, Accounts, total
    from .regulated import Overrides
    from .review.differences import differences_of
    from .review.item import APPENDIX_G, MANUAL, Item
    from .review.rules import REVIEW_SCOPE
    from .ruling import Ruling, parse_ruling
    from .standards.built_in import (
        DEFAULT_STANDARD,
        STANDARD_NAMES,
        built_in_file,
        exported_standard,
        find_standard,
    )
    from .standards.standard import BpfTable, Check, Standard
else:
    __getattr__ = lazy_exports(__name__)

__all__ = [
    "APPENDIX_G",
    "BUILDING_TYPES",
    "CLIMATE_ZONES",
    "DEFAULT_STANDARD",
    "MANUAL",
    "METRICS",
    "REVIEW_SCOPE",
    "STANDARD_NAMES",
    "Account",
    "Accounts",
    "Assessment",
    "BpfTable",
    "Building",
    "Case",
    "Check",
    "Index",
    "Item",
    "Offsite",
    "Overrides",
    "Project",
    "Ruling",
    "Standard",
    "assess",
    "built_in_file",
    "differences_of",
    "exported_standard",
    "find_standard",
    "parse_climate",
    "parse_ruling",
    "parse_types",
    "table_type",
    "total",
    "type_in_words",
]
