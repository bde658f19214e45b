"""A batch that simulates: each row's models become runs, and each distinct run is made once."""

from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from ..api.check import try_baseline
from ..api.check_plan import plan_check
from ..api.simulation_plan import Planner, ReadyPair, runs_of_side
from ..domain.errors import InputError
from ..domain.problems import Problems
from ..options.commands import CheckSettings, ModelSettings, ProjectSettings
from ..options.project import for_command
from ..options.settings import required
from ..simulation.jobs import Job
from ..simulation.running import Progress, run_jobs
from .cluster import simulate_on_cluster


class Study:
    def __init__(self, folder: Path) -> None:
        self._folder = folder.absolute()
        self._planner = Planner()
        self._jobs: dict[str, Job] = {}
        self._failures: dict[Path, InputError] = {}
        self.simulated = self.reused = 0

    def plan(self, settings: ProjectSettings) -> ProjectSettings:
        """Check the row, note its runs, and give it the paths at which their results will be."""
        if not settings.has("baseline_model", "proposed_model"):
            return settings
        problems = Problems()
        checked = for_command(settings, CheckSettings)
        plan = plan_check(checked, problems)
        if not settings.baseline_model:
            problems.attempt(
                "baseline", lambda: required(settings.baseline, "baseline_model", "MODEL")
            )
            try_baseline(checked, problems)
        if not settings.has("proposed_model", "proposed", "use"):
            problems.attempt("proposed", lambda: required(None, "proposed_model", "MODEL"))
        pair = self._planner.ready(settings, plan, problems)
        problems.require_none()
        assert pair
        results = {side: tuple(self._results(pair, side)) for side in pair.models}
        if "proposed" in results:
            settings = settings.changed(proposed=results["proposed"][0], use=None)
        return settings.changed(
            baseline=results.get("baseline", settings.baseline),
            **dict.fromkeys(ModelSettings.options),
        )

    def _results(self, pair: ReadyPair, side: str) -> Iterator[Path]:
        fingerprint = self._planner.fingerprint(pair, side)
        for degrees in runs_of_side(side).values():
            # Named for its content, so that two copies of one model share a run.
            name = f"{fingerprint[:12]}/{'proposed' if degrees is None else f'{degrees:03}'}"
            if name not in self._jobs:
                self._jobs[name] = self._planner.job(pair, side, degrees, self._folder / name)
            yield self._jobs[name].results

    def run(self, at_once: int, scheduler: str | None, progress: Progress) -> None:
        due = [job for job in self._jobs.values() if not job.is_finished]
        self.simulated, self.reused = len(due), len(self._jobs) - len(due)
        if not due:
            return
        progress(self.reused, len(self._jobs))
        with closing(
            simulate_on_cluster(due, scheduler) if scheduler else run_jobs(due, at_once)
        ) as ended:
            for done, (job, error) in enumerate(ended, start=self.reused + 1):
                if error:
                    self._failures[job.results] = error
                progress(done, len(self._jobs))

    def succeeded(self, settings: ProjectSettings) -> ProjectSettings:
        for source in (*settings.baseline, settings.proposed):
            if isinstance(source, Path) and source in self._failures:
                raise self._failures[source]
        return settings
