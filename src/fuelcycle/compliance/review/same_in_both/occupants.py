"""Each zone has the same occupants in both models, at the peak and on average."""

from collections.abc import Iterator

from ...case import Case
from ..item import APPENDIX_G, Item, Subject
from .zone_by_zone import compare_amounts

_SOURCE = f"{APPENDIX_G}, Table G3.1, No. 4"
_PEAK = Subject(
    "Occupants, design", "", "occupancy-differs", _SOURCE, "InputVerificationandResultsSummary"
)
_MEAN = Subject(
    "Occupants, mean when occupied", "", "occupancy-differs", _SOURCE, "OutdoorAirSummary"
)
_TOLERANCE = 0.02
#: The tables give people to a hundredth.
_ROUNDING = 0.011


def review(case: Case) -> Iterator[Item]:
    """Yield the items on the design number of occupants, and on their mean."""
    peak = compare_amounts(
        _PEAK, case, lambda zone: zone.occupants, tolerance=_TOLERANCE, rounding=_ROUNDING
    )
    yield peak
    if peak.baseline == 0 and peak.proposed == 0:
        yield _MEAN.not_checked(why="Neither model has occupants.")
    else:
        yield compare_amounts(
            _MEAN, case, lambda zone: zone.mean_occupants, tolerance=_TOLERANCE, rounding=_ROUNDING
        )
