"""The Form table sheet: one block of plain values, with one row of headings, to be pasted."""

from ...compliance.case import Case
from ..sections.blocks import Units
from ..sections.end_use_form import (
    PEAK_NOTE,
    cost_rows,
    end_use_rows,
    fuel_total_rows,
    run_headings,
)
from .sheet import STATIC_NOTICE, Sheet


def write_form_sheet(sheet: Sheet, case: Case, units: Units) -> None:
    """Write each end use's energy and peak demand in every run, with totals and costs under it."""
    runs = run_headings(case)
    sheet.write_header(
        *("End use", "Subcategory", "Fuel", "Class", "Unit"),
        *runs,
        "Unit of demand",
        *(f"Peak: {run}" for run in runs),
    )
    rows = [*end_use_rows(case, units), *fuel_total_rows(case, units), *cost_rows(case, units)]
    for row in rows:
        sheet.write_row(
            *(row.end_use, row.subcategory, row.fuel, row.regulated, row.unit),
            *row.amounts,
            row.peak_unit,
            *row.peaks,
        )
    sheet.write_row()
    sheet.write_row(PEAK_NOTE)
    sheet.write_row(STATIC_NOTICE)
