"""The reports that some settings ask for."""

from typing import TYPE_CHECKING

from ..options import PROJECT, Settings, command_line, input_files

if TYPE_CHECKING:
    from ..report import Origin, Result

#: These are listed with their roles and versions, so not again as plain files.
_RUNS = ("baseline", "proposed", "results", "versus", "without_renewables", "energyplus")


def origin_of(command: str, settings: Settings) -> "Origin":
    from ..report import Origin

    files = input_files(settings, PROJECT)
    others = [path for name, paths in files.items() if name not in _RUNS for path in paths]
    return Origin(command_line(command, settings), others)


def require_report_names(settings: Settings) -> None:
    for path in settings.get("report", ()):
        from ..report import require_report_name

        require_report_name(path)


def report(result: "Result", command: str, settings: Settings) -> None:
    if "report" in settings:
        from ..report import write_reports

        units = settings.get("units", "si")
        write_reports(result, settings["report"], units, origin_of(command, settings))
