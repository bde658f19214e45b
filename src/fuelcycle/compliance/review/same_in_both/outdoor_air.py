"""Each zone has the same design outdoor air. The mean flow differs with the systems, rightly."""

from collections.abc import Iterator
from typing import NamedTuple

from ....results.design import Design
from ....results.hvac import System
from ...case import Case
from ..item import APPENDIX_G, Item, Subject
from .zone_by_zone import Gap, compare_amounts, item_from_gaps

_SUBJECT = Subject(
    "Design outdoor air",
    "m3/s",
    "outdoor-air-differs",
    f"{APPENDIX_G}, Section G3.1.2.5",
    "HVACSizingSummary, in a model with Sizing:Zone",
    "That section has exceptions, such as for air distribution that is more effective than 1.0.",
)
#: In m3/s. The sizing tables give a flow to a thousandth.
_ROUNDING = 0.0011
#: In m3/s. A system's minimum is given to a hundredth.
_INTAKE_ROUNDING = 0.0051
#: Ours: the factor by which two intakes may differ. Ventilation effectiveness widens it for a
#: system of several zones.
_ONE_ZONE, _SEVERAL_ZONES = 1.05, 2.0
_INTAKES = "A system's own minimum intake shows, and is compared, only where it has an economizer."


class _Intake(NamedTuple):
    """A system's minimum outdoor air, as a multiple of what its zones require."""

    multiple: float
    rounding: float = 0.0
    is_shared: bool = False


def review(case: Case) -> Iterator[Item]:
    """Yield the item on design outdoor air."""
    item = compare_amounts(
        _SUBJECT, case, lambda zone: zone.outdoor_air, tolerance=0.02, rounding=_ROUNDING
    )
    if item.baseline and item.proposed:
        yield _with_intakes(item, case) if item.status == "agrees" else item
    else:
        # A model whose zones state no outdoor air may still give it in its systems.
        yield _SUBJECT.not_checked(item.baseline or None, item.proposed or None)


def _with_intakes(item: Item, case: Case) -> Item:
    """Return the item on zones that agree, once their systems' intakes are compared too."""
    baseline, proposed = (_intakes(design) for design in case.designs)
    gaps = []
    for zone, before in baseline.items():
        after = proposed.get(zone)
        if after and _are_apart(before, after):
            words = (
                f"a system that takes in {before.multiple:.2g} times what its zones require "
                f"against {after.multiple:.2g} times"
            )
            excess = before.multiple - after.multiple
            gaps.append(Gap(zone, words, abs(excess), helps_to_pass=excess > 0))
    unmatched = [baseline.get(zone) or proposed[zone] for zone in baseline.keys() ^ proposed.keys()]
    if not gaps and any(_are_apart(intake, _Intake(1.0)) for intake in unmatched):
        why = (
            "The zones agree, but a system's minimum intake is not what its zones require, and "
            f"the other model's does not show. {_INTAKES}"
        )
        return _SUBJECT.not_checked(item.baseline, item.proposed, why)
    return item_from_gaps(_SUBJECT, (item.baseline, item.proposed), gaps, f"{item.note} {_INTAKES}")


def _intakes(design: Design) -> dict[str, _Intake]:
    """Return the intake of the system that serves each zone, where it shows."""
    intakes = {}
    for system in design.systems or ():
        if intake := _intake(system, design):
            intakes.update(dict.fromkeys(system.zones, intake))
    return intakes


def _intake(system: System, design: Design) -> _Intake | None:
    """Return a system's intake, or None if it or a zone's requirement is unknown."""
    flows = [design.zones[name].outdoor_air for name in system.zones if name in design.zones]
    required = sum(flow for flow in flows if flow)
    # With a minimum of zero, a mechanical ventilation controller sets the flow.
    least = system.economizer.least_air if system.economizer else None
    if not least or not required or None in flows:
        return None
    return _Intake(least / required, _INTAKE_ROUNDING / required, len(system.zones) > 1)


def _are_apart(one: _Intake, other: _Intake) -> bool:
    """Return whether two intakes differ by more than rounding and their systems explain."""
    factor = _SEVERAL_ZONES if one.is_shared or other.is_shared else _ONE_ZONE
    smaller, larger = sorted((one, other))
    return larger.multiple - larger.rounding > factor * (smaller.multiple + smaller.rounding)
