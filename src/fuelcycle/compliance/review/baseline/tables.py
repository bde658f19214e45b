"""Looking up Appendix G's tables, which are in the folder data."""

import math
from collections.abc import Iterable

from ....files.published import published_rows
from ..item import Span

#: Ours. A size within this share of a row's edge may take the row on either side.
_EDGE = 0.02


def table(name: str) -> tuple[dict[str, str], ...]:
    """Return the rows of one table, such as "efficiency"."""
    return published_rows(f"compliance/review/data/{name}.csv")


def is_in_row(size: float, least: str, most: str) -> bool:
    """Return whether a size is between a row's edges, or near one. A blank edge is no limit."""
    return (1 - _EDGE) * float(least or 0) <= size <= (1 + _EDGE) * float(most or math.inf)


def efficiencies(equipment: str, mode: str, sizes: Iterable[float]) -> Span:
    """Return the least and the most that Tables G3.5.1 to G3.5.6 give for a unit.

    Args:
        equipment: Its kind, such as "heat_pump".
        mode: "heating" or "cooling".
        sizes: Each capacity that it may be taken to have, in Btu/h, or in tons for a chiller.
    """
    values = [
        float(row["value"])
        for size in sizes
        for row in table("efficiency")
        if (row["equipment"], row["mode"]) == (equipment, mode)
        and is_in_row(size, row["from"], row["below"])
    ]
    return min(values), max(values)
