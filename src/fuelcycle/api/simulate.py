"""`simulate`: from two models and a weather file to a verdict."""

import hashlib
import os
import re
from collections.abc import Mapping
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from ..compliance import Assessment
from ..domain import InputError, frame
from ..files import MAX_TABLE_BYTES, beside, decode, reading, sha256, write_atomically
from ..injection import (
    IdfDocument,
    Log,
    OsmDocument,
    Plan,
    Switches,
    TextDocument,
    open_model,
    put_factors,
    read_model,
    request_outputs,
    version_text,
)
from ..options import ReadingSettings, SimulateSettings, StrPath, needed, with_project
from ..simulation import Engine, Job, Progress, find_engine, rotate, run_jobs, run_whole_year
from .check import check_factors, prepare_check
from .energy_uses import use_at
from .reports import report

if TYPE_CHECKING:
    from pandas import DataFrame

    from .keywords import SimulateKeywords

ROTATIONS = (0, 90, 180, 270)
_FINGERPRINT = "fingerprint.txt"


@dataclass(frozen=True)
class Simulation:
    """A check of simulated models, with what was changed in their copies."""

    assessment: Assessment
    folder: Path
    #: For "baseline" and for "proposed".
    changes: Mapping[str, tuple[str, ...]]
    simulated: tuple[str, ...]
    reused: tuple[str, ...]

    def to_dict(self) -> dict[str, object]:
        """The JSON of `fuelcycle check`, with a key "simulation"."""
        own = {
            "folder": str(self.folder),
            "changes": {side: list(changes) for side, changes in self.changes.items()},
            "simulated": list(self.simulated),
            "reused": list(self.reused),
        }
        return {**self.assessment.to_dict(), "simulation": own}

    def to_frame(self) -> "DataFrame":
        """One row for each change."""
        return frame({"model": s, "change": c} for s, made in self.changes.items() for c in made)


def simulate(project: StrPath | None = None, **options: "Unpack[SimulateKeywords]") -> Simulation:
    """Simulate copies of a baseline model, in four rotations, and a proposed one. Then check."""
    return run_simulation(simulate_settings(project, options))


def simulate_settings(project: StrPath | None, options: object) -> SimulateSettings:
    settings = with_project(project, SimulateSettings.parse(options))
    folder = (Path(project).parent if project else Path()) / "fuelcycle-runs"
    return settings.changed(output=settings.output or folder)


def run_simulation(
    settings: SimulateSettings, progress: Progress = lambda done, total: None
) -> Simulation:
    models = {
        "baseline": needed(settings.baseline_model, "baseline_model", "MODEL"),
        "proposed": needed(settings.proposed_model, "proposed_model", "MODEL"),
    }
    weather, folder = (
        needed(settings.weather, "weather", "FILE.epw"),
        needed(settings.output, "output", "DIR"),
    )
    with reading(weather, MAX_TABLE_BYTES) as stream:
        if not decode(stream.read(64)).upper().startswith("LOCATION"):
            raise InputError("This is not a weather file.", "Give an EPW file.", weather)
    judge = prepare_check(settings)
    factors = check_factors(settings)
    texts, changes = {}, {}
    for side, path in models.items():
        texts[side], changes[side] = _ready(path, Plan(factors) if factors else None)
    angles = ", ".join(map(str, ROTATIONS))
    changes["baseline"] += (f"set Compliance:Building to {angles} degrees, in turn",)
    versions = {_open(texts[side], path).version for side, path in models.items()}
    if len(versions) > 1:
        listed = " and ".join(map(version_text, sorted(versions)))
        raise InputError(f"The models are for EnergyPlus {listed}.", "Bring them to one version.")
    engine = find_engine(versions.pop(), settings.energyplus)
    copies = {f"baseline/{degrees:03}": ("baseline", degrees) for degrees in ROTATIONS}
    due: dict[Job, str] = {}
    for name, (side, degrees) in {**copies, "proposed": ("proposed", None)}.items():
        document = _open(texts[side], models[side])
        if degrees is not None:
            rotate(document, degrees)
        due |= _staged(document, folder / name, models[side], weather, engine, models)
    total = len(copies) + 1
    progress(total - len(due), total)
    with closing(run_jobs(engine, list(due), settings.jobs or os.cpu_count() or 1)) as runs:
        for done, job in enumerate(runs, start=total - len(due) + 1):
            write_atomically(job.model.with_name(_FINGERPRINT), due[job].encode())
            progress(done, total)
    *baselines, proposed = (
        use_at(folder / n / "eplusout.sql", ReadingSettings()) for n in (*copies, "proposed")
    )
    assessment = judge(baselines, proposed)
    report(assessment, "simulate", settings)
    ran = tuple(job.model.parent.relative_to(folder).as_posix() for job in due)
    reused = tuple(name for name in (*copies, "proposed") if name not in ran)
    return Simulation(assessment, folder, changes, ran, reused)


def _open(raw: bytes, path: Path) -> TextDocument:
    try:
        document = open_model(raw, path, Switches())
    except InputError as error:
        raise error.at(path) from None
    if isinstance(document, OsmDocument) or getattr(document, "has_macros", False):
        raise InputError(
            "EnergyPlus cannot run an OSM or a macro file as it is.",
            "Give the IDF that OpenStudio or EP-Macro writes.",
            path,
        )
    return document


def _ready(path: Path, plan: Plan | None) -> tuple[bytes, tuple[str, ...]]:
    document, log = _open(read_model(path), path), Log()
    if plan:
        put_factors(document, plan, log)
    request_outputs(document, log)
    run_whole_year(document, log)
    return document.render(), (*log.changes, *(f"dropped {text}" for text in log.dropped))


def _staged(
    document: TextDocument,
    folder: Path,
    original: Path,
    weather: Path,
    engine: Engine,
    models: Mapping[str, Path],
) -> dict[Job, str]:
    """The job and its fingerprint, unless the folder holds that very run already."""
    text, is_idf = document.render(), isinstance(document, IdfDocument)
    model = folder / ("in.idf" if is_idf else "in.epJSON")
    if model.exists() and any(model.samefile(path) for path in models.values()):
        raise InputError("The run's copy would replace this model.", "Choose another -o.", model)
    parts = [engine.build, *map(sha256, (weather, *_referenced(text, original.parent)))]
    fingerprint = hashlib.sha256(text + "\n".join(parts).encode()).hexdigest()
    stamp, results = folder / _FINGERPRINT, folder / "eplusout.sql"
    if results.is_file() and stamp.is_file() and stamp.read_bytes() == fingerprint.encode():
        return {}
    if results.is_file() and not stamp.is_file():
        raise InputError(
            "This holds results that simulate did not make.", "Choose another -o.", folder
        )
    # Until the run succeeds, the stamp only marks the folder as ours.
    write_atomically(stamp, b"unfinished")
    write_atomically(model, text)
    expand = is_idf and bool(re.search(rb"(?i)HVACTemplate:|GroundHeatTransfer:", text))
    return {Job(model, original, weather, expand): fingerprint}


def _referenced(text: bytes, folder: Path) -> list[Path]:
    """The files that the model's fields name, and the modules that its plugins may import."""
    code = re.sub(r"![^\n]*", "", decode(text))
    fields = {field.strip() for field in re.split(r'[,;"\n]', code) if "." in field}
    named = (field for field in fields if re.search(r"\.[A-Za-z]\w{0,5}$", field))
    files = {beside(folder, name.replace("\\\\", "\\")) for name in named if len(name) < 250}
    modules = folder.glob("*.py") if "pythonplugin:" in code.lower() else ()
    return sorted(file for file in {*files, *modules} if os.path.isfile(file))
