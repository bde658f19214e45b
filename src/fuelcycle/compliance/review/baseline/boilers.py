"""The baseline's boilers are those of Section G3.1.3.2 and Table G3.5.6."""

from collections.abc import Iterator

from ....domain.findings import count_with_noun
from ....domain.fuels import display_name
from ....results.design import Design
from ...case import Case
from ..item import APPENDIX_G, TOPOLOGY, Item, Subject
from ..units import BTU_PER_HOUR, SQUARE_FOOT
from .plant import Plant, are_equal_in_size, plant_of
from .readings import Reading, Scale, judge
from .tables import efficiencies, is_in_row

_BOILERS = Subject(
    "Baseline boilers", "", "baseline-plant", f"{APPENDIX_G}, Section G3.1.3.2", TOPOLOGY
)
_EFFICIENCY = Subject(
    "Baseline boiler efficiency", "", "baseline-efficiency", f"{APPENDIX_G}, Table G3.5.6", TOPOLOGY
)
#: In ft2. A plant that serves more than this has two equal boilers.
_ONE_BOILER_UP_TO = "15000"
#: Propane stands in where there is no natural gas.
_FUELS = ("natural_gas", "propane")


def review(case: Case) -> Iterator[Item]:
    """Yield the items on the boilers' number and type, and on their efficiency, if it has any."""
    design, _ = case.designs
    if design.systems is None:
        yield _BOILERS.not_checked()
        return
    plant = plant_of(design, "heating")
    if plant is None or not plant.machines:
        return
    yield _number_and_type(plant, design)
    readings = []
    for boiler in plant.machines:
        if boiler.is_a("Boiler"):
            allowed = efficiencies("boiler", "heating", [(boiler.watts or 0.0) / BTU_PER_HOUR])
            readings.append(Reading(boiler.name, boiler.efficiency, allowed, plant.zones))
    if readings:
        yield judge(_EFFICIENCY, readings, Scale("boiler", 0.01, more_uses_more=False))


def _number_and_type(plant: Plant, design: Design) -> Item:
    """Return the item on how many boilers there are, and of what kind."""
    boilers = plant.machines
    served = set(plant.zones)
    square_feet = sum(zone.area for zone in design.rooms if zone.name in served) / SQUARE_FOOT
    counts = []
    if is_in_row(square_feet, "", _ONE_BOILER_UP_TO):
        counts.append(1)
    if is_in_row(square_feet, _ONE_BOILER_UP_TO, ""):
        counts.append(2)

    faults = []
    for boiler in boilers:
        if not boiler.is_a("Boiler:HotWater"):
            faults.append(f"{boiler.name} is a {boiler.class_name}, and not a hot-water boiler.")
        elif boiler.fuel and boiler.fuel not in _FUELS:
            faults.append(f"{boiler.name} uses {display_name(boiler.fuel).lower()}, and not gas.")
    if len(boilers) not in counts:
        faults.append(
            f"It has {count_with_noun(len(boilers), 'boiler')} for {square_feet:,.0f} ft2, where "
            f"Appendix G has {counts[0]}."
        )
    elif not are_equal_in_size(boilers):
        faults.append("Its boilers are not of equal size.")
    expected = counts[0], counts[-1]
    if not faults:
        return _BOILERS.agrees(len(boilers), None, expected=expected)
    # Electric heat costs more than gas. The other faults can work either way.
    is_electric = any(own.is_a("Boiler") and own.fuel == "electricity" for own in boilers)
    return _BOILERS.differs(
        len(boilers),
        None,
        f"The baseline's heating plant is not that of Appendix G. {' '.join(faults)}",
        favours="passing" if is_electric else None,
        expected=expected,
    )
