"""The outputs that the reporting measure needs EnergyPlus to write.

Throughout, `runner` is the measure's OSRunner, and `workspace` the IDF that is about to be run.
"""

from typing import Any

from ..domain.names import normalized_name
from ..injection.requests import ALL_REPORTS
from ..results.energyplus.formats.design_tables import ECONOMIZER_REPORT
from ..results.energyplus.formats.meters import CONSUMPTION_METER, NET_METER, PURCHASED_METER
from ..results.energyplus.formats.sql_design import REVIEW_VARIABLES
from .bindings import import_openstudio

#: The index of Option Type in Output:SQLite.
_OPTION_TYPE_FIELD = 0
#: The indexes of Output Tabular and Output SQLite in OutputControl:Files.
_TABULAR_AND_SQLITE_FIELDS = (4, 5)


def request_results(runner: Any, *, hourly: bool) -> Any:
    """Return an IdfObjectVector that requests the outputs, and see that SQLite is on.

    It holds no factors, since OpenStudio would drop or double any that were added here.

    Args:
        hourly: Whether to request hourly electricity too, as hourly factors need.
    """
    openstudio = import_openstudio()
    # OpenStudio 3.9 drops a request for SQLite, and any report that the model does not list.
    # The runner's workspace is the workflow's own, so those are written into it.
    report_lists = []
    optional_workspace = runner.lastEnergyPlusWorkspace()
    if optional_workspace.is_initialized():
        workspace = optional_workspace.get()
        _turn_on_sqlite(workspace, runner)
        report_lists = _objects_of_type(workspace, "Output:Table:SummaryReports")
    elif _model_turns_sqlite_off(runner):
        runner.registerWarning(
            "The model turns SQLite off, which this measure needs. Turn it on in its Output "
            "Control."
        )

    idf_texts = []
    if report_lists:
        _add_missing_reports(report_lists[0])
    else:
        idf_texts.append(f"Output:Table:SummaryReports, {ALL_REPORTS};")
    idf_texts.append("Output:Meter, *, Monthly;")
    idf_texts += [f"Output:Variable, *, {variable}, Monthly;" for variable in REVIEW_VARIABLES]
    idf_texts.append(f"Output:Table:Monthly, {', '.join(ECONOMIZER_REPORT)};")
    if hourly:
        idf_texts += [
            f"Output:Meter, {meter}, Hourly;"
            for meter in (CONSUMPTION_METER, PURCHASED_METER, NET_METER)
        ]

    requests = openstudio.IdfObjectVector()
    for idf_text in idf_texts:
        requests.append(openstudio.IdfObject.load(idf_text).get())
    return requests


def _objects_of_type(workspace: Any, object_type: str) -> list[Any]:
    """Return the workspace's objects of one IDF type."""
    return list(workspace.getObjectsByType(import_openstudio().IddObjectType(object_type)))


def _turn_on_sqlite(workspace: Any, runner: Any) -> None:
    """Edit the workspace so that EnergyPlus writes an SQL file that holds the tabular reports."""
    if not _objects_of_type(workspace, "Output:SQLite"):
        request = import_openstudio().IdfObject.load("Output:SQLite, SimpleAndTabular;").get()
        workspace.addObject(request)
    for sqlite_output in _objects_of_type(workspace, "Output:SQLite"):
        _turn_on_field(sqlite_output, _OPTION_TYPE_FIELD, "SimpleAndTabular", runner)
    for output_control in _objects_of_type(workspace, "OutputControl:Files"):
        for field in _TABULAR_AND_SQLITE_FIELDS:
            _turn_on_field(output_control, field, "Yes", runner)


def _turn_on_field(idf_object: Any, field: int, value: str, runner: Any) -> None:
    """Set one of the fields that turn SQLite on, and tell the user, unless it has that value."""
    # With True, a blank field reads as its default.
    current = idf_object.getString(field, True)
    if current.is_initialized() and normalized_name(current.get()) == normalized_name(value):
        return
    idf_object.setString(field, value)
    runner.registerInfo(f"Turned on SQLite and its tables in {idf_object.iddObject().name()}.")


def _add_missing_reports(report_list: Any) -> None:
    """Add to an Output:Table:SummaryReports object all the summary reports, unless it has them."""
    listed = {normalized_name(group.getString(0).get()) for group in report_list.extensibleGroups()}
    # AllSummary and its variants, such as AllSummaryAndMonthly, include them all.
    if not any(name.startswith("allsummary") for name in listed):
        report_list.pushExtensibleGroup([ALL_REPORTS])


def _model_turns_sqlite_off(runner: Any) -> bool:
    """Return whether the workflow has a model whose OutputControl:Files turns SQLite off."""
    optional_model = runner.lastOpenStudioModel()
    if not optional_model.is_initialized():
        return False
    output_control = optional_model.get().outputControlFiles()
    return bool(output_control.is_initialized() and not output_control.get().outputSQLite())
