"""A batch's summary page: its counts, ranking, plots and errors."""

import heapq
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from ..files.disk import write_atomically
from ..report.flat_row import FlatRow
from ..report.sections.blocks import Block, Cell, Figure, Section, Table, Text
from ..report.sections.charts import Scatter

#: The ranking and the list of errors each stop at this many rows.
_MOST_LISTED = 100
#: The column of each index that is plotted, and its name on the page.
_PLOTTED_INDEXES = {"pci": "PCI", "zcef": "zCEF"}
#: The title that `write_summary` gives a page, and how far into the page it lies at most.
_SUMMARY_TITLE = re.compile(rb"<title>[^<]*: [\d,]+ projects</title>")
_HEAD_BYTES = 4096
#: A mark on a plot: the target, the index, and whether it passes.
_Point = tuple[float, float, bool | None]


def is_summary_page(path: Path) -> bool:
    """Return whether a file is the summary page of a batch, by the title near its start."""
    with path.open("rb") as stream:
        return _SUMMARY_TITLE.search(stream.read(_HEAD_BYTES)) is not None


def write_summary(path: Path, title: str, rows: Iterable[FlatRow]) -> Counter[str]:
    """Write the page, and return the number of rows of each status."""
    from ..report.html.page import render_page

    tally = _Tally()
    for row in rows:
        tally.add(row)
    sections = [
        Section("counts", "", [_count_table("Status", tally.statuses)]),
        Section("ranking", "Ranked by margin", _ranking_blocks(tally.best_rows())),
        Section("plots", "Indexes", _plot_blocks(tally.points)),
        Section("findings", "Findings", _finding_blocks(tally.finding_codes)),
        Section("errors", "Errors", _error_blocks(tally.first_errors, tally.statuses["error"])),
    ]
    write_atomically(
        path, render_page(f"{title}: {tally.statuses.total():,} projects", "", sections)
    )
    return tally.statuses


class _Tally:
    """What the page needs of the rows, gathered in one pass so that they need not all be kept."""

    def __init__(self) -> None:
        """Start with no rows."""
        #: The number of rows that have each status.
        self.statuses = Counter[str]()
        #: The number of rows that have each code of finding.
        self.finding_codes = Counter[str]()
        #: The first rows that are errors.
        self.first_errors: list[FlatRow] = []
        #: The marks of each plotted index.
        self.points: dict[str, set[_Point]] = {index: set() for index in _PLOTTED_INDEXES}
        #: A heap of the rows with the widest margins, from which the narrowest is dropped first.
        self._best: list[tuple[float, int, FlatRow]] = []

    def add(self, row: FlatRow) -> None:
        """Count one row of results, and keep what the page will show of it."""
        self.statuses[row["status"]] += 1
        self.finding_codes.update({finding["code"] for finding in row.get("findings", ())})
        if row["status"] == "error" and len(self.first_errors) < _MOST_LISTED:
            self.first_errors.append(row)
        if row.get("margin") is not None:
            self._keep_if_among_best(row)
        for index, points in self.points.items():
            if row.get(index) is not None:
                # Rounding makes near projects share a mark, which keeps the set small.
                target = round(row[f"{index}_target"], 2)
                value = round(row[index], 2)
                points.add((target, value, row[f"{index}_passes"]))

    def _keep_if_among_best(self, row: FlatRow) -> None:
        """Add the row to the ranking, and drop the worst if the ranking is then too long."""
        # The row's number is negated, so that the earlier of two equal rows ranks higher.
        entry = (row["margin"], -row["row"], row)
        if len(self._best) < _MOST_LISTED:
            heapq.heappush(self._best, entry)
        else:
            heapq.heappushpop(self._best, entry)

    def best_rows(self) -> list[FlatRow]:
        """Return the rows that have the widest margins, with the widest first."""
        return [row for _margin, _order, row in sorted(self._best, reverse=True)]


def _count_table(heading: str, counts: Counter[str]) -> Table:
    """Return a table of the number of projects that have each status or code, commonest first."""
    names = sorted(counts, key=lambda name: (-counts[name], name))
    return Table("", [heading, "Projects"], [(name, Figure(counts[name], 0)) for name in names])


def _ranking_blocks(best_rows: Sequence[FlatRow]) -> list[Block]:
    """Return the table of ranked projects and its note, or nothing if no row has a margin."""
    if not best_rows:
        return []
    cells: list[list[Cell]] = [
        [
            Figure(rank, 0),
            row["name"] or f"Row {row['row']}",
            row["standard"],
            row["status"],
            Figure(row["margin"], 4),
            Figure(_unaccepted_warnings(row), 0),
        ]
        for rank, row in enumerate(best_rows, start=1)
    ]
    caption = f"The best {_MOST_LISTED}" if len(best_rows) == _MOST_LISTED else ""
    headers = ["Rank", "Project", "Standard", "Verdict", "Margin", "Warnings"]
    note = (
        "A project's margin is the target less the index, for whichever index has the least. "
        "Below zero, it fails. A project that has no verdict is not ranked."
    )
    return [Table(caption, headers, cells), Text(note)]


def _unaccepted_warnings(row: FlatRow) -> int:
    """Return the number of the row's warnings that the user has not accepted."""
    return sum(
        1
        for finding in row["findings"]
        if finding["level"] == "warning" and not finding["accepted"]
    )


def _plot_blocks(points_by_index: Mapping[str, set[_Point]]) -> list[Block]:
    """Return a plot for each index that some project has, and a note on how to read them."""
    blocks: list[Block] = [
        Scatter(f"{label} against its target", points_by_index[index])
        for index, label in _PLOTTED_INDEXES.items()
        if points_by_index[index]
    ]
    if blocks:
        blocks.append(Text("A project under the dashed line passes. Near ones share a mark."))
    return blocks


def _finding_blocks(finding_codes: Counter[str]) -> list[Block]:
    """Return the table of how many projects have each finding, or nothing if none has any."""
    if not finding_codes:
        return []
    return [_count_table("Code", finding_codes)]


def _error_blocks(first_errors: Sequence[FlatRow], error_count: int) -> list[Block]:
    """Return the table of the first errors, of `error_count` in all, or nothing if none failed."""
    if not first_errors:
        return []
    caption = f"The first {_MOST_LISTED}" if error_count > _MOST_LISTED else ""
    cells = [[str(row["row"]), row["name"], row["error"]] for row in first_errors]
    return [Table(caption, ["Row", "Name", "Error"], cells)]
