"""Finding runs in folders, and telling which files belong to one."""

import os
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from ....domain.errors import InputError

#: From the best source to the worst: tables carry tariffs and subcategories, meters may not.
_SUFFIXES = (".sql", ".sqlite", ".htm", ".html", ".xml", ".csv", ".tab", ".json", ".mtr", ".eso")
_TABLES = (".htm", ".html", ".xml", ".csv", ".tab")
_LOGS = (".end", ".err")
_TABLE_STEM = re.compile(r"-?(tbl|table)$", re.IGNORECASE)
_METER_STEM = re.compile(r"(?<=eplus)(out|mtr)$|-?meter$", re.IGNORECASE)
#: The folders that openstudio-standards leaves: the rotations, and the proposed and sizing runs.
_ROTATION = re.compile(r"final_?(\d*)")
_PROPOSED, _SIZING = "PROP", re.compile(r"USER-SR|SR\d+|SR_PROP\d*")


def _parts(file: Path) -> tuple[str, str]:
    """A file's stem and its suffix, without .gz."""
    name = file.name[:-3] if file.name.lower().endswith(".gz") else file.name
    stem, suffix = os.path.splitext(name)
    return stem, suffix.lower()


def _is_meter_csv(file: Path) -> bool:
    stem, suffix = _parts(file)
    return suffix == ".csv" and _METER_STEM.search(stem) is not None


def is_sql(file: Path) -> bool:
    return _parts(file)[1] in (".sql", ".sqlite")


def is_eso_or_mtr(file: Path) -> bool:
    return _parts(file)[1] in (".eso", ".mtr")


def _run_name(file: Path) -> str | None:
    """What the files of one run share: eplus for eplusout.sql and eplustbl.htm."""
    stem, suffix = _parts(file)
    if suffix not in _SUFFIXES:
        return None
    if is_sql(file) or is_eso_or_mtr(file) or (stem, suffix) == ("eplusout", ".json"):
        return stem.removesuffix("out") or stem
    if suffix != ".json" and _TABLE_STEM.search(stem):
        return _TABLE_STEM.sub("", stem).removesuffix("out") or stem
    return _METER_STEM.sub("", stem) or stem if _is_meter_csv(file) else None


def is_of_a_run(file: Path) -> bool:
    return bool(_run_name(file)) or _parts(file)[1] in (*_LOGS, ".eio", ".mtd")


def _rank(file: Path) -> tuple[bool, int]:
    return _is_meter_csv(file), _SUFFIXES.index(_parts(file)[1])


def _entries(folder: Path) -> list[Path]:
    try:
        return sorted(entry for entry in folder.iterdir() if not entry.name.startswith("."))
    except OSError as error:
        raise InputError(
            f"Cannot read the folder ({error.strerror}).", "Check that you may read it.", folder
        ) from error


def group_by_run(files: Iterable[Path]) -> list[list[Path]]:
    """The result files among `files` by run, each run's from best to worst."""
    runs: dict[tuple[Path, str], list[Path]] = {}
    for file in files:
        if (name := _run_name(file)) and file.is_file():
            runs.setdefault((file.parent, name), []).append(file)
    return [sorted(run, key=_rank) for run in runs.values()]


def runs_in(folder: Path, depth: int = 2) -> list[list[Path]]:
    """Each run in a folder or in its subfolders, as its result files from best to worst."""
    entries = _entries(folder)
    if depth and (rotations := _standards_rotations(folder, entries)):
        return rotations
    if runs := group_by_run(entries):
        return runs
    # An OpenStudio project keeps its results in run/, and sizing runs elsewhere.
    if (folder / "run").is_dir():
        return runs_in(folder / "run", 0)
    subfolders = [entry for entry in entries if depth and entry.is_dir()]
    return [run for subfolder in subfolders for run in runs_in(subfolder, depth - 1)]


def _standards_rotations(folder: Path, entries: Sequence[Path]) -> list[list[Path]]:
    """The baseline in a folder that openstudio-standards left, and none of the runs beside it."""
    named = [
        (match[1], e) for e in entries if (match := _ROTATION.fullmatch(e.name)) and e.is_dir()
    ]
    beside = any(e.name == _PROPOSED or _SIZING.fullmatch(e.name) for e in entries)
    if not beside and len(named) < 2:
        return []
    runs = {entry: runs_in(entry, 0) for _, entry in sorted(named, key=lambda n: int(n[0] or 0))}
    missing = [entry.name for entry, found in runs.items() if not found]
    if missing or not (runs or group_by_run(entries) or (folder / "run").is_dir()):
        raise InputError(
            "This is a folder of openstudio-standards, but there are no baseline results in "
            f"{', '.join(missing) or 'final0, final90, final180 or final270'}.",
            "Simulate each rotation, or name the run that you mean.",
            folder,
        )
    return [run for found in runs.values() for run in found]


def standards_folder_of(file: Path) -> Path | None:
    """The openstudio-standards folder in which this is the result of a rotation."""
    rotation = file.parent.parent if file.parent.name == "run" else file.parent
    return rotation.parent if _ROTATION.fullmatch(rotation.name) else None


def proposed_beside(baseline: Path) -> Path | None:
    """The proposed run of an openstudio-standards folder."""
    folder = baseline / _PROPOSED
    return folder if folder.is_dir() and runs_in(folder, 0) else None


def files_of_same_run(file: Path, *suffixes: str) -> list[Path]:
    """The files with these suffixes that are of the same run as a result.

    They are looked up by name, since a folder may hold thousands of runs.
    """
    stem, name, folder = _parts(file)[0], _run_name(file), os.path.dirname(file)
    found = []
    for suffix in suffixes if name else ():
        endings = ("tbl", "Table", "-table") if suffix in _TABLES else ("out", "")
        for own in dict.fromkeys((stem, *(f"{name}{ending}" for ending in endings))):
            if os.path.isfile(os.path.join(folder, own + suffix)):
                found.append(file.with_name(own + suffix))
    return found


def companions(file: Path) -> list[Path]:
    """The other results and the logs of its run."""
    found = files_of_same_run(file, ".sql", *_TABLES, ".mtr", ".eso", *_LOGS)
    return [other for other in found if other.name != file.name]
