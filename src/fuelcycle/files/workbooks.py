"""The worksheets of a workbook, read within limits."""

import io
import struct
import zlib
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Final, NamedTuple
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile, ZipFile

from ..domain.errors import InputError, import_optional
from .cell_faults import CellFault, SheetSurvey, cell_address
from .disk import MAX_TABLE_BYTES, MIB
from .old_workbooks import survey_old_workbook
from .zipped_workbooks import survey_zipped_workbook

#: Each sheet is held in memory as a full rectangle, from A1 to its last filled row and column.
MAX_WORKBOOK_CELLS: Final = 10_000_000
#: What a damaged workbook can raise while it is surveyed.
_DAMAGE = (
    *(BadZipFile, zlib.error, EOFError, RuntimeError),
    *(ParseError, struct.error, LookupError, ValueError),
)


class Worksheet(NamedTuple):
    """One sheet of a workbook."""

    name: str
    #: Its values from A1, so that line numbers are the sheet's own. A faulty cell is blank.
    rows: Sequence[Sequence[object]]
    faults: Sequence[CellFault]


def read_worksheets(path: Path, data: bytes) -> list[Worksheet]:
    """Return each sheet of the workbook at `path`, whose bytes are `data`."""
    calamine = import_optional("python_calamine", "Reading a workbook")
    try:
        is_zipped = data.startswith(b"PK")
        surveys = _survey_zipped(path, data) if is_zipped else {}
        _require_within_limit(surveys, path)
        workbook = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        if not is_zipped:
            surveys = dict(zip(workbook.sheet_names, survey_old_workbook(data), strict=True))
        worksheets = []
        for name in workbook.sheet_names:
            sheet = workbook.get_sheet_by_name(name)
            if sheet.end:
                last_row, last_column = sheet.end
                surveys[name].reach(last_row + 1, last_column)
                _require_within_limit(surveys, path)
            rows = sheet.to_python(skip_empty_area=False)
            worksheets.append(Worksheet(name, rows, surveys[name].faults))
    except (calamine.CalamineError, *_DAMAGE) as error:
        raise InputError(
            f"This is not a readable workbook ({error}).", "Save it again as xlsx or CSV.", path
        ) from error
    return worksheets


def _survey_zipped(path: Path, data: bytes) -> dict[str, SheetSurvey]:
    """Return the survey of each sheet of an xlsx or ods file, if it is not too large unpacked."""
    with ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_TABLE_BYTES:
            raise InputError(
                f"The workbook unpacks to more than the limit of {MAX_TABLE_BYTES // MIB} MiB.",
                "Save the sheet that you need as a file of its own.",
                path,
            )
        return survey_zipped_workbook(archive)


def _require_within_limit(surveys: Mapping[str, SheetSurvey], path: Path) -> None:
    """Raise an error that names the largest sheet, if all of them span too many cells."""
    cells_by_sheet = {name: survey.rows * survey.columns for name, survey in surveys.items()}
    if sum(cells_by_sheet.values()) <= MAX_WORKBOOK_CELLS:
        return
    name = max(cells_by_sheet, key=cells_by_sheet.__getitem__)
    corner = cell_address(surveys[name].rows, surveys[name].columns - 1)
    raise InputError(
        f"The sheet {name!r} reaches from A1 to {corner}, which takes the workbook past the limit "
        f"of {MAX_WORKBOOK_CELLS:,} cells.",
        "Delete any stray cell far below or beside the table, or save the table as CSV.",
        path,
    )
