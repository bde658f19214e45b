"""The lines of a text file whose cells are parted by commas, semicolons or tabs."""

import re
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from ....files.disk import decode, line_blocks


def delimiter_and_lines(path: Path) -> tuple[str, Iterator[str]]:
    """Return the delimiter that the first line uses, and all the lines, which are streamed."""
    lines = (line for block in line_blocks(path) for line in decode(block).splitlines())
    first_line = next(lines, "")
    first_mark = re.search(r"[,;\t]", first_line)
    delimiter = first_mark[0] if first_mark else ","
    return delimiter, chain([first_line], lines)
