"""The programs that one run starts, one after another."""

import shutil
from collections.abc import Iterator
from pathlib import Path

from ..domain.errors import InputError
from .jobs import Job
from .parts import PREPROCESSORS, Preprocessor


def commands_of(job: Job, scratch: Path) -> Iterator[list[str]]:
    """Yield each command of the run, of which EnergyPlus's is the last.

    Each is run in `scratch`, and must have succeeded before the next is asked for.
    """
    model = scratch / job.model.name
    shutil.copyfile(job.model, model)
    preprocessors = [PREPROCESSORS[part] for part in job.parts if part in PREPROCESSORS]
    energyplus = [str(job.engine.program)]
    if preprocessors:
        model = scratch / "expanded.idf"
        yield from _ground_commands(job, preprocessors, model)
    elif job.needs_expand_objects:
        energyplus.append("-x")
    yield [*energyplus, "-w", str(job.weather), model.name]


def _ground_commands(
    job: Job, preprocessors: list[Preprocessor], expanded: Path
) -> Iterator[list[str]]:
    """Yield the commands that make the model `expanded`, which has its ground temperatures.

    EnergyPlus's own flag -x runs ExpandObjects, but not the programs whose input that writes.
    """
    scratch, engine_folder = expanded.parent, job.engine.folder
    borrowed = [scratch / "Energy+.idd", scratch / "in.epw"]
    shutil.copyfile(engine_folder / "Energy+.idd", borrowed[0])
    shutil.copyfile(job.weather, borrowed[1])
    yield [shutil.which("ExpandObjects", path=str(engine_folder)) or "ExpandObjects"]
    _require_written(expanded, "ExpandObjects", job)
    for preprocessor in preprocessors:
        program = preprocessor.program_in(engine_folder)
        if program is None:
            raise InputError(
                f"{preprocessor.name} is missing.", "Install EnergyPlus again.", engine_folder
            )
        borrowed.append(scratch / preprocessor.dictionary)
        shutil.copyfile(program.with_name(preprocessor.dictionary), borrowed[-1])
        yield [str(program)]
        objects = scratch / preprocessor.output
        _require_written(objects, preprocessor.name, job)
        with expanded.open("ab") as stream:
            stream.write(b"\n" + objects.read_bytes())
    for file in borrowed:
        file.unlink()


def _require_written(output: Path, program_name: str, job: Job) -> None:
    """Raise InputError if a program that comes before EnergyPlus has not written its output."""
    if not output.is_file() or not output.stat().st_size:
        raise InputError(
            f"EnergyPlus's program {program_name} wrote no {output.name}.",
            f"Check the model's GroundHeatTransfer objects. The logs are in {job.model.parent}.",
            job.original,
        )
