"""A check as a workbook, whose verdict follows its rates, factors, classes and table cells."""

from collections.abc import Sequence
from pathlib import Path

from ...compliance.assessment import Assessment
from ...domain.fuels import ELECTRICITY
from ..sections.blocks import Section, Units
from .end_uses_sheet import _end_uses
from .fuels_sheet import _fuels
from .sheet import Sheet, workbook
from .verdict_sheet import _verdict

_STATIC = ("findings", "also", "monthly", "runs", "loads", "assumptions", "inputs")


def write_check_workbook(
    path: Path, assessment: Assessment, units: Units, sections: Sequence[Section]
) -> None:
    case = assessment.case
    fuels = list(dict.fromkeys((*case.energy, *case.costs.accounts)))
    if case.offsite and ELECTRICITY not in fuels:
        fuels.append(ELECTRICITY)
    with workbook(path) as book:
        _verdict(Sheet(book, "Verdict", [30]), assessment, fuels, units)
        _fuels(Sheet(book, "Fuels", [20]), case, fuels, units)
        _end_uses(Sheet(book, "End uses", [22, 22, 20, 14, 28]), case, fuels, units)
        Sheet(book, "Review", [44, 30, 30, 20, 16, 30]).sections(
            s for s in sections if s.key == "review"
        )
        notes = Sheet(book, "Notes", [24, 40])
        notes.row("This sheet is as computed, and does not follow changes to the others.")
        notes.sections([Section("project", "Project", sections[0].blocks[:2])])
        notes.sections(s for s in sections if s.key in _STATIC)
