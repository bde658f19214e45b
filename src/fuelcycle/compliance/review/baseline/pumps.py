"""The baseline's pump power is that of Sections G3.1.3.5, G3.1.3.10 and G3.1.3.11."""

from collections.abc import Iterator, Sequence

from ....results.design import Design
from ....results.hvac import Mover, PlantLoop
from ...case import Case
from ..item import APPENDIX_G, TOPOLOGY, Item, Subject
from ..system_types import system_number
from ..units import GPM, LITRE_PER_SECOND
from .plant import Plant, plant_of
from .readings import Reading, Scale, judge

_SUBJECT = Subject(
    "Baseline pump power", "W per L/s", "baseline-plant", f"{APPENDIX_G}, Section G3.1.3", TOPOLOGY
)
#: A W/gpm, in the subject's unit.
_WATT_PER_GPM = LITRE_PER_SECOND / GPM
_SCALE = Scale("loop", 0.03, more_uses_more=True, unit="W/gpm", unit_size=_WATT_PER_GPM)
# In W/gpm.
_HOT_WATER, _PURCHASED_HOT_WATER = 19, 14
_PRIMARY, _SECONDARY, _PURCHASED_CHILLED_WATER = 9, 13, 16
_CONDENSER = 19
#: A plant that serves System 11 has more.
_SYSTEM_11_PRIMARY, _SYSTEM_11_CONDENSER = 12, 22


def review(case: Case) -> Iterator[Item]:
    """Yield the item on pump power, if the baseline has a plant."""
    design, _ = case.designs
    if design.systems is None:
        yield _SUBJECT.not_checked()
        return
    readings = []
    if heating := plant_of(design, "heating"):
        for loop in heating.loops:
            wanted = _PURCHASED_HOT_WATER if loop.is_purchased else _HOT_WATER
            readings.append(_reading(loop.name, _stages([loop]), [wanted], heating))
    if cooling := plant_of(design, "cooling"):
        readings += _cooling_readings(cooling, design)
    if readings:
        yield judge(_SUBJECT, readings, _SCALE)


def _cooling_readings(plant: Plant, design: Design) -> list[Reading]:
    """Return the readings of the chilled water's pumps together, and of each condenser loop's."""
    numbers = {system_number(system) for system in plant.systems}
    chilled = [_SECONDARY + (_SYSTEM_11_PRIMARY if n == 11 else _PRIMARY) for n in numbers]
    condenser = [_SYSTEM_11_CONDENSER if number == 11 else _CONDENSER for number in numbers]
    if not plant.machines:
        chilled = [_PURCHASED_CHILLED_WATER]
    name = " with ".join(loop.name for loop in plant.loops)
    readings = [_reading(name, _stages(plant.loops), chilled, plant)]
    for loop in design.loops:
        # A chiller's heat recovery loop has no tower.
        if loop.role == "condenser" and any(own.is_a("CoolingTower") for own in loop.machines):
            readings.append(_reading(loop.name, _stages([loop]), condenser, plant))
    return readings


def _stages(loops: Sequence[PlantLoop]) -> list[list[Mover]]:
    """Return the primary pumps and the secondary ones, which the water passes through in turn."""
    primary: list[Mover] = []
    secondary: list[Mover] = []
    for loop in loops:
        if loop.role == "secondary chilled water":
            secondary += loop.supply_pumps
        else:
            primary += loop.supply_pumps
        secondary += loop.demand_pumps
    return [pumps for pumps in (primary, secondary) if any(pump.flow for pump in pumps)]


def _reading(
    name: str, stages: Sequence[Sequence[Mover]], watts_per_gpm: Sequence[float], plant: Plant
) -> Reading:
    """Return the power for each unit of flow, added over the stages, against what it may be."""
    powers = [sum(p.watts for p in pumps) / sum(p.flow for p in pumps) for pumps in stages]
    power = sum(powers) * LITRE_PER_SECOND if powers else None
    allowed = min(watts_per_gpm) * _WATT_PER_GPM, max(watts_per_gpm) * _WATT_PER_GPM
    return Reading(name, power, allowed, plant.zones)
