"""eplustbl.htm, .xml and .csv, streamed into `Tables`."""

import csv
import re
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any, Final

from ....domain.errors import InputError, import_optional
from ....domain.names import normalized_name
from ....files.disk import decode, line_blocks
from .delimited import delimiter_and_lines
from .recognition import Format
from .tables import Cell, Row, Tables, Wanted, cells_by_column, split_unit

#: In XML, a table of one column is turned on its side: the column is the "name".
_SIDEWAYS = {
    "general",
    "buildingarea",
    "eap22advisorymessages",
    "comfortandsetpointnotmetsummary",
    "weatherstatisticsfile",
    "custommonthlyreport",
}
#: In XML, the root holds reports, a report holds rows, and a row holds cells.
_ROW_DEPTH, _CELL_DEPTH = 3, 4
#: How much of a file's end is searched for its closing tag.
_TAIL_BYTES = 4096
#: A number such as -12,5 or 1,25E+03, from a spreadsheet whose language has a decimal comma.
_DECIMAL_COMMA = r"^(-?\d+),(\d+(E.\d+)?)$"


def _cut_off(path: Path) -> InputError:
    """Return the error for a file that does not end as EnergyPlus ends it."""
    return InputError(
        "The file is cut off or damaged.",
        "The run failed or is still going, or the copy is not whole. Simulate again.",
        path,
    )


def _row(headings: list[str], texts: list[str]) -> Row:
    """Return a row whose first text is its name, under headings whose first is blank."""
    name, _ = split_unit(texts[0])
    return Row(name, cells_by_column(headings[1:], texts[1:]))


class _HtmlTarget:
    """Fills `tables` from the events of lxml's HTML parser, so that no tree is built.

    Outside the tables, all that matters is in bold, as in ``Report:<b> LEED Summary</b>``.
    """

    def __init__(self, wanted: Wanted) -> None:
        """Begin at the top of the file, outside any report."""
        self.tables = Tables(wanted)
        self._text: list[str] = []
        #: The plain text before the bold text, such as "Report:".
        self._label = ""
        self._report = ""
        self._subject = ""
        self._title = ""
        #: Where the current table's rows go, or None if it is not wanted.
        self._rows: list[Row] | None = None
        self._headings: list[str] = []
        self._cells: list[str] = []

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        """Handle an opening tag."""
        if tag == "b":
            self._label = self._take_text()
        elif tag == "table":
            self._rows = self.tables.rows_to_fill(self._report, self._subject, self._title)
            self._headings = []
            self._title = ""
        elif tag in ("p", "td", "br"):
            self._text = []

    def data(self, text: str) -> None:
        """Gather the text between tags, which can come in pieces."""
        self._text.append(text)

    def end(self, tag: str) -> None:
        """Handle a closing tag."""
        if tag == "b":
            self._read_bold(self._take_text())
        elif tag == "td" and self._rows is not None:
            self._cells.append(self._take_text())
        elif tag == "tr" and self._rows is not None and self._cells:
            if self._headings:
                self._rows.append(_row(self._headings, self._cells))
            else:
                self._headings = self._cells
            self._cells = []

    def close(self) -> None:
        """Do nothing. lxml calls this at the end of the file."""

    def _take_text(self) -> str:
        """Return the text gathered so far, with single spaces, and begin to gather anew."""
        text = " ".join("".join(self._text).split())
        self._text = []
        return text

    def _read_bold(self, text: str) -> None:
        """Keep bold text as what its label says it is, or else as the next table's title."""
        self.tables.read_header(text)
        if self._label == "Report:":
            self._report = text
        elif self._label == "For:":
            self._subject = text
        elif self._label == "Building:":
            self.tables.building = text
        elif text:
            self._title = text


class _XmlTarget:
    """Fills `tables` from the events of lxml's XML parser, so that no tree is built.

    A table has no element of its own. Each of its rows has the table's name for a tag.
    """

    def __init__(self, wanted: Wanted) -> None:
        """Begin at the top of the file, outside any element."""
        self.tables = Tables(wanted)
        self._open_tags: list[str] = []
        self._text: list[str] = []
        self._subject = ""
        self._unit = ""
        self._cells: dict[str, Cell] = {}

    def doctype(self, *declared: str) -> None:
        """Raise for any DOCTYPE, since one can declare entities."""
        raise InputError(
            "The XML declares a DOCTYPE, which EnergyPlus never writes and which is not read.",
            "Give the file as EnergyPlus wrote it.",
        )

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        """Handle an opening tag."""
        self._open_tags.append(tag)
        self._text = []
        self._unit = attributes.get("units", "")

    def data(self, text: str) -> None:
        """Gather the text between tags, which can come in pieces."""
        self._text.append(text)

    def end(self, tag: str) -> None:
        """Handle a closing tag."""
        text = "".join(self._text).strip()
        self._text = []
        depth = len(self._open_tags)
        if depth == _CELL_DEPTH:
            self._cells[normalized_name(tag)] = Cell(text, self._unit)
        elif tag == "for":
            self._subject = text
        elif depth == _ROW_DEPTH and self._cells:
            self._add_rows(table=tag)
        else:
            self.tables.read_header(text)
        self._open_tags.pop()

    def close(self) -> None:
        """Do nothing. lxml calls this at the end of the file."""

    def _add_rows(self, table: str) -> None:
        """Add the gathered cells to their table: as one row or, if it is sideways, a row each."""
        cells = self._cells
        self._cells = {}
        report = self._open_tags[1]
        rows = self.tables.rows_to_fill(report, self._subject, table)
        if rows is None:
            return
        name = cells.pop("name", Cell("", ""))
        if normalized_name(table) in _SIDEWAYS:
            column = normalized_name(name.text)
            for row_name, cell in cells.items():
                rows.append(Row(row_name, {column: Cell(cell.text, name.unit)}))
        else:
            rows.append(Row(name.text, cells))


def read_html(path: Path, wanted: Wanted) -> Tables:
    """Return the `wanted` tables of eplustbl.htm."""
    etree: Any = import_optional("lxml.etree", "Reading HTML tables")
    target = _HtmlTarget(wanted)
    parser = etree.HTMLParser(target=target, no_network=True, encoding="utf-8")
    tail = b""
    for block in line_blocks(path):
        parser.feed(decode(block).encode())
        tail = (tail + block[-_TAIL_BYTES:])[-_TAIL_BYTES:]
    parser.close()
    if target.tables.rows and b"</html>" not in tail.lower():
        raise _cut_off(path)
    return target.tables


def read_xml(path: Path, wanted: Wanted) -> Tables:
    """Return the `wanted` tables of eplustbl.xml."""
    etree: Any = import_optional("lxml.etree", "Reading XML tables")
    target = _XmlTarget(wanted)
    parser = etree.XMLParser(
        target=target, resolve_entities=False, no_network=True, load_dtd=False, encoding="utf-8"
    )
    try:
        for block in line_blocks(path):
            parser.feed(decode(block).encode())
        parser.close()
    except etree.XMLSyntaxError as error:
        raise _cut_off(path) from error
    return target.tables


def read_delimited(path: Path, wanted: Wanted) -> Tables:
    """Return the `wanted` tables of eplustbl.csv or eplustbl.tab.

    A title stands in a line's first cell. The lines of a table leave that cell blank.
    """
    tables = Tables(wanted)
    report = subject = ""
    in_computation = False
    rows: list[Row] | None = None
    headings: list[str] = []
    cells: list[str] = []
    try:
        for cells in _delimited_rows(path):
            if not cells:
                # Some tables have blank rows inside, so only the next title ends one.
                continue
            title = cells[0]
            if title == "REPORT:":
                report = "".join(cells[1:])
                in_computation = False
            elif title == "FOR:":
                subject = "".join(cells[1:])
            elif title:
                tables.read_header(",".join(cells))
                if title.startswith("Computation -"):
                    in_computation = True
                rows = tables.rows_to_fill(report, subject, title)
                headings = []
            elif rows is not None and headings:
                rows.append(_delimited_row(headings, cells[1:]))
            elif rows is not None:
                headings = cells[1:]
    except csv.Error as error:
        raise _cut_off(path) from error
    if tables.rows and not _can_end_file(cells, in_computation=in_computation):
        raise _cut_off(path)
    return tables


def _delimited_rows(path: Path) -> Iterator[list[str]]:
    """Yield the cells of each line, without the blank ones at its end."""
    delimiter, lines = delimiter_and_lines(path)
    for line in lines:
        # One line at a time: EnergyPlus does not quote, so a stray quote must not run on.
        cells = [cell.strip() for cell in next(csv.reader([line], delimiter=delimiter), [])]
        while cells and not cells[-1]:
            cells.pop()
        if delimiter == ";":
            cells = [re.sub(_DECIMAL_COMMA, r"\1.\2", cell) for cell in cells]
        yield cells


def _delimited_row(headings: list[str], texts: list[str]) -> Row:
    """Return a row, with any texts beyond the last heading joined into the last cell.

    A value such as the program's version holds commas of its own.
    """
    last = len(headings) - 1
    return _row(headings, [*texts[:last], ", ".join(texts[last:])])


def _can_end_file(cells: list[str], *, in_computation: bool) -> bool:
    """Return whether a line is blank, a footnote, or a step of a tariff's computation.

    A whole file ends with one of those.
    """
    if not cells:
        return True
    is_in_table = not cells[0]
    return not is_in_table and (cells[-1].endswith(".") or in_computation)


READERS: Final[Mapping[Format, Callable[[Path, Wanted], Tables]]] = {
    "html": read_html,
    "xml": read_xml,
    "delimited": read_delimited,
}
