"""Finding an engine, preparing a model for it, and running each model once."""

from typing import TYPE_CHECKING

from ..domain import lazy_exports

if TYPE_CHECKING:
    from .engine import Engine, Job, Progress, find_engine, run_jobs
    from .whole_year import rotate, run_whole_year
else:
    __getattr__ = lazy_exports(__name__)

__all__ = ["Engine", "Job", "Progress", "find_engine", "rotate", "run_jobs", "run_whole_year"]
