"""The baseline's equipment is oversized by 25% for heating and 15% for cooling."""

from collections.abc import Iterator

from ...case import Case
from ..item import APPENDIX_G, Item, Subject

_SOURCE = f"{APPENDIX_G}, Section G3.1.2.2"
_NEEDS = "InitializationSummary, in a run with zone sizing"


def review(case: Case) -> Iterator[Item]:
    baseline, proposed = case.designs
    for use, wanted, own, other in (
        ("heating", 1.25, baseline.heating_sizing, proposed.heating_sizing),
        ("cooling", 1.15, baseline.cooling_sizing, proposed.cooling_sizing),
    ):
        subject = Subject(f"Baseline {use} sizing factor", "", "baseline-sizing", _SOURCE, _NEEDS)
        if not own:
            yield subject.not_checked()
            continue
        furthest = max(own, key=lambda factor: abs(factor - wanted))
        fault = (
            f"The baseline's {use} sizing factor is {furthest:g}, where Appendix G has {wanted}."
        )
        wrong = abs(furthest - wanted) > 0.005
        yield subject.found(furthest, max(other, default=None), fault * wrong, (wanted, wanted))
