"""eplustbl.htm, .xml and .csv, streamed into `Tables`."""

import csv
import re
from collections.abc import Iterator, Mapping
from itertools import chain
from pathlib import Path
from typing import Any

from ....domain.errors import InputError, import_optional
from ....domain.names import normalized_name
from ....files.disk import decode, line_blocks
from .tables import Cell, Row, Tables, Wanted, split_unit

#: In XML, a table of one column is turned on its side: the column is the "name".
_SIDEWAYS = {"general", "buildingarea", "eap22advisorymessages", "comfortandsetpointnotmetsummary"}


def _cut_off(path: Path) -> InputError:
    return InputError(
        "The file is cut off or damaged.",
        "The run failed or is still going, or the copy is not whole. Simulate again.",
        path,
    )


def _row(headings: list[str], cells: list[str]) -> Row:
    """A row whose first cell is its name, under headings whose first is blank."""
    columns = map(split_unit, headings[1:])
    return Row(
        split_unit(cells[0])[0],
        {
            normalized_name(name): Cell(text, unit)
            for (name, unit), text in zip(columns, cells[1:], strict=False)
        },
    )


class _HtmlTarget:
    """Takes lxml's parser events, so that no tree is built."""

    def __init__(self, wanted: Wanted) -> None:
        self.tables = Tables(wanted)
        self._text: list[str] = []
        self._label = self._report = self._subject = self._title = ""
        self._rows: list[Row] | None = None
        self._headings: list[str] = []
        self._cells: list[str] = []

    def _take_text(self) -> str:
        text, self._text = " ".join("".join(self._text).split()), []
        return text

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        if tag == "b":
            self._label = self._take_text()
        elif tag == "table":
            self._rows = self.tables.rows_to_fill(self._report, self._subject, self._title)
            self._headings, self._title = [], ""
        if tag in ("p", "td", "br"):
            self._text = []

    def data(self, text: str) -> None:
        self._text.append(text)

    def end(self, tag: str) -> None:
        if tag == "b":
            text = self._take_text()
            self.tables.read_header(text)
            if self._label == "Report:":
                self._report = text
            elif self._label == "For:":
                self._subject = text
            elif self._label == "Building:":
                self.tables.building = text
            elif text:
                self._title = text
        elif tag == "td" and self._rows is not None:
            self._cells.append(self._take_text())
        elif tag == "tr" and self._rows is not None and self._cells:
            if self._headings:
                self._rows.append(_row(self._headings, self._cells))
            self._headings, self._cells = self._headings or self._cells, []

    def close(self) -> None:
        pass


class _XmlTarget:
    """Takes lxml's parser events. The levels are root, report, row and cell."""

    def __init__(self, wanted: Wanted) -> None:
        self.tables = Tables(wanted)
        self._tags: list[str] = []
        self._text: list[str] = []
        self._subject = self._unit = ""
        self._cells: dict[str, Cell] = {}

    def doctype(self, *declared: str) -> None:
        raise InputError(
            "The XML declares a DOCTYPE, which EnergyPlus never writes and which is not read.",
            "Give the file as EnergyPlus wrote it.",
        )

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        self._tags.append(tag)
        self._text, self._unit = [], attributes.get("units", "")

    def data(self, text: str) -> None:
        self._text.append(text)

    def end(self, tag: str) -> None:
        text, self._text = "".join(self._text).strip(), []
        if len(self._tags) == 4:
            self._cells[normalized_name(tag)] = Cell(text, self._unit)
        elif tag == "for":
            self._subject = text
        elif len(self._tags) == 3 and self._cells:
            self._add_rows(tag)
        else:
            self.tables.read_header(text)
        self._tags.pop()

    def _add_rows(self, table: str) -> None:
        cells, self._cells = self._cells, {}
        rows = self.tables.rows_to_fill(self._tags[1], self._subject, table)
        name = cells.pop("name", Cell("", ""))
        if rows is not None and normalized_name(table) in _SIDEWAYS:
            rows += [
                Row(row, {normalized_name(name.text): Cell(c.text, name.unit)})
                for row, c in cells.items()
            ]
        elif rows is not None:
            rows.append(Row(name.text, cells))

    def close(self) -> None:
        pass


def read_html(path: Path, wanted: Wanted) -> Tables:
    etree: Any = import_optional("lxml.etree", "Reading HTML tables")
    target = _HtmlTarget(wanted)
    parser = etree.HTMLParser(target=target, no_network=True, encoding="utf-8")
    tail = b""
    for block in line_blocks(path):
        parser.feed(decode(block).encode())
        tail = (tail + block[-4096:])[-4096:]
    parser.close()
    if target.tables.rows and b"</html>" not in tail.lower():
        raise _cut_off(path)
    return target.tables


def read_xml(path: Path, wanted: Wanted) -> Tables:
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


def _delimited_rows(path: Path) -> Iterator[list[str]]:
    lines = (line for block in line_blocks(path) for line in decode(block).splitlines())
    first = next(lines, "")
    mark = re.search(r"[,;\t]", first)
    delimiter = mark[0] if mark else ","
    for line in chain([first], lines):
        # One line at a time: EnergyPlus does not quote, so a stray quote must not run on.
        cells = [cell.strip() for cell in next(csv.reader([line], delimiter=delimiter), [])]
        while cells and not cells[-1]:
            cells.pop()
        if delimiter == ";":
            cells = [re.sub(r"^(-?\d+),(\d+(E.\d+)?)$", r"\1.\2", cell) for cell in cells]
        yield cells


def read_delimited(path: Path, wanted: Wanted) -> Tables:
    tables = Tables(wanted)
    report = subject = ""
    in_computation = False
    rows: list[Row] | None = None
    headings: list[str] = []
    try:
        for cells in _delimited_rows(path):
            if not cells:
                # Some tables have blank rows inside, so only the next title ends one.
                continue
            if cells[0] == "REPORT:":
                report, in_computation = "".join(cells[1:]), False
            elif cells[0] == "FOR:":
                subject = "".join(cells[1:])
            elif cells[0]:
                tables.read_header(",".join(cells))
                in_computation = in_computation or cells[0].startswith("Computation -")
                rows, headings = tables.rows_to_fill(report, subject, cells[0]), []
            elif rows is not None and headings:
                # A value such as the program's version holds commas of its own.
                last = len(headings)
                rows.append(_row(headings, [*cells[1:last], ", ".join(cells[last:])]))
            elif rows is not None:
                headings = cells[1:]
    except csv.Error as error:
        raise _cut_off(path) from error
    # A whole file ends with a blank line, a footnote, or the steps of a tariff's computation.
    is_closing = bool(cells and cells[0]) and (cells[-1].endswith(".") or in_computation)
    if tables.rows and cells and not is_closing:
        raise _cut_off(path)
    return tables


READERS = {"html": read_html, "xml": read_xml, "delimited": read_delimited}
