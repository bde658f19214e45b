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

_STAMP_NAME = "fingerprint.txt"
#: The classes that EnergyPlus can run only after ExpandObjects has rewritten them.
_EXPANDED_CLASSES = re.compile(rb"HVACTemplate:|GroundHeatTransfer:", re.IGNORECASE)
_IDF_COMMENT = re.compile(r"![^\n]*")
#: What ends a field in IDF or in epJSON.
_FIELD_SEPARATOR = re.compile(r'[,;"\n]')
#: An ending such as .csv. It starts with a letter, which tells it from a number's decimals.
_FILE_SUFFIX = re.compile(r"\.[A-Za-z]\w{0,5}$")
#: In characters. A field this long is not looked for on disk, where the name could be an error.
_TOO_LONG_FOR_A_FILE_NAME = 250


class Job(NamedTuple):
    """One run of EnergyPlus. All of its paths are absolute."""

    #: The prepared copy that is run, in the run's own folder.
    model: Path
    #: The user's model, beside which its schedules and plugins lie.
    original: Path
    weather: Path
    engine: Engine
    needs_expand_objects: bool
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


def fingerprint_of(model: PreparedModel, weather_hash: str, engine: Engine) -> str:
    """Return a hash of the model's text, the files that this names, the weather and the engine."""
    file_hashes = [sha256(file) for file in _referenced_files(model.text, model.original.parent)]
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
    holds_a_run = job.results.is_file() or job.model.is_file()
    if holds_a_run and not job.stamp.is_file():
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


def _referenced_files(model_text: bytes, folder: Path) -> list[Path]:
    """Return the files that a model's fields name, and the modules that its plugins may import.

    `folder` holds the user's model. Any field that looks like a file name is tried there.
    """
    code = _IDF_COMMENT.sub("", decode(model_text))
    dotted_fields = {field.strip() for field in _FIELD_SEPARATOR.split(code) if "." in field}
    candidates = set()
    for field in dotted_fields:
        if _FILE_SUFFIX.search(field) and len(field) < _TOO_LONG_FOR_A_FILE_NAME:
            # JSON doubles each backslash of a Windows path.
            candidates.add(path_in_folder(folder, field.replace("\\\\", "\\")))
    if "pythonplugin:" in code.lower():
        candidates.update(folder.glob("*.py"))
    return sorted(file for file in candidates if os.path.isfile(file))
