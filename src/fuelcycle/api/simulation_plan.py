"""All that can be checked of a pair of models before the first run, and their jobs."""

from collections.abc import Collection, Mapping
from functools import cache, lru_cache, partial
from pathlib import Path
from typing import Final, Literal, NamedTuple

from ..domain.errors import InputError
from ..domain.findings import Finding
from ..domain.problems import Problems
from ..factors.factor_set import FactorSet
from ..files.disk import sha256
from ..injection.layouts import Version, version_text
from ..options.commands import ModelSettings
from ..options.settings import required
from ..simulation.engine import Engine, find_engine
from ..simulation.jobs import Job, files_named_by, fingerprint_of, set_up_job
from ..simulation.prepare import ROTATIONS, PreparedModel, prepare_model
from ..simulation.weather import require_weather
from .check_plan import CheckPlan
from .without_renewables import needs_run_without_renewables, run_is_lacking

Side = Literal["baseline", "proposed"]
SIDES: Final[tuple[Side, ...]] = ("baseline", "proposed")


class ReadyPair(NamedTuple):
    """Models that are ready to be simulated, with their weather file and their engine."""

    #: A side whose results exist already has no model.
    models: Mapping[Side, PreparedModel]
    weather: Path
    engine: Engine
    #: The proposed model with its renewables switched off, where the check needs that run.
    without_renewables: PreparedModel | None
    #: What the user must know of how the models are simulated.
    findings: tuple[Finding, ...]


def runs_of_side(side: Side) -> dict[str, int | None]:
    """Return the folder of each of a side's runs, with the degrees by which it is turned."""
    if side == "baseline":
        return {f"baseline/{degrees:03}": degrees for degrees in ROTATIONS}
    return {side: None}


class Planner:
    """Makes jobs of models. It looks at each model, weather file and engine only once."""

    def __init__(self, factors: FactorSet | None = None) -> None:
        """Start with nothing looked at. Any `factors` are written into each model's copy."""
        self._prepare = lru_cache(maxsize=16)(partial(prepare_model, factors=factors))
        self._find_engine = cache(find_engine)
        self._weather_hash = cache(_checked_weather_hash)
        self._without_renewables = lru_cache(maxsize=16)(PreparedModel.without_renewables)
        self._named_files = lru_cache(maxsize=32)(files_named_by)
        self._fingerprint = lru_cache(maxsize=32)(fingerprint_of)

    def ready(
        self, settings: ModelSettings, plan: CheckPlan, problems: Problems
    ) -> ReadyPair | None:
        """Return the models that `settings` name, prepared. What is wrong goes into `problems`.

        `plan` is the check that will follow, which must be able to price the models' fuels.
        """
        models: dict[Side, PreparedModel] = {}
        paths = (settings.baseline_model, settings.proposed_model)
        for side, path in zip(SIDES, paths, strict=True):
            if path and (model := problems.attempt(f"{side}_model", partial(self._prepare, path))):
                models[side] = model
        if not models:
            return None
        prepared = models.values()
        weather = problems.attempt("weather", lambda: self._weather(settings.weather, prepared))
        engine = problems.attempt("energyplus", lambda: self._engine(settings.energyplus, prepared))
        problems.attempt("rate", lambda: _require_prices(prepared, plan))
        if not weather or not engine:
            return None
        findings = [finding for model in prepared for finding in model.findings]
        without_renewables = None
        if "proposed" in models and needs_run_without_renewables(plan):
            try:
                without_renewables = self._without_renewables(models["proposed"])
            except InputError as error:
                findings.append(run_is_lacking(f"{error.cause} {error.remedy}"))
        return ReadyPair(models, weather, engine, without_renewables, tuple(findings))

    def _engine(self, given: Path | None, models: Collection[PreparedModel]) -> Engine:
        """Return an EnergyPlus that can run all the models: the user's, if one was given."""
        parts = tuple(sorted({part for model in models for part in model.parts}))
        version = _shared_version(models)
        try:
            return self._find_engine(version, given, parts)
        except InputError as error:
            in_need = [model.original for model in models if model.parts]
            raise (error.at(in_need[0]) if in_need else error) from None

    def input_files(self, pair: ReadyPair) -> list[Path]:
        """Return every file that the pair's runs read: weather, models, and what those name."""
        files = [pair.weather]
        for model in pair.models.values():
            files += [model.original, *self._named_files(model, pair.engine)]
        return files

    def _weather(self, given: Path | None, models: Collection[PreparedModel]) -> Path:
        """Return the weather file that the user gave, or else the one that the models name."""
        if given:
            self._weather_hash(given)
            return given
        named = [model.weather for model in models if model.weather]
        first = required(named[0] if named else None, "weather", "FILE.epw")
        if not first.is_file():
            raise InputError(
                "The model's own weather file is not there.",
                "Put it there, or give --weather FILE.epw.",
                first,
            )
        if len({self._weather_hash(path) for path in named if path.is_file()}) > 1:
            raise InputError(
                f"The models name different weather: {named[0]} and {named[1]}.",
                "Give --weather FILE.epw.",
            )
        return first

    def fingerprint(self, pair: ReadyPair, model: PreparedModel) -> str:
        """Return the hash of all that a model's runs rest on: itself, its weather and engine."""
        named_files = self._named_files(model, pair.engine)
        return self._fingerprint(model, named_files, self._weather_hash(pair.weather), pair.engine)

    def job(self, pair: ReadyPair, model: PreparedModel, degrees: int | None, folder: Path) -> Job:
        """Return the job that simulates one of the pair's models in `folder`, at `degrees`."""
        fingerprint = self.fingerprint(pair, model)
        return set_up_job(model, degrees, folder, pair.weather, pair.engine, fingerprint)


def _checked_weather_hash(weather: Path) -> str:
    """Return a weather file's SHA-256, or raise an error if it cannot give a year."""
    require_weather(weather)
    return sha256(weather)


def _shared_version(models: Collection[PreparedModel]) -> Version:
    """Return the EnergyPlus version that the models are for, which must be one and the same."""
    versions = sorted({model.version for model in models})
    if len(versions) > 1:
        listed = " and ".join(version_text(version) for version in versions)
        raise InputError(f"The models are for EnergyPlus {listed}.", "Bring them to one version.")
    return versions[0]


def _require_prices(models: Collection[PreparedModel], plan: CheckPlan) -> None:
    """Raise an error if a cost index is due, and a model's fuel has neither a tariff nor a rate."""
    checks = [check for standard, _ in plan.standards for check in standard.checks.values()]
    needs_cost = any(check.metric == "cost" for check in checks)
    if not needs_cost or "no-price" in plan.accepted_findings.accepted:
        return
    model_by_unpriced_fuel = {
        fuel: model.original
        for model in models
        for fuel in model.unpriced_fuels
        if fuel not in plan.rates
    }
    if model_by_unpriced_fuel:
        fuels = list(model_by_unpriced_fuel)
        rates = " ".join(f"--rate {fuel}=PRICE/kWh" for fuel in fuels)
        raise InputError(
            f"There is no tariff for {', '.join(fuels)}, so the cost index could not be evaluated.",
            f"Add tariffs to both models, or give {rates}. To simulate all the same, give "
            "--accept no-price=REASON.",
            model_by_unpriced_fuel[fuels[0]],
        )
