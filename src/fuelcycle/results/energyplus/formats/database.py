"""Read-only queries on an SQL result, through sqlite3 or, failing that, OpenStudio."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import quote

from ....domain.errors import InputError, import_optional
from ....files.disk import read_chunks

#: Takes the columns to select and the rest of the statement from FROM on, and gives the rows.
Query = Callable[[Sequence[str], str], list[Any]]
#: Takes a table of the database, its columns and the rest of the statement, and gives the rows.
Select = Callable[[str, list[str], str], list[tuple[Any, ...]]]
SQLITE_MAGIC = b"SQLite format 3\0"
#: After a table's name, this keeps an index that another program added from reordering its rows.
IN_FILE_ORDER = "NOT INDEXED"

# The fields of an SQLite file's header (https://www.sqlite.org/fileformat.html).
_HEADER_BYTES = 100
_PAGE_SIZE = slice(16, 18)
_CHANGE_COUNTER = slice(24, 28)
_PAGE_COUNT = slice(28, 32)
_COUNT_VALID_FOR_CHANGE = slice(92, 96)
_SMALLEST_PAGE, _LARGEST_PAGE = 512, 65_536

#: ASCII's unit separator, which no name holds.
_CELL_SEPARATOR = 31


@contextmanager
def open_database(path: Path) -> Iterator[Query]:
    """Yield a function that queries an SQL file, which may be gzipped and is never changed."""
    with ExitStack() as cleanup:
        with path.open("rb") as stream:
            is_gzipped = stream.read(len(SQLITE_MAGIC)) != SQLITE_MAGIC
        plain_file = _scratch_copy(path, cleanup) if is_gzipped else path
        _require_whole(plain_file, shown_as=path)
        try:
            import sqlite3
        except ImportError:
            yield _query_through_openstudio(plain_file, cleanup, shown_as=path)
            return
        try:
            database = sqlite3.connect(_read_only_uri(plain_file), uri=True)
            cleanup.enter_context(closing(database))

            def query(columns: Sequence[str], rest: str) -> list[Any]:
                """Return the rows of one SELECT statement."""
                statement = f"SELECT {', '.join(columns)} {rest}"
                database.text_factory = str
                try:
                    return database.execute(statement).fetchall()
                except sqlite3.OperationalError:
                    # Names are not always UTF-8. Allowing for that is slower, so it comes second.
                    database.text_factory = _decode_text
                    return database.execute(statement).fetchall()

            yield query
        except sqlite3.Error as error:
            raise _damaged(path, error) from error


def sql_list(numbers: Iterable[int]) -> str:
    """Return whole numbers as the operand of SQL's IN, such as (1, 2, 3)."""
    return f"({', '.join(str(int(number)) for number in numbers)})"


def _damaged(path: Path, detail: object) -> InputError:
    """Return the error for an SQL file that cannot be read."""
    return InputError(
        f"The SQL file is cut off or damaged ({detail}).", "Copy it again, or simulate again.", path
    )


def _decode_text(data: bytes) -> str:
    """Return UTF-8 text, with any stray byte read as Windows-1252 by `files.disk`'s handler."""
    return data.decode("utf-8", errors="windows-1252")


def _read_only_uri(file: Path) -> str:
    """Return the URI by which SQLite opens a file without locking it or writing beside it."""
    location = quote(os.fsencode(file.absolute().as_posix()), safe="/:")
    if not location.startswith("/"):
        location = f"/{location}"
    # A Windows network path gets four slashes, which keep it from being read as the URI's host.
    return f"file://{location}?mode=ro&immutable=1"


def _scratch_copy(path: Path, cleanup: ExitStack) -> Path:
    """Return a copy of a file, unzipped if it is gzipped, which lasts until `cleanup` closes."""
    from tempfile import TemporaryDirectory

    folder = cleanup.enter_context(TemporaryDirectory(ignore_cleanup_errors=True))
    copy = Path(folder, "copy.sql")
    with copy.open("wb") as stream:
        stream.writelines(read_chunks(path))
    return copy


def _require_whole(file: Path, *, shown_as: Path) -> None:
    """Raise if a file is shorter than its header says, naming it as the user did (`shown_as`).

    SQLite itself reads a truncated file until it meets a missing page.
    """
    with file.open("rb") as stream:
        header = stream.read(_HEADER_BYTES)
    page_size = int.from_bytes(header[_PAGE_SIZE])
    if page_size == 1:  # The largest size does not fit in the field.
        page_size = _LARGEST_PAGE
    count_is_current = header[_CHANGE_COUNTER] == header[_COUNT_VALID_FOR_CHANGE]
    stated_bytes = int.from_bytes(header[_PAGE_COUNT]) * page_size if count_is_current else 0
    if file.stat().st_size < max(stated_bytes, _SMALLEST_PAGE):
        raise _damaged(shown_as, "it is shorter than its header says")


def _query_through_openstudio(file: Path, cleanup: ExitStack, *, shown_as: Path) -> Query:
    """Return a query function for OpenStudio's embedded Python, whose sqlite3 may not load."""
    openstudio = import_optional(
        "openstudio", "Reading SQL where sqlite3 does not load", "openstudio"
    )
    # OpenStudio opens a file for writing, so it gets a copy.
    copy = _scratch_copy(file, cleanup)
    create_indexes = False
    database = openstudio.SqlFile(openstudio.path(str(copy)), create_indexes)
    if not database.connectionOpen():
        raise _damaged(shown_as, "OpenStudio cannot open it")
    cleanup.callback(database.close)

    def query(columns: Sequence[str], rest: str) -> list[Any]:
        """Return the rows of one SELECT statement."""
        # OpenStudio returns one column, so each row travels as one string, with each cell's type.
        packed_row = f" || char({_CELL_SEPARATOR}) || ".join(
            f"substr(typeof({column}), 1, 1) || ifnull({column}, '')" for column in columns
        )
        try:
            answer = database.execAndReturnVectorOfString(f"SELECT {packed_row} {rest}")
        except RuntimeError as error:
            raise _damaged(shown_as, error) from error
        rows = answer.get() if answer.is_initialized() else ()
        return [tuple(map(_unpack_cell, row.split(chr(_CELL_SEPARATOR)))) for row in rows]

    return query


def _unpack_cell(packed: str) -> object:
    """Return the value of a cell that starts with its type: integer, real, null or text."""
    type_initial, text = packed[:1], packed[1:]
    if type_initial == "i":
        return int(text)
    if type_initial == "r":
        return float(text)
    if type_initial == "n":
        return None
    return _decode_text(text.encode("utf-8", "surrogateescape"))
