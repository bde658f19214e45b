"""The outputs that the reporting measure needs EnergyPlus to write."""

from typing import Any

from ..domain.errors import import_optional
from ..domain.names import normalized_name
from ..injection.edit import REPORTS
from ..results.energyplus.formats.meters import BOUGHT, CONSUMED, NET

#: The places of Output Tabular and Output SQLite in OutputControl:Files.
_TABULAR_AND_SQLITE = (4, 5)


def request_results(runner: Any, *, hourly: bool) -> Any:
    """Only reports and meters: OpenStudio would drop or double factors that were added here."""
    openstudio = import_optional("openstudio", "A measure", "openstudio")
    texts = [f"Output:Table:SummaryReports, {', '.join(REPORTS)};", "Output:Meter, *, Monthly;"]
    texts += (f"Output:Meter, {meter}, Hourly;" for meter in (CONSUMED, BOUGHT, NET) if hourly)
    # OpenStudio 3.9 drops a request for SQLite, and any report that the model does not list.
    # The runner's workspace is the workflow's own, so those are written into it.
    workspace = runner.lastEnergyPlusWorkspace()
    if workspace.is_initialized():
        if _edit(openstudio, workspace.get(), runner):
            del texts[0]
    elif _sqlite_is_off(runner):
        runner.registerWarning(
            "The model turns SQLite off, which this measure needs. Turn it on in its Output "
            "Control."
        )
    requests = openstudio.IdfObjectVector()
    for text in texts:
        requests.append(openstudio.IdfObject.load(text).get())
    return requests


def _edit(openstudio: Any, workspace: Any, runner: Any) -> bool:
    """Turn SQLite on and extend the list of reports. Tell whether there was such a list."""

    def objects(kind: str) -> list[Any]:
        return list(workspace.getObjectsByType(openstudio.IddObjectType(kind)))

    if not objects("Output:SQLite"):
        workspace.addObject(openstudio.IdfObject.load("Output:SQLite, SimpleAndTabular;").get())
    switches = [(found, 0, "SimpleAndTabular") for found in objects("Output:SQLite")]
    switches += [
        (found, field, "Yes")
        for found in objects("OutputControl:Files")
        for field in _TABULAR_AND_SQLITE
    ]
    for found, field, value in switches:
        now = found.getString(field, True)
        if not now.is_initialized() or normalized_name(now.get()) != normalized_name(value):
            found.setString(field, value)
            runner.registerInfo(f"Turned on SQLite and its tables in {found.iddObject().name()}.")
    for listing in objects("Output:Table:SummaryReports")[:1]:
        listed = {normalized_name(group.getString(0).get()) for group in listing.extensibleGroups()}
        for name in REPORTS if not any(name.startswith("allsummary") for name in listed) else ():
            if normalized_name(name) not in listed:
                listing.pushExtensibleGroup([name])
        return True
    return False


def _sqlite_is_off(runner: Any) -> bool:
    model = runner.lastOpenStudioModel()
    files = model.get().outputControlFiles() if model.is_initialized() else None
    return bool(files is not None and files.is_initialized() and not files.get().outputSQLite())
