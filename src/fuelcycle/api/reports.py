"""The reports that some settings ask for."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from ..files.outputs import Outputs
from ..options.commands import ReportSettings
from ..options.shell import command_line

if TYPE_CHECKING:
    from ..report.write import Origin, Result

#: These are listed with their roles and versions, so not again as plain files.
_RUNS = ("baseline", "proposed", "results", "versus", "without_renewables", "energyplus")


def origin_of(command: str, settings: ReportSettings) -> "Origin":
    """Return what a report says of its making: the command that repeats it, and its other files."""
    from ..report.write import Origin

    other_files = []
    for option, paths in settings.input_files().items():
        if option not in _RUNS:
            other_files += paths
    return Origin(command_line(command, settings.changed(report=None)), other_files)


def require_report_names(settings: ReportSettings, other_inputs: Iterable[Path] = ()) -> None:
    """Raise an error if a report is of no known format, or would replace an input or a report.

    `other_inputs` are the files that will be read, besides those that the settings name.
    """
    if not settings.report:
        return
    from ..report.write import require_report_name
    from .input_files import input_files

    outputs = Outputs([*input_files(settings), *other_inputs])
    for path in settings.report:
        require_report_name(path)
        outputs.add(path, "the report")


def write_requested_reports(result: "Result", command: str, settings: ReportSettings) -> None:
    """Write each report that the option `report` names. `command` is the one that made `result`."""
    if settings.report:
        from ..report.write import write_reports

        units = settings.units or "si"
        write_reports(result, settings.report, units, origin_of(command, settings))
