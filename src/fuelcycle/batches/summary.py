"""A batch's summary page, which answers "which design?"."""

import re
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from ..files.disk import write_atomically
from ..report.flat_row import FlatRow
from ..report.sections.blocks import Block, Cell, Figure, Section, Table, Text
from ..report.sections.designs import Designs
from .design_rows import design_of, finding_notes, margin_text, report_link, row_name
from .histogram import margin_histogram
from .page_details import PAGE_DETAILS, standard_of
from .tally import Shortlist, Tally

#: The title that `write_summary` gives a page, and how far into the page it lies at most.
_SUMMARY_TITLE = re.compile(rb"<title>[^<]*: [\d,]+ projects?</title>")
_HEAD_BYTES = 4096
_STATUS_WORDS = {
    "pass": "Passing",
    "fail": "Failing",
    "incomplete": "With no verdict",
    "done": "Inventories",
    "error": "Errors",
}


def is_summary_page(path: Path) -> bool:
    """Return whether a file is the summary page of a batch, by the title near its start."""
    with path.open("rb") as stream:
        return _SUMMARY_TITLE.search(stream.read(_HEAD_BYTES)) is not None


def write_summary(path: Path, title: str, rows: Iterable[FlatRow]) -> Counter[str]:
    """Write the page, and return the number of rows of each status."""
    from ..report.html.page import render_page

    tally = Tally()
    for row in rows:
        tally.add(row)
    sections = [
        Section("answer", "", [*_answer(tally), _status_counts(tally.statuses)]),
        Section("spread", "The whole study", _histograms(tally)),
        Section("ranking", "Ranked by margin", _ranking_blocks(tally, path)),
        Section("unranked", "Not ranked", _unranked_blocks(tally.unranked, path)),
        Section("inventories", "Inventories", _inventory_blocks(tally.inventories, path)),
        Section("errors", "Errors", _error_blocks(tally.errors)),
        Section("findings", "Findings", _finding_blocks(tally.finding_codes)),
    ]
    count = tally.statuses.total()
    headline = f"{title}: {count:,} {'project' if count == 1 else 'projects'}"
    write_atomically(path, render_page(headline, "", sections))
    return tally.statuses


def _answer(tally: Tally) -> list[Text]:
    """Return a heading that names the project with the widest margin, if there is any check."""
    if not tally.ranked.rows:
        return [Text("No project is shown to pass.", "heading")] if tally.unranked.rows else []
    best, *others = tally.ranked.rows
    name = f"“{row_name(best)}”"
    if others and others[0]["margin"] == best["margin"]:
        name += " (tied)"
    if best["status"] == "pass":
        answer = f"{name} passes by the widest margin, {margin_text(best)}."
    else:
        answer = (
            f"No project is shown to pass. Of those ranked, {name} is nearest, "
            f"with a margin of {margin_text(best)}."
        )
    if len(tally.standards) > 1:
        answer += " The standards differ."
    return [Text(answer, "heading")]


def _status_counts(statuses: Counter[str]) -> Text:
    """Return a line that gives the number of rows of each status."""
    counts = [f"{word}: {statuses[key]:,}." for key, word in _STATUS_WORDS.items() if statuses[key]]
    return Text(" ".join(counts))


def _caption(shortlist: Shortlist, chosen: str) -> str:
    """Return which rows a list shows, such as the "best", or "" if it shows them all."""
    if shortlist.count == len(shortlist.rows):
        return ""
    return (
        f"The {chosen} {len(shortlist.rows)} of {shortlist.count:,}. "
        "The table of results has them all."
    )


def _histograms(tally: Tally) -> list[Block]:
    """Return how each index's margins are spread, if there are too many rows to rank them all."""
    if tally.ranked.count == len(tally.ranked.rows):
        return []
    return [margin_histogram(label, steps) for label, steps in tally.margin_steps.items()]


def _ranking_blocks(tally: Tally, page: Path) -> list[Block]:
    """Return the table of ranked projects and how to read it, or nothing if none has a margin."""
    rows = tally.ranked.rows
    if not rows:
        return []
    mixes_standards = len(tally.standards) > 1
    margins = [row["margin"] for row in rows]
    # Equal margins share the rank of the first of them.
    designs = [
        design_of(row, page, margins.index(row["margin"]) + 1, names_standard=mixes_standards)
        for row in rows
    ]
    standard = f"The standard is {standard_of(rows[0])}."
    if mixes_standards:
        standard = "The standards differ, so compare the margins only within each one."
    how_to_read = (
        f"{standard} A project's margin is the target less the index, for whichever index has the "
        "least. In the plots, the upright line is the target, ● passes, ✕ fails, an arrowhead is "
        "off the scale, and a hatched band is the range of an estimate."
    )
    return [Text(how_to_read), Designs(_caption(tally.ranked, "best"), designs, is_ranked=True)]


def _unranked_blocks(unranked: Shortlist, page: Path) -> list[Block]:
    """Return the checks that have an undecided index, in the manifest's order, with no margin."""
    if not unranked.rows:
        return []
    designs = [design_of(row, page, None, names_standard=True) for row in unranked.rows]
    warning = (
        "Each of these has an index that is undecided (○) or not evaluated. An undecided figure "
        "may be wrong, however good it looks. They are in the manifest's order."
    )
    return [Text(warning), Designs(_caption(unranked, "first"), designs, is_ranked=False)]


def _inventory_blocks(inventories: Shortlist, page: Path) -> list[Block]:
    """Return the inventories from the least CO2e up, with what makes them comparable or not."""
    if not inventories.rows:
        return []
    cells: list[list[Cell]] = [
        [
            report_link(row, page),
            Figure(row["co2e_kg"], 0),
            Figure(row["site_kwh"], 0),
            Figure(row[PAGE_DETAILS]["hours"], 0),
            row[PAGE_DETAILS]["factors"],
            ". ".join(finding_notes(row)),
        ]
        for row in inventories.rows
    ]
    headers = ["Project", "CO2e, kg", "Site energy, kWh", "Hours", "Factor set", "Findings"]
    note = "The least CO2e is first. Compare only those that have the same period and factor set."
    return [Text(note), Table(_caption(inventories, "lowest"), headers, cells)]


def _error_blocks(errors: Shortlist) -> list[Block]:
    """Return the table of the first errors, or nothing if there are none."""
    if not errors.rows:
        return []
    cells = [[str(row["row"]), row["name"], row["error"]] for row in errors.rows]
    return [Table(_caption(errors, "first"), ["Row", "Name", "Error"], cells)]


def _finding_blocks(counts: Counter[str]) -> list[Block]:
    """Return the table of how many projects have each finding, commonest first, if any has one."""
    if not counts:
        return []
    codes = sorted(counts, key=lambda code: (-counts[code], code))
    return [Table("", ["Code", "Projects"], [(code, Figure(counts[code], 0)) for code in codes])]
