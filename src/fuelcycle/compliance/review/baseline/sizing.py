"""The baseline's equipment is oversized by 25% for heating and 15% for cooling."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ....results.design import MODES, Design, Mode
from ....results.hvac import System
from ...case import Case
from ..item import APPENDIX_G, Item, Subject, first_few, lean
from .readings import Reading, Scale, judge

_FACTORS = {"heating": 1.25, "cooling": 1.15}
_TOLERANCE = 0.005
#: Ours. One unit may serve all four rotations, so its size may be this factor from one run's.
_SPREAD = 1.3
_LEFT_OUT = "Sizes entered by hand were compared only for fans, and for coils with a design size."


class _Size(NamedTuple):
    """A coil's or a fan's size, as a multiple of its design size."""

    name: str
    multiple: float
    zones: tuple[str, ...]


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
        if item.status == "agrees":
            item = _with_equipment(subject, item, baseline, mode)
        others = _zone_factors(proposed, mode) or _stated_factors(proposed, mode)
        yield item._replace(proposed=max((other.value or 0.0 for other in others), default=None))


def _with_equipment(subject: Subject, item: Item, design: Design, mode: Mode) -> Item:
    """Return the item on factors that agree, once the equipment is held to its design sizes."""
    wrong = [size for system in design.systems or () for size in _wrong_sizes(system, design, mode)]
    if not wrong:
        return item._replace(note=f"{item.note} {_LEFT_OUT}".strip())
    wrong.sort(key=lambda size: -size.multiple)
    phrases = [f"{size.name} has {size.multiple:.0%} of its design size" for size in wrong]
    return subject.differs(
        item.baseline,
        None,
        f"The baseline's {mode} sizing factor is right, but {first_few(phrases)}.",
        favours=lean(wrong[0].multiple > 1),
        zones=[zone for size in wrong for zone in size.zones],
    )


def _wrong_sizes(system: System, design: Design, mode: Mode) -> Iterator[_Size]:
    """Yield each coil of a system that is far from its design size, and its fan if far over."""
    for coil in system.cooling_coils if mode == "cooling" else system.heating_coils:
        if coil.entered_share and not 1 / _SPREAD <= coil.entered_share <= _SPREAD:
            yield _Size(coil.machine.name, coil.entered_share, system.zones)
    # A fan is judged once, and under cooling if its system cools.
    if bool(system.cooling_coils) == (mode == "cooling"):
        flows = [design.zones[name].supply_air for name in system.zones if name in design.zones]
        needed = sum(flow for flow in flows if flow)
        supply = max((fan.flow for fan in system.fans or ()), default=0.0)
        if needed and None not in flows and supply > _SPREAD * needed:
            yield _Size(f"the fan of {system.name}", supply / needed, system.zones)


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
