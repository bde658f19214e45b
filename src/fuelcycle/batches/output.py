"""A batch's table, and its summary page."""

import csv
import json
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from ..domain.errors import InputError, import_optional
from ..domain.version import SCHEMA
from ..files.disk import atomic_replacement
from ..files.sheets import escape_formula
from ..report.flat_row import FlatRow
from .tasks import COLUMNS

_SUFFIXES = (".csv", ".xlsx", ".jsonl", ".ndjson")
_MOST_SHEET_ROWS = 1_048_575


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
