"""Findings on bills and typed-in use."""

from typing import Final

from .code import BLOCKING, NOTE, ON_PRICES, WARNING, Code

BILL_CODES: Final = {
    "year-assumed": Code(NOTE, "Energy with no dates is taken as one whole year.", ""),
    "heat-content": Code(NOTE, "A volume or a mass is converted at a published heat content.", ""),
    "bill-period": Code(
        NOTE, "It names the twelve months that are counted.", "`--bill-year` chooses others."
    ),
    "bill-gap": Code(
        BLOCKING,
        "A meter has no figure for some days or hours of the year.",
        "Add the missing bills.",
    ),
    "bill-overlap": Code(
        BLOCKING,
        "Some days or hours are on two bills of one meter.",
        "Delete the repeat, or add a meter column.",
    ),
    "bill-register": Code(
        BLOCKING,
        "A meter's figures seldom or never fall, as a register's readings do.",
        "If they are readings, give each period's use.",
    ),
    "bill-only-rises": Code(
        WARNING,
        "A meter's few figures mostly rise, and so may be a register's readings.",
        "If they are readings, give each period's use.",
    ),
    "bill-may-repeat": Code(
        WARNING,
        "A meter, a sheet or a column equals another, or the sum of the others, and is counted.",
        "If it is a total or a copy, delete it.",
    ),
    "bill-undated": Code(
        BLOCKING,
        "Rows with no dates that can be used are added up, and may be more than one year.",
        "Give each row its dates, or keep only one year's rows.",
    ),
    "bill-labels-assumed": Code(
        NOTE, "A meter, a fuel or a unit that heads a run of rows is taken to be theirs too.", ""
    ),
    "bill-assumed": Code(
        WARNING,
        "A row's fuel, direction or period is assumed, or whether it is a total.",
        "State it in the table, or name the columns with `--column`.",
    ),
    "bill-blank-assumed": Code(
        WARNING,
        "An end use, a time of use or an export that has no figure is taken as none.",
        "Give the figure, or 0.",
    ),
    "bill-dates-assumed": Code(
        NOTE, "It says which columns, time zone or step the bills are taken to be dated by.", ""
    ),
    "deliveries-assumed": Code(
        NOTE, "A fuel such as oil is taken to have had no delivery where it has no bill.", ""
    ),
    "meter-replaced": Code(
        NOTE, "A meter that stops just as another starts is taken as replaced by it.", ""
    ),
    "net-only": Code(
        WARNING,
        "A net meter shows neither all that was bought nor all that was exported.",
        "Download delivered and received energy apart. With `--exports credit`, the emissions "
        "rest on the net alone.",
    ),
    "generation-unknown": Code(
        NOTE,
        "Bills show exports or a net meter, but not what was generated.",
        "Add a row or a column of on-site generation.",
    ),
    "bill-rows-left-out": Code(NOTE, "Totals, and rows that are not energy, are not counted.", ""),
    "bill-cost-left-out": Code(
        WARNING,
        "Some money in the bills is not the whole cost of one fuel, and is not counted.",
        "For a check, give `--rate`.",
        ON_PRICES,
    ),
}
