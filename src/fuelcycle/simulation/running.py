"""Running jobs on this machine."""

import os
import re
import shutil
import subprocess
import time
from collections.abc import Callable, Generator, Sequence

from ..domain.errors import InputError
from ..files.disk import decode, write_atomically
from .jobs import Job

#: Takes how many are done, and how many there are.
Progress = Callable[[int, int], None]
#: A job, and why it failed if it did.
Outcome = tuple[Job, InputError | None]

_ATTEMPT = ".attempt-"
_MOST_ERRORS = 12


class _Attempt:
    """EnergyPlus at work in a scratch folder, so that one left by a kill can spoil no later run."""

    def __init__(self, job: Job) -> None:
        self.job, folder = job, job.model.parent
        for earlier in folder.glob(f"{_ATTEMPT}*"):
            shutil.rmtree(earlier, ignore_errors=True)
        self._scratch = folder / f"{_ATTEMPT}{os.urandom(3).hex()}"
        self._scratch.mkdir()
        shutil.copyfile(job.model, self._scratch / job.model.name)
        command = [
            str(job.engine.program),
            *["-x"] * job.expand,
            "-w",
            str(job.weather),
            job.model.name,
        ]
        # EnergyPlus looks for a model's schedules, tables and plugins by these two variables.
        paths = {"epin": str(job.original), "input_path": f"{job.original.parent}{os.sep}"}
        with (self._scratch / "stdout.log").open("wb") as log:
            self.process = subprocess.Popen(
                command,
                cwd=self._scratch,
                env={**os.environ, **paths},
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=subprocess.STDOUT,
            )

    def finish(self) -> Outcome:
        """Its outputs take the place of any earlier run's. The stamp comes last."""
        job, folder = self.job, self.job.model.parent
        for old in folder.glob("eplus*"):
            old.unlink()
        for output in self._scratch.iterdir():
            if output.is_file() and not output.is_symlink():
                output.replace(folder / output.name)
        shutil.rmtree(self._scratch, ignore_errors=True)
        if self.process.returncode or not job.results.is_file():
            return job, _failure(job)
        write_atomically(job.stamp, job.fingerprint.encode())
        return job, None

    def abandon(self) -> None:
        self.process.kill()
        self.process.wait()
        shutil.rmtree(self._scratch, ignore_errors=True)


def run_jobs(jobs: Sequence[Job], at_once: int) -> Generator[Outcome, None, None]:
    """Each job as it ends. However this itself ends, no engine is left running."""
    waiting = list(reversed(jobs))
    running: list[_Attempt] = []
    try:
        while waiting or running:
            ended = [attempt for attempt in running if attempt.process.poll() is not None]
            running = [attempt for attempt in running if attempt not in ended]
            while waiting and len(running) < at_once:
                running.append(_Attempt(waiting.pop()))
            # All are put away before any is reported, since a failure may end the loop.
            yield from [attempt.finish() for attempt in ended]
            time.sleep(0.01)
    finally:
        for attempt in running:
            attempt.abandon()


def run_job(job: Job) -> InputError | None:
    """This is what a cluster's worker runs. A worker that died may have finished it."""
    return None if job.is_finished else next(iter(list(run_jobs([job], 1))))[1]


def _failure(job: Job) -> InputError:
    folder = job.model.parent
    logs = [log for log in (folder / "eplusout.err", folder / "stdout.log") if log.is_file()]
    severe: list[str] = []
    with logs[0].open("rb") as stream:
        inside = False
        for line in (decode(raw).strip() for raw in stream):
            inside = bool(re.match(r"\*\* +(Severe|Fatal)", line)) or (inside and "~~~" in line[:9])
            if inside and len(severe) < _MOST_ERRORS:
                severe.append(line)
    shown = severe or decode(logs[-1].read_bytes()[-2000:]).splitlines()[-_MOST_ERRORS:]
    lines = "".join(f"  {line}\n" for line in shown)
    return InputError(
        f"EnergyPlus failed:\n{lines}", f"Mend the model. See {logs[0]}.", job.original
    )
