"""The baseline's window-to-wall ratio is that of Table G3.1.1-1."""

import math
from collections.abc import Iterator

from ....domain.units import FOOT
from ....files.published import published_rows
from ...case import Case
from ..item import APPENDIX_G, Item, Subject

_SUBJECT = Subject(
    "Baseline window-to-wall ratio",
    "%",
    "baseline-glazing",
    f"{APPENDIX_G}, Table G3.1.1-1",
    "InputVerificationandResultsSummary, in a model with conditioned zones",
)
#: In points of percent. Ours.
_TOLERANCE = 1.5


def _allowed(kind: str, area: float | None, proposed: float | None) -> list[float]:
    """Each ratio that a type may have: results do not tell a hospital from a clinic."""
    ratios = []
    for row in published_rows("compliance/review/data/window_ratio.csv"):
        least, most = (
            float(row[edge] or limit) * FOOT**2
            for edge, limit in (("over_ft2", 0), ("up_to_ft2", math.inf))
        )
        if row["type"] == kind and (area is None or 0.98 * least < area <= 1.02 * most):
            ratios.append(100 * float(row["ratio"]))
    # Table G3.1, No. 5(c): any other type has the proposed building's ratio, up to 40%.
    return ratios or ([0.0, 40.0] if proposed is None else [min(40.0, proposed)])


def review(case: Case) -> Iterator[Item]:
    baseline, proposed = (
        None if d.window_ratio is None else 100 * d.window_ratio for d in case.designs
    )
    if baseline is None:
        yield _SUBJECT.not_checked(baseline, proposed)
        return
    areas = dict(case.building.types)
    weighted = [
        (weight, _allowed(kind, areas[kind] or case.baselines[0].floor_area, proposed))
        for kind, weight in case.building.weights.items()
    ]
    ratios = [ratio for _, allowed in weighted for ratio in allowed]
    least, most = min(ratios), max(ratios)
    # In mixed use, each part's share of the wall is unknown, so any mean of them may be right.
    between = (len(weighted) > 1 or ratios == [0, 40]) and least <= baseline <= most
    fits = between or any(abs(baseline - ratio) <= _TOLERANCE for ratio in ratios)
    listed = " or ".join(f"{ratio:.3g}%" for ratio in sorted(set(ratios)))
    fault = (
        f"The baseline's window-to-wall ratio is {baseline:.1f}%, where Appendix G has {listed}."
    )
    yield _SUBJECT.found(baseline, proposed, "" if fits else fault, (least, most))
