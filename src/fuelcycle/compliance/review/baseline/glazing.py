"""The baseline's window-to-wall ratio is that of Table G3.1.1-1."""

from collections.abc import Iterator

from ....results.design import Design
from ...case import Case
from ..item import APPENDIX_G, Item, Subject, lean
from ..units import SQUARE_FOOT
from .tables import is_in_row, table

_SUBJECT = Subject(
    "Baseline window-to-wall ratio",
    "%",
    "baseline-glazing",
    f"{APPENDIX_G}, Table G3.1.1-1",
    "InputVerificationandResultsSummary, in a model with conditioned zones",
    "An existing building keeps its own window area.",
)
#: In points of percent. Ours.
_TOLERANCE = 1.5
#: Table G3.1, No. 5(c): a type with no row has the proposed building's ratio, up to this.
_MOST_PERCENT = 40.0


def review(case: Case) -> Iterator[Item]:
    """Yield the item on the baseline's share of glass."""
    baseline, proposed = (_percent(design) for design in case.designs)
    if baseline is None:
        yield _SUBJECT.not_checked(baseline, proposed)
        return
    areas = dict(case.building.types)
    ratios = []
    # In mixed use, each part's share of the wall is unknown, so any mean of them may be right.
    any_between = len(areas) > 1
    for use, area in areas.items():
        whole = case.baselines[0].floor_area
        if listed := _table_ratios(use, area or (whole and whole * case.building.weights[use])):
            ratios += listed
        elif proposed is None:
            ratios += [0.0, _MOST_PERCENT]
            any_between = True
        else:
            ratios.append(min(_MOST_PERCENT, proposed))
    least, most = min(ratios), max(ratios)
    is_between = least <= baseline <= most
    if (any_between and is_between) or any(abs(baseline - ratio) <= _TOLERANCE for ratio in ratios):
        yield _SUBJECT.agrees(baseline, proposed, expected=(least, most))
        return
    choices = " or ".join(f"{ratio:.3g}%" for ratio in sorted(set(ratios)))
    fault = (
        f"The baseline's window-to-wall ratio is {baseline:.1f}%, where Appendix G has {choices}."
    )
    favours = None if is_between else lean(baseline > most)
    yield _SUBJECT.differs(baseline, proposed, fault, favours=favours, expected=(least, most))


def _percent(design: Design) -> float | None:
    """Return a model's window-to-wall ratio in percent."""
    return None if design.window_ratio is None else 100 * design.window_ratio


def _table_ratios(use: str, area: float | None) -> list[float]:
    """Return each percentage that a type may have: results do not tell a hospital from a clinic."""
    return [
        100 * float(row["ratio"])
        for row in table("window_ratio")
        if row["type"] == use
        and (area is None or is_in_row(area / SQUARE_FOOT, row["over_ft2"], row["up_to_ft2"]))
    ]
