"""A batch's table, and its summary page."""

import csv
import heapq
import json
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from ..domain.errors import InputError, import_optional
from ..domain.version import SCHEMA
from ..files.disk import atomic_replacement, write_atomically
from ..files.sheets import escape_formula
from ..report.flat_row import FlatRow
from ..report.sections.blocks import Block, Cell, Figure, Section, Table, Text
from ..report.sections.charts import Scatter
from .tasks import COLUMNS

_SUFFIXES = (".csv", ".xlsx", ".jsonl", ".ndjson")
_MOST_SHEET_ROWS = 1_048_575
_MOST_LISTED = 100


def require_table_name(path: Path, rows: int) -> None:
    if path.suffix.lower() not in _SUFFIXES:
        raise InputError(
            "This is no kind of batch output.", "End it in .csv, .xlsx or .jsonl.", path
        )
    if path.suffix.lower() == ".xlsx" and rows > _MOST_SHEET_ROWS:
        raise InputError(f"A worksheet cannot hold {rows:,} rows.", "Write .csv or .jsonl.", path)


def _whole(rows: Iterable[FlatRow], columns: Sequence[str]) -> Iterator[FlatRow]:
    return ({**dict.fromkeys(columns), "schema": SCHEMA, "findings": [], **row} for row in rows)


def _cells(row: FlatRow, columns: Sequence[str]) -> list[object]:
    findings = " | ".join(f"{found['code']}: {found['message']}" for found in row["findings"])
    return [findings if column == "findings" else row[column] for column in columns]


def write_table(path: Path, rows: Iterable[FlatRow], keys: Iterable[str]) -> None:
    suffix, columns = path.suffix.lower(), list(dict.fromkeys((*COLUMNS, *keys)))
    with atomic_replacement(path) as temporary:
        if suffix == ".xlsx":
            _write_workbook(temporary, _whole(rows, columns), columns)
            return
        # Excel reads a CSV file as UTF-8 only if it has the byte-order mark.
        encoding = "utf-8-sig" if suffix == ".csv" else "utf-8"
        with temporary.open("w", encoding=encoding, errors="replace", newline="") as stream:
            if suffix == ".csv":
                writer = csv.writer(stream)
                writer.writerow(columns)
                writer.writerows(
                    map(escape_formula, _cells(row, columns)) for row in _whole(rows, columns)
                )
            else:
                stream.writelines(f"{json.dumps(row)}\n" for row in _whole(rows, columns))


def _write_workbook(path: Path, rows: Iterable[FlatRow], columns: Sequence[str]) -> None:
    xlsxwriter = import_optional("xlsxwriter", "Writing a workbook")
    with path.open("wb") as stream, xlsxwriter.Workbook(stream, {"constant_memory": True}) as book:
        sheet = book.add_worksheet("Results")
        sheet.add_write_handler(str, lambda own, *cell: own.write_string(*cell))
        sheet.freeze_panes(1, 3)
        sheet.set_column(2, len(columns), 15)
        sheet.write_row(0, 0, columns, book.add_format({"bold": True}))
        for number, row in enumerate(rows, start=1):
            sheet.write_row(number, 0, _cells(row, columns))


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
