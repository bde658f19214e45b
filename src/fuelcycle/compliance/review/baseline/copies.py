"""How many like systems one that serves multiplied zones may stand for."""

from collections.abc import Callable, Sequence

from ....results.design import Design
from ....results.hvac import System
from ...case import Case
from ..item import Item, Subject
from ..system_types import nearest_number
from .floor_count import count_floors
from .readings import Reading, Scale, judge

_ONE_FOR_EACH_FLOOR = (5, 6, 7, 8)


def copies_of(system: System, design: Design, floors: int) -> float:
    """Return how many like units a system may stand for: one for each zone, or for each floor."""
    multipliers = [design.zones[name].multiplier for name in system.zones if name in design.zones]
    copies = min(multipliers, default=1.0)
    if nearest_number(system) in _ONE_FOR_EACH_FLOOR:
        return min(copies, max(1, floors))
    return copies


def judge_by_floors(
    subject: Subject, case: Case, readings_for: Callable[[int], Sequence[Reading]], scale: Scale
) -> Item:
    """Return the item for readings whose allowance may depend on the number of floors."""
    design, _ = case.designs
    floors = count_floors(design, case.building.floors)
    item = judge(subject, readings_for(floors.most), scale)
    if item.status != "agrees" or judge(subject, readings_for(1), scale).status == "agrees":
        return item
    if judge(subject, readings_for(floors.least), scale).status != "agrees":
        why = "It is right only if a system on multiplied zones stands for several floors' systems."
        return subject.not_checked(item.baseline, why=f"{why} Give --floors.")
    note = f"A system on multiplied zones was taken as one for each floor, with {floors.words}."
    return item._replace(note=note)
