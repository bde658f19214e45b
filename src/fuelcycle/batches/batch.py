"""`batch`: a check or an inventory for each row of a manifest."""

import os
import warnings
from collections.abc import Callable, Iterable, Mapping
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from ..api.documentation import lists_options
from ..api.keywords import BatchKeywords
from ..domain.errors import InputError
from ..domain.findings import count_with_noun
from ..domain.summaries import Summarized, Summary, number_text
from ..domain.version import SCHEMA
from ..files.outputs import Outputs
from ..options.commands import BatchSettings
from ..options.values import StrPath
from ..simulation.running import Progress
from .cluster import Scheduler
from .journal import Journal, open_journal
from .output import require_table_format, write_table
from .resuming import unfinished_tasks
from .rows import ProjectRow, count_rows, project_rows
from .safe_outputs import checked_outputs, require_no_other_page
from .summary import write_summary
from .workers import run_on_workers

if TYPE_CHECKING:
    from pandas import DataFrame

    from .study import Study


#: Starting a pool costs as much as checking this many rows.
_ROWS_WORTH_A_POOL = 50


class Watcher:
    """A listener that is told how a batch is going. A subclass may show its progress."""

    def stage(self, title: str) -> AbstractContextManager[Progress]:
        """Return a context that lasts for one stage, and gives the function to tell of progress."""
        return nullcontext(lambda done, total: None)

    def row_refused(self, name: str, error: InputError) -> None:
        """Take note that a row of a study is wrong, before the first simulation starts."""

    def no_workers(self, message: str) -> None:
        """Take note that the batch is waiting for a cluster's workers. A script must hear of it."""
        warnings.warn(message, stacklevel=1)


@dataclass(frozen=True)
class Batch(Summarized):
    """A finished batch, which says where its rows were written and how many had each status.

    Attributes:
        output: The path of the table, which has a row for each row of the manifest.
        summary: The path of the HTML page that ranks the projects.
        counts: The number of rows that have each status: "pass", "fail" or "incomplete" for a
            check, "done" for an inventory, or "error". A status that no row has is left out.
        computed: The number of distinct rows that were computed now, and not by an earlier run.
        simulated: The number of simulations that were run now, or 0 without `simulate`.
        reused: The number of simulations that were finished already, or 0 without `simulate`.
    """

    output: Path
    summary: Path
    counts: Mapping[str, int]
    computed: int
    simulated: int = 0
    reused: int = 0

    def _summary(self) -> Summary:
        """Return the number of rows, and how many have each status."""
        rows = [[status, number_text(count)] for status, count in self.counts.items()]
        headline = f"{count_with_noun(sum(self.counts.values()), 'row')}, in {self.output}"
        return Summary(headline, ["Status", "Rows"], rows)

    def to_dict(self) -> dict[str, object]:
        """Return the document that `fuelcycle batch --json` prints."""
        return {
            "schema": SCHEMA,
            "output": str(self.output),
            "summary": str(self.summary),
            "counts": dict(self.counts),
            "computed": self.computed,
            "simulated": self.simulated,
            "reused": self.reused,
        }

    def to_frame(self) -> "DataFrame":
        """Return the rows as a pandas table, which is read from the `output` file."""
        import pandas

        suffix = self.output.suffix.lower()
        if suffix == ".csv":
            return pandas.read_csv(self.output, dtype={"name": str})
        if suffix == ".xlsx":
            return pandas.read_excel(self.output, engine="calamine", dtype={"name": str})
        return pandas.read_json(self.output, lines=True, dtype={"name": str}, precise_float=True)


@lists_options(BatchSettings)
def batch(manifest: StrPath, **options: Unpack[BatchKeywords]) -> Batch:
    """Run a check or an inventory for each row of a table, and return where the results are.

    Rows that an earlier call finished are not computed again. It starts processes, so call it
    under ``if __name__ == "__main__":``.

    Example:
        >>> with open("projects.csv", "w") as manifest:
        ...     print("name,project", "Office,examples/office.toml", sep="\\n", file=manifest)
        >>> fuelcycle.batch("projects.csv", jobs=1).counts
        {'pass': 1}

    Args:
        manifest: A CSV file or a workbook, whose columns are a project file's keys.

    Keyword Args:
        {options}

    Raises:
        InputError: The manifest or an option is wrong. A wrong row is an error of that row alone.
    """
    return run_batch(Path(manifest), BatchSettings.parse(options), Watcher())


def run_batch(manifest: Path, settings: BatchSettings, watcher: Watcher) -> Batch:
    """Compute the manifest's unfinished rows, write the table and summary, and return the batch."""
    output = settings.output or manifest.with_name(f"{manifest.stem}-results.csv")
    summary = settings.summary or output.with_suffix(".html")
    if settings.runs and not settings.simulate:
        raise InputError("--runs has no simulations to hold.", "Add --simulate.")
    row_count = count_rows(manifest, simulate=settings.simulate)
    if not row_count:
        raise InputError("The manifest has no rows.", "Add a row for each project.", manifest)
    require_table_format(output, row_count)
    journal_path = output.with_name(f"{output.name}.journal")
    outputs = checked_outputs(manifest, table=output, journal=journal_path, summary=summary)
    if not settings.summary:
        require_no_other_page(summary)
    scheduler = Scheduler(settings.scheduler, watcher.no_workers) if settings.scheduler else None

    rows: Iterable[ProjectRow] = project_rows(manifest, simulate=settings.simulate)
    processes = settings.jobs or os.cpu_count() or 1
    study = None
    # The journal is opened first, since its lock keeps a second batch from the same runs.
    with open_journal(journal_path) as journal:
        if settings.simulate:
            from .study import Study

            study = Study(settings.runs or manifest.with_name(f"{manifest.stem}-runs"))
            rows = _simulate_rows(
                rows, study, watcher, outputs, processes=processes, scheduler=scheduler
            )
            if row_count < _ROWS_WORTH_A_POOL:
                processes = 1
        with watcher.stage("Projects") as progress:
            computed = _compute_rows(
                rows,
                journal,
                processes=min(processes, row_count),
                scheduler=scheduler,
                show_rows_done=lambda rows_done: progress(rows_done, row_count),
            )
        journal.forget_unlisted()
        write_table(output, journal.rows(), journal.result_columns())
        counts = write_summary(summary, manifest.name, journal.rows())
    return Batch(
        output=output,
        summary=summary,
        counts=dict(counts),
        computed=computed,
        simulated=study.simulated if study else 0,
        reused=study.reused if study else 0,
    )


def _simulate_rows(
    rows: Iterable[ProjectRow],
    study: "Study",
    watcher: Watcher,
    outputs: Outputs,
    *,
    processes: int,
    scheduler: Scheduler | None,
) -> list[ProjectRow]:
    """Simulate the rows' models, and return the rows with results in place of models.

    A row that is wrong, or whose simulation failed, comes back holding its error. None of
    the batch's `outputs` may be a file that a model reads.
    """
    planned_rows = [study.plan(row) for row in rows]
    outputs.require_none_is(sorted(study.input_files))
    for number, row in enumerate(planned_rows, start=1):
        if isinstance(row.settings, InputError):
            watcher.row_refused(row.name or f"row {number}", row.settings)
    with watcher.stage("Simulations") as progress:
        study.run(processes, scheduler, progress)
    return [study.with_outcome(row) for row in planned_rows]


def _compute_rows(
    rows: Iterable[ProjectRow],
    journal: Journal,
    *,
    processes: int,
    scheduler: Scheduler | None,
    show_rows_done: Callable[[int], None],
) -> int:
    """Compute and record each row that the journal lacks, and return how many were computed.

    Args:
        scheduler: A Dask scheduler, or None to work on this computer.
        show_rows_done: It is given the number of rows done so far, whether computed or skipped.
    """
    rows_done = 0
    rows_computed = 0

    def advance(row_count: int) -> None:
        """Count this many more rows as done, and show the new total."""
        nonlocal rows_done
        rows_done += row_count
        show_rows_done(rows_done)

    tasks = unfinished_tasks(rows, journal, on_skip=lambda: advance(1))
    for finished_tasks, results in run_on_workers(tasks, processes, scheduler):
        keys = (task.key for task in finished_tasks)
        journal.record(zip(keys, results, strict=True))
        rows_computed += len(finished_tasks)
        advance(len(finished_tasks))
    return rows_computed
