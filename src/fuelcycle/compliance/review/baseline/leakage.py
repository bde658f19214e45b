"""The baseline's envelope leaks 1.0 cfm/ft2 at 75 Pa."""

from collections.abc import Iterator

from ....results.design import Design
from ...case import Case
from ..item import APPENDIX_G, Item, Span, Subject, lean, span_text
from ..same_in_both import weather
from ..units import CFM, SQUARE_FOOT

_SUBJECT = Subject(
    "Baseline air leakage",
    "m3/s",
    "baseline-leakage",
    f"{APPENDIX_G}, Section G3.1.1.4",
    "InitializationSummary and EnvelopeSummary, in a model with ZoneInfiltration:DesignFlowRate",
)
#: In m3/s for each m2 of envelope. The factor turns the flow at 75 Pa into a model's design flow.
_DESIGN_LEAKAGE = 0.112 * 1.0 * CFM / SQUARE_FOOT
#: Ours.
_TOLERANCE = 0.1
#: Ours: the factor by which the models' shares of their design flows may differ.
_SAME_SHARE = 1.25


def review(case: Case) -> Iterator[Item]:
    """Yield the item on the whole building's design air leakage."""
    baseline, proposed = (_leakage(design) for design in case.designs)
    areas = _envelope_area(case.designs[0])
    if baseline is None or areas is None:
        yield _SUBJECT.not_checked(baseline, proposed)
        return
    least, most = (area * _DESIGN_LEAKAGE for area in areas)
    if least * (1 - _TOLERANCE) <= baseline <= most * (1 + _TOLERANCE):
        yield _as_simulated(case, baseline, proposed)._replace(expected=(least, most))
        return
    share = baseline / (most if baseline > most else least)
    fault = (
        f"The baseline's design air leakage is {_SUBJECT.shown(baseline)}, which is {share:.0%} of "
        f"the {span_text(least, most)} m3/s that 1.0 cfm/ft2 at 75 Pa gives over its envelope."
    )
    favours = lean(baseline > most)
    yield _SUBJECT.differs(baseline, proposed, fault, favours=favours, expected=(least, most))


def _as_simulated(case: Case, baseline: float, proposed: float | None) -> Item:
    """Return the item on a right design flow, which both models must schedule alike."""
    before, after = (_simulated_share(design) for design in case.designs)
    # Other weather has other winds, and has an item of its own.
    is_other_weather = any(item.status == "differs" for item in weather.review(case))
    if before is None or after is None or is_other_weather:
        note = "Only the total design flow was compared, and not its schedule or wind coefficients."
        return _SUBJECT.agrees(baseline, proposed, note)
    if max(before, after) <= _SAME_SHARE * min(before, after):
        note = "The total design flow was compared, and each model's share of it when occupied."
        return _SUBJECT.agrees(baseline, proposed, note)
    fault = (
        f"When occupied, the baseline leaks {before:.0%} of its design flow, and the proposed "
        f"building {after:.0%} of its own. Their schedules or wind coefficients differ."
    )
    return _SUBJECT.differs(baseline, proposed, fault, favours=lean(before > after))


def _simulated_share(design: Design) -> float | None:
    """Return the occupied zones' mean infiltration over their design flow, if both show."""
    flows = [
        (zone.mean_leakage, zone.leakage)
        for zone in design.zones.values()
        if zone.leakage and zone.mean_leakage is not None
    ]
    if not flows:
        return None
    return sum(mean for mean, _ in flows) / sum(rated for _, rated in flows)


def _leakage(design: Design) -> float | None:
    """Return the design leakage inside the envelope in m3/s, or None if any zone's is unknown."""
    flows = [zone.leakage for zone in design.zones.values() if zone.is_inside_envelope]
    known = [flow for flow in flows if flow is not None]
    return sum(known) if known and len(known) == len(flows) else None


def _envelope_area(design: Design) -> Span | None:
    """Return the least and the most that the envelope's area can be, in m2, with its floors.

    It is a range where there are unconditioned zones, such as an attic. The surfaces between them
    and the rooms belong to the envelope, and are taken to be no larger than their own outer ones.
    """
    outside = {name for name, zone in design.zones.items() if not zone.is_inside_envelope}
    # The area of a wall or a roof includes its openings.
    opaque = [surface for surface in design.surfaces if surface.kind in ("wall", "roof", "floor")]
    if outside and any(surface.zone is None for surface in opaque):
        return None
    least = sum(surface.area for surface in opaque if surface.zone not in outside)
    most = sum(surface.area for surface in opaque)
    return (least, most) if least else None
