"""The baseline's direct-expansion coils and furnaces are those of Tables G3.5.1 to G3.5.5."""

from collections.abc import Iterator
from functools import partial

from ....results.design import MODES, Design, Mode
from ....results.hvac import Coil, System
from ...case import Case
from ..item import APPENDIX_G, TOPOLOGY, Item, Subject
from ..units import BTU_PER_HOUR
from .copies import copies_of, judge_by_floors
from .readings import Reading, Scale
from .tables import efficiencies

_EXCEPTION = "Like zones that are modeled as one may take the row of their average size."
#: The table's rows are as little as 3% apart.
_SCALE = Scale("coil", tolerance=0.015, more_uses_more=False)


def review(case: Case) -> Iterator[Item]:
    """Yield an item for heating and one for cooling, where the baseline has such coils."""
    design, _ = case.designs
    for mode in MODES:
        subject = Subject(
            f"Baseline {mode} efficiency",
            "",
            "baseline-efficiency",
            f"{APPENDIX_G}, Tables G3.5.1 to 5",
            TOPOLOGY,
            _EXCEPTION,
        )
        if design.systems is None:
            yield subject.not_checked()
        elif _readings(design, mode, floors=1):
            yield judge_by_floors(subject, case, partial(_readings, design, mode), _SCALE)


def _readings(design: Design, mode: Mode, floors: int) -> list[Reading]:
    """Return the efficiency of each coil that the tables cover, against its own row."""
    readings = []
    for system in design.systems or ():
        for coil in system.heating_coils if mode == "heating" else system.cooling_coils:
            equipment = _equipment(system, coil)
            if equipment is None:
                continue
            machine = coil.machine
            size = (machine.watts or 0.0) / BTU_PER_HOUR
            allowed = efficiencies(
                equipment, mode, (size, size / copies_of(system, design, floors))
            )
            efficiency = None if machine.watts is None else machine.efficiency
            readings.append(Reading(machine.name, efficiency, allowed, system.zones))
    return readings


def _equipment(system: System, coil: Coil) -> str | None:
    """Return the tables' name for the unit that a coil is in, or None if they do not rate it."""
    if coil.source == "furnace":
        return "unit_heater" if system.housing == "unit heater" else "furnace"
    if coil.source not in ("direct expansion", "heat pump"):
        return None
    is_heat_pump = any(own.source == "heat pump" for own in system.heating_coils)
    if system.housing == "packaged terminal":
        return "pthp" if is_heat_pump else "ptac"
    return "heat_pump" if is_heat_pump else "air_conditioner"
