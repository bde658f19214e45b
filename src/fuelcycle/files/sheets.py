"""Tables that people type: CSV in any regional style, and workbooks."""

import csv
import io
import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path

from ..domain.errors import InputError, import_optional
from ..domain.names import normalized_name, unknown_name
from ..domain.numerals import ambiguous_number, decimal_mark, is_ambiguous, parse_number
from .disk import MAX_TABLE_BYTES, decode, read_bytes

_HEADER_WITHIN = 50
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
Cells = list[str]
#: Headings of a column that is not read. Any other unknown heading could be a misspelt one.
NOTES = ("note", "notes", "comment", "comments", "remark", "remarks", "description")


class Grid:
    """The cells of a CSV file or of one worksheet, as text."""

    def __init__(
        self,
        path: Path,
        lines: Callable[[], Iterator[Cells]],
        delimiter: str | None,
        name: str = "",
    ):
        self.path = path
        #: A worksheet's own.
        self.name = name
        self._lines = lines
        self._delimiter = delimiter

    @property
    def is_worksheet(self) -> bool:
        return self._delimiter is None

    def rows(self) -> Iterator[tuple[int, Cells]]:
        """Each row that holds anything, with its line number."""
        try:
            for line, cells in enumerate(self._lines(), start=1):
                stripped = [cell.strip() for cell in cells]
                if any(stripped):
                    yield line, stripped
        except csv.Error as error:
            raise InputError(
                f"This is not a readable table ({error}).", "Save it as CSV or xlsx.", self.path
            ) from error

    @cached_property
    def _marks(self) -> set[str]:
        return {mark for _, cells in self.rows() for cell in cells if (mark := decimal_mark(cell))}

    def number(self, text: str, *, signed: bool = False) -> float:
        """A cell's number. The other numbers in the file settle what 1,234 or 1.234 means."""
        if not is_ambiguous(text) or ("." in text and self._delimiter in (",", None)):
            return parse_number(text, signed=signed)
        if len(self._marks) != 1:
            raise ambiguous_number(text)
        return parse_number(text, next(iter(self._marks)), signed=signed)


def read_grids(path: Path) -> Iterator[Grid]:
    """Each way of reading the file: its worksheets, or its text at each likely delimiter."""
    data = read_bytes(path, MAX_TABLE_BYTES)
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        yield from _worksheets(path, data)
        return
    text = decode(data).rstrip("\x1a\0")
    if "\0" in text:
        raise InputError("This is not a table.", "Save it as CSV or xlsx.", path)
    # A comma comes last, because in the other styles it can stand inside a number.
    for delimiter in [mark for mark in ";\t|" if mark in text[:20_000]] + [","]:
        yield _delimited(path, text, delimiter)


def _delimited(path: Path, text: str, delimiter: str) -> Grid:
    def lines() -> Iterator[Cells]:
        # Not StringIO, which would hold the whole text again at four bytes a character.
        pieces = (match[0] for match in re.finditer(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+", text))
        return csv.reader(pieces, delimiter=delimiter, skipinitialspace=True)

    return Grid(path, lines, delimiter)


def _worksheets(path: Path, data: bytes) -> Iterator[Grid]:
    calamine = import_optional("python_calamine", "Reading a workbook")
    try:
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = [
            book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            for name in book.sheet_names
        ]
    except calamine.CalamineError as error:
        raise InputError(
            f"This is not a readable workbook ({error}).", "Save it again as xlsx or CSV.", path
        ) from error
    for name, sheet in zip(book.sheet_names, sheets, strict=True):
        cells = [[f"{c:.15g}" if isinstance(c, float) else str(c) for c in row] for row in sheet]
        yield Grid(path, cells.__iter__, None, name)


@dataclass(frozen=True, slots=True)
class Record:
    """One row under a header. A column that the table lacks reads as blank."""

    grid: Grid
    line: int
    cells: Mapping[str, str]

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")

    def number(self, column: str) -> float:
        if not self[column]:
            raise InputError(f"The {column} cell is blank.", "Fill it in, or delete the row.")
        return self.grid.number(self[column].strip("$€£ "))

    @contextmanager
    def located(self) -> Iterator[None]:
        """Give any error inside the block this row's file and line."""
        try:
            yield
        except InputError as error:
            raise error.at(self.grid.path, self.line) from None


def read_records(
    path: Path,
    column_of: Callable[[str], str | None],
    is_header: Callable[[set[str]], bool],
    expected: str,
    only: Collection[str] | None = None,
) -> Iterator[Record]:
    """The rows under the first header that `is_header` accepts, past any title rows.

    `column_of` names the column that a heading stands for. Other headings are ignored, or are an
    error if `only` lists the ones to suggest.
    """

    def tables() -> Iterator[Iterator[Record]]:
        for grid in read_grids(path):
            rows = grid.rows()
            for line, cells in islice(rows, _HEADER_WITHIN):
                columns = [column_of(cell) if cell else None for cell in cells]
                if is_header({column for column in columns if column}):
                    _check_header(cells, columns, only, path, line)
                    yield _records(grid, cells, columns, rows)
                    # A text file's other grids are the same table at other delimiters.
                    if not grid.is_worksheet:
                        return
                    break

    found = list(tables())
    if not found:
        raise InputError("The table has no header row that fits.", f"It needs {expected}.", path)
    if len(found) > 1:
        raise InputError(
            f"{len(found)} worksheets hold such a table, and only one would be read.",
            "Put all the rows on one sheet, or save the sheet that you mean as a file of its own.",
            path,
        )
    yield from found[0]


def _records(
    grid: Grid, header: Cells, columns: Sequence[str | None], rows: Iterator[tuple[int, Cells]]
) -> Iterator[Record]:
    return (_record(grid, header, columns, *row) for row in rows if row[1] != header)


def _check_header(
    cells: Cells, columns: Sequence[str | None], only: Collection[str] | None, path: Path, line: int
) -> None:
    for cell, column in zip(cells, columns, strict=True):
        if column not in (None, "note") and columns.count(column) > 1:
            raise InputError(f"Two columns stand for {column}.", "Keep one.", path, line)
        if cell and not column and only is not None:
            raise unknown_name(cell, only, "column").at(path, line)


def _record(
    grid: Grid, header: Cells, columns: Sequence[str | None], line: int, cells: Cells
) -> Record:
    last_heading = max(index for index, heading in enumerate(header) if heading)
    if any(cells[last_heading + 1 :]):
        raise InputError(
            "The row has more cells than the header, perhaps from a comma in a number or a name.",
            "Put that value in quotes, or give the extra column a heading.",
            grid.path,
            line,
        )
    named = {
        name: unescape_formula(cell) for name, cell in zip(columns, cells, strict=False) if name
    }
    return Record(grid, line, named)


def column_finder(spellings: Mapping[str, Sequence[str]]) -> Callable[[str], str | None]:
    """A `column_of` for columns that go by their own name and by these other spellings."""
    known = {
        normalized_name(name): column
        for column, others in spellings.items()
        for name in (column, *others)
    }
    return lambda heading: known.get(normalized_name(heading))


def escape_formula(value: object) -> object:
    """A CSV cell that a spreadsheet will show as text, and not run as a formula."""
    return f"'{value}" if isinstance(value, str) and value.startswith(_FORMULA_STARTS) else value


def unescape_formula(cell: str) -> str:
    return cell[1:] if cell[:1] == "'" and cell[1:].startswith(_FORMULA_STARTS) else cell


def parse_yes_no(text: str) -> bool:
    answers = dict.fromkeys(("yes", "y", "true", "1"), True)
    answers |= dict.fromkeys(("no", "n", "false", "0"), False)
    if text.strip().lower() not in answers:
        raise InputError(f"{text!r} is neither yes nor no.", "Write yes or no.")
    return answers[text.strip().lower()]
