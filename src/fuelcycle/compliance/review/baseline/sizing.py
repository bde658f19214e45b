"""The baseline's equipment is oversized by 25% for heating and 15% for cooling."""

from collections.abc import Iterator, Sequence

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
                item = item._replace(note="The run states it, but no zone's load proves it.")
        else:
            item = subject.not_checked()
        others = _zone_factors(proposed, mode) or _stated_factors(proposed, mode)
        yield item._replace(proposed=max((other.value or 0.0 for other in others), default=None))


def _zone_factors(design: Design, mode: Mode) -> list[Reading]:
    """Return the factor of each zone whose load shows one, whatever input it came from."""
    wanted = _FACTORS[mode]
    stated = design.stated_sizing_factors.get(mode, ())
    readings = []
    for zone in design.zones.values():
        factor = zone.conditioning(mode).sizing_factor
        if factor is not None and not _is_cut_by_airflow(factor, stated):
            readings.append(Reading(zone.name, round(factor, 3), (wanted, wanted), (zone.name,)))
    return readings


def _is_cut_by_airflow(factor: float, stated: Sequence[float]) -> bool:
    """Return whether a zone's load is smaller than any factor explains.

    A limit on the design airflow, as a VAV box has for heating, scales the load down with it.
    """
    # A zone's own factor of 1 is the only one that a run does not state.
    explained = any(abs(factor - known) <= _TOLERANCE for known in (1.0, *stated))
    return not explained and factor < max(stated, default=0.0)


def _stated_factors(design: Design, mode: Mode) -> list[Reading]:
    """Return each factor that the run states."""
    wanted = _FACTORS[mode]
    factors = design.stated_sizing_factors.get(mode, ())
    return [Reading("the model", factor, (wanted, wanted)) for factor in factors]
