"""Which rows an earlier run has left to do."""

import hashlib
import os
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from pathlib import Path

from ..compliance.standards.built_in import find_standard
from ..domain.errors import InputError
from ..domain.version import __version__
from ..factors.places.zip_codes import TABLE_VARIABLE
from ..results.read import result_files
from .journal import Journal
from .rows import Listing
from .tasks import Task, error_row


def _due(rows: Iterable[Listing], journal: Journal, count: Callable[[int], None]) -> Iterator[Task]:
    """List each row in the journal, and give those that have no result there."""
    state = lru_cache(maxsize=256)(_state)
    for name, settings in rows:
        if isinstance(settings, InputError):
            journal.enlist(name, str(settings))
            journal.record([(str(settings), error_row(str(settings)))])
            count(1)
            continue
        files = settings.input_files()
        if table := settings.zip and os.environ.get(TABLE_VARIABLE):
            files[TABLE_VARIABLE] = [Path(table)]
        states = {option: [state(path) for path in paths] for option, paths in files.items()}
        described = ascii((__version__, settings, sorted(states.items())))
        key = hashlib.sha256(described.encode()).hexdigest()
        reported = all(path.is_file() for path in settings.report)
        if journal.enlist(name, key) and not (reported and journal.has(key)):
            yield Task(key, settings, str(states.get("baseline")))
        else:
            count(1)


def _state(path: Path) -> str:
    """The size and time of each file that reading `path` looks at."""
    try:
        is_standard = path.suffix.lower() == ".toml"
        files = find_standard(str(path)).files if is_standard else result_files(path)
    except InputError as error:
        return str(error)
    states = []
    for file in files:
        try:
            status = file.stat()
        except OSError:
            continue
        states.append((str(file), status.st_size, status.st_mtime_ns))
    return ascii(states)
