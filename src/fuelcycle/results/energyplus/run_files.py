"""Reading one run from its files: the best of them, and never one that an earlier run left."""

from collections.abc import Sequence
from pathlib import Path

from ...domain.errors import InputError
from ...domain.findings import Finding
from ..choices import ReadChoices
from ..energy_use import EnergyUse
from .agreement.folder import Neighbours
from .formats.errors import MissingOutputs
from .formats.recognition import Format, format_of
from .outputs import read_output
from .runs.folders import is_eso_or_mtr, is_sql


def read_best(files: Sequence[Path], choices: ReadChoices) -> EnergyUse:
    """Return the energy use of a run in a folder, whose `files` are listed from best to worst."""
    use = _first_with_outputs(files, choices)
    neighbours = Neighbours(use)
    if later := neighbours.from_later_simulation():
        fresh_files = [file for file in files if neighbours.stamp_of(file) == later.stamp]
        fresh_use = _read_if_any_has_outputs(fresh_files, choices)
        if fresh_use is None:
            return use.noted(_stale_results(use, later.path))
        message = f"{use.name} is left from an earlier simulation, so {fresh_use.name} is read."
        return fresh_use.noted(Finding("stale-files", message))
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


def read_named(path: Path, file_format: Format, choices: ReadChoices) -> EnergyUse:
    """Return the energy use in the file that the user named, with a finding if it may be stale."""
    use = _read_file(path, file_format, choices)
    neighbours = Neighbours(use)
    if later := neighbours.from_later_simulation():
        return use.noted(_stale_results(use, later.path))
    other = neighbours.with_other_energy()
    if other is None:
        return use
    if neighbours.is_newer(other):
        return use.noted(_stale_results(use, other))
    message = f"{other.name}, beside {use.name}, gives other energy, and is older."
    return use.noted(Finding("stale-files", message))


def _stale_results(use: EnergyUse, later_file: Path) -> Finding:
    """Return the finding that the results which were read are not the last simulation's."""
    return Finding(
        "stale-results",
        f"{use.name} is from an earlier simulation than {later_file.name} beside it. Delete the "
        "old results and simulate again, or name a result that the last simulation wrote.",
    )


def _read_file(path: Path, file_format: Format | None, choices: ReadChoices) -> EnergyUse:
    """Return the energy use in one file. Any error names that file."""
    if file_format is None:
        raise InputError("This is not an EnergyPlus result.", "Simulate again.", path)
    try:
        return read_output(path, file_format, choices)
    except InputError as error:
        raise error.at(path) from None


def _read_if_any_has_outputs(files: Sequence[Path], choices: ReadChoices) -> EnergyUse | None:
    """Return what `_first_with_outputs` does, or None if no file has the outputs."""
    if not files:
        return None
    try:
        return _first_with_outputs(files, choices)
    except MissingOutputs:
        return None


def _first_with_outputs(files: Sequence[Path], choices: ReadChoices) -> EnergyUse:
    """Return the energy use in the first file that has tables, or else the first with meters."""
    errors: list[InputError] = []
    from_meters: EnergyUse | None = None
    for file in files:
        # Once meters are in hand, only a file of tables could add to them.
        if from_meters and (is_sql(file) or is_eso_or_mtr(file)):
            continue
        try:
            use = _read_file(file, format_of(file), choices)
        except MissingOutputs as error:
            errors.append(error)
            continue
        except InputError:
            # A failed or damaged run is not excused by an older file beside it.
            if from_meters is None:
                raise
            continue
        if use.basis == "meters":
            from_meters = from_meters or use
        # Tables add what meters lack, but only if they cover the same hours.
        elif from_meters is None or use.hours == from_meters.hours:
            return use
    if from_meters is None:
        raise errors[0]
    return from_meters
