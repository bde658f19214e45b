"""Which rows are left to do: those with no result for their present settings and files."""

import hashlib
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from pathlib import Path

from ..api.input_files import files_behind
from ..domain.errors import InputError
from ..domain.findings import Finding
from ..domain.version import __version__
from ..options.commands import ProjectSettings
from .journal import Journal
from .rows import ProjectRow
from .tasks import Task, error_row


def unfinished_tasks(
    rows: Iterable[ProjectRow], journal: Journal, on_skip: Callable[[], None]
) -> Iterator[Task]:
    """List every row in the journal, and yield a task for each that must be computed.

    Args:
        on_skip: It is called for each row that needs no task, because the row is wrong, repeats
            an earlier row, or was finished by an earlier run.
    """
    # Many rows may share a baseline, whose files need only be looked at once.
    file_state = lru_cache(maxsize=256)(_file_state)
    for name, settings, findings in rows:
        if isinstance(settings, InputError):
            # A wrong row has no settings to make a key from, so its message serves as one.
            message = str(settings)
            journal.list_row(name, key=message)
            journal.record([(message, error_row(message))])
            on_skip()
            continue
        task = _task_for(settings, findings, file_state)
        reports_exist = all(path.is_file() for path in settings.report)
        is_first_with_key = journal.list_row(name, key=task.key)
        if is_first_with_key and not (reports_exist and journal.has_result(task.key)):
            yield task
        else:
            on_skip()


def _task_for(
    settings: ProjectSettings, findings: tuple[Finding, ...], file_state: Callable[[Path], str]
) -> Task:
    """Return a row's task, with a key that hashes the version, the settings and the files' state.

    Args:
        file_state: `_file_state`, behind a cache that lasts for one batch.
    """
    states_by_option = {}
    for option, paths in settings.input_files().items():
        states_by_option[option] = [file_state(path) for path in paths]
    inputs = ascii((__version__, settings, *findings, sorted(states_by_option.items())))
    return Task(
        key=hashlib.sha256(inputs.encode()).hexdigest(),
        settings=settings,
        baseline_state=str(states_by_option.get("baseline")),
        findings=findings,
    )


def _file_state(path: Path) -> str:
    """Return, as text, the name, size and times of each file that reading `path` can open.

    If those files cannot be listed, the error's message stands for their state.
    """
    try:
        files = files_behind(path)
    except InputError as error:
        return str(error)
    states = []
    for file in files:
        try:
            status = file.stat()
        except OSError:
            continue
        # A copy or an unzipping can set the first time back, but not the second.
        states.append((str(file), status.st_size, status.st_mtime_ns, status.st_ctime_ns))
    return ascii(states)
