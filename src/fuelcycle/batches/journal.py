"""A batch's finished rows, kept on disk so that it can resume and its memory stays flat."""

import json
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from ..domain.errors import InputError
from ..report.flat_row import FlatRow

_SCHEMA = """
PRAGMA locking_mode = EXCLUSIVE;
PRAGMA journal_mode = WAL;
PRAGMA synchronous = NORMAL;
CREATE TABLE IF NOT EXISTS results (key TEXT PRIMARY KEY, row TEXT NOT NULL);
CREATE TEMP TABLE listed (position INTEGER PRIMARY KEY, name TEXT, key TEXT);
CREATE INDEX listed_keys ON listed (key);
DELETE FROM results WHERE json_extract(row, '$.status') = 'error';
"""


class Journal:
    """Results are filed by a key that changes with their inputs. Errors are always tried again."""

    def __init__(self, database: sqlite3.Connection) -> None:
        self._database = database

    def enlist(self, name: str, key: str) -> bool:
        """Add the manifest's next row, and tell whether it is the first with its key."""
        repeated = self._database.execute("SELECT 1 FROM listed WHERE key = ?", [key]).fetchone()
        self._database.execute("INSERT INTO listed (name, key) VALUES (?, ?)", [name, key])
        return not repeated

    def has(self, key: str) -> bool:
        return bool(self._database.execute("SELECT 1 FROM results WHERE key = ?", [key]).fetchone())

    def record(self, rows: Iterable[tuple[str, FlatRow]]) -> None:
        with self._database:
            pairs = ((key, json.dumps(row)) for key, row in rows)
            self._database.executemany("INSERT OR REPLACE INTO results VALUES (?, ?)", pairs)

    def forget_unlisted(self) -> None:
        with self._database:
            self._database.execute("DELETE FROM results WHERE key NOT IN (SELECT key FROM listed)")

    def extra_columns(self) -> list[str]:
        """The keys of all the rows, since a standard's own checks each add columns."""
        query = "SELECT DISTINCT field.key FROM results, json_each(results.row) AS field"
        return sorted(name for (name,) in self._database.execute(query))

    def rows(self) -> Iterator[FlatRow]:
        """In the manifest's order."""
        query = "SELECT position, name, row FROM listed JOIN results USING (key) ORDER BY position"
        for position, name, row in self._database.execute(query):
            yield {"row": position, "name": name, **json.loads(row)}


@contextmanager
def open_journal(path: Path) -> Iterator[Journal]:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with closing(sqlite3.connect(path, timeout=1)) as database:
            database.executescript(_SCHEMA)
            yield Journal(database)
    except (sqlite3.Error, OSError) as error:
        raise InputError(
            f"Cannot use the batch's journal ({error}).",
            "Check that no other batch writes this output and that the disk has room. "
            "If the journal is damaged, delete it.",
            path,
        ) from error
