"""The baseline's equipment is oversized by 25% for heating and 15% for cooling."""

from collections.abc import Iterator

from ....results.design import MODES, Design, Mode
from ...case import Case
from ..item import APPENDIX_G, Item, Subject
from .readings import Reading, Scale, judge

_FACTORS = {"heating": 1.25, "cooling": 1.15}
_TOLERANCE = 0.005


def review(case: Case) -> Iterator[Item]:
    """Yield an item for heating and one for cooling."""
    baseline, proposed = case.designs
    for mode in MODES:
        subject = Subject(
            f"Baseline {mode} sizing factor",
            "",
            "baseline-sizing",
            f"{APPENDIX_G}, Section G3.1.2.2",
            "HVACSizingSummary, in a run with zone sizing",
        )
        if by_zone := _zone_factors(baseline, mode):
            item = judge(subject, by_zone, Scale("zone", _TOLERANCE, more_uses_more=True))
        elif stated := _stated_factors(baseline, mode):
            item = judge(subject, stated, Scale("place", _TOLERANCE, more_uses_more=True))
            if item.status == "agrees":
                item = item._replace(
                    note="The run states it, but lists no zone's load to prove it."
                )
        else:
            item = subject.not_checked()
        others = _zone_factors(proposed, mode) or _stated_factors(proposed, mode)
        yield item._replace(proposed=max((other.value or 0.0 for other in others), default=None))


def _zone_factors(design: Design, mode: Mode) -> list[Reading]:
    """Return the factor of each zone that has a load, whatever input it came from."""
    wanted = _FACTORS[mode]
    return [
        Reading(zone.name, round(factor, 3), (wanted, wanted), (zone.name,))
        for zone in design.zones.values()
        if (factor := zone.conditioning(mode).sizing_factor) is not None
    ]


def _stated_factors(design: Design, mode: Mode) -> list[Reading]:
    """Return each factor that the run states."""
    wanted = _FACTORS[mode]
    factors = design.stated_sizing_factors.get(mode, ())
    return [Reading("the model", factor, (wanted, wanted)) for factor in factors]
