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
    low, high = math.floor(low * scale) / scale, math.ceil(high * scale) / scale
    return f"{low:.{decimals}f} to {high:.{decimals}f}"
