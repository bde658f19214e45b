"""The way into pandas, which is imported only when a frame is asked for."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pandas import DataFrame


def data_frame(rows: Iterable[Mapping[str, object]]) -> "DataFrame":
    """Return a pandas table of the rows, whose keys become its columns."""
    import pandas

    return pandas.DataFrame(list(rows))
