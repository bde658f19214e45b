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
#: The stated areas may be gross where the model's are net.
_STATED_TOLERANCE = 0.05


def review(case: Case) -> Iterator[Item]:
    areas = case.baselines[0].floor_area, case.proposed.floor_area
    item, modeled = _SUBJECT.same(*areas, 0.01), areas[1] or areas[0]
    stated = sum(area or 0.0 for _, area in case.building.types)
    if stated and modeled and abs(stated - modeled) > _STATED_TOLERANCE * modeled:
        fault = f"The types add up to {stated:,.0f} m2, and the model has {modeled:,.0f} m2."
        item = _SUBJECT.found(*areas, f"{item.note} {fault}" if item.status == "differs" else fault)
    yield item
