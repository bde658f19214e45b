"""Each zone has the same unregulated equipment in both models."""

from collections.abc import Iterator
from functools import lru_cache, partial

from ....domain.fuels import ELECTRICITY
from ....results.design import Load, Zone
from ....results.energy_use import Line
from ...case import Case
from ...regulated import RegulatedOverrides
from ..item import APPENDIX_G, Item, Subject
from .zone_by_zone import compare_amounts

INTERIOR_EQUIPMENT = "Interior Equipment"
_SUBJECT = Subject(
    "Unregulated equipment power",
    "W",
    "unregulated-differs",
    f"{APPENDIX_G}, Table G3.1, No. 12",
    "InitializationSummary",
    "The rating authority may approve a difference.",
)


def review(case: Case) -> Iterator[Item]:
    """Yield the item on the installed power of unregulated equipment."""
    watts_in = partial(unregulated_watts, case)
    yield compare_amounts(_SUBJECT, case, watts_in, tolerance=0.01, rounding=1.0)


def unregulated_loads(case: Case, zone: Zone) -> list[Load]:
    """Return a zone's listed equipment, without what is regulated, such as an elevator."""
    loads = zone.loads or ()
    return [load for load in loads if not _is_regulated(load.subcategory, case.overrides)]


@lru_cache(maxsize=1024)
def _is_regulated(subcategory: str, overrides: RegulatedOverrides) -> bool:
    """Return whether interior equipment of this subcategory is regulated."""
    # The class follows from the names alone, so any fuel will do.
    line = Line(ELECTRICITY, INTERIOR_EQUIPMENT, subcategory, joules=0.0)
    return bool(overrides.classify(line).regulated)


def unregulated_watts(case: Case, zone: Zone) -> float | None:
    """Return the W of a zone's unregulated equipment, or None if that cannot be told."""
    if zone.loads is not None:
        return sum(load.watts for load in unregulated_loads(case, zone))
    any_regulated = any(row.regulated and row.end_use == INTERIOR_EQUIPMENT for row in case.rows)
    return None if any_regulated else zone.equipment_watts
