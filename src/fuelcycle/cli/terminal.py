"""Printing a report's sections, on a terminal or down a pipe."""

import os
import sys
from collections.abc import Iterable

import click

from ..report.sections.blocks import Section, Table, Text
from .streams import printable

_VERDICT_COLOURS = {"pass": "green", "fail": "red", "incomplete": "yellow"}
_COLUMN_GAP = "  "


def print_sections(headline: str, sections: Iterable[Section], verdict: str = "") -> None:
    """Print the headline, in the verdict's colour, and then the sections' text and tables.

    Charts are left to the HTML page.
    """
    # With None, click uses colour only on a terminal.
    use_colour = False if os.environ.get("NO_COLOR") else None
    click.secho(printable(headline), bold=True, fg=_VERDICT_COLOURS.get(verdict), color=use_colour)
    for section in sections:
        if not section.blocks:
            continue
        if section.title:
            click.secho(f"\n{printable(section.title)}", bold=True, color=use_colour)
        for block in section.blocks:
            if isinstance(block, Table):
                _print_table(block)
            elif isinstance(block, Text):
                click.echo(_laid_out_text(block))


def _laid_out_text(block: Text) -> str:
    """Return the block's text with the indent, bullet or blank line that its style calls for."""
    text = printable(block.text)
    if block.style == "equation":
        return "\n".join(f"  {line}" for line in text.splitlines())
    if block.style == "heading":
        return f"\n{text}"
    if block.style == "item":
        return f"  - {text}"
    return text


def _print_table(table: Table) -> None:
    """Print the table in aligned columns, or with wrapped cells if the terminal is too narrow."""
    headers = [printable(header) for header in table.headers]
    rows = [[printable(cell) for cell in row] for row in table.rows]
    widths = [max(map(len, column)) for column in zip(headers, *rows, strict=True)]
    numeric_columns = table.numeric
    click.echo(f"\n{printable(table.caption)}" if table.caption else "")
    table_width = sum(widths) + len(_COLUMN_GAP) * len(widths)
    if sys.stdout.isatty() and table_width > _screen_width():
        _print_wrapped_table(headers, rows, numeric_columns)
        return
    underlines = ["-" * width for width in widths]
    for row in (headers, underlines, *rows):
        click.echo(_aligned_line(row, widths, numeric_columns))


def _aligned_line(row: list[str], widths: list[int], numeric_columns: list[bool]) -> str:
    """Return a row as one line, with numbers at the right of their columns and text at the left."""
    padded_cells = [
        cell.rjust(width) if is_numeric else cell.ljust(width)
        for cell, width, is_numeric in zip(row, widths, numeric_columns, strict=True)
    ]
    return _COLUMN_GAP.join(padded_cells).rstrip()


def _screen_width() -> int:
    """Return the terminal's width, in characters."""
    from shutil import get_terminal_size

    return get_terminal_size().columns


def _print_wrapped_table(
    headers: list[str], rows: list[list[str]], numeric_columns: list[bool]
) -> None:
    """Print a table that is too wide, with its cells folded to fit the terminal."""
    # rich is slow to import, so no other table uses it.
    from rich.console import Console
    from rich.table import Table as RichTable

    table = RichTable(box=None, pad_edge=False, header_style="")
    for header, is_numeric in zip(headers, numeric_columns, strict=True):
        table.add_column(header, justify="right" if is_numeric else "left", overflow="fold")
    for row in rows:
        table.add_row(*row)
    Console(markup=False, emoji=False, highlight=False).print(table)
