"""Bytes and tables on disk: encodings, atomic writes, sheets, TOML, archives and limits."""

from typing import TYPE_CHECKING

from ..domain import lazy_exports

if TYPE_CHECKING:
    from .disk import (
        MAX_JSON_DEPTH,
        MAX_MODEL_BYTES,
        MAX_RESULT_BYTES,
        MAX_TABLE_BYTES,
        beside,
        chunks,
        decode,
        line_blocks,
        read_bytes,
        reading,
        replacing,
        sha256,
        wide_encoding,
        write_atomically,
    )
    from .published import published_rows
    from .sheets import NOTES, Cells, Grid, Record, grids, guard, headings, parse_yes_no, records
    from .toml import known_keys, read_toml
else:
    __getattr__ = lazy_exports(__name__)

__all__ = [
    "MAX_JSON_DEPTH",
    "MAX_MODEL_BYTES",
    "MAX_RESULT_BYTES",
    "MAX_TABLE_BYTES",
    "NOTES",
    "Cells",
    "Grid",
    "Record",
    "beside",
    "chunks",
    "decode",
    "grids",
    "guard",
    "headings",
    "known_keys",
    "line_blocks",
    "parse_yes_no",
    "published_rows",
    "read_bytes",
    "read_toml",
    "reading",
    "records",
    "replacing",
    "sha256",
    "wide_encoding",
    "write_atomically",
]
