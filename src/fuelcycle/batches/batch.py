"""`batch`: a check or an inventory for each row of a manifest."""

import hashlib
import os
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from ..domain import SCHEMA, InputError, __version__
from ..files import beside
from ..options import (
    BatchSettings,
    CheckSettings,
    EmissionsSettings,
    ManifestRow,
    ProjectSettings,
    StrPath,
    manifest_rows,
    read_project,
)
from ..results import logs_of, runs_in
from ..simulation import Progress
from .journal import Journal, open_journal
from .output import require_table_name, write_summary, write_table
from .tasks import Task, error_row
from .workers import run_all

if TYPE_CHECKING:
    from pandas import DataFrame

    from ..api import BatchKeywords

_COLUMNS = {**CheckSettings.options, **EmissionsSettings.options}
_EXTRAS = {"name": ("id",), "project": (), "schema": ()}
_SOURCES = {"baseline", "proposed", "results", "use", "project"}


@dataclass(frozen=True)
class Batch:
    """Where a batch's rows are, and how many had each status."""

    output: Path
    summary: Path
    counts: Mapping[str, int]
    #: The rows that an earlier run had not finished already.
    computed: int

    def to_dict(self) -> dict[str, object]:
        files = {"output": str(self.output), "summary": str(self.summary)}
        return {"schema": SCHEMA, **files, "counts": dict(self.counts), "computed": self.computed}

    def to_frame(self) -> "DataFrame":
        """The rows, read from the output."""
        import pandas

        suffix = self.output.suffix.lower()
        if suffix == ".csv":
            return pandas.read_csv(self.output, dtype={"name": str})
        if suffix == ".xlsx":
            return pandas.read_excel(self.output, engine="calamine", dtype={"name": str})
        return pandas.read_json(self.output, lines=True, dtype={"name": str}, precise_float=True)


def batch(manifest: StrPath, **options: "Unpack[BatchKeywords]") -> Batch:
    """Run every row of a CSV or xlsx manifest, or those that an earlier run left."""
    return run_batch(Path(manifest), BatchSettings.parse(options))


def run_batch(
    manifest: Path, settings: BatchSettings, progress: Progress = lambda done, total: None
) -> Batch:
    output = settings.output or manifest.with_name(f"{manifest.stem}-results.csv")
    summary = settings.summary or output.with_suffix(".html")

    def rows() -> Iterator[ManifestRow]:
        # Workers may start in another folder, so every path is made absolute.
        return manifest_rows(manifest.absolute(), _COLUMNS, _EXTRAS, _SOURCES)

    total = sum(1 for _ in rows())
    if not total:
        raise InputError("The manifest has no rows.", "Add a row for each project.", manifest)
    require_table_name(output, total)
    if len({path.resolve() for path in (manifest, output, summary)}) < 3:
        raise InputError("Two of the manifest, output and summary are one file.", "Rename one.")
    done = computed = 0

    def count(finished: int) -> None:
        nonlocal done
        done += finished
        progress(done, total)

    jobs = min(settings.jobs or os.cpu_count() or 1, total)
    with open_journal(output.with_name(f"{output.name}.journal")) as journal:
        due = _due(rows(), journal, count)
        for tasks, results in run_all(due, jobs, settings.scheduler):
            journal.record(zip((task.key for task in tasks), results, strict=True))
            computed += len(tasks)
            count(len(tasks))
        journal.forget_unlisted()
        write_table(output, journal.rows())
        counts = write_summary(summary, manifest.name, journal.rows())
    return Batch(output, summary, dict(counts), computed)


def _due(
    rows: Iterator[ManifestRow], journal: Journal, count: Callable[[int], None]
) -> Iterator[Task]:
    """List each row in the journal, and give those that have no result there."""
    state, project = lru_cache(maxsize=256)(_state), lru_cache(maxsize=256)(read_project)
    for row in rows:
        try:
            named = row.extra("project")
            shared = (
                project(beside(row.record.grid.path.parent, named)) if named else ProjectSettings()
            )
            # One project file may serve many rows, which must not all write its report.
            settings = row.settings(ProjectSettings).over(shared.changed(report=None))
        except InputError as error:
            journal.enlist(row.extra("name"), str(error))
            journal.record([(str(error), error_row(str(error)))])
            count(1)
            continue
        files = settings.input_files()
        states = {name: [state(path) for path in paths] for name, paths in files.items()}
        described = ascii((__version__, settings, sorted(states.items())))
        key = hashlib.sha256(described.encode()).hexdigest()
        reported = all(path.is_file() for path in settings.report)
        if journal.enlist(row.extra("name"), key) and not (reported and journal.has(key)):
            yield Task(key, settings, str(states.get("baseline")))
        else:
            count(1)


def _state(path: Path) -> str:
    """The size and time of each file that reading `path` looks at."""
    try:
        files = [file for run in runs_in(path) for file in run] if path.is_dir() else [path]
    except InputError as error:
        return str(error)
    states = []
    for file in dict.fromkeys(name for run in files for name in (run, *logs_of(run))):
        try:
            status = file.stat()
        except OSError:
            continue
        states.append((str(file), status.st_size, status.st_mtime_ns))
    return ascii(states)
