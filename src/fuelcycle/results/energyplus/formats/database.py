"""Read-only queries on an SQL result, through sqlite3 or, failing that, OpenStudio."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import quote

from ....domain.errors import InputError, import_optional
from ....files.disk import read_chunks

#: Takes the columns to select, and the rest of the statement from FROM on.
Query = Callable[[Sequence[str], str], list[Any]]
SQLITE_MAGIC = b"SQLite format 3\0"


def _damaged(path: Path, detail: object) -> InputError:
    return InputError(
        f"The SQL file is cut off or damaged ({detail}).", "Copy it again, or simulate again.", path
    )


@contextmanager
def open_database(path: Path) -> Iterator[Query]:
    with ExitStack() as stack:
        file = path
        with path.open("rb") as stream:
            zipped = stream.read(len(SQLITE_MAGIC)) != SQLITE_MAGIC
        if zipped:
            file = _scratch_copy(path, stack)
        _require_whole(file, path)
        try:
            import sqlite3
        except ImportError:
            yield _through_openstudio(file, path, stack)
            return
        # Four slashes keep a Windows network path from being read as the URI's host.
        location = quote(os.fsencode(file.absolute().as_posix()), safe="/:")
        uri = f"file://{location if location.startswith('/') else '/' + location}"
        try:
            database = sqlite3.connect(f"{uri}?mode=ro&immutable=1", uri=True)
            stack.enter_context(closing(database))

            def query(columns: Sequence[str], rest: str) -> list[Any]:
                statement = f"SELECT {', '.join(columns)} {rest}"
                try:
                    return database.execute(statement).fetchall()
                except sqlite3.OperationalError:
                    # Names are not always UTF-8. Allowing for that is slower, so it comes second.
                    database.text_factory = lambda data: data.decode("utf-8", "windows-1252")
                    return database.execute(statement).fetchall()

            yield query
        except sqlite3.Error as error:
            raise _damaged(path, error) from error


def _scratch_copy(path: Path, stack: ExitStack) -> Path:
    """Unzipped, if it is gzipped."""
    from tempfile import TemporaryDirectory

    copy = Path(stack.enter_context(TemporaryDirectory(ignore_cleanup_errors=True)), "copy.sql")
    with copy.open("wb") as stream:
        stream.writelines(read_chunks(path))
    return copy


def _require_whole(file: Path, path: Path) -> None:
    """SQLite reads a truncated file until it meets a missing page, so compare the header's size."""
    with file.open("rb") as stream:
        header = stream.read(100)
    page_size, pages = int.from_bytes(header[16:18]), int.from_bytes(header[28:32])
    size_is_current = header[24:28] == header[92:96]
    expected = pages * (65_536 if page_size == 1 else page_size) if size_is_current else 0
    if file.stat().st_size < max(expected, 512):
        raise _damaged(path, "it is shorter than its header says")


def _through_openstudio(file: Path, path: Path, stack: ExitStack) -> Query:
    """For OpenStudio's embedded Python, whose sqlite3 may not load."""
    openstudio = import_optional(
        "openstudio", "Reading SQL where sqlite3 does not load", "openstudio"
    )
    # OpenStudio opens a file for writing, so it gets a copy.
    copy = _scratch_copy(file, stack)
    database = openstudio.SqlFile(openstudio.path(str(copy)), False)
    if not database.connectionOpen():
        raise _damaged(path, "OpenStudio cannot open it")
    stack.callback(database.close)

    def query(columns: Sequence[str], rest: str) -> list[Any]:
        # It returns one column, so each row travels as one string, with each cell's type.
        joined = " || char(31) || ".join(
            f"substr(typeof({column}), 1, 1) || ifnull({column}, '')" for column in columns
        )
        try:
            found = database.execAndReturnVectorOfString(f"SELECT {joined} {rest}")
        except RuntimeError as error:
            raise _damaged(path, error) from error
        rows = found.get() if found.is_initialized() else ()
        return [tuple(map(_typed, row.split("\x1f"))) for row in rows]

    return query


def _typed(cell: str) -> object:
    kind, text = cell[:1], cell[1:]
    if kind in ("i", "r"):
        return int(text) if kind == "i" else float(text)
    raw = text.encode("utf-8", "surrogateescape")
    return None if kind == "n" else raw.decode("utf-8", "windows-1252")
