"""The lines of a text file whose cells are parted by commas, semicolons or tabs."""

import re
from collections.abc import Generator, Iterator
from pathlib import Path

from ....files.disk import decode, line_blocks


def delimiter_and_lines(path: Path) -> tuple[str, Generator[str, None, None]]:
    """Return the delimiter that the first line uses, and all the lines, which are streamed.

    The file is open until the lines end or are closed.
    """
    lines = (line for block in line_blocks(path) for line in decode(block).splitlines())
    first_line = next(lines, "")
    first_mark = re.search(r"[,;\t]", first_line)
    delimiter = first_mark[0] if first_mark else ","
    return delimiter, _rejoined(first_line, lines)


def _rejoined(first_line: str, rest: Iterator[str]) -> Generator[str, None, None]:
    """Yield the first line again, and then the rest."""
    yield first_line
    yield from rest
