"""Writing a result as the kind of file that its name asks for."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from pathlib import Path

from ..compliance.assessment import Assessment
from ..domain.errors import InputError
from ..files.disk import write_atomically
from ..files.outputs import Outputs
from ..inventory.inventory import Inventory
from ..results.energy_use import EnergyUse
from ..results.energyplus.runs.folders import readable_files_of_run
from .sections.blocks import UNITS, Section
from .sections.check import named_runs
from .sections.check_report import check_sections
from .sections.equations import check_headline
from .sections.inventory import inventory_headline, inventory_sections
from .sections.shared import inputs_section

_SUFFIXES = (".html", ".htm", ".xlsx", ".csv", ".json")
#: The reports that hold only figures, and no sections.
_PLAIN_SUFFIXES = (".csv", ".json")
Result = Assessment | Inventory


@dataclass(frozen=True, slots=True)
class Origin:
    """How a result was asked for, so that its report can say how to repeat it."""

    #: The command line that gives the same result.
    command: str
    #: The input files other than the runs, such as a project file or a table of factors.
    files: Sequence[Path] = ()


def require_report_name(path: Path) -> None:
    """Raise an InputError unless the path's suffix names a kind of report."""
    if path.suffix.lower() not in _SUFFIXES:
        raise InputError(
            "This is no kind of report.", "End it in .html, .xlsx, .csv or .json.", path
        )


def report_sections(result: Result, units: str, origin: Origin) -> list[Section]:
    """Return every section of a result's report, in "si" or "ip" units."""
    inputs = inputs_section(_runs_with_roles(result), origin.files, origin.command)
    if isinstance(result, Assessment):
        units_with_currency = UNITS[units].in_currency(result.project.currency)
        return [*check_sections(result, units_with_currency), inputs]
    return [*inventory_sections(result, UNITS[units]), inputs]


def report_headline(result: Result, units: str) -> str:
    """Return a report's title: a check's verdict, or an inventory's CO2e in "si" or "ip" units."""
    if isinstance(result, Assessment):
        return check_headline(result)
    return inventory_headline(result, UNITS[units])


def with_page_title(page: bytes, title: str) -> bytes:
    """Return an HTML report under another title, which is what a list of pages shows."""
    before, _, rest = page.partition(b"<title>")
    _, _, after = rest.partition(b"</title>")
    return before + f"<title>{escape(title)}</title>".encode() + after


def write_reports(result: Result, paths: Sequence[Path], units: str, origin: Origin) -> None:
    """Write a report to each path, in "si" or "ip" units, or none if any would replace an input."""
    outputs = Outputs(_input_files(result, origin))
    for path in paths:
        outputs.add(path, "the report")
    # The sections read the runs again and hash them, so all the reports share one set.
    has_sections = any(path.suffix.lower() not in _PLAIN_SUFFIXES for path in paths)
    sections = report_sections(result, units, origin) if has_sections else []
    for path in paths:
        _write_report(result, path, units, sections)


def _runs_with_roles(result: Result) -> list[tuple[str, EnergyUse]]:
    """Return each run that the result rests on, after its role, such as "Baseline 2"."""
    if isinstance(result, Inventory):
        runs = [("Results", result.use)]
        if result.versus:
            runs.append(("Versus", result.versus))
        return runs
    runs = named_runs(result.case)
    if result.case.without_renewables:
        runs.append(("Without renewables", result.case.without_renewables))
    return runs


def _input_files(result: Result, origin: Origin) -> list[Path]:
    """Return the files that the result was read from, and the other outputs of its runs."""
    files = list(origin.files)
    if isinstance(result, Assessment):
        for assessment in (result, *result.also):
            files += assessment.standard.files
    run_files = [run.path for _, run in _runs_with_roles(result) if run.path]
    files += run_files
    for run_file in run_files:
        files += readable_files_of_run(run_file)
    return files


def _write_report(result: Result, path: Path, units: str, sections: list[Section]) -> None:
    """Write one report, of the kind that the path's suffix names."""
    suffix = path.suffix.lower()
    if suffix == ".json":
        text = json.dumps(result.to_dict(), indent=2, allow_nan=False)
        write_atomically(path, f"{text}\n".encode())
    elif suffix == ".csv":
        from .tidy import tidy_csv

        write_atomically(path, tidy_csv(result))
    elif suffix == ".xlsx":
        _write_workbook(result, path, units, sections)
    else:
        _write_page(result, path, units, sections)


def _write_page(result: Result, path: Path, units: str, sections: list[Section]) -> None:
    """Write the result as an HTML page."""
    from .html.page import render_page

    status = result.verdict if isinstance(result, Assessment) else ""
    name = result.project.name
    write_atomically(path, render_page(report_headline(result, units), status, sections, name))


def _write_workbook(result: Result, path: Path, units: str, sections: list[Section]) -> None:
    """Write the result as an Excel workbook."""
    if isinstance(result, Assessment):
        from .workbook.check import write_check_workbook

        units_with_currency = UNITS[units].in_currency(result.project.currency)
        write_check_workbook(path, result, units_with_currency, sections)
    else:
        from .workbook.inventory import write_inventory_workbook

        write_inventory_workbook(path, result, UNITS[units], sections)
