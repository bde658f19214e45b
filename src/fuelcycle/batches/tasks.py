"""What a worker does with one row of a batch."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from pathlib import Path

from ..api.check import run_check
from ..api.emissions import run_emissions
from ..compliance.assessment import Assessment
from ..domain.errors import InputError
from ..domain.findings import Finding
from ..inventory.inventory import Inventory
from ..options.commands import CheckSettings, EmissionsSettings, ProjectSettings
from ..options.project import for_command
from ..report.flat_row import FlatRow, check_row, inventory_row
from ..results.choices import ReadChoices
from ..results.energy_use import EnergyUse
from ..results.read import read_runs
from .page_details import PAGE_DETAILS, page_details


@dataclass(frozen=True, slots=True)
class Task:
    """One row of a manifest, as it is sent to a worker."""

    #: A hash of the settings and the state of their files. The journal files the result under it.
    key: str
    settings: ProjectSettings
    #: The sizes and times of the baseline's files, which tell a worker when to read them again.
    baseline_state: str
    #: What a study has to say of how the row's models were simulated.
    findings: tuple[Finding, ...] = ()


def error_row(message: str) -> FlatRow:
    """Return the result of a row that could not be computed."""
    return {"status": "error", "error": message}


def run_tasks(tasks: Sequence[Task]) -> list[FlatRow]:
    """Return the result of each task, in order. A worker enters here."""
    return [_run_task(task) for task in tasks]


def _run_task(task: Task) -> FlatRow:
    """Return the figures and findings of the task's check or inventory, or else its error."""
    settings = task.settings
    try:
        result: Assessment | Inventory
        if _is_check(settings):
            read_baseline = partial(_read_baseline_once, task.baseline_state)
            result = run_check(for_command(settings, CheckSettings), read_baseline, task.findings)
            row = check_row(result)
        else:
            result = run_emissions(for_command(settings, EmissionsSettings))
            row = inventory_row(result)
    except InputError as error:
        return error_row(str(error))
    except Exception as error:  # a fault in one row must not cost the others
        return error_row(f"fuelcycle failed on this row: {error!r}. Please report it.")
    row[PAGE_DETAILS] = page_details(result, settings.report)
    return row | {"findings": [finding.to_dict() for finding in result.findings]}


def _is_check(settings: ProjectSettings) -> bool:
    """Return whether a row asks for a check, and not for an inventory."""
    # A proposed building with a type is a check, even if its baseline was forgotten.
    return bool(settings.baseline or (settings.proposed and settings.building))


@lru_cache(maxsize=256)
def _read_baseline_once(
    baseline_state: str, path: Path, choices: ReadChoices
) -> Sequence[EnergyUse]:
    """Return the baseline's runs, which each process reads once for all the rows that share them.

    Args:
        baseline_state: It serves only in the cache's key, so that changed files are read again.
    """
    return read_runs(path, choices)
