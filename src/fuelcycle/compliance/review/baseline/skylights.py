"""The baseline's skylights are the proposed building's share of the roof, up to 3%."""

from collections.abc import Iterator

from ....results.design import Design
from ...case import Case
from ..item import APPENDIX_G, Item, Subject, lean, span_text

_SUBJECT = Subject(
    "Baseline skylight-to-roof ratio",
    "%",
    "baseline-glazing",
    f"{APPENDIX_G}, Table G3.1, No. 5",
    "EnvelopeSummary",
)
_MOST_PERCENT = 3.0
#: In points of percent. Ours.
_TOLERANCE = 0.2


def skylight_percent(design: Design) -> float | None:
    """Return the skylights' percentage of the roof, or None if the run shows no roof."""
    roof_area = sum(roof.area for roof in design.envelope("roof"))
    skylight_area = sum(skylight.area for skylight in design.envelope("skylight"))
    return 100 * skylight_area / roof_area if roof_area else None


def review(case: Case) -> Iterator[Item]:
    """Yield the item on the area of skylights, if either model has any."""
    baseline, proposed = (skylight_percent(design) for design in case.designs)
    if not baseline and not proposed:
        return
    if baseline is None:
        yield _SUBJECT.not_checked(baseline, proposed)
        return
    most = _MOST_PERCENT if proposed is None else min(proposed, _MOST_PERCENT)
    least = 0.0 if proposed is None else most
    if least - _TOLERANCE <= baseline <= most + _TOLERANCE:
        yield _SUBJECT.agrees(baseline, proposed, expected=(least, most))
        return
    fault = (
        f"Skylights are {baseline:.1f}% of the baseline's roof, where Appendix G has "
        f"{span_text(least, most)}%."
    )
    favours = lean(baseline > most)
    yield _SUBJECT.differs(baseline, proposed, fault, favours=favours, expected=(least, most))
