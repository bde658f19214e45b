"""The way in: a file, a folder, a zip or a pattern becomes one `EnergyUse` for each run in it."""

import os
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ..domain.errors import InputError
from ..domain.findings import Finding
from ..files.archives import archive_of, is_archive, member_names, unpacked
from ..files.globs import is_pattern, pattern_matches
from .choices import ReadChoices
from .energy_use import EnergyUse
from .energyplus.formats.recognition import format_of
from .energyplus.runs.folders import (
    group_by_run,
    is_of_a_run,
    proposed_beside,
    readable_files_of_run,
    runs_in,
)
from .energyplus.runs.logs import require_success
from .left_out import left_out_findings

#: The files that can hold bills or typed-in use.
_BILL_SUFFIXES = {".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods", ".xml"}
_MOST_RUNS_LISTED = 8


class _Run(NamedTuple):
    """The files of one run, or one file of bills, or one zip."""

    #: From the best source to the worst.
    files: list[Path]
    #: Whether the user named the file, and not a folder that holds it.
    is_named: bool


def read_run(path: Path, choices: ReadChoices) -> EnergyUse:
    """Return the energy use of the one run in `path`, or raise if it holds several."""
    return read_runs(path, choices, only_one=True)[0]


def read_runs(path: Path, choices: ReadChoices, *, only_one: bool = False) -> list[EnergyUse]:
    """Return the energy use of every run in `path`. Only the first has its `Design` read.

    Args:
        path: A file, a folder, a zip, a path into a zip, or a pattern such as runs/*.
        choices: What the user says of how results are to be read.
        only_one: Whether to raise, before reading any, if there are several runs.
    """
    if archive := archive_of(path):
        if _holds_only_bills(archive):
            return [_read_zipped_bills(path, archive, choices)]
        with unpacked(archive, is_of_a_run) as folder:
            uses = read_runs(folder / path.relative_to(archive), choices, only_one=only_one)
            return [_placed_in_archive(use, folder, archive) for use in uses]
    runs = _find_runs(path)
    if only_one and len(runs) > 1:
        raise _several_runs(runs, path)
    uses = []
    for run in runs:
        uses.append(_read(run, choices))
        choices = choices._replace(design=False)
    return uses


def _holds_only_bills(archive: Path) -> bool:
    """Return whether a zip is a utility's download, and holds nothing of a simulation."""
    names = member_names(archive)
    return any(map(_is_download, names)) and not any(map(is_of_a_run, names))


def _is_download(file: Path) -> bool:
    """Return whether a file in a zip is named as bills are. A .txt file is a readme."""
    return file.suffix.lower() in _BILL_SUFFIXES - {".txt"}


def _read_zipped_bills(path: Path, archive: Path, choices: ReadChoices) -> EnergyUse:
    """Return the energy use in all the files of a zip, or in the one that `path` leads to."""
    with unpacked(archive, _is_download) as folder:
        use = _read_bills(folder / path.relative_to(archive), choices)
        return _placed_in_archive(use.noted(*left_out_findings(use.left_out)), folder, archive)


def result_files(path: Path) -> list[Path]:
    """Return the results in `path` and their companions, each once. A zip stands for its files."""
    files = []
    for run in _find_runs(archive_of(path) or path):
        for file in run.files:
            files += [file, *readable_files_of_run(file)]
    return list(dict.fromkeys(files))


def _find_runs(path: Path) -> list[_Run]:
    """Return the runs that a pattern, a folder or a file stands for. There is at least one."""
    if is_pattern(path):
        return _runs_matching(path)
    if path.is_dir():
        return _runs_in_folder(path)
    return [_Run([path], is_named=True)]


def _runs_matching(pattern: Path) -> list[_Run]:
    """Return the runs among a pattern's matches or, if there are none, each file that matches."""
    _, matches = pattern_matches(pattern)
    # A pattern such as run/* also matches a run's logs, and each of its results.
    runs = [_Run(files, is_named=len(files) == 1) for files in group_by_run(matches)]
    for match in matches:
        if match.is_dir():
            runs += [_Run(files, is_named=False) for files in runs_in(match)]
    runs += [_Run([match], is_named=True) for match in matches if is_archive(match)]
    if runs:
        # A pattern with ** can match both a run's folder and its files.
        by_best_file = {run.files[0]: run for run in runs}
        return list(by_best_file.values())
    if other_files := [match for match in matches if match.is_file()]:
        return [_Run([file], is_named=True) for file in other_files]
    raise InputError("The pattern matches no results.", "Check the path.", pattern)


def _runs_in_folder(folder: Path) -> list[_Run]:
    """Return the runs in a folder or, if there are none, its zips."""
    if runs := runs_in(folder):
        return [_Run(files, is_named=False) for files in runs]
    if archives := sorted(folder.glob("*.zip")):
        return [_Run([archive], is_named=True) for archive in archives]
    # A run that fails on its input leaves only its logs.
    require_success(folder / "eplusout.sql")
    raise InputError(
        "The folder holds no EnergyPlus result.",
        "Name a folder with an .sql, .eso, .mtr or eplustbl file, or the file itself.",
        folder,
    )


def _several_runs(runs: list[_Run], path: Path) -> InputError:
    """Return the error for a path that holds several runs where one is needed."""
    names = ", ".join(
        str(run.files[0]).removeprefix(f"{path}{os.sep}") for run in runs[:_MOST_RUNS_LISTED]
    )
    if proposed := proposed_beside(path):
        remedy = f"Name one of them, or the proposed run, {proposed}."
    else:
        remedy = "Name one of them."
    return InputError(f"The folder holds {len(runs)} runs: {names}.", remedy, path)


def _read(run: _Run, choices: ReadChoices) -> EnergyUse:
    """Return the energy use of one run, from EnergyPlus's results, a zip of them, or bills."""
    if run.is_named and is_archive(run.files[0]):
        return read_run(run.files[0], choices)
    use = _read_files(run, choices)
    return use.noted(*left_out_findings(use.left_out))


def _read_files(run: _Run, choices: ReadChoices) -> EnergyUse:
    """Return the energy use in the files of one run, or in one file of bills."""
    # Each kind of reader is imported only for its own files, since that takes time.
    if not run.is_named:
        from .energyplus.run_files import read_best

        return read_best(run.files, choices)
    path = run.files[0]
    if file_format := format_of(path):
        from .energyplus.run_files import read_named

        return read_named(path, file_format, choices)
    if not any(suffix.lower() in _BILL_SUFFIXES for suffix in path.suffixes):
        raise InputError(
            "This is not an EnergyPlus result, nor a table of energy use.",
            "Give eplusout.sql, .eso, .mtr or .json, eplustbl.htm, .xml or .csv, eplusmtr.csv, "
            "a zip of a run, or a CSV, xlsx or Green Button file of bills.",
            path,
        )
    return _read_bills(path, choices)


def _read_bills(path: Path, choices: ReadChoices) -> EnergyUse:
    """Return the energy use in a file of bills, or in the folder of a zip of them."""
    from .bills.bill_files import read_bills

    try:
        return read_bills(path, choices)
    except InputError as error:
        raise error.at(path) from None


def _placed_in_archive(use: EnergyUse, folder: Path, archive: Path) -> EnergyUse:
    """Return the use as if it had been read inside `archive`, and not in its unpacked `folder`."""

    def placed(finding: Finding) -> Finding:
        """Return the finding with the archive's path in its message."""
        return replace(finding, message=finding.message.replace(str(folder), str(archive)))

    return replace(
        use,
        path=archive / use.path.relative_to(folder) if use.path else None,
        findings=tuple(map(placed, use.findings)),
        left_out=tuple(
            item._replace(source=item.source.replace(str(folder), str(archive)))
            for item in use.left_out
        ),
        price_faults=tuple((fuel, placed(finding)) for fuel, finding in use.price_faults),
    )
