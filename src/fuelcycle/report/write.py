"""Writing a result as the kind of file that its name asks for."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ..compliance.assessment import Assessment
from ..domain.errors import InputError
from ..files.disk import write_atomically
from ..inventory.inventory import Inventory
from ..results.energy_use import EnergyUse
from ..results.energyplus.runs.folders import companions
from .sections.blocks import UNITS, Section
from .sections.check_report import check_sections
from .sections.equations import headline
from .sections.inventory import inventory_headline, inventory_sections
from .sections.shared import inputs_section

_SUFFIXES = (".html", ".htm", ".xlsx", ".csv", ".json")
Result = Assessment | Inventory


@dataclass(frozen=True, slots=True)
class Origin:
    """How a result was asked for: the command, and the input files beside the runs."""

    command: str
    files: Sequence[Path] = ()


def json_text(document: object) -> str:
    return json.dumps(document, indent=2, allow_nan=False)


def require_report_name(path: Path) -> None:
    if path.suffix.lower() not in _SUFFIXES:
        raise InputError(
            "This is no kind of report.", "End it in .html, .xlsx, .csv or .json.", path
        )


def runs_of(result: Result) -> list[tuple[str, EnergyUse]]:
    if isinstance(result, Inventory):
        return [("Results", result.use), *([("Versus", result.versus)] if result.versus else [])]
    case = result.case
    runs = [(f"Baseline {number}", use) for number, use in enumerate(case.baselines, start=1)]
    without = [("Without renewables", case.without_renewables)] if case.without_renewables else []
    return [*runs, ("Proposed", case.proposed), *without]


def sections_of(result: Result, units: str, origin: Origin) -> list[Section]:
    inputs = inputs_section(runs_of(result), origin.files, origin.command)
    if isinstance(result, Assessment):
        return [*check_sections(result, UNITS[units].in_currency(result.project.currency)), inputs]
    return [*inventory_sections(result, UNITS[units]), inputs]


def headline_of(result: Result, units: str) -> str:
    if isinstance(result, Assessment):
        return headline(result)
    return inventory_headline(result, UNITS[units])


def write_reports(result: Result, paths: Sequence[Path], units: str, origin: Origin) -> None:
    read = [use.path for _, use in runs_of(result) if use.path]
    tables = (
        [f for own in (result, *result.also) for f in own.standard.files]
        if isinstance(result, Assessment)
        else []
    )
    inputs = [
        *origin.files,
        *tables,
        *read,
        *(other for path in read for other in companions(path)),
    ]
    for path in paths:
        if path.exists() and any(file.exists() and path.samefile(file) for file in inputs):
            raise InputError("The report would replace an input.", "Give it another name.", path)
    for path in paths:
        _write(result, path, units, origin)


def _write(result: Result, path: Path, units: str, origin: Origin) -> None:
    suffix = path.suffix.lower()
    if suffix == ".json":
        write_atomically(path, f"{json_text(result.to_dict())}\n".encode())
        return
    if suffix == ".csv":
        from .tidy import tidy_csv

        write_atomically(path, tidy_csv(result))
        return
    sections = sections_of(result, units, origin)
    if suffix != ".xlsx":
        from .html.page import page

        status = result.verdict if isinstance(result, Assessment) else ""
        write_atomically(path, page(headline_of(result, units), status, sections))
    elif isinstance(result, Assessment):
        from .workbook.check import write_check_workbook

        write_check_workbook(
            path, result, UNITS[units].in_currency(result.project.currency), sections
        )
    else:
        from .workbook.inventory import write_inventory_workbook

        write_inventory_workbook(path, result, UNITS[units], sections)
