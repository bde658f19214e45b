"""The reports that some settings ask for."""

from typing import TYPE_CHECKING

from ..options.commands import ReportSettings
from ..options.shell import command_line

if TYPE_CHECKING:
    from ..report.write import Origin, Result

#: These are listed with their roles and versions, so not again as plain files.
_RUNS = ("baseline", "proposed", "results", "versus", "without_renewables", "energyplus")


def origin_of(command: str, settings: ReportSettings) -> "Origin":
    from ..report.write import Origin

    files = settings.input_files()
    others = [path for name, paths in files.items() if name not in _RUNS for path in paths]
    return Origin(command_line(command, settings.changed(report=None)), others)


def require_report_names(settings: ReportSettings) -> None:
    for path in settings.report:
        from ..report.write import require_report_name

        require_report_name(path)


def write_requested_reports(result: "Result", command: str, settings: ReportSettings) -> None:
    if settings.report:
        from ..report.write import write_reports

        units = settings.units or "si"
        write_reports(result, settings.report, units, origin_of(command, settings))
