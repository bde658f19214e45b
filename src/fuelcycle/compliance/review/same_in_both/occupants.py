"""Both models have the same occupants, at the peak and on average."""

from collections.abc import Iterator

from ...case import Case
from ..item import APPENDIX_G, Item, Subject

_SOURCE = f"{APPENDIX_G}, Table G3.1, No. 4"
_PEAK = Subject(
    "Occupants, design", "", "occupancy-differs", _SOURCE, "InputVerificationandResultsSummary"
)
_MEAN = Subject(
    "Occupants, mean when occupied", "", "occupancy-differs", _SOURCE, "OutdoorAirSummary"
)


def review(case: Case) -> Iterator[Item]:
    baseline, proposed = case.designs
    peak = _PEAK.same(baseline.occupants, proposed.occupants, 0.02)
    mean = _MEAN.same(baseline.average_occupants, proposed.average_occupants, 0.02)
    if peak.baseline == peak.proposed == 0 and mean.status == "not-checked":
        mean = _MEAN.not_checked(why="Neither model has occupants.")
    yield from (peak, mean)
