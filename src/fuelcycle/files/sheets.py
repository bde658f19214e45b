"""Tables that people type: CSV in any regional style, and workbooks."""

import csv
import io
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, filterfalse, islice, zip_longest
from pathlib import Path
from typing import NamedTuple

from ..domain.errors import InputError
from ..domain.names import normalized_name, unknown_name
from ..domain.numerals import (
    DecimalMark,
    ambiguous_number,
    decimal_mark,
    is_ambiguous,
    parse_number,
)
from .cell_faults import NEVER_CALCULATED, CellFault, cell_address
from .disk import MAX_TABLE_BYTES, decode, read_bytes

#: The cells of one row, from left to right.
Cells = list[str]
#: Headings of a column that is not read. Any other unknown heading could be a misspelt one.
NOTE_HEADINGS = ("note", "notes", "comment", "comments", "remark", "remarks", "description")

#: The header is looked for in this many rows, since titles may stand above it.
_MAX_ROWS_TO_HEADER = 50
#: The first bytes of a zipped workbook (xlsx or ods), and of an old xls.
_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
#: Old Windows programs end or pad a text file with Ctrl-Z or with zero bytes.
_END_OF_FILE_PADDING = "\x1a\0"
#: A delimiter other than the comma is tried only if it is in this many of the first characters.
_DELIMITER_SAMPLE_LENGTH = 20_000
#: A spreadsheet may run a CSV cell that starts with one of these as a formula.
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
#: A long file is turned into columns this many lines at a time, so its rows are never all held.
_LINES_AT_A_TIME = 500
#: How many of a column's numbers are searched for proof of the decimal point.
_CELLS_SAMPLED = 200
#: A currency's sign, with any space beside it.
_CURRENCY = re.compile(r"\s*[$€£]\s*")
#: A number that needs only `float`, past any currency sign, where the decimal mark is the point.
_PLAIN_NUMBER = re.compile(r"[$€£]?[0-9]{1,20}(\.[0-9]+)?")
#: A number such as 1.250, whose point could part its thousands.
_POINT_OR_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}\.[0-9]{3}")
#: Beside a whole number this many times larger, such a number may well be thousands.
_FAR_LARGER = 30


class Grid:
    """The cells of a CSV file or of one worksheet, as text."""

    def __init__(
        self,
        path: Path,
        read_lines: Callable[[], Iterator[Cells]],
        delimiter: str | None,
        name: str = "",
        faults: Sequence[CellFault] = (),
        text_cells: Collection[str] = (),
    ):
        """Describe a grid without reading it yet.

        Args:
            path: The file that holds it.
            read_lines: Gives every line's cells, from the top each time that it is called.
            delimiter: What parts the cells of a text file, or None for a worksheet.
            name: The worksheet's name. A text file has none.
            faults: The worksheet's error cells and uncalculated formulas, which read as blanks.
            text_cells: What the worksheet holds as text, and not as numbers or dates.
        """
        self.path = path
        self.name = name
        self._read_lines = read_lines
        self._delimiter = delimiter
        self._faults = faults
        self._text_cells = text_cells
        #: Each different cell, once `columns` has read them all.
        self._distinct_cells: list[str] = []

    @property
    def is_worksheet(self) -> bool:
        """Return whether the grid is a sheet of a workbook, and not a text file."""
        return self._delimiter is None

    @property
    def is_comma_separated(self) -> bool:
        """Return whether commas part the cells, so that one inside a number would split it."""
        return self._delimiter == ","

    def rows(self) -> Iterator[tuple[int, Cells]]:
        """Yield the line number and the stripped cells of each row that holds anything."""
        with self._csv_errors_explained():
            for line, cells in enumerate(self._read_lines(), start=1):
                stripped = [*map(str.strip, cells)]
                if any(stripped):
                    yield line, stripped

    def columns(self) -> list[list[str]]:
        """Return each column's stripped cells, one for every line from the first."""
        columns: list[list[str]] = []
        # A long table repeats its texts. Holding each once makes it small, and quick to search.
        distinct: dict[str, str] = {}
        line_count = 0
        with self._csv_errors_explained():
            lines = self._read_lines()
            while batch := list(islice(lines, _LINES_AT_A_TIME)):
                for place, cells in enumerate(zip_longest(*batch, fillvalue="")):
                    if place == len(columns):
                        columns.append([""] * line_count)
                    columns[place] += map(distinct.setdefault, cells, cells)
                line_count += len(batch)
                for column in columns:
                    column.extend([""] * (line_count - len(column)))
        self._distinct_cells = list(distinct)
        if list(map(str.strip, distinct)) != self._distinct_cells:
            return [list(map(str.strip, column)) for column in columns]
        return columns

    @contextmanager
    def _csv_errors_explained(self) -> Iterator[None]:
        """Turn an error of the CSV reader, inside the block, into one that names the file."""
        try:
            yield
        except csv.Error as error:
            raise InputError(
                f"This is not a readable table ({error}).", "Save it as CSV or xlsx.", self.path
            ) from error

    def require_sound_cells(
        self, header_line: int = 0, columns: Collection[int] | None = None
    ) -> None:
        """Raise an error that names the first error cell or uncalculated formula, if there is one.

        Args:
            header_line: The line of a table's header. The titles above it are not looked at.
            columns: The columns that are read below the header, or None for all of them.
        """
        for fault in self._faults:
            is_read = columns is None or fault.column in columns
            if fault.row == header_line or (fault.row > header_line and is_read):
                raise self._faulty_cell(fault)

    def _faulty_cell(self, fault: CellFault) -> InputError:
        """Return the error for a cell that has no value to read."""
        address = cell_address(fault.row, fault.column)
        remedy = "Mend its formula, or type its value."
        if fault.content == NEVER_CALCULATED:
            remedy = "Open the workbook in a spreadsheet program, recalculate it and save it."
        cause = f"The cell {address} of the sheet {self.name!r} holds {fault.content}."
        return InputError(cause, remedy, self.path)

    @cached_property
    def _proven_decimal_marks(self) -> set[DecimalMark]:
        """Return each decimal mark that some cell proves, as 0,5 proves the comma."""
        # A worksheet's true numbers have no mark of their own, and so prove nothing.
        if self.is_worksheet:
            return _marks_proven_by(self._text_cells)
        with self._csv_errors_explained():
            cells = self._distinct_cells or chain.from_iterable(self._read_lines())
            return _marks_proven_by({cell.strip() for cell in cells if "." in cell or "," in cell})

    def _decimal_mark_for(self, ambiguous: str) -> DecimalMark:
        """Return the grid's decimal mark, for a number such as 1,234, or raise if it is unknown."""
        if len(self._proven_decimal_marks) == 1:
            (mark,) = self._proven_decimal_marks
            return mark
        # Where commas part the cells, a point is the decimal mark unless a cell shows otherwise.
        if "." in ambiguous and self._delimiter == "," and not self._proven_decimal_marks:
            return "."
        raise ambiguous_number(ambiguous)

    def number(self, text: str, *, signed: bool = False, mark: DecimalMark | None = None) -> float:
        """Return the number in a cell's text, which may be negative only if `signed`.

        The other numbers in the grid settle what 1,234 or 1.234 means, or else it is refused.
        A `mark` that the cell's own column proves settles it first.
        """
        numeral = _numeral(text)
        if is_ambiguous(numeral):
            return parse_number(numeral, mark or self._decimal_mark_for(numeral), signed=signed)
        return parse_number(numeral, signed=signed)

    def numbers(
        self, texts: Sequence[str], lines: Sequence[int], *, signed: bool = False
    ) -> list[float | None]:
        """Return the number in each cell of a column, or None for a blank one.

        `lines` holds each cell's line, for an error to name.
        """
        distinct_texts = list(filter(None, dict.fromkeys(texts)))
        mark = self._column_mark(distinct_texts)
        if mark is None and not any("," in text for text in distinct_texts):
            mark = self._mark_for_points(texts, lines)
        number_by_text: dict[str, float | None] = {"": None}
        for text in distinct_texts:
            try:
                if mark == "." and _PLAIN_NUMBER.fullmatch(text):
                    number_by_text[text] = float(text.lstrip("$€£"))
                else:
                    number_by_text[text] = self.number(text, signed=signed, mark=mark)
            except InputError as error:
                raise error.at(self.path, lines[texts.index(text)]) from None
        return [number_by_text[text] for text in texts]

    def _mark_for_points(self, texts: Sequence[str], lines: Sequence[int]) -> DecimalMark | None:
        """Return the decimal mark of a column's numbers such as 1.250, or None if it has none.

        If no cell of the grid proves it, 1.250 beside 910 and 980 is refused.
        """
        distinct = set(texts)
        smallest = min(filter(_POINT_OR_THOUSANDS.fullmatch, distinct), key=float, default="")
        if not smallest:
            return None
        largest_whole = max(map(float, filter(str.isdecimal, distinct)), default=0.0)
        try:
            if largest_whole > _FAR_LARGER * float(smallest) and not self._proven_decimal_marks:
                raise ambiguous_number(smallest)
            return self._decimal_mark_for(smallest)
        except InputError as error:
            raise error.at(self.path, lines[texts.index(smallest)]) from None

    def _column_mark(self, texts: Sequence[str]) -> DecimalMark | None:
        """Return the one decimal mark that a column's cells prove, or None."""
        if self.is_worksheet:
            texts = [text for text in texts if text in self._text_cells]
        if not any("," in text for text in texts):
            # Then nothing can prove the comma but 1.234.567, so a sample shows the point.
            texts = [*texts[:_CELLS_SAMPLED], *(text for text in texts if text.count(".") > 1)]
        marks = _marks_proven_by(texts)
        return marks.pop() if len(marks) == 1 else None


def _numeral(text: str) -> str:
    """Return a cell's number without its currency sign. One in brackets is negative."""
    numeral = _CURRENCY.sub("", unescape_formula(text)).replace("−", "-")
    if not any(map(str.isdigit, numeral)):
        return text
    if numeral.startswith("(") and numeral.endswith(")"):
        return f"-{numeral[1:-1]}"
    return numeral


def _marks_proven_by(texts: Iterable[str]) -> set[DecimalMark]:
    """Return each decimal mark that is the only one to fit some text."""
    marked = [text for text in texts if "." in text or "," in text]
    numerals = map(_numeral, filterfalse(_POINT_OR_THOUSANDS.fullmatch, marked))
    return {mark for numeral in numerals if (mark := decimal_mark(numeral))}


def read_grids(path: Path) -> Iterator[Grid]:
    """Yield each way of reading the file: its worksheets, or its text at each likely delimiter."""
    data = read_bytes(path, MAX_TABLE_BYTES)
    if data.startswith(_WORKBOOK_SIGNATURES):
        yield from _worksheet_grids(path, data)
        return
    text = decode(data).rstrip(_END_OF_FILE_PADDING)
    if "\0" in text:
        raise InputError("This is not a table.", "Save it as CSV or xlsx.", path)
    sample = text[:_DELIMITER_SAMPLE_LENGTH]
    # Not kept as text for StringIO, which would hold it again at four bytes a character.
    utf8 = text.encode("utf-8", "surrogatepass")
    for delimiter in (";", "\t", "|"):
        if delimiter in sample:
            yield _text_grid(path, utf8, delimiter)
    # A comma comes last, because in the other styles it can stand inside a number.
    yield _text_grid(path, utf8, ",")


def _text_grid(path: Path, utf8: bytes, delimiter: str) -> Grid:
    """Return the grid that the text of the file at `path` makes when it is split at `delimiter`."""

    def read_lines() -> Iterator[Cells]:
        """Return a reader of each line's cells, from the top."""
        lines = io.TextIOWrapper(io.BytesIO(utf8), "utf-8", "surrogatepass", newline="")
        return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)

    return Grid(path, read_lines, delimiter)


def _worksheet_grids(path: Path, data: bytes) -> Iterator[Grid]:
    """Yield a grid for each sheet of the workbook at `path`, whose bytes are `data`."""
    from .workbooks import read_worksheets

    for sheet in read_worksheets(path, data):
        lines = [[_as_text(value) for value in row] for row in sheet.rows]
        texts = {value.strip() for row in sheet.rows for value in row if isinstance(value, str)}
        yield Grid(
            path,
            read_lines=lines.__iter__,
            delimiter=None,
            name=sheet.name,
            faults=sheet.faults,
            text_cells=texts,
        )


def _as_text(value: object) -> str:
    """Return a worksheet's value as text, with a number to the 15 digits that Excel keeps."""
    if not isinstance(value, float):
        return str(value)
    text = f"{value:.15g}"
    # A fourth decimal place tells the number 1.234 from a text that may mean 1234.
    return f"{text}0" if is_ambiguous(text) else text


@dataclass(frozen=True, slots=True)
class Record:
    """One row under a header, whose cells are looked up by their column's name."""

    grid: Grid
    #: The row's number in its file or worksheet, counted from 1.
    line: int
    #: The text of each cell, by the name of the column that its heading stands for.
    cells: Mapping[str, str]

    def __getitem__(self, column: str) -> str:
        """Return the text in a column. A column that the table lacks reads as blank."""
        return self.cells.get(column, "")

    def number(self, column: str) -> float:
        """Return the number in a column, past any currency sign. Blank or negative is an error."""
        if not self[column]:
            raise InputError(f"The {column} cell is blank.", "Fill it in, or delete the row.")
        return self.grid.number(self[column])

    @contextmanager
    def located(self) -> Iterator[None]:
        """Give any error inside the block this row's file and line."""
        try:
            yield
        except InputError as error:
            raise error.at(self.grid.path, self.line) from None


class _Table(NamedTuple):
    """A header that was found in a grid, with the rows below it."""

    grid: Grid
    header_line: int
    #: The header's cells, as they were typed.
    headings: Cells
    #: The column that each heading stands for, or None where it stands for none.
    columns: Sequence[str | None]
    #: The line number and cells of each row below the header. They can be read only once.
    rows: Iterator[tuple[int, Cells]]


def read_records(
    path: Path,
    column_of: Callable[[str], str | None],
    is_header: Callable[[set[str]], bool],
    expected: str,
    only: Collection[str] | None = None,
) -> Iterator[Record]:
    """Yield the rows under the header of the file's one table, past any title rows.

    Args:
        path: A CSV file or a workbook.
        column_of: Gives the column that a heading stands for, or None. See `column_finder`.
        is_header: Says whether a row that names these columns is the header.
        expected: The header in words, such as "a column named model", for the error if none fits.
        only: If it is given, an unknown heading is an error, which suggests these names.
            Otherwise that heading's column is ignored.
    """
    tables = []
    grids = list(read_grids(path))
    for grid in grids:
        table = _find_table(grid, column_of, is_header)
        if table is None:
            continue
        _check_table(table, only)
        tables.append(table)
        # A text file's other grids are the same table at other delimiters.
        if not grid.is_worksheet:
            break
    if not tables:
        # A faulty cell may be what hides the header.
        for grid in grids:
            grid.require_sound_cells()
        raise InputError("The table has no header row that fits.", f"It needs {expected}.", path)
    if len(tables) > 1:
        raise InputError(
            f"{len(tables)} worksheets hold such a table, and only one would be read.",
            "Put all the rows on one sheet, or save the sheet that you mean as a file of its own.",
            path,
        )
    yield from _records(tables[0])


def _find_table(
    grid: Grid, column_of: Callable[[str], str | None], is_header: Callable[[set[str]], bool]
) -> _Table | None:
    """Return the table under the first row near the top that `is_header` accepts, or None."""
    rows = grid.rows()
    for line, cells in islice(rows, _MAX_ROWS_TO_HEADER):
        columns = [column_of(cell) if cell else None for cell in cells]
        if is_header({column for column in columns if column}):
            return _Table(grid, header_line=line, headings=cells, columns=columns, rows=rows)
    return None


def _check_table(table: _Table, only: Collection[str] | None) -> None:
    """Raise an error for a faulty cell or a repeated column, or for a heading not among `only`."""
    read = [place for place, column in enumerate(table.columns) if column not in (None, "note")]
    table.grid.require_sound_cells(table.header_line, read)
    path, line = table.grid.path, table.header_line
    for heading, column in zip(table.headings, table.columns, strict=True):
        if column not in (None, "note") and table.columns.count(column) > 1:
            raise InputError(f"Two columns stand for {column}.", "Keep one.", path, line)
        if heading and not column and only is not None:
            raise unknown_name(heading, only, "column").at(path, line)


def _records(table: _Table) -> Iterator[Record]:
    """Yield a record for each row of the table, but for any row that repeats the header."""
    for line, cells in table.rows:
        if cells != table.headings:
            yield _record(table, line, cells)


def _record(table: _Table, line: int, cells: Cells) -> Record:
    """Return one row as a record, or raise an error if it has a value past the last heading."""
    last_heading = max(index for index, heading in enumerate(table.headings) if heading)
    if any(cells[last_heading + 1 :]):
        raise InputError(
            "The row has more cells than the header, perhaps from a comma in a number or a name.",
            "Put that value in quotes, or give the extra column a heading.",
            table.grid.path,
            line,
        )
    cell_by_column = {
        column: unescape_formula(cell)
        for column, cell in zip(table.columns, cells, strict=False)
        if column
    }
    return Record(table.grid, line, cell_by_column)


def column_finder(spellings: Mapping[str, Sequence[str]]) -> Callable[[str], str | None]:
    """Return a function that gives the column that a heading stands for, for `read_records`.

    `spellings` has each column's name, with the other headings that may stand for it.
    """
    column_by_heading = {
        normalized_name(heading): column
        for column, other_headings in spellings.items()
        for heading in (column, *other_headings)
    }
    return lambda heading: column_by_heading.get(normalized_name(heading))


def escape_formula(value: object) -> object:
    """Return a value for a CSV cell, behind an apostrophe if a spreadsheet would run it."""
    if isinstance(value, str) and value.startswith(_FORMULA_STARTS):
        return f"'{value}"
    return value


def unescape_formula(cell: str) -> str:
    """Return a cell's text without the apostrophe that `escape_formula` may have put before it."""
    if cell.startswith("'") and cell[1:].startswith(_FORMULA_STARTS):
        return cell[1:]
    return cell
