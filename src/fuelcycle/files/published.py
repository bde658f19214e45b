"""The published tables that ship in the package. Each opens with its citation, behind `#`."""

import csv
from functools import cache
from pathlib import Path

_PACKAGE_FOLDER = Path(__file__).parents[1]


@cache
def published_rows(name: str) -> tuple[dict[str, str], ...]:
    """Return the rows of a CSV table, which `name` gives by its path inside the package."""
    with (_PACKAGE_FOLDER / name).open(encoding="utf-8", newline="") as stream:
        return tuple(csv.DictReader(line for line in stream if not line.startswith("#")))


@cache
def gzipped_table_text(name: str) -> str:
    """Return the text of a large, gzipped table, which `name` gives by its path in the package."""
    import gzip

    return gzip.decompress((_PACKAGE_FOLDER / name).read_bytes()).decode()
