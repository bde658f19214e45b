"""Both models have the same floor area, and it is the area that the user states."""

from collections.abc import Iterator

from ...case import Case
from ..item import MANUAL, Item, Subject

_SUBJECT = Subject(
    "Floor area",
    "m2",
    "floor-area-differs",
    f"{MANUAL}, SG05",
    "AnnualBuildingUtilityPerformanceSummary",
)
_TOLERANCE = 0.01
#: The stated areas may be gross where the model's are net.
_STATED_TOLERANCE = 0.05


def review(case: Case) -> Iterator[Item]:
    """Yield the item on floor area."""
    baseline, proposed = case.baselines[0].floor_area, case.proposed.floor_area
    item = _SUBJECT.same(baseline, proposed, _TOLERANCE)
    modeled = proposed or baseline
    stated = sum(area or 0.0 for _, area in case.building.types)
    if stated and modeled and abs(stated - modeled) > _STATED_TOLERANCE * modeled:
        fault = f"The types add up to {stated:,.0f} m2, and the model has {modeled:,.0f} m2."
        if item.status == "differs":
            fault = f"{item.note} {fault}"
        item = _SUBJECT.differs(baseline, proposed, fault, favours=item.favours)
    yield item
