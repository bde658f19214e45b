"""One simulation in a folder of its own, which is run again only if what it rests on changes."""

import hashlib
import os
import re
from pathlib import Path
from typing import NamedTuple

from ..domain.errors import InputError
from ..files.disk import decode, path_in_folder, sha256, write_atomically
from .engine import Engine
from .prepare import PreparedModel

_FINGERPRINT = "fingerprint.txt"


class Job(NamedTuple):
    """A run of `model`, which is a copy of `original`."""

    model: Path
    original: Path
    weather: Path
    engine: Engine
    expand: bool
    fingerprint: str

    @property
    def results(self) -> Path:
        return self.model.with_name("eplusout.sql")

    @property
    def stamp(self) -> Path:
        return self.model.with_name(_FINGERPRINT)

    @property
    def is_finished(self) -> bool:
        there = self.results.is_file() and self.stamp.is_file()
        return there and self.stamp.read_bytes() == self.fingerprint.encode()


def fingerprint_of(model: PreparedModel, weather_hash: str, engine: Engine) -> str:
    """It stands for the model's text, the files that this names, the weather and the engine."""
    parts = [
        engine.build,
        weather_hash,
        *map(sha256, _referenced(model.text, model.original.parent)),
    ]
    return hashlib.sha256(model.text + "\n".join(parts).encode()).hexdigest()


def job_of(
    model: PreparedModel,
    degrees: int | None,
    folder: Path,
    weather: Path,
    engine: Engine,
    fingerprint: str,
) -> Job:
    """The job, with its model written into `folder` unless that holds the finished run."""
    expand = model.suffix == ".idf" and bool(
        re.search(rb"(?i)HVACTemplate:|GroundHeatTransfer:", model.text)
    )
    paths = (path.absolute() for path in (folder / f"in{model.suffix}", model.original, weather))
    job = Job(next(paths), next(paths), next(paths), engine, expand, f"{fingerprint} {degrees}")
    if job.is_finished:
        return job
    if (job.results.is_file() or job.model.is_file()) and not job.stamp.is_file():
        raise InputError(
            "This holds files that fuelcycle did not make.",
            "Choose another folder for the runs.",
            folder,
        )
    if job.model.is_file() and job.model.samefile(job.original):
        raise InputError(
            "The run's copy would replace this model.",
            "Choose another folder for the runs.",
            job.model,
        )
    # Until the run succeeds, the stamp only marks the folder as ours.
    write_atomically(job.stamp, b"unfinished")
    write_atomically(job.model, model.turned(degrees))
    return job


def _referenced(text: bytes, folder: Path) -> list[Path]:
    """The files that the model's fields name, and the modules that its plugins may import."""
    code = re.sub(r"![^\n]*", "", decode(text))
    fields = {field.strip() for field in re.split(r'[,;"\n]', code) if "." in field}
    named = (field for field in fields if re.search(r"\.[A-Za-z]\w{0,5}$", field))
    files = {
        path_in_folder(folder, name.replace("\\\\", "\\")) for name in named if len(name) < 250
    }
    modules = folder.glob("*.py") if "pythonplugin:" in code.lower() else ()
    return sorted(file for file in {*files, *modules} if os.path.isfile(file))
