"""Both models use the same unregulated energy."""

from collections.abc import Iterator

from ....domain.units import KWH
from ...case import Case
from ..item import APPENDIX_G, Item, Subject

_SUBJECT = Subject(
    "Unregulated energy",
    "kWh",
    "unregulated-differs",
    f"{APPENDIX_G}, Table G3.1, No. 12",
    "the summary tables, or every meter",
)
_TOLERANCE = 0.01


def review(case: Case) -> Iterator[Item]:
    """Yield the item on the whole building's unregulated energy."""
    # A generator's fuel is a design choice, not a load that both buildings must share.
    loads = [row for row in case.rows if row.regulated is False and row.end_use != "Generators"]
    is_all_classified = all(row.regulated is not None for row in case.rows)
    baseline = sum(row.baseline for row in loads) / KWH
    proposed = sum(row.proposed for row in loads) / KWH if is_all_classified else None
    yield _SUBJECT.same(baseline, proposed, _TOLERANCE)
