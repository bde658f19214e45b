"""A batch's finished rows, kept on disk so that it can resume and its memory stays flat."""

import json
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from ..domain.errors import InputError
from ..report.flat_row import FlatRow

#: The table `results` lasts from run to run, and `listed` holds the present run's manifest.
#: Errors are deleted at the start, so that their rows are always tried again.
_SETUP_SQL = """
PRAGMA locking_mode = EXCLUSIVE;
PRAGMA journal_mode = WAL;
PRAGMA synchronous = NORMAL;
CREATE TABLE IF NOT EXISTS results (key TEXT PRIMARY KEY, row TEXT NOT NULL);
CREATE TEMP TABLE listed (position INTEGER PRIMARY KEY, name TEXT, key TEXT);
CREATE INDEX listed_keys ON listed (key);
DELETE FROM results WHERE json_extract(row, '$.status') = 'error';
"""


class Journal:
    """An SQLite file of results, each filed under a key that changes when its inputs do."""

    def __init__(self, database: sqlite3.Connection) -> None:
        """Wrap a database that `open_journal` has set up."""
        self._database = database

    def list_row(self, name: str, key: str) -> bool:
        """List the manifest's next row, and return whether it is the first with its key."""
        repeated = self._database.execute("SELECT 1 FROM listed WHERE key = ?", [key]).fetchone()
        self._database.execute("INSERT INTO listed (name, key) VALUES (?, ?)", [name, key])
        return not repeated

    def has_result(self, key: str) -> bool:
        """Return whether a result is filed under the key, by this run or an earlier one."""
        return bool(self._database.execute("SELECT 1 FROM results WHERE key = ?", [key]).fetchone())

    def record(self, results: Iterable[tuple[str, FlatRow]]) -> None:
        """Write results to disk in one transaction. Each is a key and its row of figures."""
        with self._database:
            encoded = ((key, json.dumps(row)) for key, row in results)
            self._database.executemany("INSERT OR REPLACE INTO results VALUES (?, ?)", encoded)

    def forget_unlisted(self) -> None:
        """Delete the results that belong to no row of the present manifest."""
        with self._database:
            self._database.execute("DELETE FROM results WHERE key NOT IN (SELECT key FROM listed)")

    def result_columns(self) -> list[str]:
        """Return every column that any result has, since a standard's own checks each add some."""
        query = "SELECT DISTINCT field.key FROM results, json_each(results.row) AS field"
        return sorted(name for (name,) in self._database.execute(query))

    def rows(self) -> Iterator[FlatRow]:
        """Yield each listed row's result, with its number and name, in the manifest's order."""
        query = "SELECT position, name, row FROM listed JOIN results USING (key) ORDER BY position"
        for position, name, result_json in self._database.execute(query):
            yield {"row": position, "name": name, **json.loads(result_json)}


@contextmanager
def open_journal(path: Path) -> Iterator[Journal]:
    """Yield the journal at `path`, which is made if need be, and locked until it is closed."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with closing(sqlite3.connect(path, timeout=1)) as database:
            database.executescript(_SETUP_SQL)
            yield Journal(database)
    except (sqlite3.Error, OSError) as error:
        raise InputError(
            f"Cannot use the batch's journal ({error}).",
            "Check that no other batch writes this output and that the disk has room. "
            "If the journal is damaged, delete it.",
            path,
        ) from error
