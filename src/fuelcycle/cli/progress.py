"""The progress of long work, on standard error."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import click


@contextmanager
def progress_bar(title: str) -> Iterator[Callable[[int, int], None]]:
    """On standard error: a bar on a terminal, and otherwise a line for each tenth."""
    if not sys.stderr.isatty():
        tenths: set[int] = set()
        first: list[tuple[int, float]] = []

        def log(done: int, total: int) -> None:
            if 10 * done // total in tenths:
                return
            tenths.add(10 * done // total)
            # Work that was finished before this began says nothing of the pace.
            first[:] = first or [(done, time.monotonic())]
            left = ""
            if first[0][0] < done < total:
                seconds = (time.monotonic() - first[0][1]) / (done - first[0][0]) * (total - done)
                left = (
                    ", about "
                    f"{f'{seconds:.0f} s' if seconds < 120 else f'{seconds / 60:.0f} min'} left"
                )
            click.echo(f"{title}: {done} of {total}{left}", err=True)

        yield log
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress, SpinnerColumn

    columns = SpinnerColumn("line"), *Progress.get_default_columns(), MofNCompleteColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(title, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
