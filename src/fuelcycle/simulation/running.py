"""Running jobs on the local computer."""

import os
import re
import shutil
import subprocess
import time
from collections import deque
from collections.abc import Callable, Generator, Sequence
from pathlib import Path

from ..domain.errors import InputError
from ..files.disk import decode, write_atomically
from .jobs import Job

#: A function that is told how many runs are done, and how many there are.
Progress = Callable[[int, int], None]
#: A job, and why it failed if it did.
Outcome = tuple[Job, InputError | None]

_SCRATCH_PREFIX = ".attempt-"
#: The file that takes all that EnergyPlus prints.
_CONSOLE_LOG = "stdout.log"
_POLL_SECONDS = 0.01
#: The first line of a serious error in eplusout.err.
_SEVERE_OR_FATAL = re.compile(r"\*\* +(Severe|Fatal)")
#: A further line of the same error has its tildes within this many characters of its start.
_CONTINUATION_WIDTH = len("**   ~~~ ")
#: How much of a failed run's logs is shown.
_MOST_LINES_SHOWN = 12
_LOG_TAIL_BYTES = 2000


class _Attempt:
    """EnergyPlus at work in a scratch folder, so that one left by a kill can spoil no later run."""

    def __init__(self, job: Job) -> None:
        """Clear away earlier attempts at the job, and start EnergyPlus on a copy of its model."""
        self.job = job
        run_folder = job.model.parent
        for earlier in run_folder.glob(f"{_SCRATCH_PREFIX}*"):
            shutil.rmtree(earlier, ignore_errors=True)
        self._scratch = run_folder / f"{_SCRATCH_PREFIX}{os.urandom(3).hex()}"
        self._scratch.mkdir()
        shutil.copyfile(job.model, self._scratch / job.model.name)
        self.process = _start_energyplus(job, self._scratch)

    def finish(self) -> Outcome:
        """Put the ended run's outputs in place of any earlier run's, and return how it went."""
        job = self.job
        run_folder = job.model.parent
        for earlier_output in run_folder.glob("eplus*"):
            earlier_output.unlink()
        for output in self._scratch.iterdir():
            if output.is_file() and not output.is_symlink():
                output.replace(run_folder / output.name)
        shutil.rmtree(self._scratch, ignore_errors=True)
        if self.process.returncode or not job.results.is_file():
            return job, _failure_of(job)
        # The stamp comes last, so that a run that is cut short never looks finished.
        write_atomically(job.stamp, job.fingerprint.encode())
        return job, None

    def abandon(self) -> None:
        """Stop EnergyPlus, and delete what it has written."""
        self.process.kill()
        self.process.wait()
        shutil.rmtree(self._scratch, ignore_errors=True)


def _start_energyplus(job: Job, scratch: Path) -> subprocess.Popen[bytes]:
    """Start EnergyPlus on the copy of the job's model in `scratch`, and return its process."""
    command = [str(job.engine.program)]
    if job.needs_expand_objects:
        command.append("-x")
    command += ["-w", str(job.weather), job.model.name]
    # EnergyPlus looks for a model's schedules, tables and plugins by these two variables.
    search_paths = {"epin": str(job.original), "input_path": f"{job.original.parent}{os.sep}"}
    with (scratch / _CONSOLE_LOG).open("wb") as log:
        return subprocess.Popen(
            command,
            cwd=scratch,
            env={**os.environ, **search_paths},
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=subprocess.STDOUT,
        )


def run_jobs(jobs: Sequence[Job], at_once: int) -> Generator[Outcome, None, None]:
    """Run up to `at_once` jobs at a time, and yield the outcome of each as it ends.

    However this generator itself ends, no engine is left running.
    """
    waiting = deque(jobs)
    running: list[_Attempt] = []
    try:
        while waiting or running:
            ended = [attempt for attempt in running if attempt.process.poll() is not None]
            running = [attempt for attempt in running if attempt not in ended]
            while waiting and len(running) < at_once:
                running.append(_Attempt(waiting.popleft()))
            # All are put away before any is reported, since a failure may end the loop.
            outcomes = [attempt.finish() for attempt in ended]
            yield from outcomes
            time.sleep(_POLL_SECONDS)
    finally:
        for attempt in running:
            attempt.abandon()


def run_job(job: Job) -> InputError | None:
    """Run one job on a cluster's worker, and return why it failed, or None if it succeeded."""
    # Another worker may have finished it and then died.
    if job.is_finished:
        return None
    outcomes = list(run_jobs([job], at_once=1))
    _, error = outcomes[0]
    return error


def _failure_of(job: Job) -> InputError:
    """Return the error for a failed run, with its severe errors or else its last output."""
    run_folder = job.model.parent
    # EnergyPlus may have stopped before it wrote its error file.
    logs = [
        log for log in (run_folder / "eplusout.err", run_folder / _CONSOLE_LOG) if log.is_file()
    ]
    error_log, console_log = logs[0], logs[-1]
    shown = _severe_lines(error_log) or _last_lines(console_log)
    indented = "".join(f"  {line}\n" for line in shown)
    return InputError(
        f"EnergyPlus failed:\n{indented}", f"Mend the model. See {error_log}.", job.original
    )


def _severe_lines(log: Path) -> list[str]:
    """Return the first lines of a log's severe and fatal errors, with those that continue them."""
    lines: list[str] = []
    in_severe_error = False
    with log.open("rb") as stream:
        for raw_line in stream:
            line = decode(raw_line).strip()
            if _SEVERE_OR_FATAL.match(line):
                in_severe_error = True
            elif "~~~" not in line[:_CONTINUATION_WIDTH]:
                in_severe_error = False
            if in_severe_error and len(lines) < _MOST_LINES_SHOWN:
                lines.append(line)
    return lines


def _last_lines(log: Path) -> list[str]:
    """Return the last few lines of a log."""
    tail = log.read_bytes()[-_LOG_TAIL_BYTES:]
    return decode(tail).splitlines()[-_MOST_LINES_SHOWN:]
