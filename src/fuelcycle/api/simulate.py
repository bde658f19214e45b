"""`simulate`: from two models and a weather file to a verdict."""

import os
from collections.abc import Mapping
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from ..compliance.assessment import Assessment
from ..domain.frames import data_frame
from ..domain.problems import Problems
from ..options.commands import ReadingSettings, SimulateSettings
from ..options.project import with_project
from ..options.settings import required
from ..options.values import StrPath
from ..simulation.prepare import ROTATIONS
from ..simulation.running import Progress, run_jobs
from .check_plan import plan_check
from .energy_uses import use_at
from .reports import write_requested_reports
from .simulation_plan import SIDES, Planner, runs_of_side

if TYPE_CHECKING:
    from pandas import DataFrame

    from .keywords import SimulateKeywords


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
        return data_frame(
            {"model": s, "change": c} for s, made in self.changes.items() for c in made
        )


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
    problems, folder = Problems(), required(settings.output, "output", "DIR")
    plan = plan_check(settings, problems)
    for side in SIDES:
        problems.attempt(
            f"{side}_model",
            partial(required, settings.given.get(f"{side}_model"), f"{side}_model", "MODEL"),
        )
    planner = Planner(next((factors for _, factors in plan.standards), None))
    pair = planner.ready(settings, plan, problems)
    problems.require_none()
    assert pair
    jobs = {
        name: planner.job(pair, side, degrees, folder / name)
        for side in SIDES
        for name, degrees in runs_of_side(side).items()
    }
    due = [job for job in jobs.values() if not job.is_finished]
    progress(len(jobs) - len(due), len(jobs))
    with closing(run_jobs(due, settings.jobs or os.cpu_count() or 1)) as outcomes:
        for done, (_, error) in enumerate(outcomes, start=len(jobs) - len(due) + 1):
            if error:
                raise error
            progress(done, len(jobs))
    *baselines, proposed = (
        use_at(folder / name / "eplusout.sql", ReadingSettings()) for name in jobs
    )
    assessment = plan.assess(baselines, proposed)
    write_requested_reports(assessment, "simulate", settings)
    changes = {side: model.changes for side, model in pair.models.items()}
    changes["baseline"] += (
        f"set Compliance:Building to {', '.join(map(str, ROTATIONS))} degrees, in turn",
    )
    ran = tuple(name for name, job in jobs.items() if job in due)
    return Simulation(
        assessment, folder, changes, ran, tuple(name for name in jobs if name not in ran)
    )
