"""What a worker does with one row of a batch."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from pathlib import Path
from typing import Final

from ..api.check import run_check
from ..api.emissions import run_emissions
from ..compliance.assessment import Assessment
from ..domain.errors import InputError
from ..inventory.inventory import Inventory
from ..options.commands import CheckSettings, EmissionsSettings, ProjectSettings
from ..options.project import for_command
from ..report.flat_row import INDEXES, TOTALS, FlatRow, check_row, inventory_row
from ..results.choices import ReadChoices
from ..results.energy_use import EnergyUse
from ..results.read import read_runs

COLUMNS: Final = (
    "schema",
    "row",
    "name",
    "status",
    "standard",
    *INDEXES,
    *TOTALS,
    "findings",
    "error",
    *("margin", "points", "also"),
)


@dataclass(frozen=True, slots=True)
class Task:
    """`key` stands for the settings and the state of their files, `baseline_state` for a part."""

    key: str
    settings: ProjectSettings
    baseline_state: str


def error_row(message: str) -> FlatRow:
    return {"status": "error", "error": message}


def run_tasks(tasks: Sequence[Task]) -> list[FlatRow]:
    """This is all that a worker runs."""
    return [_run(task) for task in tasks]


@lru_cache(maxsize=256)
def _read_baseline(state: str, path: Path, choices: ReadChoices) -> Sequence[EnergyUse]:
    return read_runs(path, choices)


def _run(task: Task) -> FlatRow:
    settings = task.settings
    try:
        result: Assessment | Inventory
        # A proposed building with a type is a check, even if its baseline was forgotten.
        if settings.baseline or (settings.proposed and settings.building):
            reader = partial(_read_baseline, task.baseline_state)
            result = run_check(for_command(settings, CheckSettings), reader)
            row = check_row(result)
        else:
            result = run_emissions(for_command(settings, EmissionsSettings))
            row = inventory_row(result)
    except InputError as error:
        return error_row(str(error))
    except Exception as error:  # a fault in one row must not cost the others
        return error_row(f"fuelcycle failed on this row: {error!r}. Please report it.")
    return row | {"findings": [finding.to_dict() for finding in result.findings]}
