"""A check as a workbook, whose verdict follows its rates, factors, classes and table cells.

The formulas add the End uses sheet up into the Fuels sheet, and that into the Verdict sheet.
"""

from collections.abc import Sequence
from pathlib import Path

from ...compliance.assessment import Assessment
from ...compliance.case import Case
from ...domain.fuels import ELECTRICITY
from ..sections.blocks import Section, Units
from .end_uses_sheet import write_end_uses_sheet
from .fuels_sheet import write_fuels_sheet
from .sheet import STATIC_NOTICE, Sheet, new_workbook
from .verdict_sheet import write_verdict_sheet

#: The keys of the sections that go on the Notes sheet.
_NOTES_SECTIONS = ("findings", "also", "monthly", "runs", "loads", "assumptions", "inputs")


def write_check_workbook(
    path: Path, assessment: Assessment, units: Units, sections: Sequence[Section]
) -> None:
    """Write a check's workbook. Its Review and Notes sheets copy some of the report's sections."""
    case = assessment.case
    fuels = _listed_fuels(case)
    with new_workbook(path) as book:
        verdict_sheet = Sheet(book, "Verdict", widths=[30])
        write_verdict_sheet(verdict_sheet, assessment, fuels, units)
        fuels_sheet = Sheet(book, "Fuels", widths=[20])
        write_fuels_sheet(fuels_sheet, case, fuels, units)
        end_uses_sheet = Sheet(book, "End uses", widths=[22, 22, 20, 14, 28])
        write_end_uses_sheet(end_uses_sheet, case, fuels, units)
        review_sheet = Sheet(book, "Review", widths=[44, 30, 30, 20, 16, 30])
        review_sheet.write_sections(section for section in sections if section.key == "review")
        _write_notes_sheet(Sheet(book, "Notes", widths=[24, 40]), sections)


def _listed_fuels(case: Case) -> list[str]:
    """Return the fuels that are used or billed, in the order of the Fuels sheet's rows."""
    fuels = list(dict.fromkeys((*case.energy, *case.costs.accounts)))
    # Off-site renewables are valued by electricity's row, even if the building uses none.
    if case.offsite and ELECTRICITY not in fuels:
        fuels.append(ELECTRICITY)
    return fuels


def _write_notes_sheet(sheet: Sheet, sections: Sequence[Section]) -> None:
    """Write the top of the report's first page, and the sections that have no formulas."""
    first_page = sections[0]
    project_facts, summary_table, *_ = first_page.blocks
    sheet.write_row(STATIC_NOTICE)
    sheet.write_sections([Section("project", "Project", [project_facts, summary_table])])
    sheet.write_sections(section for section in sections if section.key in _NOTES_SECTIONS)
