"""Findings on bills and typed-in use."""

from typing import Final

from .code import BLOCKING, NOTE, WARNING, Code

BILL_CODES: Final = {
    "year-assumed": Code(NOTE, "Energy with no dates is taken as one whole year.", ""),
    "heat-content": Code(NOTE, "A volume or a mass is converted at a published heat content.", ""),
    "bill-period": Code(
        NOTE, "It names the twelve months that are counted.", "`--bill-year` chooses others."
    ),
    "bill-gap": Code(BLOCKING, "Some days of the year have no bill.", "Add the missing bills."),
    "bill-overlap": Code(
        BLOCKING,
        "Some days are on two bills of one meter.",
        "Delete the repeat, or add a meter column.",
    ),
    "bill-assumed": Code(WARNING, "A bill's fuel is assumed.", "Add a fuel column."),
    "bill-rows-left-out": Code(NOTE, "Totals, and rows that are not energy, are not counted.", ""),
}
