"""No run has more than 300 unmet load hours."""

from collections.abc import Iterator
from typing import NamedTuple

from ....results.design import MODES, Zone
from ....results.energy_use import EnergyUse
from ...case import Case
from ..item import MANUAL, Item, Subject, first_few, lean

_MOST_UNMET_HOURS = 300
_SUBJECT = Subject("Unmet load hours", "h", "unmet-hours", f"{MANUAL}, SG07", "LEEDSummary")


class _Unmet(NamedTuple):
    """What one run shows of its unmet hours."""

    hours: float | None
    #: What is wrong, if the run has too many.
    fault: str = ""
    #: Why it cannot be told whether it has, where the cause is not a missing LEED Summary.
    doubt: str = ""
    #: The zones behind the fault, the worst first.
    zones: tuple[str, ...] = ()


def review(case: Case) -> Iterator[Item]:
    """Yield one item on the unmet hours of all the runs."""
    baselines = [_unmet(run) for run in case.baselines]
    proposed = _unmet(case.proposed)
    runs = [proposed, *baselines]
    known = [run.hours for run in baselines if run.hours is not None]
    figures = max(known, default=None), proposed.hours
    # One run may be given as both models.
    faults = dict.fromkeys(run.fault for run in runs if run.fault)
    doubts = [run.doubt for run in runs if run.doubt]
    if faults:
        # A building that fails to meet its loads uses less than it should.
        zones = [zone for run in runs for zone in run.zones]
        favours = lean(bool(proposed.fault))
        yield _SUBJECT.differs(*figures, " ".join(faults), favours=favours, zones=zones)
    elif doubts:
        yield _SUBJECT.not_checked(*figures, why=doubts[0])
    elif any(run.hours is None for run in runs):
        yield _SUBJECT.not_checked(*figures)
    else:
        yield _SUBJECT.agrees(*figures, "Only occupied hours are counted.")


def _unmet(run: EnergyUse) -> _Unmet:
    """Return a run's unmet hours. EnergyPlus's own total counts only those with occupants."""
    zones = list(run.design.zones.values()) if run.design else []
    conditioned = [zone for zone in zones if zone.is_conditioned]
    if conditioned and not any(zone.occupants for zone in conditioned):
        return _unmet_without_people(run, conditioned)

    if run.unmet_hours and run.unmet_hours > _MOST_UNMET_HOURS:
        return _too_many(run, run.unmet_hours, _hours_by_zone(conditioned))
    if (most := run.unmet_hours_at_most or 0) > _MOST_UNMET_HOURS:
        fault = f"{run.name} has up to {most:,.0f} unmet hours. Request LEEDSummary to tell."
        return _Unmet(run.unmet_hours, fault)
    empty = _hours_by_zone([zone for zone in conditioned if not zone.occupants])
    unmet = {name: hours for name, hours in empty.items() if hours > _MOST_UNMET_HOURS}
    if unmet:
        doubt = (
            "Some zones have no People, so the results do not say which of their unmet hours were "
            f"hours of use: {_listed(unmet)}."
        )
        return _Unmet(run.unmet_hours, doubt=doubt)
    return _Unmet(run.unmet_hours)


def _unmet_without_people(run: EnergyUse, zones: list[Zone]) -> _Unmet:
    """Return the unmet hours of a run that is never occupied, from all the hours of each zone."""
    if any(zone.heating.unmet_hours is None for zone in zones):
        return _Unmet(None, doubt="No zone has People, so no hour counts. Request SystemSummary.")
    by_zone = _hours_by_zone(zones)
    hours = max(by_zone.values(), default=0.0)
    return _too_many(run, hours, by_zone) if hours > _MOST_UNMET_HOURS else _Unmet(hours)


def _hours_by_zone(zones: list[Zone]) -> dict[str, float]:
    """Return the unmet hours of each zone that has any, the worst first.

    In a zone that has People, only the occupied hours count.
    """
    hours = {}
    for zone in zones:
        sides = [zone.conditioning(mode) for mode in MODES]
        if zone.occupants:
            hours[zone.name] = sum(side.occupied_unmet_hours or 0.0 for side in sides)
        else:
            hours[zone.name] = sum(side.unmet_hours or 0.0 for side in sides)
    worst_first = sorted(hours, key=lambda name: -hours[name])
    return {name: hours[name] for name in worst_first if hours[name]}


def _listed(by_zone: dict[str, float]) -> str:
    """Return the first few zones with their hours."""
    return first_few([f"{name}, {hours:,g} h" for name, hours in by_zone.items()])


def _too_many(run: EnergyUse, hours: float, by_zone: dict[str, float]) -> _Unmet:
    """Return the fault of a run that has too many unmet hours."""
    fault = f"{run.name} has {hours:,g} unmet hours, over {_MOST_UNMET_HOURS}"
    # Zones that are each under the limit are named only where it takes them together to pass it.
    over = {name: own for name, own in by_zone.items() if own > _MOST_UNMET_HOURS}
    by_zone = over or by_zone
    if by_zone:
        fault += f": {_listed(by_zone)}"
    return _Unmet(hours, f"{fault}.", zones=tuple(by_zone))
