"""Every rule of the review, in the order in which a report shows them."""

from collections.abc import Iterable
from typing import Final

from ...domain.findings import Finding
from ..case import Case
from .baseline import envelope, glazing, rotations, sizing
from .item import Item
from .same_in_both import (
    equipment_hours,
    floor_area,
    lighting_hours,
    occupants,
    outdoor_air,
    rates,
    setpoints,
    unmet_hours,
    unregulated,
    weather,
)

_SAME_IN_BOTH = (
    weather,
    floor_area,
    occupants,
    lighting_hours,
    equipment_hours,
    unregulated,
    setpoints,
    outdoor_air,
    rates,
    unmet_hours,
)
_OF_THE_BASELINE = (rotations, envelope, glazing, sizing)

REVIEW_SCOPE: Final = (
    "The review covers only the rules of Appendix G that it lists. It does not cover HVAC system "
    "selection, equipment efficiencies, fan power, lighting power, floors, doors, skylights or "
    "air leakage."
)


def review_models(case: Case) -> tuple[Item, ...]:
    return tuple(item for rule in (*_SAME_IN_BOTH, *_OF_THE_BASELINE) for item in rule.review(case))


def review_findings(items: Iterable[Item]) -> list[Finding]:
    return [Finding(item.code, item.note) for item in items if item.status == "differs"]
