"""An index's range, as it is shown."""

from ...compliance.index import Index
from ...compliance.ranges import range_ends_text
from .equations import index_decimals


def range_text(index: Index) -> str:
    """Return an index's range, rounded outward, or "exact" for an evaluated index with none."""
    if index.range is None:
        return "" if index.value is None else "exact"
    low, high = range_ends_text(index.range, index_decimals(index))
    return f"{low} to {high}"
