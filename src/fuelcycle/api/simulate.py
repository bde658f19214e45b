"""`simulate`: from two models and a weather file to a verdict."""

import os
from collections.abc import Collection, Iterable, Mapping
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from ..compliance.assessment import Assessment
from ..domain.errors import InputError
from ..domain.frames import data_frame
from ..domain.problems import Problems
from ..domain.summaries import Summarized, Summary
from ..files.outputs import is_same_file
from ..options.commands import ReadingSettings, SimulateSettings
from ..options.project import with_project
from ..options.settings import required
from ..options.values import StrPath
from ..simulation.jobs import Job, is_written_by_a_run
from ..simulation.prepare import ROTATIONS
from ..simulation.running import Progress, run_jobs
from .check_plan import plan_check
from .documentation import lists_options
from .energy_uses import read_source
from .input_files import input_files
from .keywords import SimulateKeywords
from .reports import require_report_names, write_requested_reports
from .simulation_plan import SIDES, Planner, ReadyPair, runs_of_side
from .without_renewables import WITHOUT_RENEWABLES, verified_run

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True)
class Simulation(Summarized):
    """A check of simulated models, with what was changed in their copies.

    Attributes:
        assessment: The check of the runs, as `check` would give it.
        folder: The folder that holds the runs.
        changes: For "baseline" and for "proposed", each change that was made to the model's copy.
        simulated: The runs that were made now, by their folders, such as "baseline/090".
        reused: The runs that were finished already, and rest on nothing that has changed.
    """

    assessment: Assessment
    folder: Path
    changes: Mapping[str, tuple[str, ...]]
    simulated: tuple[str, ...]
    reused: tuple[str, ...]

    def _summary(self) -> Summary:
        """Return the summary of the check."""
        return self.assessment._summary()

    def to_dict(self) -> dict[str, object]:
        """Return the JSON of `fuelcycle check`, with a further key, "simulation"."""
        simulation = {
            "folder": str(self.folder),
            "changes": {side: list(changes) for side, changes in self.changes.items()},
            "simulated": list(self.simulated),
            "reused": list(self.reused),
        }
        return {**self.assessment.to_dict(), "simulation": simulation}

    def to_frame(self) -> "DataFrame":
        """Return a pandas table with a row for each change to a model."""
        return data_frame(
            {"model": side, "change": change}
            for side, changes in self.changes.items()
            for change in changes
        )


@lists_options(SimulateSettings)
def simulate(project: StrPath | None = None, **options: Unpack[SimulateKeywords]) -> Simulation:
    """Simulate a baseline model in four rotations and a proposed one, and return their check.

    Copies of the models are simulated, and a run that is finished already is not made again.

    Example:
        >>> result = fuelcycle.simulate(
        ...     baseline_model="baseline.idf", proposed_model="proposed.idf", weather="site.epw",
        ...     building="office", climate="5A", standard="90.1-2019",
        ... )
        >>> result.simulated
        ('baseline/000', 'baseline/090', 'baseline/180', 'baseline/270', 'proposed')

    Args:
        project: A project file, whose keys are these same options. An option given here wins.

    Keyword Args:
        {options}

    Raises:
        InputError: An option or a model is wrong, or EnergyPlus failed.
    """
    return run_simulation(simulate_settings(project, options))


def simulate_settings(project: StrPath | None, options: object) -> SimulateSettings:
    """Return the user's `options` over the project file's keys, with a folder for the runs."""
    settings = with_project(project, SimulateSettings.parse(options))
    project_folder = Path(project).parent if project else Path()
    return settings.changed(output=settings.output or project_folder / "fuelcycle-runs")


def run_simulation(
    settings: SimulateSettings, progress: Progress = lambda done, total: None
) -> Simulation:
    """Make the runs that `settings` describe, and return their check.

    Every option is tried before the first run starts. `progress` is told as each run ends.
    """
    problems = Problems()
    folder = required(settings.output, "output", "DIR")
    plan = plan_check(settings, problems)
    for side in SIDES:
        option = f"{side}_model"
        problems.attempt(option, partial(required, settings.given.get(option), option, "MODEL"))
    planner = Planner(plan.standards[0][1] if plan.standards else None)
    pair = planner.ready(settings, plan, problems)
    problems.require_none()
    assert pair
    model_files = planner.input_files(pair)
    require_report_names(settings, model_files)
    _require_outside_runs([*input_files(settings), *model_files, *settings.report], pair, folder)
    jobs = _jobs_by_name(planner, pair, folder)
    due = {name: job for name, job in jobs.items() if not job.is_finished}
    optional_job = jobs.get(WITHOUT_RENEWABLES)
    at_once = settings.jobs or os.cpu_count() or 1
    failure = _run_due_jobs(due.values(), optional_job, len(jobs), at_once, progress)

    *baselines, proposed = [
        read_source(folder / name / "eplusout.sql", ReadingSettings())
        for name in jobs
        if name != WITHOUT_RENEWABLES
    ]
    findings = list(pair.findings)
    if optional_job:
        without_renewables, finding = verified_run(optional_job, failure)
        plan = plan._replace(without_renewables=without_renewables)
        findings.append(finding)
    assessment = plan.assess(baselines, proposed, findings)
    write_requested_reports(assessment, "simulate", settings)
    reused = tuple(name for name in jobs if name not in due)
    return Simulation(assessment, folder, _changes(pair), simulated=tuple(due), reused=reused)


def _require_outside_runs(files: Iterable[Path], pair: ReadyPair, folder: Path) -> None:
    """Raise an error if a run inside `folder` would replace one of the user's files."""
    names = [name for side in SIDES for name in runs_of_side(side)]
    if pair.without_renewables:
        names.append(WITHOUT_RENEWABLES)
    for file in files:
        real_file = file.resolve()
        is_in_a_run = any(is_same_file(real_file.parent, folder / name) for name in names)
        if is_in_a_run and is_written_by_a_run(real_file):
            raise InputError(
                "A run would replace this file.",
                "Move it, or choose another folder for the runs.",
                file,
            )


def _jobs_by_name(planner: Planner, pair: ReadyPair, folder: Path) -> dict[str, Job]:
    """Return the job of each run, by the name of its own folder inside `folder`."""
    jobs = {}
    for side in SIDES:
        for name, degrees in runs_of_side(side).items():
            jobs[name] = planner.job(pair, pair.models[side], degrees, folder / name)
    if model := pair.without_renewables:
        jobs[WITHOUT_RENEWABLES] = planner.job(pair, model, None, folder / WITHOUT_RENEWABLES)
    return jobs


def _changes(pair: ReadyPair) -> dict[str, tuple[str, ...]]:
    """Return, for "baseline" and for "proposed", each change that was made to the model's copy."""
    changes: dict[str, tuple[str, ...]] = {
        side: model.changes for side, model in pair.models.items()
    }
    angles = ", ".join(str(degrees) for degrees in ROTATIONS)
    changes["baseline"] += (f"set Compliance:Building to {angles} degrees, in turn",)
    if pair.without_renewables:
        changes["proposed"] += (f"switched off its renewables, for the run {WITHOUT_RENEWABLES}",)
    return changes


def _run_due_jobs(
    due: Collection[Job], optional_job: Job | None, total: int, at_once: int, progress: Progress
) -> InputError | None:
    """Run the jobs that are `due`, out of `total` in all, and raise the first failure.

    The check can do without `optional_job`, so that job's failure is returned instead.
    """
    done = total - len(due)
    progress(done, total)
    optional_failure = None
    with closing(run_jobs(list(due), at_once)) as outcomes:
        for job, error in outcomes:
            if job is optional_job:
                optional_failure = error
            elif error:
                raise error
            done += 1
            progress(done, total)
    return optional_failure
