"""The baseline's fan power is that of Section G3.1.2.9."""

from collections.abc import Iterator
from functools import partial

from ....results.design import Design
from ....results.hvac import System
from ...case import Case
from ..item import APPENDIX_G, TOPOLOGY, Item, Subject
from ..system_types import nearest_number
from ..units import CFM, LITRE_PER_SECOND
from .copies import copies_of, judge_by_floors
from .readings import Reading, Scale
from .tables import table

_SUBJECT = Subject(
    "Baseline fan power",
    "W per L/s",
    "baseline-fans",
    f"{APPENDIX_G}, Section G3.1.2.9",
    TOPOLOGY,
    "Credits for pressure drop can add to the allowance, and results do not show them.",
)
#: A W/cfm, in the subject's unit.
_WATT_PER_CFM = LITRE_PER_SECOND / CFM
_SCALE = Scale("system", 0.03, more_uses_more=True, unit="W/cfm", unit_size=_WATT_PER_CFM)
_WATTS_PER_HORSEPOWER = 746
#: Ours. One fan serves all four rotations, whose flows may differ by this factor.
_ROTATION_SPREAD = 1.25


def review(case: Case) -> Iterator[Item]:
    """Yield the item on fan power, where the baseline has systems with Appendix G's layouts."""
    design, _ = case.designs
    if design.systems is None:
        yield _SUBJECT.not_checked()
        return
    if _readings(design, floors=1):
        yield judge_by_floors(_SUBJECT, case, partial(_readings, design), _SCALE)


def _readings(design: Design, floors: int) -> list[Reading]:
    """Return the fan power of each system that has one of Appendix G's layouts."""
    return [
        _reading(system, number, copies_of(system, design, floors))
        for system in design.systems or ()
        if (number := nearest_number(system))
    ]


def watts_per_cfm(number: int, cfm: float) -> float:
    """Return the fan power that one of the thirteen systems has, for a supply flow in cfm."""
    row = next(row for row in table("fan_power") if int(row["system"]) == number)
    if row["watts"]:
        return float(row["watts"])
    bhp_per_cfm = float(row["bhp"])
    return bhp_per_cfm * _WATTS_PER_HORSEPOWER / _motor_efficiency(bhp_per_cfm * cfm)


def _motor_efficiency(bhp: float) -> float:
    """Return the efficiency of the next larger motor in Table G3.9.1, or else of its largest."""
    motors = table("motor")
    motor = next((motor for motor in motors if float(motor["hp"]) >= bhp), motors[-1])
    return float(motor["efficiency"])


def _reading(system: System, number: int, copies: float) -> Reading:
    """Return the power of a system's fans for each unit of supply air, against its allowance."""
    own_fans = system.fans or ()
    supply = max((fan.flow for fan in own_fans), default=0.0)
    fans = (*own_fans, *system.exhaust_fans)
    # The motor may be that of the whole system, or that of one fan in one of several like units.
    smallest = supply / copies / max(1, len(fans)) / _ROTATION_SPREAD
    largest = supply * _ROTATION_SPREAD
    least = watts_per_cfm(number, largest / CFM) * _WATT_PER_CFM
    most = watts_per_cfm(number, smallest / CFM) * _WATT_PER_CFM
    power = sum(fan.watts for fan in fans) / supply * LITRE_PER_SECOND if supply else None
    return Reading(system.name, power, (least, most), system.zones)
