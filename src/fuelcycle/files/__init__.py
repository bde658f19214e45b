"""Bytes and tables on disk: encodings, atomic writes, sheets, TOML, archives and limits."""

from typing import TYPE_CHECKING

from ..domain import lazy_exports

if TYPE_CHECKING:
    from .archives import archive_of, is_archive, unpacked
    from .dates import NO_YEAR, Moment, looks_like_a_date, parse_moments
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
    from .globs import is_pattern, matches, one_file
    from .published import packed_text, published_rows
    from .sheets import (
        NOTES,
        Cells,
        Grid,
        Record,
        grids,
        guard,
        headings,
        parse_yes_no,
        records,
        unguard,
    )
    from .toml import known_keys, line_of_key, read_toml
else:
    __getattr__ = lazy_exports(__name__)

__all__ = [
    "MAX_JSON_DEPTH",
    "MAX_MODEL_BYTES",
    "MAX_RESULT_BYTES",
    "MAX_TABLE_BYTES",
    "NOTES",
    "NO_YEAR",
    "Cells",
    "Grid",
    "Moment",
    "Record",
    "archive_of",
    "beside",
    "chunks",
    "decode",
    "grids",
    "guard",
    "headings",
    "is_archive",
    "is_pattern",
    "known_keys",
    "line_blocks",
    "line_of_key",
    "looks_like_a_date",
    "matches",
    "one_file",
    "packed_text",
    "parse_moments",
    "parse_yes_no",
    "published_rows",
    "read_bytes",
    "read_toml",
    "reading",
    "records",
    "replacing",
    "sha256",
    "unguard",
    "unpacked",
    "wide_encoding",
    "write_atomically",
]
