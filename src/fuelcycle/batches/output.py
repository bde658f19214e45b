"""A batch's table of results, as CSV, a workbook or JSON lines."""

import csv
import json
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Final

from ..domain.errors import InputError, import_optional
from ..domain.version import SCHEMA
from ..files.disk import atomic_replacement
from ..files.sheets import escape_formula
from ..report.flat_row import INDEX_COLUMNS, TOTAL_COLUMNS, FlatRow
from .page_details import PAGE_DETAILS

#: The columns that say which row this is. They stay in view as a worksheet is scrolled.
_LABEL_COLUMNS: Final = ("schema", "row", "name")
#: The columns that every table starts with, in order.
_FIXED_COLUMNS: Final = (
    *_LABEL_COLUMNS,
    "status",
    "standard",
    *INDEX_COLUMNS,
    *TOTAL_COLUMNS,
    "findings",
    "error",
    "margin",
    "points",
    "also",
)
_SUFFIXES = (".csv", ".xlsx", ".jsonl", ".ndjson")
#: Excel's limit, less one row for the header.
_MOST_SHEET_ROWS = 1_048_575
#: The width of a worksheet's columns from the name onward, in characters.
_COLUMN_WIDTH = 15


def require_table_format(path: Path, row_count: int) -> None:
    """Raise an InputError unless the path's suffix names a format that can hold so many rows."""
    suffix = path.suffix.lower()
    if suffix not in _SUFFIXES:
        raise InputError(
            "This is no kind of batch output.", "End it in .csv, .xlsx or .jsonl.", path
        )
    if suffix == ".xlsx" and row_count > _MOST_SHEET_ROWS:
        raise InputError(
            f"A worksheet cannot hold {row_count:,} rows.", "Write .csv or .jsonl.", path
        )


def write_table(path: Path, rows: Iterable[FlatRow], result_columns: Iterable[str]) -> None:
    """Write the rows in the format that the path's suffix names.

    Args:
        result_columns: Every column that some row has. Those that are not fixed come last.
    """
    keys = dict.fromkeys((*_FIXED_COLUMNS, *result_columns))
    columns = [key for key in keys if key != PAGE_DETAILS]
    full_rows = _with_every_column(rows, columns)
    suffix = path.suffix.lower()
    with atomic_replacement(path) as temporary:
        if suffix == ".xlsx":
            _write_workbook(temporary, full_rows, columns)
        elif suffix == ".csv":
            _write_csv(temporary, full_rows, columns)
        else:
            _write_json_lines(temporary, full_rows)


def _with_every_column(rows: Iterable[FlatRow], columns: Sequence[str]) -> Iterator[FlatRow]:
    """Yield each row with all the columns, in order, and None where it has no value."""
    for row in rows:
        values = {"schema": SCHEMA, "findings": [], **row}
        yield {column: values.get(column) for column in columns}


def _cells(row: FlatRow, columns: Sequence[str]) -> list[object]:
    """Return the row's values in the columns' order, with all its findings in one cell."""
    findings = " | ".join(f"{finding['code']}: {finding['message']}" for finding in row["findings"])
    return [findings if column == "findings" else row[column] for column in columns]


def _write_csv(path: Path, rows: Iterable[FlatRow], columns: Sequence[str]) -> None:
    """Write a CSV file in which no text can run as a spreadsheet's formula."""
    # Excel reads a CSV file as UTF-8 only if it has the byte-order mark.
    with path.open("w", encoding="utf-8-sig", errors="replace", newline="") as stream:
        writer = csv.writer(stream)
        writer.writerow(columns)
        for row in rows:
            writer.writerow(map(escape_formula, _cells(row, columns)))


def _write_json_lines(path: Path, rows: Iterable[FlatRow]) -> None:
    """Write each row as a JSON object on a line of its own."""
    with path.open("w", encoding="utf-8", errors="replace", newline="") as stream:
        stream.writelines(f"{json.dumps(row)}\n" for row in rows)


def _write_workbook(path: Path, rows: Iterable[FlatRow], columns: Sequence[str]) -> None:
    """Write a workbook of one sheet, a row at a time so that memory stays flat."""
    xlsxwriter = import_optional("xlsxwriter", "Writing a workbook")
    with path.open("wb") as stream, xlsxwriter.Workbook(stream, {"constant_memory": True}) as book:
        sheet = book.add_worksheet("Results")
        # Text is always written as text, and is never taken for a formula or a link.
        sheet.add_write_handler(str, lambda worksheet, *cell: worksheet.write_string(*cell))
        sheet.freeze_panes(1, len(_LABEL_COLUMNS))
        sheet.set_column(columns.index("name"), len(columns), _COLUMN_WIDTH)
        sheet.write_row(0, 0, columns, book.add_format({"bold": True}))
        for number, row in enumerate(rows, start=1):
            sheet.write_row(number, 0, _cells(row, columns))
