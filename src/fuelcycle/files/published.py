"""The published tables that ship in the package. Each opens with its citation, behind `#`."""

import csv
from functools import cache
from pathlib import Path


@cache
def published_rows(name: str) -> tuple[dict[str, str], ...]:
    """The rows of a table, named by its path inside the package."""
    with (Path(__file__).parents[1] / name).open(encoding="utf-8", newline="") as stream:
        return tuple(csv.DictReader(line for line in stream if not line.startswith("#")))


@cache
def packed_text(name: str) -> str:
    """A large table that ships gzipped, as text to search."""
    import gzip

    return gzip.decompress((Path(__file__).parents[1] / name).read_bytes()).decode()
