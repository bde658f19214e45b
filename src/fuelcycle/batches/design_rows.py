"""One row of a batch, as the summary page lists it."""

import math
import os
from pathlib import Path
from urllib.parse import quote

from ..compliance.ranges import range_ends_text
from ..domain.findings import count_with_noun
from ..report.flat_row import FlatRow
from ..report.sections.blocks import Figure
from ..report.sections.designs import Design, Link, PlottedIndex
from .page_details import PAGE_DETAILS, standard_of

_USUAL_DECIMALS = 4


def row_name(row: FlatRow) -> str:
    """Return the row's name, or its number if it has none."""
    return str(row["name"] or f"Row {row['row']}")


def report_link(row: FlatRow, page: Path) -> Link:
    """Return the row's name, linked from `page` to its HTML report, or else to any other."""
    reports = [Path(report) for report in row[PAGE_DETAILS]["reports"]]
    if not reports:
        return Link(row_name(row), "")
    web_pages = [report for report in reports if report.suffix.lower() in (".html", ".htm")]
    report = (web_pages or reports)[0]
    try:
        # A relative link still works once the folder is moved or sent.
        relative = Path(os.path.relpath(report, page.parent))
    except ValueError:
        # On Windows, no relative path leads to another drive.
        return Link(row_name(row), report.as_uri())
    return Link(row_name(row), quote(os.fsencode(relative.as_posix())))


def margin_text(row: FlatRow) -> str:
    """Return a ranked row's margin, with enough decimals that a failing one is not zero."""
    return str(Figure(row["margin"], _decimals(row["margin"], fails=row["status"] == "fail")))


def _decimals(margin: float, *, fails: bool) -> int:
    """Return four, or as many decimals as show that a failing index is over its target."""
    if not fails:
        return _USUAL_DECIMALS
    return max(_USUAL_DECIMALS, -math.floor(math.log10(-margin)))


def finding_notes(row: FlatRow) -> list[str]:
    """Return the number of the row's open warnings, and the codes that the user has accepted."""
    findings = row["findings"]
    warnings = sum(each["level"] == "warning" and not each["accepted"] for each in findings)
    accepted = dict.fromkeys(each["code"] for each in findings if each["accepted"])
    notes = []
    if warnings:
        notes.append(count_with_noun(warnings, "open warning"))
    if accepted:
        notes.append(f"Accepted: {', '.join(accepted)}")
    return notes


def design_of(row: FlatRow, page: Path, rank: int | None, *, names_standard: bool) -> Design:
    """Return a check's row of the table on `page`. One that has no rank shows no margin."""
    indexes = row[PAGE_DETAILS]["indexes"]
    notes = [standard_of(row)] if names_standard else []
    codes = dict.fromkeys(code for index in indexes.values() for code in index["blocked_by"])
    if codes:
        notes.append(f"Held back by {', '.join(codes)}")
    if row["also"]:
        notes.append(row["also"])
    notes += [line.removesuffix(".") for line in row[PAGE_DETAILS].get("rests_on", ())]
    return Design(
        rank="" if rank is None else str(rank),
        margin="" if rank is None else margin_text(row),
        name=report_link(row, page),
        verdict=row["status"],
        notes=[*notes, *finding_notes(row)],
        indexes=[_plotted_index(row, key) for key in indexes],
    )


def _plotted_index(row: FlatRow, key: str) -> PlottedIndex:
    """Return one of a check's indexes, with its figures in words."""
    details = row[PAGE_DETAILS]["indexes"][key]
    value, target, passes = row[key], row[f"{key}_target"], row[f"{key}_passes"]
    if value is None or target is None:
        return PlottedIndex(details["label"], "not evaluated", None, None, None, None)
    decimals = _decimals(target - value, fails=passes is False)
    parts = [str(Figure(value, decimals)), f"target {Figure(target, decimals)}"]
    if details["range"]:
        low, high = range_ends_text(details["range"], decimals)
        parts.append(f"range {low} to {high}")
    if passes is None:
        parts.append("undecided")
    return PlottedIndex(details["label"], ", ".join(parts), value, target, passes, details["range"])
