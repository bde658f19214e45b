"""Finding an engine, preparing a model for it, and running each model once."""

from typing import TYPE_CHECKING

from ..domain import lazy_exports

if TYPE_CHECKING:
    from .engine import Engine, find_engine
    from .jobs import Job, fingerprint_of, job_of
    from .prepare import ROTATIONS, PreparedModel, prepare_model
    from .running import Outcome, Progress, run_job, run_jobs
    from .weather import require_weather
else:
    __getattr__ = lazy_exports(__name__)

__all__ = [
    "ROTATIONS",
    "Engine",
    "Job",
    "Outcome",
    "PreparedModel",
    "Progress",
    "find_engine",
    "fingerprint_of",
    "job_of",
    "prepare_model",
    "require_weather",
    "run_job",
    "run_jobs",
]
