"""The way in: a file, a folder, a zip or a pattern becomes one `EnergyUse` for each run in it."""

import os
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ..domain.errors import InputError
from ..domain.findings import Finding
from ..files.archives import archive_of, is_archive, unpacked
from ..files.globs import is_pattern, pattern_matches
from .choices import ReadChoices
from .energy_use import EnergyUse
from .energyplus.formats.recognition import format_of
from .energyplus.run_files import read_best, read_named
from .energyplus.runs.folders import companions, group_by_run, is_of_a_run, proposed_beside, runs_in
from .energyplus.runs.logs import require_success

_TYPED = {".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods", ".xml"}


class _Found(NamedTuple):
    files: list[Path]
    #: Whether the user named the file, and not a folder that holds it.
    named: bool


def _find(path: Path) -> list[_Found]:
    if is_pattern(path):
        found = pattern_matches(path)[1]
        # A pattern such as run/* also matches a run's logs, and each of its results.
        runs = [_Found(run, len(run) == 1) for run in group_by_run(found)]
        runs += [_Found(run, False) for match in found if match.is_dir() for run in runs_in(match)]
        runs += [_Found([match], True) for match in found if is_archive(match)]
        runs = list({run.files[0]: run for run in runs}.values())
        if runs := runs or [_Found([match], True) for match in found if match.is_file()]:
            return runs
        raise InputError("The pattern matches no results.", "Check the path.", path)
    if not path.is_dir():
        return [_Found([path], True)]
    if not (in_folder := runs_in(path)):
        if archives := sorted(path.glob("*.zip")):
            return [_Found([archive], True) for archive in archives]
        # A run that fails on its input leaves only its logs.
        require_success(path / "eplusout.sql")
        raise InputError(
            "The folder holds no EnergyPlus result.",
            "Name a folder with an .sql, .eso, .mtr or eplustbl file, or the file itself.",
            path,
        )
    return [_Found(run, False) for run in in_folder]


def result_files(path: Path) -> list[Path]:
    """Every file that reading `path` may look at."""
    files = [file for run in _find(archive_of(path) or path) for file in run.files]
    return list(dict.fromkeys(other for file in files for other in (file, *companions(file))))


def read_run(path: Path, choices: ReadChoices) -> EnergyUse:
    """The one run in `path`."""
    return read_runs(path, choices, only_one=True)[0]


def read_runs(path: Path, choices: ReadChoices, *, only_one: bool = False) -> list[EnergyUse]:
    """Every run in `path`. Only the first has its `Design` read."""
    if archive := archive_of(path):
        with unpacked(archive, is_of_a_run) as folder:
            uses = read_runs(folder / path.relative_to(archive), choices, only_one=only_one)
            return [_moved(use, folder, archive) for use in uses]
    runs = _find(path)
    if only_one and len(runs) > 1:
        names = ", ".join(str(run.files[0]).removeprefix(f"{path}{os.sep}") for run in runs[:8])
        proposed = proposed_beside(path)
        remedy = (
            f"Name one of them, or the proposed run, {proposed}."
            if proposed
            else "Name one of them."
        )
        raise InputError(f"The folder holds {len(runs)} runs: {names}.", remedy, path)
    uses = []
    for run in runs:
        uses += _read(run, choices)
        choices = choices._replace(design=False)
    return uses


def _read(run: _Found, choices: ReadChoices) -> list[EnergyUse]:
    path = run.files[0]
    if not run.named:
        return [read_best(run.files, choices)]
    if is_archive(path):
        return [read_run(path, choices)]
    if kind := format_of(path):
        return [read_named(path, kind, choices)]
    if _TYPED.isdisjoint(suffix.lower() for suffix in path.suffixes):
        raise InputError(
            "This is not an EnergyPlus result, nor a table of energy use.",
            "Give eplusout.sql, .eso, .mtr or .json, eplustbl.htm, .xml or .csv, eplusmtr.csv, "
            "a zip of a run, or a CSV or xlsx of bills.",
            path,
        )
    from .bills.bill_files import read_bills

    try:
        return [read_bills(path, choices)]
    except InputError as error:
        raise error.at(path) from None


def _moved(use: EnergyUse, folder: Path, archive: Path) -> EnergyUse:
    """The use as if it had been read inside the archive, and not in its temporary copy."""

    def moved(finding: Finding) -> Finding:
        return replace(finding, message=finding.message.replace(str(folder), str(archive)))

    return replace(
        use,
        path=use.path and archive / use.path.relative_to(folder),
        findings=tuple(map(moved, use.findings)),
        price_faults=tuple((fuel, moved(finding)) for fuel, finding in use.price_faults),
    )
