"""Which of the baseline's water loops Appendix G's rules on plant apply to."""

from typing import NamedTuple

from ....results.design import Design, Mode
from ....results.hvac import Machine, PlantLoop, System
from ..system_types import nearest_number, system_number, traits_of


class Plant(NamedTuple):
    """A plant is the loops that heat, or that cool, the systems of Appendix G."""

    loops: list[PlantLoop]
    systems: list[System]

    @property
    def machines(self) -> list[Machine]:
        """Return what makes the heat or the cooling on site."""
        return [
            machine
            for loop in self.loops
            for machine in loop.machines
            if not machine.is_a("HeatExchanger") and not machine.is_a("District")
        ]

    @property
    def zones(self) -> tuple[str, ...]:
        """Return the zones that the plant serves."""
        return tuple(dict.fromkeys(zone for system in self.systems for zone in system.zones))


def plant_of(design: Design, mode: Mode) -> Plant | None:
    """Return the hot-water or chilled-water plant, or None if no baseline system is on one.

    A plant that serves only systems of the wrong type should not be there at all. The item on the
    system type says so, and the plant's details are then beside the point.
    """
    if mode == "heating":
        sources, roles = ("hot water", "purchased heat"), ["hot water"]
    else:
        sources = ("chilled water", "purchased chilled water")
        roles = ["chilled water", "secondary chilled water"]
    systems = []
    for system in design.systems or ():
        traits = traits_of(system)
        source = traits.heating if mode == "heating" else traits.cooling
        stands_in = traits.cooling == "purchased chilled water" and nearest_number(system)
        if source in sources and (system_number(system) or stands_in):
            systems.append(system)
    loops = [loop for loop in design.loops if loop.role in roles]
    return Plant(loops, systems) if systems and loops else None


def are_equal_in_size(machines: list[Machine]) -> bool:
    """Return whether the machines' capacities are within 5% of one another."""
    capacities = [machine.watts or 0.0 for machine in machines]
    return min(capacities) >= 0.95 * max(capacities)
