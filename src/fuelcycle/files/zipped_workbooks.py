"""A survey of an xlsx or ods workbook's cells, made before any memory is set aside for them."""

from collections.abc import Iterator
from typing import IO
from xml.etree.ElementTree import Element, iterparse, parse
from zipfile import ZipFile

from .cell_faults import NEVER_CALCULATED, CellFault, SheetSurvey, column_index

_DIGITS = "0123456789"
_ODS_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_ODS_VALUE_TYPE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"
_LIBREOFFICE_VALUE_TYPE = (
    "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
)


def survey_zipped_workbook(archive: ZipFile) -> dict[str, SheetSurvey]:
    """Return the survey of each worksheet, by its name. A missing part raises KeyError."""
    if "content.xml" in archive.namelist():
        with archive.open("content.xml") as content:
            return dict(_ods_sheets(content))
    return dict(_xlsx_sheets(archive))


def _xlsx_sheets(archive: ZipFile) -> Iterator[tuple[str, SheetSurvey]]:
    """Yield the name and the survey of each sheet of an xlsx workbook."""
    # The parts' names may be in any case, and some programs part them with backslashes.
    parts = {name.lower().replace("\\", "/"): name for name in archive.namelist()}
    with archive.open(parts["xl/workbook.xml"]) as stream:
        workbook = parse(stream).getroot()
    with archive.open(parts["xl/_rels/workbook.xml.rels"]) as stream:
        targets = {link.get("Id"): link.get("Target", "") for link in parse(stream).getroot()}
    awaits_calculation = any(
        settings.get("fullCalcOnLoad") in ("1", "true")
        for settings in workbook.iterfind("{*}calcPr")
    )
    for sheet in workbook.iterfind("{*}sheets/{*}sheet"):
        link_by_attribute = {name.rpartition("}")[2]: text for name, text in sheet.items()}
        target = targets[link_by_attribute["id"]].lower().removeprefix("/").removeprefix("xl/")
        with archive.open(parts[f"xl/{target}"]) as stream:
            yield sheet.get("name", ""), _xlsx_survey(stream, awaits_calculation)


def _xlsx_survey(stream: IO[bytes], awaits_calculation: bool) -> SheetSurvey:
    """Return the survey of one sheet. A row or a cell with no address follows the one before."""
    survey = SheetSurvey()
    row = 0
    for _, element in iterparse(stream):
        namespace, _, tag = element.tag.rpartition("}")
        if tag != "row":
            continue
        prefix = f"{namespace}}}" if namespace else ""
        row = int(element.get("r", row + 1))
        column = -1
        for cell in element:
            address = cell.get("r", "")
            letters = address.rstrip(_DIGITS)
            column = column_index(letters) if letters else column + 1
            if len(cell) == 0:  # It has a style, and nothing in it.
                continue
            cell_row = int(address.removeprefix(letters) or row)
            survey.reach(cell_row, column)
            if content := _xlsx_fault(cell, prefix, awaits_calculation):
                survey.faults.append(CellFault(cell_row, column, content))
        element.clear()
    return survey


def _xlsx_fault(cell: Element, prefix: str, awaits_calculation: bool) -> str | None:
    """Return what a faulty cell holds, or None for a sound one."""
    value = cell.findtext(f"{prefix}v")
    if cell.get("t") == "e":
        return f"the error {value}"
    if cell.find(f"{prefix}f") is None:
        return None
    # A script that writes a formula stores a blank or a zero, and asks for it to be calculated.
    if awaits_calculation and value in ("", "0"):
        return NEVER_CALCULATED
    gave_empty_text = cell.get("t") == "str" and value is not None
    if value or gave_empty_text or cell.get("t") == "inlineStr":
        return None
    return NEVER_CALCULATED


def _ods_sheets(content: IO[bytes]) -> Iterator[tuple[str, SheetSurvey]]:
    """Yield the name and the survey of each sheet of an ods workbook."""
    survey = SheetSurvey()
    row = 1
    for _, element in iterparse(content):
        if element.tag == f"{_ODS_TABLE}table-row":
            repeats = int(element.get(f"{_ODS_TABLE}number-rows-repeated", 1))
            _survey_ods_row(element, range(row, row + repeats), survey)
            row += repeats
            element.clear()
        elif element.tag == f"{_ODS_TABLE}table":
            yield element.get(f"{_ODS_TABLE}name", ""), survey
            survey = SheetSurvey()
            row = 1


def _survey_ods_row(cells: Element, rows: range, survey: SheetSurvey) -> None:
    """Add to the survey the cells of a row, which stands for all of `rows`."""
    column = 0
    for cell in cells:
        repeats = int(cell.get(f"{_ODS_TABLE}number-columns-repeated", 1))
        has_value = cell.get(_ODS_VALUE_TYPE) is not None or len(cell) > 0
        has_formula = cell.get(f"{_ODS_TABLE}formula") is not None
        if has_value or has_formula:
            survey.reach(rows.stop - 1, column + repeats - 1)
        if cell.get(_LIBREOFFICE_VALUE_TYPE) == "error":
            error = "".join(cell.itertext()).strip()
            survey.faults.append(CellFault(rows.start, column, f"the error {error}"))
        elif has_formula and not has_value:
            survey.faults.append(CellFault(rows.start, column, NEVER_CALCULATED))
        column += repeats
