"""Requesting the outputs that a check or an inventory reads, in a model of any format."""

from typing import Final

from ..domain.names import normalized_name
from ..results.energyplus.formats.design_tables import ECONOMIZER_REPORT
from ..results.energyplus.formats.meters import NET_METER, PURCHASED_METER
from ..results.energyplus.formats.sql_design import REVIEW_VARIABLES
from . import layouts
from .document import Document, NewObject
from .edit import EditLog
from .formats.idf import IdfDocument
from .formats.osm import OpenStudioDocument, OsmDocument

#: The review needs the HVAC Topology report, which has no name of its own to be requested by.
ALL_REPORTS: Final = "AllSummary"


def request_outputs(document: Document, log: EditLog, *, hourly: bool = False) -> None:
    """Request the SQL file, and the reports, meters and variables that are read from it.

    With `hourly`, the electricity meters that hourly factors need are requested too.
    """
    _request_sql_file(document, log)
    _request_reports(document, log)
    _request_meters(document, log, hourly=hourly)
    # OpenStudio's Output:Variable has other fields. The measure and `simulate` request the
    # variables once the model is translated.
    if not isinstance(document, OsmDocument | OpenStudioDocument):
        _request_variables(document, log)
        # In epJSON, a monthly table's variables are a nested list, which is not written.
        if isinstance(document, IdfDocument):
            _request_economizer_report(document, log)


def _request_sql_file(document: Document, log: EditLog) -> None:
    """Make the model write an SQL file that holds the summary tables as well as the meters."""
    requests = document.find(layouts.SQLITE)
    with_tables = {"Option Type": "SimpleAndTabular"}
    if not requests:
        if layouts.SQLITE not in document.implied_classes:
            document.add(NewObject(layouts.SQLITE, with_tables))
            log.changes.append(f"added {layouts.SQLITE}")
    elif normalized_name(requests[0]["Option Type"]) != "simpleandtabular":
        document.set_fields(requests[0], with_tables)
        log.changes.append(f"set {layouts.SQLITE} to SimpleAndTabular")


def _request_reports(document: Document, log: EditLog) -> None:
    """Add all the summary reports to the end of the model's list, unless it has them."""
    requests = document.find(layouts.SUMMARY_REPORTS)
    if not requests and layouts.SUMMARY_REPORTS in document.implied_classes:
        return
    listed = [normalized_name(name) for request in requests for name in request.fields.values()]
    if any(name.startswith("allsummary") for name in listed):
        return

    labels = layouts.field_labels(layouts.SUMMARY_REPORTS, document.version)
    if requests:
        document.set_fields(requests[0], {labels[len(requests[0].fields)]: ALL_REPORTS})
    else:
        document.add(NewObject(layouts.SUMMARY_REPORTS, {labels[0]: ALL_REPORTS}))
    log.changes.append(f"requested the reports {ALL_REPORTS}")


def _request_meters(document: Document, log: EditLog, *, hourly: bool) -> None:
    """Request every meter by month and, with `hourly`, purchased and net electricity by hour."""
    wanted = [("*", "Monthly")]
    if hourly:
        wanted += [(PURCHASED_METER, "Hourly"), (NET_METER, "Hourly")]
    requested = {
        (request["Key Name"].casefold(), request["Reporting Frequency"].casefold())
        for request in document.find(layouts.METER)
    }
    for meter, frequency in wanted:
        if (meter.casefold(), frequency.casefold()) not in requested:
            fields = {"Key Name": meter, "Reporting Frequency": frequency}
            document.add(NewObject(layouts.METER, fields))
            log.changes.append(f"added {layouts.METER}, {meter}, {frequency}")


def _request_variables(document: Document, log: EditLog) -> None:
    """Request the setpoints and the outdoor temperature by month: 24 values for each zone."""
    requested = {
        request["Variable Name"].casefold()
        for request in document.find(layouts.VARIABLE)
        if request["Key Value"] in ("*", "")
        and request["Reporting Frequency"].casefold() == "monthly"
        and not request["Schedule Name"]
    }
    for variable in REVIEW_VARIABLES:
        if variable.casefold() not in requested:
            fields = {"Key Value": "*", "Variable Name": variable, "Reporting Frequency": "Monthly"}
            document.add(NewObject(layouts.VARIABLE, fields))
            log.changes.append(f"added {layouts.VARIABLE}, {variable}, Monthly")


def _request_economizer_report(document: Document, log: EditLog) -> None:
    """Request the monthly table that shows each economizer's high limit."""
    name = ECONOMIZER_REPORT[0]
    if any(table["Name"].casefold() == name for table in document.find(layouts.MONTHLY_TABLE)):
        return
    labels = layouts.field_labels(layouts.MONTHLY_TABLE, document.version)
    fields = dict(zip(labels, ECONOMIZER_REPORT, strict=True))
    document.add(NewObject(layouts.MONTHLY_TABLE, fields))
    log.changes.append(f"added {layouts.MONTHLY_TABLE}, {name}")
