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
from .engine import engine_at
from .jobs import Job
from .processes import start_process
from .steps import commands_of

#: A function that is told how many runs are done, and how many there are.
Progress = Callable[[int, int], None]
#: A job, and why it failed if it did.
Outcome = tuple[Job, InputError | None]

_SCRATCH_PREFIX = ".attempt-"
#: The file that takes all that EnergyPlus prints.
_CONSOLE_LOG = "stdout.log"
_POLL_SECONDS = 0.01
#: How EnergyPlus exits when it ends itself for an error, and has not crashed or been killed.
_FATAL_ERROR_STATUS = 1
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
        self._commands = commands_of(job, self._scratch)
        self._process: subprocess.Popen[bytes] | None = None
        #: Why the run ended before EnergyPlus could start, if it did.
        self._error: InputError | None = None
        self.advance()

    def advance(self) -> bool:
        """Start the run's next program if the last has succeeded, and return whether one runs."""
        if self._error:
            return False
        if self._process and self._process.poll() != 0:
            return self._process.returncode is None
        try:
            command = next(self._commands, None)
            if command:
                self._process = self._start(command)
        except InputError as error:
            self._error = error
            return False
        except OSError as error:
            remedy = "Check that EnergyPlus is whole, and that the disk has room."
            self._error = InputError(f"The run could not start ({error}).", remedy)
            return False
        return command is not None

    def _start(self, command: list[str]) -> subprocess.Popen[bytes]:
        """Start one of the run's programs in the scratch folder, and return its process."""
        original = self.job.original
        # EnergyPlus looks for a model's schedules, tables and plugins by these two variables.
        search_paths = {"epin": str(original), "input_path": f"{original.parent}{os.sep}"}
        return start_process(command, self._scratch, search_paths, self._scratch / _CONSOLE_LOG)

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
        if self._error or self._process is None:
            return job, self._error
        if self._process.returncode or not job.results.is_file():
            return job, _failure_of(job, self._process)
        # The stamp comes last, so that a run that is cut short never looks finished.
        write_atomically(job.stamp, job.fingerprint.encode())
        return job, None

    def abandon(self) -> None:
        """Stop EnergyPlus, and delete what it has written."""
        if self._process:
            self._process.kill()
            self._process.wait()
        shutil.rmtree(self._scratch, ignore_errors=True)


def run_jobs(jobs: Sequence[Job], at_once: int) -> Generator[Outcome, None, None]:
    """Run up to `at_once` jobs at a time, and yield the outcome of each as it ends.

    However this generator itself ends, no engine is left running.
    """
    waiting = deque(jobs)
    running: list[_Attempt] = []
    try:
        while waiting or running:
            ended = [attempt for attempt in running if not attempt.advance()]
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
    try:
        build = engine_at(job.engine.program).build
    except InputError:
        build = "none"
    if build != job.engine.build:
        return InputError(
            f"The batch is for EnergyPlus {job.engine.build}, and a worker has {build} here.",
            "Install the same EnergyPlus at the same path on every worker.",
            job.engine.program,
        )
    outcomes = list(run_jobs([job], at_once=1))
    _, error = outcomes[0]
    return error


def _failure_of(job: Job, process: subprocess.Popen[bytes]) -> InputError:
    """Return the error for a failed run, with its severe errors or else its last output."""
    error_log = job.model.with_name("eplusout.err")
    # EnergyPlus may have stopped before it wrote its error file.
    severe_lines = _severe_lines(error_log) if error_log.is_file() else []
    if severe_lines and process.returncode == _FATAL_ERROR_STATUS:
        cause = f"EnergyPlus failed:\n{_indented(severe_lines)}"
        return InputError(cause, f"Mend the model. See {error_log}.", job.original)
    console_log = job.model.with_name(_CONSOLE_LOG)
    return InputError(
        f"EnergyPlus failed with status {process.returncode}, and names no fault in the model:\n"
        f"{_indented(_last_lines(console_log))}",
        f"It may have been stopped, or have run out of memory or disk. See {console_log}.",
        job.original,
    )


def _indented(lines: list[str]) -> str:
    """Return a log's lines as an indented block."""
    return "".join(f"  {line}\n" for line in lines)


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
