"""The system that serves most of the baseline is that of Table G3.1.1-3."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ....results.design import Design
from ....results.hvac import System
from ...building import Building
from ...case import Case
from ..item import APPENDIX_G, TOPOLOGY, Item, Subject, first_few
from ..system_types import BASELINE_SYSTEMS, can_stand_for, system_number, traits_of
from ..units import SQUARE_FOOT
from .floor_count import count_floors
from .tables import is_in_row, table

_SUBJECT = Subject(
    "Baseline system type",
    "",
    "baseline-system",
    f"{APPENDIX_G}, Table G3.1.1-3",
    TOPOLOGY,
    "Laboratories, computer rooms, heated-only spaces, zones with very different loads and a "
    "second use of over 20,000 ft2 may take another system.",
)
#: The table's uses that each of our building types may be. The matches are ours.
_USES = {
    "multifamily": ("residential",),
    "hotel": ("residential",),
    "retail": ("retail",),
    "healthcare": ("hospital", "other"),
    "warehouse": ("heated_only_storage", "other"),
    "other": ("public_assembly", "other"),
}
_WARM_ZONES = ("0A", "0B", "1A", "1B", "2A", "2B", "3A")
#: Ours. A use with nearly as much area as the largest may be the predominant one.
_NEARLY = 0.95
#: Ours. Systems that are exceptions serve no more than this share of the area.
_MOST_STRAY = 0.5


class _Group(NamedTuple):
    """All of a model's systems of one kind."""

    #: Such as "System 3".
    label: str
    systems: list[System]
    #: The zones that they serve, the largest first, and the m2 of those.
    zones: list[str]
    area: float


def review(case: Case) -> Iterator[Item]:
    """Yield the item on the baseline's main system, with a list of any others."""
    design, proposed_design = case.designs
    groups = _groups(design)
    proposed = _short_label(_groups(proposed_design))
    if not groups or not design.conditioned_area:
        why = "" if design.systems is None else "The baseline has no system on its floor area."
        yield _SUBJECT.not_checked(None, proposed, why)
        return
    main, baseline = groups[0], _short_label(groups)
    floors = count_floors(design, case.building.floors)
    square_feet = design.conditioned_area / SQUARE_FOOT
    by_floors = [
        _required_numbers(case.building, count, square_feet)
        for count in range(floors.least, floors.most + 1)
    ]
    basis = f"{square_feet:,.0f} ft2 and {floors.words}"
    fits = [_is_any_of(main.systems, numbers) for numbers in by_floors]
    strays = _stray_zones(groups[1:], set().union(*by_floors), design)
    stray_share = sum(strays.values()) / design.conditioned_area
    if any(fits) and stray_share > _MOST_STRAY:
        fault = (
            f"The baseline has {main.label}, but systems that Appendix G does not give for {basis} "
            f"serve {stray_share:.0%} of the area: {_listed(groups[1:], design)}."
        )
        yield _SUBJECT.differs(baseline, proposed, fault, zones=strays)
    elif all(fits):
        note = f"It was judged for {basis}.{_others(groups, design)}"
        yield _SUBJECT.agrees(baseline, proposed, note)
    elif any(fits):
        why = f"The right system depends on the floors. For {basis}, give --floors."
        yield _SUBJECT.not_checked(baseline, proposed, why)
    else:
        numbers = sorted({number for numbers in by_floors for number in numbers})
        fault = (
            f"The baseline's main system is {main.label}. For {basis}, in climate zone "
            f"{case.building.climate}, Appendix G has {' or '.join(map(_described, numbers))}."
            f"{_others(groups, design)}"
        )
        yield _SUBJECT.differs(baseline, proposed, fault, zones=main.zones)


def _groups(design: Design) -> list[_Group]:
    """Return a model's systems by kind, from the kind that serves the most floor area."""
    by_label: dict[str, list[System]] = {}
    for system in design.systems or ():
        number = system_number(system)
        label = f"System {number}" if number else f"none of the 13 ({traits_of(system)})"
        by_label.setdefault(label, []).append(system)
    areas = {zone.name: zone.area for zone in design.rooms}
    groups = []
    for label, systems in by_label.items():
        served = {zone: areas.get(zone, 0.0) for system in systems for zone in system.zones}
        zones = sorted(served, key=served.__getitem__, reverse=True)
        groups.append(_Group(label, systems, zones, sum(served.values())))
    return sorted(groups, key=lambda group: -group.area)


def _short_label(groups: Sequence[_Group]) -> str | None:
    """Return the main system's type, for the review's table."""
    if not groups:
        return None
    number = system_number(groups[0].systems[0])
    return f"System {number}" if number else "none of the 13"


def _others(groups: Sequence[_Group], design: Design) -> str:
    """Return a sentence on the systems beside the main one, or nothing if there are none."""
    return f" These others were not judged: {_listed(groups[1:], design)}." if groups[1:] else ""


def _stray_zones(groups: Sequence[_Group], numbers: set[int], design: Design) -> dict[str, float]:
    """Return the m2 of each room that a system of another type serves, the largest first."""
    wrong = [group for group in groups if not _is_any_of(group.systems, numbers)]
    served = {zone for group in wrong for zone in group.zones}
    rooms = sorted(design.rooms, key=lambda room: -room.area)
    return {room.name: room.area for room in rooms if room.name in served}


def _listed(groups: Sequence[_Group], design: Design) -> str:
    """Return the first few kinds of system, each with its share of the area."""
    phrases = [
        f"{group.label} on {group.area / design.conditioned_area:.0%} of the area"
        for group in groups
    ]
    return first_few(phrases)


def _described(number: int) -> str:
    """Return one of the thirteen systems in words."""
    return f"System {number} ({dict(BASELINE_SYSTEMS)[number]})"


def _is_any_of(systems: Sequence[System], numbers: Iterable[int]) -> bool:
    """Return whether all these systems are one of the numbered ones."""
    return any(all(can_stand_for(system, number) for system in systems) for number in numbers)


def _required_numbers(building: Building, floors: int, square_feet: float) -> set[int]:
    """Return each system that the table may give for the building's predominant use."""
    shares: dict[tuple[str, ...], float] = {}
    for building_type, weight in building.weights.items():
        uses = _USES.get(building_type, ("other",))
        shares[uses] = shares.get(uses, 0.0) + weight
    column = "warm_system" if building.climate in _WARM_ZONES else "cold_system"
    numbers: set[int] = set()
    for uses, share in shares.items():
        if share >= _NEARLY * max(shares.values()):
            for use in uses:
                # In mixed use, the row may go by the whole building's area or by that use's.
                rows = _rows(use, floors, square_feet) + _rows(use, floors, share * square_feet)
                numbers.update(int(row[column]) for row in rows)
    return numbers


def _rows(use: str, floors: int, square_feet: float) -> list[dict[str, str]]:
    """Return the table's rows for a use. Retail of over two floors has none of its own."""
    rows = [
        row
        for row in table("system_type")
        if row["use"] == use
        and int(row["least_floors"]) <= floors <= int(row["most_floors"] or floors)
        and is_in_row(square_feet, row["least_ft2"], row["most_ft2"])
    ]
    if rows or use == "other":
        return rows
    return _rows("other", floors, square_feet)
