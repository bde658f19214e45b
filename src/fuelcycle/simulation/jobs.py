"""One simulation in a folder of its own, which is run again only if what it rests on changes."""

import hashlib
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ..domain.errors import InputError
from ..files.disk import require_replaceable, sha256, write_atomically
from .engine import Engine
from .model_files import files_read_by
from .parts import Part
from .prepare import PreparedModel

_STAMP_NAME = "fingerprint.txt"
#: The classes that EnergyPlus can run only after ExpandObjects has rewritten them.
_EXPANDED_CLASSES = re.compile(rb"HVACTemplate:|GroundHeatTransfer:", re.IGNORECASE)
#: The names of the files that a run writes in its folder, and so replaces there.
_WRITTEN_BY_A_RUN = re.compile(
    r"eplus.*|in\.(idf|epjson)|expanded.*|fingerprint\.txt|stdout\.log|sqlite\.err", re.IGNORECASE
)


class Job(NamedTuple):
    """One run of EnergyPlus. All of its paths are absolute."""

    #: The prepared copy that is run, in the run's own folder.
    model: Path
    #: The user's model, beside which its schedules and plugins lie.
    original: Path
    weather: Path
    engine: Engine
    needs_expand_objects: bool
    #: The other parts of EnergyPlus that the model needs.
    parts: tuple[Part, ...]
    #: The hash from `fingerprint_of`, and then the rotation: all that the results rest on.
    fingerprint: str

    @property
    def results(self) -> Path:
        """Return the path of the SQL file that the run writes."""
        return self.model.with_name("eplusout.sql")

    @property
    def stamp(self) -> Path:
        """Return the path of the file that holds the fingerprint once the run has succeeded."""
        return self.model.with_name(_STAMP_NAME)

    @property
    def is_finished(self) -> bool:
        """Return whether the folder already holds the results of exactly this run."""
        if not (self.results.is_file() and self.stamp.is_file()):
            return False
        return self.stamp.read_bytes() == self.fingerprint.encode()


def files_named_by(model: PreparedModel, engine: Engine) -> tuple[Path, ...]:
    """Return the schedules, tables, plugins and other files that a run of the model may read."""
    return tuple(files_read_by(model.opened(), model.original.parent, engine.folder))


def is_written_by_a_run(file: Path) -> bool:
    """Return whether a run in the file's folder would write or delete a file of its name."""
    return _WRITTEN_BY_A_RUN.fullmatch(file.name) is not None


def fingerprint_of(
    model: PreparedModel, named_files: Sequence[Path], weather_hash: str, engine: Engine
) -> str:
    """Return a hash of the model's text, the files that this names, the weather and the engine."""
    file_hashes = [sha256(file) for file in named_files]
    other_inputs = "\n".join([engine.build, weather_hash, *file_hashes])
    return hashlib.sha256(model.text + other_inputs.encode()).hexdigest()


def set_up_job(
    model: PreparedModel,
    degrees: int | None,
    folder: Path,
    weather: Path,
    engine: Engine,
    fingerprint: str,
) -> Job:
    """Return a job, and write its model into `folder` unless that holds the finished run.

    Args:
        degrees: The building's Appendix G rotation, or None to leave it as the model has it.
        fingerprint: What `fingerprint_of` gave for this model, weather and engine.
    """
    job = Job(
        model=(folder / f"in{model.suffix}").absolute(),
        original=model.original.absolute(),
        weather=weather.absolute(),
        engine=engine,
        needs_expand_objects=model.suffix == ".idf" and bool(_EXPANDED_CLASSES.search(model.text)),
        parts=model.parts,
        fingerprint=f"{fingerprint} {degrees}",
    )
    if job.is_finished:
        return job
    _refuse_to_overwrite(job, folder)
    # Until the run succeeds, the stamp only marks the folder as ours.
    write_atomically(job.stamp, b"unfinished")
    write_atomically(job.model, model.rotated_text(degrees))
    return job


def _refuse_to_overwrite(job: Job, folder: Path) -> None:
    """Raise InputError if running the job in `folder` would replace the user's own files."""
    replaced = [file for file in folder.glob("*") if is_written_by_a_run(file)]
    if replaced and not job.stamp.is_file():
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
    for file in replaced:
        require_replaceable(file)
