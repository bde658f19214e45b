"""A batch's summary page."""

import heapq
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path

from ..files.disk import write_atomically
from ..report.flat_row import FlatRow
from ..report.sections.blocks import Block, Cell, Figure, Section, Table, Text
from ..report.sections.charts import Scatter

_MOST_LISTED = 100


def write_summary(path: Path, title: str, rows: Iterable[FlatRow]) -> Counter[str]:
    """Write the page, and return the number of rows of each status."""
    from ..report.html.page import page

    statuses, codes = Counter[str](), Counter[str]()
    points: dict[str, set[tuple[float, float, bool | None]]] = {"pci": set(), "zcef": set()}
    errors: list[list[str]] = []
    best: list[tuple[float, int, FlatRow]] = []
    for row in rows:
        statuses[row["status"]] += 1
        codes.update({found["code"] for found in row.get("findings", ())})
        if row["status"] == "error" and len(errors) < _MOST_LISTED:
            errors.append([str(row["row"]), row["name"], row["error"]])
        if row.get("margin") is not None:
            keep = heapq.heappush if len(best) < _MOST_LISTED else heapq.heappushpop
            keep(best, (row["margin"], -row["row"], row))
        for name, plotted in points.items():
            if row.get(name) is not None:
                target, value = round(row[f"{name}_target"], 2), round(row[name], 2)
                plotted.add((target, value, row[f"{name}_passes"]))
    plots: list[Block] = [
        Scatter(f"{shown} against its target", points[name])
        for name, shown in (("pci", "PCI"), ("zcef", "zCEF"))
        if points[name]
    ]
    if plots:
        plots.append(Text("A project under the dashed line passes. Near ones share a mark."))
    first = f"The first {_MOST_LISTED}" if statuses["error"] > _MOST_LISTED else ""
    sections = [
        Section("counts", "", [_counts("Status", statuses)]),
        Section(
            "ranking", "Ranked by margin", _ranking([row for *_, row in sorted(best, reverse=True)])
        ),
        Section("plots", "Indexes", plots),
        Section("findings", "Findings", [_counts("Code", codes)] if codes else []),
        Section(
            "errors", "Errors", [Table(first, ["Row", "Name", "Error"], errors)] * bool(errors)
        ),
    ]
    write_atomically(path, page(f"{title}: {statuses.total():,} projects", "", sections))
    return statuses


def _ranking(rows: Sequence[FlatRow]) -> list[Block]:
    listed: list[list[Cell]] = [
        [
            Figure(rank, 0),
            row["name"] or f"Row {row['row']}",
            row["standard"],
            row["status"],
            Figure(row["margin"], 4),
            Figure(sum(f["level"] == "warning" and not f["accepted"] for f in row["findings"]), 0),
        ]
        for rank, row in enumerate(rows, start=1)
    ]
    note = (
        "A project's margin is the target less the index, for whichever index has the least. "
        "Below zero, it fails. A project that has no verdict is not ranked."
    )
    caption = f"The best {_MOST_LISTED}" if len(rows) == _MOST_LISTED else ""
    table = Table(caption, ["Rank", "Project", "Standard", "Verdict", "Margin", "Warnings"], listed)
    return [table, Text(note)] if rows else []


def _counts(heading: str, counts: Counter[str]) -> Table:
    ordered = sorted(counts.items(), key=lambda item: (-item[1], item[0]))
    return Table("", [heading, "Projects"], [(name, Figure(count, 0)) for name, count in ordered])
