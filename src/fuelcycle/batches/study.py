"""A batch that simulates: each row's models become runs, and each distinct run is made once."""

from contextlib import closing
from pathlib import Path

from ..api.check import try_baseline
from ..api.check_plan import plan_check
from ..api.simulation_plan import Planner, ReadyPair, Side, runs_of_side
from ..domain.errors import InputError
from ..domain.problems import Problems
from ..options.commands import CheckSettings, ModelSettings, ProjectSettings
from ..options.project import for_command
from ..options.settings import required
from ..simulation.jobs import Job
from ..simulation.running import Progress, run_jobs
from .cluster import simulate_on_cluster

#: A model's folder of runs is named by this many characters of its fingerprint.
_FOLDER_NAME_LENGTH = 12


class Study:
    """The simulations of a batch. Call `plan` on every row, then `run`, then `require_success`."""

    def __init__(self, runs_folder: Path) -> None:
        """Start a study that has no rows yet, and keeps its simulations in `runs_folder`."""
        self._runs_folder = runs_folder.absolute()
        self._planner = Planner()
        #: Each distinct simulation, by its folder inside the runs folder.
        self._jobs: dict[str, Job] = {}
        #: The error of each simulation that failed, by the path that its results would have had.
        self._failures: dict[Path, InputError] = {}
        #: The number of simulations that `run` had to make.
        self.simulated = 0
        #: The number of simulations that `run` found finished.
        self.reused = 0

    def plan(self, settings: ProjectSettings) -> ProjectSettings:
        """Note a row's simulations, and return its settings with results in place of models.

        The results are the paths that `run` will write. A row that has no model is unchanged.
        """
        if not settings.has("baseline_model", "proposed_model"):
            return settings
        pair = self._checked_models(settings)
        results_by_side = {side: self._add_jobs(pair, side) for side in pair.models}
        if "proposed" in results_by_side:
            settings = settings.changed(proposed=results_by_side["proposed"][0], use=None)
        without_models = dict.fromkeys(ModelSettings.options, None)
        return settings.changed(
            baseline=results_by_side.get("baseline", settings.baseline), **without_models
        )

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

    def _add_jobs(self, pair: ReadyPair, side: Side) -> tuple[Path, ...]:
        """Note each run of the "baseline" or "proposed" model, and return their results' paths."""
        # The folder is named for the model's content, so that two copies of one model share a run.
        model_folder = self._planner.fingerprint(pair, side)[:_FOLDER_NAME_LENGTH]
        result_paths = []
        for degrees in runs_of_side(side).values():
            run_name = "proposed" if degrees is None else f"{degrees:03}"
            run_folder = f"{model_folder}/{run_name}"
            if run_folder not in self._jobs:
                self._jobs[run_folder] = self._planner.job(
                    pair, side, degrees, self._runs_folder / run_folder
                )
            result_paths.append(self._jobs[run_folder].results)
        return tuple(result_paths)

    def run(self, at_once: int, scheduler: str | None, progress: Progress) -> None:
        """Run each planned simulation that is not finished already, and note those that fail.

        Args:
            at_once: The number of simulations to run at a time on this computer.
            scheduler: The address of a Dask scheduler to send them to instead, or None.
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

    def require_success(self, settings: ProjectSettings) -> ProjectSettings:
        """Return a planned row's settings as they are, or raise the error of its failed run."""
        for results in (*settings.baseline, settings.proposed):
            if isinstance(results, Path) and results in self._failures:
                raise self._failures[results]
        return settings
