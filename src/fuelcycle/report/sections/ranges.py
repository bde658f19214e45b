"""An index's range, as it is shown."""

import math

from ...compliance.index import Index
from .equations import index_decimals


def range_text(index: Index) -> str:
    """Return an index's range, rounded outward, or "exact" for an evaluated index with none."""
    if index.range is None:
        return "" if index.value is None else "exact"
    low, high = index.range
    decimals = index_decimals(index)
    scale = 10**decimals
    # An end that is a round figure must not move for the last bit of a float.
    low = math.floor(round(low * scale, 6)) / scale
    high = math.ceil(round(high * scale, 6)) / scale
    return f"{low:.{decimals}f} to {high:.{decimals}f}"
