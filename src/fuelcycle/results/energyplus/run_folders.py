"""Finding a run's files in a folder, and telling how the run ended."""

import os
import re
from pathlib import Path

from ...domain import InputError
from ...files import decode

#: From the best source to the worst: tables carry tariffs and subcategories, meters may not.
_SUFFIXES = (".sql", ".sqlite", ".htm", ".html", ".xml", ".csv", ".tab", ".mtr", ".eso")
_TABLE_STEM = re.compile(r"-?(tbl|table)$", re.IGNORECASE)
_TAIL = 4096


def _parts(file: Path) -> tuple[str, str]:
    """A file's stem and its suffix, without .gz."""
    stem, suffix = os.path.splitext(re.sub(r"\.gz$", "", file.name, flags=re.IGNORECASE))
    return stem, suffix.lower()


def _run_name(file: Path) -> str | None:
    """What the files of one run share: eplus for eplusout.sql and eplustbl.htm."""
    stem, suffix = _parts(file)
    if suffix in (".sql", ".sqlite", ".eso", ".mtr"):
        return stem.removesuffix("out") or stem
    if suffix in _SUFFIXES and _TABLE_STEM.search(stem):
        return _TABLE_STEM.sub("", stem).removesuffix("out") or stem
    return None


def runs_in(folder: Path, depth: int = 2) -> list[list[Path]]:
    """Each run in a folder or in its subfolders, as its result files from best to worst."""
    try:
        entries = sorted(entry for entry in folder.iterdir() if not entry.name.startswith("."))
    except OSError as error:
        raise InputError(
            f"Cannot read the folder ({error.strerror}).", "Check that you may read it.", folder
        ) from error
    runs: dict[str, list[Path]] = {}
    for entry in entries:
        if (name := _run_name(entry)) and entry.is_file():
            runs.setdefault(name, []).append(entry)
    if runs:
        return [
            sorted(files, key=lambda f: _SUFFIXES.index(_parts(f)[1])) for files in runs.values()
        ]
    # An OpenStudio project keeps its results in run/, and sizing runs elsewhere.
    if (folder / "run").is_dir():
        return runs_in(folder / "run", 0)
    subfolders = [entry for entry in entries if depth and entry.is_dir()]
    return [run for subfolder in subfolders for run in runs_in(subfolder, depth - 1)]


def logs_of(file: Path) -> list[Path]:
    """Where the .end and .err files of a result's run would be."""
    stem, name = _parts(file)[0], _run_name(file)
    stems = dict.fromkeys((stem, f"{name}out", name) if name else ())
    return [file.with_name(f"{stem}{suffix}") for suffix in (".end", ".err") for stem in stems]


def require_success(file: Path) -> None:
    """Refuse a result whose .end or .err file shows that the run failed or did not finish."""
    for log in logs_of(file):
        try:
            with log.open("rb") as stream:
                stream.seek(max(0, log.stat().st_size - _TAIL))
                text = decode(stream.read()).strip()
        except OSError:
            continue
        if "Completed Successfully" in text:
            return
        if "Terminated" in text or "Fatal" in text or log.suffix == ".err":
            last = text.splitlines()[-1].strip(" *") if text else "nothing"
            raise InputError(
                f"The simulation failed or did not finish: {log.name} ends with {last!r}.",
                "Mend what the run's .err file reports, and simulate again.",
                file,
            )
