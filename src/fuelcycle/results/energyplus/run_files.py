"""Reading one run from its files: the best of them, and never one that an earlier run left."""

from collections.abc import Sequence
from pathlib import Path

from ...domain.errors import InputError
from ...domain.findings import Finding
from ..choices import ReadChoices
from ..energy_use import EnergyUse
from .agreement.folder import Neighbours
from .formats.errors import REQUEST_OUTPUTS
from .formats.recognition import Format, format_of
from .outputs import read_output
from .runs.folders import is_eso_or_mtr, is_sql


def read_best(files: Sequence[Path], choices: ReadChoices) -> EnergyUse:
    """One run in a folder, whose files are listed from best to worst."""
    use = _first_with_outputs(files, choices)
    neighbours = Neighbours(use)
    if later := neighbours.from_later_simulation():
        fresh = [file for file in files if neighbours.stamp_of(file) == later[1]]
        try:
            newer = _first_with_outputs(fresh, choices) if fresh else None
        except InputError as error:
            if error.remedy != REQUEST_OUTPUTS:
                raise
            newer = None
        if newer is None:
            return use.noted(_stale(use, later[0]))
        message = f"{use.name} is left from an earlier simulation, so {newer.name} is read."
        return newer.noted(Finding("stale-files", message))
    if other := neighbours.with_other_energy():
        raise InputError(
            f"{use.name} and {other.name} give different energy, so they are not from one run.",
            "Delete the files that an earlier simulation left, or name the file that you mean.",
            other.parent,
        )
    if use.path == files[0]:
        return use
    message = f"{use.path} is read, since {files[0].name} has fewer of the outputs that are needed."
    return use.noted(Finding("source-chosen", message))


def read_named(path: Path, kind: Format, choices: ReadChoices) -> EnergyUse:
    """The file that the user named, though the files beside it may show that it is out of date."""
    use = _read(path, kind, choices)
    neighbours = Neighbours(use)
    if later := neighbours.from_later_simulation():
        return use.noted(_stale(use, later[0]))
    if other := neighbours.with_other_energy():
        message = f"{other.name}, beside {use.name}, gives other energy, and is older."
        older = Finding("stale-files", message)
        return use.noted(_stale(use, other) if neighbours.is_newer(other) else older)
    return use


def _stale(use: EnergyUse, later: Path) -> Finding:
    return Finding(
        "stale-results",
        f"{use.name} is from an earlier simulation than {later.name} beside it. Delete the old "
        "results and simulate again, or name a result that the last simulation wrote.",
    )


def _read(path: Path, kind: Format | None, choices: ReadChoices) -> EnergyUse:
    try:
        if kind is None:
            raise InputError("This is not an EnergyPlus result.", "Simulate again.")
        return read_output(path, kind, choices)
    except InputError as error:
        raise error.at(path) from None


def _first_with_outputs(files: Sequence[Path], choices: ReadChoices) -> EnergyUse:
    passed_over: list[InputError] = []
    metered: EnergyUse | None = None
    for file in files:
        if metered and (is_sql(file) or is_eso_or_mtr(file)):
            continue
        try:
            use = _read(file, format_of(file), choices)
        except InputError as error:
            # A failed or damaged run is not excused by an older file beside it.
            if error.remedy != REQUEST_OUTPUTS and not metered:
                raise
            passed_over.append(error)
            continue
        if use.basis == "meters":
            metered = metered or use
        # Tables add what meters lack, but only if they cover the same hours.
        elif metered is None or use.hours == metered.hours:
            return use
    if metered is None:
        raise passed_over[0]
    return metered
