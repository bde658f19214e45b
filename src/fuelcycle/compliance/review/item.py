"""One thing that a review compares."""

import math
from collections.abc import Iterable, Sequence
from typing import Final, Literal, NamedTuple

Status = Literal["agrees", "differs", "not-checked"]
#: A difference favours passing where it makes the baseline use more, or the proposed building less.
Favours = Literal["passing", "failing"]
Shown = float | str | None
#: The least and the most that a figure may be.
Span = tuple[float, float]

APPENDIX_G: Final = "Standard 90.1-2019"
MANUAL: Final = "DOE, ASHRAE 90.1 Performance-Based Compliance Submittal Review Manual"
#: EnergyPlus writes the HVAC Topology report only as a part of AllSummary.
TOPOLOGY: Final = "AllSummary, in EnergyPlus 24.2 or later"
#: A message names no more zones or units than this. The item's `zones` has them all.
_MOST_NAMED = 3


class Item(NamedTuple):
    """An item is one line of the review. Its figures are in SI, in `unit`."""

    item: str
    status: Status
    baseline: Shown
    proposed: Shown
    source: str
    unit: str = ""
    #: What differs, what was compared, or which output is missing.
    note: str = ""
    #: The finding that it draws if it differs.
    code: str = ""
    #: What the baseline should be, where a table sets that.
    expected: Span | None = None
    #: None if it does not differ, or if the difference could work either way.
    favours: Favours | None = None
    #: The zones that differ, the worst first.
    zones: tuple[str, ...] = ()

    def to_dict(self) -> dict[str, object]:
        """Return the item as it stands in the JSON."""
        expected = list(self.expected) if self.expected else None
        return {**self._asdict(), "expected": expected, "zones": list(self.zones)}


class Subject(NamedTuple):
    """A subject is what a rule says of itself, whatever it finds."""

    item: str
    unit: str
    code: str
    source: str
    #: The output that the runs need for it.
    needs: str
    #: A sentence on what Appendix G allows, and results cannot show.
    exception: str = ""

    def not_checked(self, baseline: Shown = None, proposed: Shown = None, why: str = "") -> Item:
        """Return an item that says `why` it was not checked, or else what output to request."""
        return self._item("not-checked", baseline, proposed, why or f"Request {self.needs}.")

    def agrees(
        self, baseline: Shown, proposed: Shown, note: str = "", expected: Span | None = None
    ) -> Item:
        """Return an item that agrees. The `note` says what was compared."""
        return self._item("agrees", baseline, proposed, note)._replace(expected=expected)

    def differs(
        self,
        baseline: Shown,
        proposed: Shown,
        fault: str,
        *,
        favours: Favours | None = None,
        expected: Span | None = None,
        zones: Iterable[str] = (),
    ) -> Item:
        """Return an item that differs, whose note is the `fault` and then any exception."""
        item = self._item("differs", baseline, proposed, f"{fault} {self.exception}".strip())
        return item._replace(favours=favours, expected=expected, zones=tuple(dict.fromkeys(zones)))

    def same(
        self, baseline: float | None, proposed: float | None, tolerance: float, note: str = ""
    ) -> Item:
        """Return the item for a figure that both models must share, and that costs energy or money.

        The `tolerance` is a share of the baseline's figure. The `note` says what was compared.
        """
        if baseline is None or proposed is None:
            return self.not_checked(baseline, proposed)
        if abs(proposed - baseline) <= tolerance * abs(baseline):
            return self.agrees(baseline, proposed, note)
        fault = (
            f"{self.item}: {self.shown(baseline)} in the baseline, and {self.shown(proposed)} in "
            f"the proposed building. They should be the same. {note}"
        )
        return self.differs(baseline, proposed, fault.strip(), favours=lean(baseline > proposed))

    def shown(self, figure: float) -> str:
        """Return a figure with its unit, for a message."""
        number = f"{figure:,.0f}" if abs(figure) >= 1000 else f"{figure:.4g}"
        return f"{number} {self.unit}".strip()

    def _item(self, status: Status, baseline: Shown, proposed: Shown, note: str) -> Item:
        """Return an item on this subject."""
        return Item(self.item, status, baseline, proposed, self.source, self.unit, note, self.code)


def lean(helps_to_pass: bool) -> Favours:
    """Return which way a difference leans."""
    return "passing" if helps_to_pass else "failing"


def span_text(least: float, most: float) -> str:
    """Return a range for a message, or one figure if its ends are the same."""
    if math.isclose(least, most, rel_tol=0.002):
        return f"{least:.3g}"
    return f"{least:.3g} to {most:.3g}"


def first_few(phrases: Sequence[str]) -> str:
    """Return the first few phrases for a message, and then a count of the rest."""
    listed = "; ".join(phrases[:_MOST_NAMED])
    rest = len(phrases) - _MOST_NAMED
    return f"{listed}; and {rest:,} more" if rest > 0 else listed


def weighted_mean(weighted: Iterable[tuple[float | None, float | None]]) -> float | None:
    """Return the mean from pairs of a weight and a value, over those where both are known."""
    known = [(weight, value) for weight, value in weighted if weight and value is not None]
    total = sum(weight for weight, _ in known)
    return sum(weight * value for weight, value in known) / total if total else None
