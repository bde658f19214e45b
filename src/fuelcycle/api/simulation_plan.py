"""All that can be checked of a pair of models before the first run, and their jobs."""

from collections.abc import Iterable, Mapping
from functools import cache, lru_cache, partial
from pathlib import Path
from typing import Final, NamedTuple

from ..domain.errors import InputError
from ..domain.problems import Problems
from ..factors.factor_set import FactorSet
from ..files.disk import sha256
from ..injection.layouts import Version, version_text
from ..options.commands import ModelSettings
from ..options.settings import required
from ..simulation.engine import Engine, find_engine
from ..simulation.jobs import Job, fingerprint_of, job_of
from ..simulation.prepare import ROTATIONS, PreparedModel, prepare_model
from ..simulation.weather import require_weather
from .check_plan import CheckPlan

SIDES: Final = ("baseline", "proposed")


class ReadyPair(NamedTuple):
    #: By side. A side whose results exist already has none.
    models: Mapping[str, PreparedModel]
    weather: Path
    engine: Engine


def runs_of_side(side: str) -> dict[str, int | None]:
    """The folder of each run, and the degrees by which it is turned."""
    return (
        {f"baseline/{turn:03}": turn for turn in ROTATIONS} if side == "baseline" else {side: None}
    )


class Planner:
    """Models, weather and engines are each looked at once, however many pairs share them."""

    def __init__(self, factors: FactorSet | None = None) -> None:
        self._prepare = lru_cache(maxsize=16)(partial(prepare_model, factors=factors))
        self._engine = cache(find_engine)
        self._weather_hash = cache(self._checked_hash)
        self._fingerprints: dict[tuple[Path, Path, Engine], str] = {}

    @staticmethod
    def _checked_hash(weather: Path) -> str:
        require_weather(weather)
        return sha256(weather)

    def ready(
        self, settings: ModelSettings, plan: CheckPlan, problems: Problems
    ) -> ReadyPair | None:
        paths = zip(SIDES, (settings.baseline_model, settings.proposed_model), strict=True)
        tried = {
            side: problems.attempt(f"{side}_model", partial(self._prepare, p))
            for side, p in paths
            if p
        }
        models = {side: model for side, model in tried.items() if model}
        if not models:
            return None
        weather = problems.attempt(
            "weather", lambda: self._weather(settings.weather, models.values())
        )
        engine = problems.attempt(
            "energyplus", lambda: self._engine(_version(models.values()), settings.energyplus)
        )
        problems.attempt("rate", lambda: _require_prices(models.values(), plan))
        return ReadyPair(models, weather, engine) if weather and engine else None

    def _weather(self, given: Path | None, models: Iterable[PreparedModel]) -> Path:
        own = [given] if given else [model.weather for model in models if model.weather]
        if not given and own and not own[0].is_file():
            raise InputError(
                "The model's own weather file is not there.",
                "Put it there, or give --weather FILE.epw.",
                own[0],
            )
        if len({self._weather_hash(path) for path in own if given or path.is_file()}) > 1:
            raise InputError(
                f"The models name different weather: {own[0]} and {own[1]}.",
                "Give --weather FILE.epw.",
            )
        return required(own[0] if own else None, "weather", "FILE.epw")

    def fingerprint(self, pair: ReadyPair, side: str) -> str:
        model = pair.models[side]
        name = model.original, pair.weather, pair.engine
        if name not in self._fingerprints:
            self._fingerprints[name] = fingerprint_of(
                model, self._weather_hash(pair.weather), pair.engine
            )
        return self._fingerprints[name]

    def job(self, pair: ReadyPair, side: str, degrees: int | None, folder: Path) -> Job:
        fingerprint = self.fingerprint(pair, side)
        return job_of(pair.models[side], degrees, folder, pair.weather, pair.engine, fingerprint)


def _version(models: Iterable[PreparedModel]) -> Version:
    versions = sorted({model.version for model in models})
    if len(versions) > 1:
        listed = " and ".join(map(version_text, versions))
        raise InputError(f"The models are for EnergyPlus {listed}.", "Bring them to one version.")
    return versions[0]


def _require_prices(models: Iterable[PreparedModel], plan: CheckPlan) -> None:
    checks = (check for standard, _ in plan.standards for check in standard.checks.values())
    if "no-price" in plan.ruling.accepted or all(check.metric != "cost" for check in checks):
        return
    lacking = {
        fuel: model.original
        for model in models
        for fuel in model.unpriced
        if fuel not in plan.rates
    }
    if lacking:
        rates = " ".join(f"--rate {fuel}=PRICE/kWh" for fuel in lacking)
        raise InputError(
            f"There is no tariff for {', '.join(lacking)}, so the cost index could not be "
            "evaluated.",
            f"Add tariffs to both models, or give {rates}. To simulate all the same, give "
            "--accept no-price=REASON.",
            next(iter(lacking.values())),
        )
