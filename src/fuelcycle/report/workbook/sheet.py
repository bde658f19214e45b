"""Writing cells. Text stays text, and a formula carries its value, for plain viewers."""

import io
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ...domain.errors import import_optional
from ...files.disk import write_atomically
from ..sections.blocks import Facts, Figure, Section, Table, Text
from ..sections.charts import Bars


@dataclass(frozen=True, slots=True)
class Formula:
    text: str
    value: float | str
    decimals: int = 2


@dataclass(frozen=True, slots=True)
class Input:
    """A cell that is there to be changed."""

    value: float | str | None


SheetCell = str | float | Figure | Formula | Input | None


class Sheet:
    """Written a row at a time. `next` is the number of the row that comes next."""

    def __init__(self, book: Any, name: str, widths: Sequence[int]) -> None:
        self._book = book
        self._sheet = book.add_worksheet(name)
        self._formats: dict[str, Any] = {}
        self._sheet.set_landscape()
        self._sheet.fit_to_pages(1, 0)
        for column, width in enumerate([*widths, *[16] * 20]):
            self._sheet.set_column(column, column, width)
        self.next = 1

    def _format(self, decimals: int | None = None, **style: object) -> Any:
        if decimals is not None:
            style["num_format"] = f"#,##0.{'0' * min(decimals, 20)}".rstrip(".")
        if str(style) not in self._formats:
            self._formats[str(style)] = self._book.add_format(style)
        return self._formats[str(style)]

    def row(self, *cells: SheetCell, bold: bool = False) -> int:
        for column, cell in enumerate(cells):
            place = self.next - 1, column
            style = self._format(bold=bold)
            if isinstance(cell, Formula):
                style = self._format(cell.decimals, bold=bold)
                self._sheet.write_formula(*place, f"={cell.text}", style, cell.value)
                continue
            value = cell.value if isinstance(cell, Figure | Input) else cell
            if isinstance(cell, Input):
                style = self._format(bg_color="#FFF6D6", font_color="#0000C0", border=1)
            elif isinstance(cell, Figure):
                style = self._format(cell.places, bold=bold)
                value = "unknown" if value is None else value
            if value is None or value == "":
                self._sheet.write_blank(*place, None, style)
            elif isinstance(value, str):
                self._sheet.write_string(*place, value.encode("utf-8", "replace").decode(), style)
            else:
                self._sheet.write_number(*place, value, style)
        self.next += 1
        return self.next - 1

    def header(self, *cells: str) -> None:
        style = self._format(
            bold=True, text_wrap=True, align="center", bottom=1, bg_color="#EDF3F8"
        )
        self._sheet.set_row(self.next - 1, 15 * (1 + max(map(len, cells)) // 16))
        for column, text in enumerate(cells):
            self._sheet.write_string(self.next - 1, column, text, style)
        self.next += 1

    def sections(self, sections: Iterable[Section]) -> None:
        for section in (section for section in sections if section.blocks):
            self.row(section.title, bold=True)
            for block in section.blocks:
                if isinstance(block, Text):
                    self.row(block.text)
                elif isinstance(block, Facts):
                    for fact in block.items.items():
                        self.row(*fact)
                elif isinstance(block, Bars) and not block.legend:
                    self.row(block.caption)
                    for drawn in block.rows:
                        self.row(drawn.label, Figure(drawn.bars[0].end))
                elif isinstance(block, Table):
                    if block.caption:
                        self.row(block.caption)
                    self.header(*block.headers)
                    for cells in block.rows:
                        self.row(*cells)
            self.row()


@contextmanager
def workbook(path: Path) -> Iterator[Any]:
    data = io.BytesIO()
    book = import_optional("xlsxwriter", "Writing a workbook").Workbook(data, {"in_memory": True})
    yield book
    book.close()
    write_atomically(path, data.getvalue())
