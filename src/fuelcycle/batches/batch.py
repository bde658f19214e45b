"""`batch`: a check or an inventory for each row of a manifest."""

import os
from collections.abc import Callable, Iterable, Mapping
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from ..domain.errors import InputError
from ..domain.version import SCHEMA
from ..options.commands import BatchSettings, ProjectSettings
from ..options.values import StrPath
from ..simulation.running import Progress
from .journal import Journal, open_journal
from .output import require_table_name, write_table
from .resuming import _due
from .rows import Listing, count_rows, listings
from .summary import write_summary
from .workers import run_all

if TYPE_CHECKING:
    from pandas import DataFrame

    from ..api.keywords import BatchKeywords


#: Starting a pool costs as much as checking this many rows.
_FEW_ROWS = 50


class Watcher:
    """Told of a batch as it goes. This one says nothing."""

    def stage(self, title: str) -> AbstractContextManager[Progress]:
        return nullcontext(lambda done, total: None)

    def refused(self, name: str, error: InputError) -> None:
        """A row of a study is wrong, which is known before the first simulation starts."""


@dataclass(frozen=True)
class Batch:
    """Where a batch's rows are, and how many had each status."""

    output: Path
    summary: Path
    counts: Mapping[str, int]
    #: The rows that an earlier run had not finished already.
    computed: int
    #: The simulations that were run now, and those that were finished already.
    simulated: int = 0
    reused: int = 0

    def to_dict(self) -> dict[str, object]:
        files = {"output": str(self.output), "summary": str(self.summary)}
        work = {"computed": self.computed, "simulated": self.simulated, "reused": self.reused}
        return {"schema": SCHEMA, **files, "counts": dict(self.counts), **work}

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
    return run_batch(Path(manifest), BatchSettings.parse(options), Watcher())


def run_batch(manifest: Path, settings: BatchSettings, watcher: Watcher) -> Batch:
    output = settings.output or manifest.with_name(f"{manifest.stem}-results.csv")
    summary = settings.summary or output.with_suffix(".html")
    if settings.runs and not settings.simulate:
        raise InputError("--runs has no simulations to hold.", "Add --simulate.")
    rows: Iterable[Listing] = listings(manifest, simulate=settings.simulate)
    total = count_rows(manifest, simulate=settings.simulate)
    if not total:
        raise InputError("The manifest has no rows.", "Add a row for each project.", manifest)
    require_table_name(output, total)
    if len({path.resolve() for path in (manifest, output, summary)}) < 3:
        raise InputError("Two of the manifest, output and summary are one file.", "Rename one.")
    jobs, study = settings.jobs or os.cpu_count() or 1, None
    # The journal is opened first, since its lock keeps a second batch from the same runs.
    with open_journal(output.with_name(f"{output.name}.journal")) as journal:
        if settings.simulate:
            from .study import Study

            study = Study(settings.runs or manifest.with_name(f"{manifest.stem}-runs"))
            rows = [_through(study.plan, row) for row in rows]
            for number, (name, own) in enumerate(rows, start=1):
                if isinstance(own, InputError):
                    watcher.refused(name or f"row {number}", own)
            with watcher.stage("Simulations") as progress:
                study.run(jobs, settings.scheduler, progress)
            rows = [_through(study.succeeded, row) for row in rows]
        jobs = 1 if study and total < _FEW_ROWS else min(jobs, total)
        with watcher.stage("Projects") as progress:
            computed = _compute(
                rows, journal, jobs, settings.scheduler, lambda n: progress(n, total)
            )
        journal.forget_unlisted()
        write_table(output, journal.rows(), journal.extra_columns())
        counts = write_summary(summary, manifest.name, journal.rows())
    runs = (study.simulated, study.reused) if study else (0, 0)
    return Batch(output, summary, dict(counts), computed, *runs)


def _through(step: Callable[[ProjectSettings], ProjectSettings], row: Listing) -> Listing:
    try:
        return (
            row
            if isinstance(row.settings, InputError)
            else row._replace(settings=step(row.settings))
        )
    except InputError as error:
        return row._replace(settings=error)


def _compute(
    rows: Iterable[Listing],
    journal: Journal,
    jobs: int,
    scheduler: str | None,
    progress: Callable[[int], None],
) -> int:
    done = computed = 0

    def count(finished: int) -> None:
        nonlocal done
        done += finished
        progress(done)

    for tasks, results in run_all(_due(rows, journal, count), jobs, scheduler):
        journal.record(zip((task.key for task in tasks), results, strict=True))
        computed += len(tasks)
        count(len(tasks))
    return computed
