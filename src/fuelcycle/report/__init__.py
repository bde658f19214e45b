"""An `Inventory` or an `Assessment` becomes sections, and those become HTML or a workbook."""

from typing import TYPE_CHECKING

from ..domain import lazy_exports

if TYPE_CHECKING:
    from .flat_row import INDEXES, TOTALS, FlatRow, check_row, inventory_row
    from .html.page import page
    from .sections.blocks import UNITS, Block, Cell, Figure, Section, Table, Text, findings_section
    from .sections.charts import Scatter
    from .sections.check import (
        classification_section,
        equations_section,
        further_sections,
        read_section,
    )
    from .sections.equations import headline
    from .sections.factors import factor_sections, registry_section
    from .sections.inventory import inventory_headline, inventory_sections
    from .sections.review import brief_review_section
    from .sections.standards import standard_sections, standards_section
    from .sections.verdict import verdict_section
    from .write import Origin, Result, headline_of, require_report_name, sections_of, write_reports
else:
    __getattr__ = lazy_exports(__name__)

__all__ = [
    "INDEXES",
    "TOTALS",
    "UNITS",
    "Block",
    "Cell",
    "Figure",
    "FlatRow",
    "Origin",
    "Result",
    "Scatter",
    "Section",
    "Table",
    "Text",
    "brief_review_section",
    "check_row",
    "classification_section",
    "equations_section",
    "factor_sections",
    "findings_section",
    "further_sections",
    "headline",
    "headline_of",
    "inventory_headline",
    "inventory_row",
    "inventory_sections",
    "page",
    "read_section",
    "registry_section",
    "require_report_name",
    "sections_of",
    "standard_sections",
    "standards_section",
    "verdict_section",
    "write_reports",
]
