"""The sections of a check's report, in their order."""

from ...compliance.assessment import Assessment
from .blocks import SIDES, Section, Units, findings_section
from .check import also_sections, classification_section, equations_section, runs_section
from .comparison import comparison_section
from .end_use_form import end_use_form_section
from .first_page import first_page
from .left_out import left_out_section
from .loads import loads_section
from .monthly import monthly_section
from .review import review_section
from .savings import savings_section
from .shared import assumptions_section


def check_sections(assessment: Assessment, units: Units) -> list[Section]:
    """Return the sections of a check's report. Those that have nothing to show have no blocks."""
    case = assessment.case
    return [
        first_page(assessment, units),
        review_section(assessment, units),
        end_use_form_section(case, units),
        monthly_section(case, units),
        savings_section(assessment, units),
        findings_section(assessment.findings),
        left_out_section(case.left_out, units),
        equations_section(assessment, units),
        *also_sections(assessment, units),
        comparison_section(assessment, units),
        classification_section(case, units),
        runs_section(case, units),
        loads_section(case.baselines, case.proposed, names=SIDES, units=units),
        assumptions_section(assessment.assumptions),
    ]
