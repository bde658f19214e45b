"""Finding runs in folders, and telling which files belong to one."""

import os
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from ....domain.errors import InputError

_SQL_SUFFIXES = (".sql", ".sqlite")
_TABLE_SUFFIXES = (".htm", ".html", ".xml", ".csv", ".tab")
_METER_SUFFIXES = (".mtr", ".eso")
#: From the best source to the worst: tables carry tariffs and subcategories, meters may not.
_RESULT_SUFFIXES = (*_SQL_SUFFIXES, *_TABLE_SUFFIXES, ".json", *_METER_SUFFIXES)
#: The logs that say how a run ended, and those that list its run periods and its meters.
_LOG_SUFFIXES = (".end", ".err")
_LISTING_SUFFIXES = (".eio", ".mtd")
_READABLE_SUFFIXES = (*_RESULT_SUFFIXES, *_LOG_SUFFIXES, *_LISTING_SUFFIXES)

# EnergyPlus has three styles of file name: eplustbl.htm, officeTable.htm and office-table.htm.
_TABLE_STEM_ENDING = re.compile(r"-?(tbl|table)$", re.IGNORECASE)
_METER_STEM_ENDING = re.compile(r"(?<=eplus)(out|mtr)$|-?meter$", re.IGNORECASE)

# The folders that openstudio-standards leaves: the rotations, and the proposed and sizing runs.
_ROTATION_FOLDER = re.compile(r"final_?(?P<degrees>\d*)")
_PROPOSED_FOLDER = "PROP"
_SIZING_FOLDER = re.compile(r"USER-SR|SR\d+|SR_PROP\d*")


def _stem_and_suffix(file: Path) -> tuple[str, str]:
    """Return a file's stem and its suffix in lower case, ignoring a final .gz."""
    name = file.name
    if name.lower().endswith(".gz"):
        name = name[: -len(".gz")]
    stem, suffix = os.path.splitext(name)
    return stem, suffix.lower()


def _suffix(file: Path) -> str:
    """Return a file's suffix in lower case, ignoring a final .gz."""
    _, suffix = _stem_and_suffix(file)
    return suffix


def is_sql(file: Path) -> bool:
    """Return whether a file is named as an SQL output."""
    return _suffix(file) in _SQL_SUFFIXES


def is_eso_or_mtr(file: Path) -> bool:
    """Return whether a file is named as an ESO or MTR output."""
    return _suffix(file) in _METER_SUFFIXES


def _is_meter_csv(file: Path) -> bool:
    """Return whether a file is named as a CSV of meters, and not as one of summary tables."""
    stem, suffix = _stem_and_suffix(file)
    return suffix == ".csv" and _METER_STEM_ENDING.search(stem) is not None


def _run_name(file: Path) -> str | None:
    """Return what the results of one run share, such as eplus for eplusout.sql and eplustbl.htm.

    A file that is not named as a result gives None.
    """
    stem, suffix = _stem_and_suffix(file)
    if is_sql(file) or is_eso_or_mtr(file) or (stem, suffix) == ("eplusout", ".json"):
        name = stem.removesuffix("out")
    elif suffix in _TABLE_SUFFIXES and _TABLE_STEM_ENDING.search(stem):
        name = _TABLE_STEM_ENDING.sub("", stem).removesuffix("out")
    elif _is_meter_csv(file):
        name = _METER_STEM_ENDING.sub("", stem)
    else:
        return None
    return name or stem


def is_of_a_run(file: Path) -> bool:
    """Return whether a file is named as a result or a log, and so is worth unpacking from a zip."""
    return bool(_run_name(file)) or _suffix(file) in (*_LOG_SUFFIXES, *_LISTING_SUFFIXES)


def _best_first(file: Path) -> tuple[bool, int]:
    """Return the key that sorts a run's results from best to worst. A CSV of meters is last."""
    return _is_meter_csv(file), _RESULT_SUFFIXES.index(_suffix(file))


def _visible_entries(folder: Path) -> list[Path]:
    """Return a folder's files and subfolders in order, without the hidden ones."""
    try:
        return sorted(entry for entry in folder.iterdir() if not entry.name.startswith("."))
    except OSError as error:
        raise InputError(
            f"Cannot read the folder ({error.strerror}).", "Check that you may read it.", folder
        ) from error


def group_by_run(paths: Iterable[Path]) -> list[list[Path]]:
    """Return the result files among `paths` by run, with each run's from best to worst."""
    runs: dict[tuple[Path, str], list[Path]] = {}
    for path in paths:
        name = _run_name(path)
        if name and path.is_file():
            runs.setdefault((path.parent, name), []).append(path)
    return [sorted(files, key=_best_first) for files in runs.values()]


def runs_in(folder: Path, depth: int = 2) -> list[list[Path]]:
    """Return each run in a folder, as its result files from best to worst.

    If the folder itself holds none, its subfolders are searched, down to `depth` levels.
    """
    entries = _visible_entries(folder)
    if depth and (rotations := _standards_rotations(folder, entries)):
        return rotations
    if runs := group_by_run(entries):
        return runs
    # An OpenStudio project keeps its results in run/, and sizing runs elsewhere.
    if (folder / "run").is_dir():
        return runs_in(folder / "run", depth=0)
    if not depth:
        return []
    subfolders = [entry for entry in entries if entry.is_dir()]
    return [run for subfolder in subfolders for run in runs_in(subfolder, depth - 1)]


def _standards_rotations(folder: Path, entries: Sequence[Path]) -> list[list[Path]]:
    """Return the baseline's runs if openstudio-standards left this folder, and else none.

    The proposed and sizing runs beside them are left out.
    """
    rotation_folders = _rotation_folders(entries)
    has_other_runs = any(
        entry.name == _PROPOSED_FOLDER or _SIZING_FOLDER.fullmatch(entry.name) for entry in entries
    )
    if not has_other_runs and len(rotation_folders) < 2:
        return []
    if not rotation_folders and (group_by_run(entries) or (folder / "run").is_dir()):
        # This is one run, with its own sizing runs beside it.
        return []
    runs: list[list[Path]] = []
    not_simulated = []
    for rotation_folder in rotation_folders:
        if rotation_runs := runs_in(rotation_folder, depth=0):
            runs += rotation_runs
        else:
            not_simulated.append(rotation_folder.name)
    if not_simulated or not rotation_folders:
        names = ", ".join(not_simulated) or "final0, final90, final180 or final270"
        raise InputError(
            "This is a folder of openstudio-standards, but there are no baseline results in "
            f"{names}.",
            "Simulate each rotation, or name the run that you mean.",
            folder,
        )
    return runs


def _rotation_folders(entries: Sequence[Path]) -> list[Path]:
    """Return the folders with names such as final90, in the order of their angles."""
    degrees: dict[Path, int] = {}
    for entry in entries:
        rotation = _ROTATION_FOLDER.fullmatch(entry.name)
        if rotation and entry.is_dir():
            degrees[entry] = int(rotation["degrees"] or 0)
    return sorted(degrees, key=lambda entry: degrees[entry])


def standards_folder_of(file: Path) -> Path | None:
    """Return the openstudio-standards folder in which a file is a rotation's result, if any."""
    rotation = file.parent.parent if file.parent.name == "run" else file.parent
    return rotation.parent if _ROTATION_FOLDER.fullmatch(rotation.name) else None


def proposed_beside(baseline: Path) -> Path | None:
    """Return the proposed run's folder, if openstudio-standards left one in `baseline`."""
    folder = baseline / _PROPOSED_FOLDER
    return folder if folder.is_dir() and runs_in(folder, depth=0) else None


def files_of_same_run(result: Path, *suffixes: str) -> list[Path]:
    """Return the files with these suffixes that are of the same run as a result file.

    They are looked up by name, since a folder may hold thousands of runs. A result, though not a
    log, is found gzipped too. Every reader finds a result's neighbours through here.
    """
    # A batch keeps a row until one of these changes, so a reader must open no other.
    assert set(suffixes) <= set(_READABLE_SUFFIXES)
    run_name = _run_name(result)
    if not run_name:
        return []
    result_stem, _ = _stem_and_suffix(result)
    prefix = os.path.join(os.path.dirname(result), "")
    files = []
    for suffix in suffixes:
        for name in _names_in_run(run_name, result_stem, suffix):
            if os.path.isfile(prefix + name):
                files.append(result.with_name(name))
    return files


def _names_in_run(run_name: str, result_stem: str, suffix: str) -> list[str]:
    """Return the names that a run's file with this suffix may have, in EnergyPlus's styles."""
    endings = ["tbl", "Table", "-table"] if suffix in _TABLE_SUFFIXES else ["out", ""]
    if suffix == ".csv":
        endings += ["mtr", "out", "Meter", "-meter"]
    stems = dict.fromkeys([result_stem, *(run_name + ending for ending in endings)])
    names = [stem + suffix for stem in stems]
    if suffix == ".json":
        # Any other JSON file, such as office.json beside office.sql, is likely a report of ours.
        names = [name for name in names if name == "eplusout.json"]
    if suffix in _RESULT_SUFFIXES:
        names += [f"{name}.gz" for name in names]
    return names


def other_files_of_run(file: Path) -> list[Path]:
    """Return the other results of a result file's run, and the logs that say how it ended."""
    files = files_of_same_run(file, *_RESULT_SUFFIXES, *_LOG_SUFFIXES)
    return [other for other in files if other.name != file.name]


def readable_files_of_run(file: Path) -> list[Path]:
    """Return every file of a result file's run that a reader can open, whether or not it does."""
    return files_of_same_run(file, *_READABLE_SUFFIXES)
