"""Both models have the same design outdoor air. The mean flow differs with the systems, rightly."""

from collections.abc import Iterator

from ...case import Case
from ..item import APPENDIX_G, Item, Subject

_SUBJECT = Subject(
    "Design outdoor air",
    "m3/s",
    "outdoor-air-differs",
    f"{APPENDIX_G}, Section G3.1.2.5",
    "HVACSizingSummary, in a model with Sizing:Zone",
)


def review(case: Case) -> Iterator[Item]:
    # Without zone sizing, EnergyPlus lists a design flow of zero.
    baseline, proposed = (design.outdoor_air or None for design in case.designs)
    yield _SUBJECT.same(baseline, proposed, 0.02)
