"""The baseline's chillers are those of Tables G3.1.3.7 and G3.5.3."""

import math
from collections.abc import Iterator
from typing import Literal, NamedTuple

from ....domain.findings import count_with_noun
from ....results.design import Design
from ....results.hvac import Machine
from ...case import Case
from ..item import APPENDIX_G, TOPOLOGY, Item, Subject
from ..units import TON
from .plant import are_equal_in_size, plant_of
from .readings import Reading, Scale, judge
from .tables import efficiencies

_CHILLERS = Subject(
    "Baseline chillers", "", "baseline-plant", f"{APPENDIX_G}, Table G3.1.3.7", TOPOLOGY
)
_EFFICIENCY = Subject(
    "Baseline chiller COP", "", "baseline-efficiency", f"{APPENDIX_G}, Table G3.5.3", TOPOLOGY
)
#: In tons of peak load, and in tons of capacity for the largest chiller.
_ONE_CHILLER_UP_TO, _CENTRIFUGAL_FROM, _LARGEST_CHILLER = 300, 600, 800
#: The table goes by the building's peak load, which a plant's capacity exceeds by up to this.
_OVERSIZING = 1.15


class _Required(NamedTuple):
    """The chillers that a building has."""

    number: int
    compressor: Literal["screw", "centrifugal"]


def review(case: Case) -> Iterator[Item]:
    """Yield the items on the chillers' number and type, and on their efficiency, if it has any."""
    design, _ = case.designs
    if design.systems is None:
        yield _CHILLERS.not_checked()
        return
    plant = plant_of(design, "cooling")
    if plant is None or not plant.machines:
        return
    chillers = plant.machines
    if any(chiller.watts is None for chiller in chillers):
        yield _CHILLERS.not_checked(len(chillers), why="The results lack a chiller's capacity.")
        return
    tons = sum(chiller.watts or 0.0 for chiller in chillers) / TON
    choices = [_required(tons / _OVERSIZING), _required(tons)]
    yield _number_and_type(chillers, choices, tons, design)
    readings = [_efficiency(chiller, choices, plant.zones) for chiller in chillers]
    yield judge(_EFFICIENCY, readings, Scale("chiller", 0.015, more_uses_more=False))


def _required(peak_tons: float) -> _Required:
    """Return the chillers of Table G3.1.3.7 for a peak cooling load."""
    if peak_tons <= _ONE_CHILLER_UP_TO:
        return _Required(1, "screw")
    if peak_tons < _CENTRIFUGAL_FROM:
        return _Required(2, "screw")
    return _Required(max(2, math.ceil(peak_tons / _LARGEST_CHILLER)), "centrifugal")


def _number_and_type(
    chillers: list[Machine], choices: list[_Required], tons: float, design: Design
) -> Item:
    """Return the item on how many chillers there are, and of what kind."""
    water_cooled = {
        name for loop in design.loops if loop.role == "condenser" for name in loop.served
    }
    faults = []
    for chiller in chillers:
        if not chiller.is_a("Chiller:Electric") and not chiller.is_a("Chiller:ConstantCOP"):
            faults.append(f"{chiller.name} is a {chiller.class_name}, and not an electric chiller.")
        elif chiller.name not in water_cooled:
            faults.append(f"{chiller.name} is not water-cooled.")
    least, most = choices[0].number, choices[-1].number
    if not least <= len(chillers) <= most:
        faults.append(
            f"It has {count_with_noun(len(chillers), 'chiller')} for {tons:,.0f} tons, where "
            f"Appendix G has {most}."
        )
    elif not are_equal_in_size(chillers):
        faults.append("Its chillers are not of equal size.")
    if not faults:
        note = "Results do not tell a screw chiller from a centrifugal one, but by its COP."
        return _CHILLERS.agrees(len(chillers), None, note, (least, most))
    fault = f"The baseline's cooling plant is not that of Appendix G. {' '.join(faults)}"
    return _CHILLERS.differs(len(chillers), None, fault, expected=(least, most))


def _efficiency(chiller: Machine, choices: list[_Required], zones: tuple[str, ...]) -> Reading:
    """Return a chiller's COP at full load, against that of its size and the required type."""
    tons = (chiller.watts or 0.0) / TON
    cops = [
        TON / (1000 * kw_per_ton)
        for choice in choices
        for kw_per_ton in efficiencies(f"chiller_{choice.compressor}", "cooling", [tons])
    ]
    return Reading(chiller.name, chiller.efficiency, (min(cops), max(cops)), zones)
