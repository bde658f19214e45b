"""A check as a workbook, whose verdict follows its rates, factors, classes and table cells.

The formulas add the End uses sheet up into the Fuels sheet, and that into the Verdict sheet.
"""

from collections.abc import Sequence
from pathlib import Path

from ...compliance.assessment import Assessment
from ...compliance.case import Case
from ...domain.findings import open_findings
from ...domain.fuels import ELECTRICITY
from ..sections.blocks import Section, Text, Units
from ..sections.equations import check_headline
from ..sections.first_page import project_facts, reliances_of
from ..sections.verdict import summary_table
from .end_uses_sheet import write_end_uses_sheet
from .form_sheet import write_form_sheet
from .fuels_sheet import write_fuels_sheet
from .sheet import STATIC_NOTICE, Sheet, new_workbook
from .verdict_sheet import write_verdict_sheet

#: The keys of the sections that go on the Notes sheet.
_NOTES_SECTIONS = (
    "findings",
    "left-out",
    "also",
    "monthly",
    "runs",
    "loads",
    "assumptions",
    "inputs",
)


def write_check_workbook(
    path: Path, assessment: Assessment, units: Units, sections: Sequence[Section]
) -> None:
    """Write a check's workbook. Its Review and Notes sheets copy some of the report's sections."""
    case = assessment.case
    fuels = _listed_fuels(case)
    with new_workbook(path) as book:
        _write_summary_sheet(Sheet(book, "Summary", widths=[24, 18]), assessment, units)
        verdict_sheet = Sheet(book, "Verdict", widths=[30])
        write_verdict_sheet(verdict_sheet, assessment, fuels, units)
        fuels_sheet = Sheet(book, "Fuels", widths=[20])
        write_fuels_sheet(fuels_sheet, case, fuels, units)
        end_uses_sheet = Sheet(book, "End uses", widths=[22, 22, 20, 14, 28])
        write_end_uses_sheet(end_uses_sheet, case, fuels, units)
        write_form_sheet(Sheet(book, "Form table", widths=[22, 22, 20, 14, 8]), case, units)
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


def _write_summary_sheet(sheet: Sheet, assessment: Assessment, units: Units) -> None:
    """Write the sheet that the workbook opens on: the project, verdict and open findings."""
    sheet.write_row(check_headline(assessment), bold=True)
    sheet.write_paragraph(assessment.scope)
    sheet.write_row()
    for name, text in project_facts(assessment, units).items.items():
        sheet.write_row(name, text)
    sheet.write_sections([Section("verdict", "", [summary_table(assessment)])])
    findings = assessment.findings
    serious = [*open_findings(findings, "blocking"), *open_findings(findings, "warning")]
    listed = [Text(str(finding), "item") for finding in serious] or [Text("None.")]
    for line in (*reliances_of(assessment), Text("Open findings", "heading"), *listed):
        if line.style == "heading":
            sheet.write_row(line.text, bold=True)
        else:
            sheet.write_paragraph(line.text)
    sheet.write_row()
    sheet.write_paragraph(f"{STATIC_NOTICE} The Verdict sheet has the live formulas.")


def _write_notes_sheet(sheet: Sheet, sections: Sequence[Section]) -> None:
    """Write the report's sections that have no formulas."""
    sheet.write_row(STATIC_NOTICE)
    sheet.write_sections(section for section in sections if section.key in _NOTES_SECTIONS)
