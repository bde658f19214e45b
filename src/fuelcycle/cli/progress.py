"""The progress of long work, on standard error."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import click

#: A longer wait than this is shown in minutes.
_MOST_SECONDS_SHOWN = 120


@contextmanager
def progress_bar(title: str) -> Iterator[Callable[[int, int], None]]:
    """Yield a function that shows progress, given how many are done and how many there are.

    A terminal gets a bar. A pipe or a log file gets a line for each tenth of the work.
    """
    if not sys.stderr.isatty():
        yield _ProgressLog(title).update
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress, SpinnerColumn

    columns = SpinnerColumn("line"), *Progress.get_default_columns(), MofNCompleteColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(title, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


class _ProgressLog:
    """Progress as lines of text, for where a bar cannot be redrawn."""

    def __init__(self, title: str) -> None:
        """Start a log whose lines each begin with the title."""
        self._title = title
        self._tenths_shown: set[int] = set()
        #: How many were done at the first update, and the clock's time then, in seconds.
        self._done_at_start = 0
        self._start_time = 0.0

    def update(self, done: int, total: int) -> None:
        """Print a line if the work has reached a tenth that has had none."""
        tenth = 10 * done // total
        if tenth in self._tenths_shown:
            return
        if not self._tenths_shown:
            # Work that was finished before this began says nothing of the pace.
            self._done_at_start = done
            self._start_time = time.monotonic()
        self._tenths_shown.add(tenth)
        line = f"{self._title}: {done} of {total}"
        if self._done_at_start < done < total:
            line += f", about {self._time_left(done, total)} left"
        click.echo(line, err=True)

    def _time_left(self, done: int, total: int) -> str:
        """Return the time that the rest will take at the pace so far, such as "40 s" or "3 min"."""
        seconds_each = (time.monotonic() - self._start_time) / (done - self._done_at_start)
        seconds_left = seconds_each * (total - done)
        if seconds_left < _MOST_SECONDS_SHOWN:
            return f"{seconds_left:.0f} s"
        return f"{seconds_left / 60:.0f} min"
