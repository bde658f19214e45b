"""Many projects from one table: the journal, the pool and Dask, and the table of results."""

from typing import TYPE_CHECKING

from ..domain import lazy_exports

if TYPE_CHECKING:
    from .batch import Batch, Watcher, run_batch
else:
    __getattr__ = lazy_exports(__name__)

__all__ = ["Batch", "Watcher", "run_batch"]
