"""One thing that a review compares."""

import math
from typing import Final, Literal, NamedTuple

Status = Literal["agrees", "differs", "not-checked"]
Shown = float | str | None

APPENDIX_G: Final = "Standard 90.1-2019"
MANUAL: Final = "DOE, ASHRAE 90.1 Performance-Based Compliance Submittal Review Manual"


class Item(NamedTuple):
    """Figures are in SI, in `unit`. `note` says what differs, or which output is missing."""

    item: str
    status: Status
    baseline: Shown
    proposed: Shown
    source: str
    unit: str = ""
    note: str = ""
    #: The finding that it draws if it differs.
    code: str = ""
    #: The least and the most that the baseline should be, where a table sets that.
    expected: tuple[float, float] | None = None

    def to_dict(self) -> dict[str, object]:
        return {**self._asdict(), "expected": self.expected and list(self.expected)}


class Subject(NamedTuple):
    """What a rule says of itself, whatever it finds."""

    item: str
    unit: str
    code: str
    source: str
    #: What the runs need for it.
    needs: str

    def not_checked(self, baseline: Shown = None, proposed: Shown = None, why: str = "") -> Item:
        return Item(
            self.item,
            "not-checked",
            baseline,
            proposed,
            self.source,
            self.unit,
            why or f"Request {self.needs}.",
            self.code,
        )

    def found(
        self,
        baseline: Shown,
        proposed: Shown,
        fault: str = "",
        expected: tuple[float, float] | None = None,
    ) -> Item:
        status: Status = "differs" if fault else "agrees"
        return Item(
            self.item,
            status,
            baseline,
            proposed,
            self.source,
            self.unit,
            fault,
            self.code,
            expected,
        )

    def same(self, baseline: float | None, proposed: float | None, tolerance: float) -> Item:
        """A figure that both models must share, within a share of the baseline's."""
        if baseline is None or proposed is None:
            return self.not_checked(baseline, proposed)
        if abs(proposed - baseline) <= tolerance * abs(baseline):
            return self.found(baseline, proposed)
        fault = (
            f"{self.item}: {self.shown(baseline)} in the baseline, and {self.shown(proposed)} in "
            "the proposed building. They should be the same."
        )
        return self.found(baseline, proposed, fault)

    def shown(self, figure: float) -> str:
        return f"{figure:,.{'0f' if abs(figure) >= 1000 else '4g'}} {self.unit}".strip()


def span_text(least: float, most: float) -> str:
    return f"{least:.3g}" if math.isclose(least, most) else f"{least:.3g} to {most:.3g}"
