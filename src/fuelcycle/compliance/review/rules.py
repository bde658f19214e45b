"""Every rule of the review. Each is a module whose `review(case)` yields its items."""

from collections.abc import Iterable
from typing import Final

from ...domain.findings import Finding
from ..case import Case
from .baseline import (
    boilers,
    chillers,
    climate,
    economizers,
    efficiency,
    envelope,
    fans,
    glazing,
    leakage,
    lighting_power,
    pumps,
    rotations,
    sizing,
    skylights,
    system_type,
    water_heating,
)
from .item import Item
from .same_in_both import (
    equipment_hours,
    equipment_power,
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
    equipment_power,
    unregulated,
    setpoints,
    outdoor_air,
    rates,
    unmet_hours,
)
_OF_THE_BASELINE = (
    climate,
    rotations,
    envelope,
    glazing,
    skylights,
    leakage,
    lighting_power,
    system_type,
    sizing,
    efficiency,
    fans,
    economizers,
    boilers,
    chillers,
    pumps,
    water_heating,
)

REVIEW_SCOPE: Final = (
    "The review covers only the rules of Appendix G that it lists, with their figures as PNNL's "
    "ruleset-checking-tool carries them, and not from the standard's text. It does not cover "
    "lighting space by space, doors, ground contact, energy recovery, part-load curves or controls."
)
_LEANINGS = {
    "passing": " This favours passing.",
    "failing": " This makes passing harder.",
    None: "",
}


def review_models(case: Case) -> tuple[Item, ...]:
    """Return every item: those that favour passing, then others that differ, then the rest."""
    items = [item for rule in (*_SAME_IN_BOTH, *_OF_THE_BASELINE) for item in rule.review(case)]
    return tuple(sorted(items, key=_urgency))


def _urgency(item: Item) -> tuple[bool, bool]:
    """Return an item's sort key."""
    return item.favours != "passing", item.status != "differs"


def review_findings(items: Iterable[Item]) -> list[Finding]:
    """Return one finding for each item that differs, however many zones it is about."""
    return [
        Finding(item.code, item.note + _LEANINGS[item.favours])
        for item in items
        if item.status == "differs"
    ]
