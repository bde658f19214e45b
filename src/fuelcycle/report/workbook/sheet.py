"""Writing cells. Text stays text, and a formula carries its value, for plain viewers."""

import io
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Final

from ...domain.errors import import_optional
from ...files.disk import write_atomically
from ..sections.blocks import Block, Facts, Figure, Section, Table, Text
from ..sections.charts import Bars
from ..sections.designs import Link

#: The number of the first row under a sheet's one row of headers.
FIRST_DATA_ROW: Final = 2
#: What a sheet that has no formulas says of itself.
STATIC_NOTICE: Final = "This sheet is as computed, and does not follow changes to the others."
#: In characters. This many columns get that width, after those whose widths are given.
_USUAL_WIDTH = 16
_USUAL_WIDTH_COLUMNS = 20
_PARAGRAPH_COLUMNS = 6
#: In points.
_LINE_HEIGHT = 15
_MOST_DECIMALS = 20


@dataclass(frozen=True, slots=True)
class Formula:
    """A cell that the spreadsheet works out."""

    #: Without the leading "=".
    text: str
    #: What it comes to, for a viewer that does not calculate.
    value: float | str
    decimals: int = 2


@dataclass(frozen=True, slots=True)
class Input:
    """A cell that is there to be changed, and is shaded to show it."""

    value: float | str | None


SheetCell = str | float | Figure | Link | Formula | Input | None


def or_unknown(value: float | None) -> float | str:
    """Return the value, or the word that the formulas give where it is not known."""
    return "unknown" if value is None else value


def sum_if_complete(cells: str, count: int) -> str:
    """Return a formula for the sum of a range, which is "unknown" unless it has `count` numbers."""
    return f'IF(COUNT({cells})={count},SUM({cells}),"unknown")'


class Sheet:
    """A worksheet that is written a row at a time, from the top.

    Attributes:
        next_row: The number of the row that comes next, counted from 1 as formulas count it.
    """

    def __init__(self, book: Any, name: str, widths: Sequence[int]) -> None:
        """Add a sheet to an XlsxWriter workbook. `widths` are its first columns', in characters."""
        self._book = book
        self._sheet = book.add_worksheet(name)
        self._formats: dict[str, Any] = {}
        self._sheet.set_landscape()
        # It prints one page wide, and as long as it needs.
        self._sheet.fit_to_pages(1, 0)
        usual_widths = [_USUAL_WIDTH] * _USUAL_WIDTH_COLUMNS
        for column, width in enumerate([*widths, *usual_widths]):
            self._sheet.set_column(column, column, width)
        self.next_row = 1

    def write_row(self, *cells: SheetCell, bold: bool = False) -> None:
        """Write the next row, from column A. With no cells, it is left blank."""
        for column, cell in enumerate(cells):
            self._write_cell(column, cell, bold=bold)
        self.next_row += 1

    def write_paragraph(self, text: str) -> None:
        """Write text across the first columns of the next row, wrapped so that all of it shows."""
        style = self._format(text_wrap=True, valign="top")
        row = self._row_index
        self._sheet.merge_range(row, 0, row, _PARAGRAPH_COLUMNS - 1, "", style)
        self._write_value(0, text, style)
        line_count = 1 + len(text) // (_PARAGRAPH_COLUMNS * _USUAL_WIDTH)
        self._sheet.set_row(row, _LINE_HEIGHT * line_count)
        self.next_row += 1

    def write_header(self, *headings: str) -> None:
        """Write a row of headings, tall enough for the longest to wrap."""
        style = self._format(
            bold=True, text_wrap=True, align="center", bottom=1, bg_color="#EDF3F8"
        )
        line_count = 1 + max(map(len, headings)) // _USUAL_WIDTH
        self._sheet.set_row(self._row_index, _LINE_HEIGHT * line_count)
        for column, heading in enumerate(headings):
            self._sheet.write_string(self._row_index, column, heading, style)
        self.next_row += 1

    def write_sections(self, sections: Iterable[Section]) -> None:
        """Write each section that has anything to show, as plain values under its title."""
        for section in sections:
            if section.blocks:
                self.write_row(section.title, bold=True)
                for block in section.blocks:
                    self._write_block(block)
                self.write_row()

    @property
    def _row_index(self) -> int:
        """Return the next row as XlsxWriter counts it, from 0."""
        return self.next_row - 1

    def _write_block(self, block: Block) -> None:
        """Write a block as rows. Of the charts, only one with a single series of bars is kept."""
        if isinstance(block, Text):
            self.write_row(block.text)
        elif isinstance(block, Facts):
            for name, text in block.items.items():
                self.write_row(name, text)
        elif isinstance(block, Bars) and not block.legend:
            self.write_row(block.caption)
            for bar_row in block.rows:
                self.write_row(bar_row.label, Figure(bar_row.bars[0].end))
        elif isinstance(block, Table):
            if block.caption:
                self.write_row(block.caption)
            self.write_header(*block.headers)
            for cells in block.rows:
                self.write_row(*cells)

    def _write_cell(self, column: int, cell: SheetCell, *, bold: bool) -> None:
        """Write one cell of the next row, in the style of its kind. Columns count from 0."""
        if isinstance(cell, Formula):
            style = self._format(cell.decimals, bold=bold)
            self._sheet.write_formula(self._row_index, column, f"={cell.text}", style, cell.value)
        elif isinstance(cell, Input):
            style = self._format(bg_color="#FFF6D6", font_color="#0000C0", border=1)
            self._write_value(column, cell.value, style)
        elif isinstance(cell, Figure):
            style = self._format(cell.shown_decimals, bold=bold)
            self._write_value(column, or_unknown(cell.value), style)
        elif isinstance(cell, Link):
            self._write_value(column, cell.text, self._format(bold=bold))
        else:
            self._write_value(column, cell, self._format(bold=bold))

    def _write_value(self, column: int, value: float | str | None, style: Any) -> None:
        """Write a value by its type, so that a name that starts with "=" is not a formula."""
        if value is None or value == "":
            self._sheet.write_blank(self._row_index, column, None, style)
        elif isinstance(value, str):
            # A file's name can hold characters that UTF-8 cannot encode.
            text = value.encode("utf-8", "replace").decode()
            self._sheet.write_string(self._row_index, column, text, style)
        else:
            self._sheet.write_number(self._row_index, column, value, style)

    def _format(self, decimals: int | None = None, **style: object) -> Any:
        """Return the XlsxWriter format that has these properties, making it only once."""
        if decimals is not None:
            zeros = "0" * min(decimals, _MOST_DECIMALS)
            style["num_format"] = f"#,##0.{zeros}" if zeros else "#,##0"
        key = str(style)
        if key not in self._formats:
            self._formats[key] = self._book.add_format(style)
        return self._formats[key]


@contextmanager
def new_workbook(path: Path) -> Iterator[Any]:
    """Yield an empty XlsxWriter workbook, and save it to `path` if the block ends without error."""
    xlsxwriter = import_optional("xlsxwriter", "Writing a workbook")
    contents = io.BytesIO()
    book = xlsxwriter.Workbook(contents, {"in_memory": True})
    yield book
    book.close()
    write_atomically(path, contents.getvalue())
