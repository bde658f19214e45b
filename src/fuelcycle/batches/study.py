"""A batch that simulates: each row's models become runs, and each distinct run is made once."""

from contextlib import closing
from functools import lru_cache
from pathlib import Path

from ..api.check import try_baseline
from ..api.check_plan import plan_check
from ..api.simulation_plan import Planner, ReadyPair
from ..api.without_renewables import WITHOUT_RENEWABLES, verified_run
from ..domain.errors import InputError
from ..domain.problems import Problems
from ..options.commands import CheckSettings, ModelSettings, ProjectSettings
from ..options.project import for_command
from ..options.settings import required
from ..simulation.jobs import Job
from ..simulation.prepare import ROTATIONS, PreparedModel
from ..simulation.running import Progress, run_jobs
from .cluster import Scheduler, simulate_on_cluster
from .rows import ProjectRow

#: A model's folder of runs is named by this many characters of its fingerprint.
_FOLDER_NAME_LENGTH = 12


class Study:
    """The simulations of a batch. Call `plan` on every row, then `run`, then `with_outcome`."""

    def __init__(self, runs_folder: Path) -> None:
        """Start a study that has no rows yet, and keeps its simulations in `runs_folder`."""
        self._runs_folder = runs_folder.absolute()
        self._planner = Planner()
        #: Each distinct simulation, by its folder inside the runs folder.
        self._jobs: dict[str, Job] = {}
        #: Those of proposed models with their renewables off, by the path of their results.
        self._jobs_without_renewables: dict[Path, Job] = {}
        self._verified_run = lru_cache(maxsize=16)(verified_run)
        #: The error of each simulation that failed, by the path that its results would have had.
        self._failures: dict[Path, InputError] = {}
        #: The files that the planned simulations read.
        self.input_files: set[Path] = set()
        #: The number of simulations that `run` had to make.
        self.simulated = 0
        #: The number of simulations that `run` found finished.
        self.reused = 0

    def plan(self, row: ProjectRow) -> ProjectRow:
        """Note a row's simulations, and return it with results in place of models.

        The results are the paths that `run` will write. A row that has no model is unchanged, and
        one that is wrong comes back holding its error.
        """
        settings = row.settings
        if isinstance(settings, InputError) or not settings.has("baseline_model", "proposed_model"):
            return row
        try:
            pair = self._checked_models(settings)
            self.input_files.update(self._planner.input_files(pair))
            return row._replace(settings=self._with_results(settings, pair), findings=pair.findings)
        except InputError as error:
            return row._replace(settings=error)

    def _with_results(self, settings: ProjectSettings, pair: ReadyPair) -> ProjectSettings:
        """Note each run of the pair, and return the settings with their results for its models."""
        if model := pair.models.get("baseline"):
            jobs = [self._job(pair, model, degrees, f"{degrees:03}") for degrees in ROTATIONS]
            settings = settings.changed(baseline=tuple(job.results for job in jobs))
        if model := pair.models.get("proposed"):
            job = self._job(pair, model, None, "proposed")
            settings = settings.changed(proposed=job.results, use=None)
        if model := pair.without_renewables:
            job = self._job(pair, model, None, WITHOUT_RENEWABLES)
            self._jobs_without_renewables[job.results] = job
            settings = settings.changed(without_renewables=job.results)
        return settings.changed(**dict.fromkeys(ModelSettings.options, None))

    def _checked_models(self, settings: ProjectSettings) -> ReadyPair:
        """Return a row's models, ready to run, or raise one InputError for all that is wrong."""
        problems = Problems()
        check_settings = for_command(settings, CheckSettings)
        check_plan = plan_check(check_settings, problems)
        if not settings.baseline_model:
            problems.attempt(
                "baseline", lambda: required(settings.baseline, "baseline_model", "MODEL")
            )
            try_baseline(check_settings, problems)
        if not settings.has("proposed_model", "proposed", "use"):
            problems.attempt("proposed", lambda: required(None, "proposed_model", "MODEL"))
        pair = self._planner.ready(settings, check_plan, problems)
        problems.require_none()
        assert pair
        return pair

    def _job(self, pair: ReadyPair, model: PreparedModel, degrees: int | None, name: str) -> Job:
        """Note the run that is called `name` among those of a model, and return its job."""
        # The folder is named for the model's content, so that two copies of one model share a run.
        model_folder = self._planner.fingerprint(pair, model)[:_FOLDER_NAME_LENGTH]
        run_folder = f"{model_folder}/{name}"
        if run_folder not in self._jobs:
            self._jobs[run_folder] = self._planner.job(
                pair, model, degrees, self._runs_folder / run_folder
            )
        return self._jobs[run_folder]

    def run(self, at_once: int, scheduler: Scheduler | None, progress: Progress) -> None:
        """Run each planned simulation that is not finished already, and note those that fail.

        Args:
            at_once: The number of simulations to run at a time on this computer.
            scheduler: A Dask scheduler to send them to instead, or None.
        """
        total = len(self._jobs)
        unfinished = [job for job in self._jobs.values() if not job.is_finished]
        self.simulated = len(unfinished)
        self.reused = total - len(unfinished)
        if not unfinished:
            return
        progress(self.reused, total)
        if scheduler:
            outcomes = simulate_on_cluster(unfinished, scheduler)
        else:
            outcomes = run_jobs(unfinished, at_once)
        with closing(outcomes):
            for done, (job, error) in enumerate(outcomes, start=self.reused + 1):
                if error:
                    self._failures[job.results] = error
                progress(done, total)

    def with_outcome(self, row: ProjectRow) -> ProjectRow:
        """Return a planned row as its runs have left it, which is an error if one of them failed.

        A run without renewables is not needed, so the row goes on without one that is of no use.
        """
        settings = row.settings
        if isinstance(settings, InputError):
            return row
        for results in (*settings.baseline, settings.proposed):
            if isinstance(results, Path) and results in self._failures:
                return row._replace(settings=self._failures[results])
        results = settings.without_renewables
        if not isinstance(results, Path) or results not in self._jobs_without_renewables:
            return row
        use, finding = self._verified_run(
            self._jobs_without_renewables[results], self._failures.get(results)
        )
        if use is None:
            settings = settings.changed(without_renewables=None)
        return row._replace(settings=settings, findings=(*row.findings, finding))
