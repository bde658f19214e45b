"""The baseline's lighting power is not far above the building-area figure of Table G3.8.

A designed building's baseline goes space by space, and results do not say what each space is. So
this shows only a baseline that is far off.
"""

from collections.abc import Iterator

from ...case import Case
from ..item import APPENDIX_G, Item, Subject
from ..units import SQUARE_FOOT
from .tables import table

_SUBJECT = Subject(
    "Baseline lighting power",
    "W/m2",
    "baseline-lighting",
    f"{APPENDIX_G}, Table G3.8",
    "InputVerificationandResultsSummary",
    "Table G3.7 goes space by space, and may give more for an unusual mix of spaces.",
)
#: Ours.
_MOST_OVER_THE_TABLE = 4 / 3


def review(case: Case) -> Iterator[Item]:
    """Yield the item on the baseline's interior lighting power."""
    baseline_design, proposed_design = case.designs
    baseline, proposed = baseline_design.lighting_density, proposed_design.lighting_density
    if baseline is None:
        yield _SUBJECT.not_checked(baseline, proposed)
        return
    listed = sum(weight * _highest_density(use) for use, weight in case.building.weights.items())
    limit = listed * _MOST_OVER_THE_TABLE
    if baseline <= limit:
        note = "The building's mean is at most a third over the building-area figure."
        yield _SUBJECT.agrees(baseline, proposed, note, (0.0, limit))
        return
    densities = {
        zone.name: zone.lighting_watts / zone.area
        for zone in baseline_design.zones.values()
        if zone.area and zone.lighting_watts > limit * zone.area
    }
    fault = (
        f"The baseline's lighting power is {baseline:.1f} W/m2, or {baseline * SQUARE_FOOT:.2f} "
        f"W/ft2. That is {baseline / listed - 1:.0%} over the {listed * SQUARE_FOOT:.2f} W/ft2 of "
        "Table G3.8."
    )
    zones = sorted(densities, key=lambda name: -densities[name])
    yield _SUBJECT.differs(
        baseline, proposed, fault, favours="passing", expected=(0.0, limit), zones=zones
    )


def _highest_density(use: str) -> float:
    """Return the highest figure of the rows that a building type may be, in W/m2."""
    densities = [float(row["watts_per_ft2"]) for row in table("lighting") if row["type"] == use]
    return max(densities) / SQUARE_FOOT
