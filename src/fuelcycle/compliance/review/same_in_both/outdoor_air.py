"""Each zone has the same design outdoor air. The mean flow differs with the systems, rightly."""

from collections.abc import Iterator

from ...case import Case
from ..item import APPENDIX_G, Item, Subject
from .zone_by_zone import compare_amounts

_SUBJECT = Subject(
    "Design outdoor air",
    "m3/s",
    "outdoor-air-differs",
    f"{APPENDIX_G}, Section G3.1.2.5",
    "HVACSizingSummary, in a model with Sizing:Zone",
    "That section has exceptions, such as for air distribution that is more effective than 1.0.",
)
#: In m3/s. The sizing tables give a flow to a thousandth.
_ROUNDING = 0.0011


def review(case: Case) -> Iterator[Item]:
    """Yield the item on design outdoor air."""
    item = compare_amounts(
        _SUBJECT, case, lambda zone: zone.outdoor_air, tolerance=0.02, rounding=_ROUNDING
    )
    if item.baseline and item.proposed:
        yield item
    else:
        # A model whose zones state no outdoor air may still give it in its systems.
        yield _SUBJECT.not_checked(item.baseline or None, item.proposed or None)
