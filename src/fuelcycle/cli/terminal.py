"""Sections, on a terminal or down a pipe."""

import os
import re
import sys
from collections.abc import Iterable

import click

from ..report.sections.blocks import Section, Table, Text

_COLOURS = {"pass": "green", "fail": "red", "incomplete": "yellow"}


def plain(text: object) -> str:
    """A model's names must not be able to steer the terminal."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", "?", str(text))


def show(headline: str, sections: Iterable[Section], status: str = "") -> None:
    """The sections' text and tables. Charts are for the page."""
    styled = None if not os.environ.get("NO_COLOR") else False
    click.secho(plain(headline), bold=True, fg=_COLOURS.get(status), color=styled)
    for section in (section for section in sections if section.blocks):
        if section.title:
            click.secho(f"\n{plain(section.title)}", bold=True, color=styled)
        for block in section.blocks:
            if isinstance(block, Table):
                _table(block)
            elif isinstance(block, Text):
                click.echo(_text(block))


def _text(block: Text) -> str:
    text = plain(block.text)
    if block.style == "equation":
        return "\n".join(f"  {line}" for line in text.splitlines())
    return {"heading": f"\n{text}", "item": f"  - {text}"}.get(block.style, text)


def _table(table: Table) -> None:
    rows = [list(table.headers), *([plain(cell) for cell in row] for row in table.rows)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    click.echo(f"\n{plain(table.caption)}" if table.caption else "")
    if sys.stdout.isatty() and sum(widths) + 2 * len(widths) > _screen_width():
        _wrapped(rows, table.numeric)
        return
    rows.insert(1, ["-" * width for width in widths])
    for row in rows:
        cells = zip(row, widths, table.numeric, strict=True)
        click.echo("  ".join(c.rjust(w) if right else c.ljust(w) for c, w, right in cells).rstrip())


def _screen_width() -> int:
    from shutil import get_terminal_size

    return get_terminal_size().columns


def _wrapped(rows: list[list[str]], numeric: list[bool]) -> None:
    """rich folds a table that is too wide. It is slow to import, so it is kept for that."""
    from rich.console import Console
    from rich.table import Table as RichTable

    table = RichTable(box=None, pad_edge=False, header_style="")
    for header, right in zip(rows[0], numeric, strict=True):
        table.add_column(header, justify="right" if right else "left", overflow="fold")
    for row in rows[1:]:
        table.add_row(*row)
    Console(markup=False, emoji=False, highlight=False).print(table)
