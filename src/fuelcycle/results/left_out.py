"""What a reader saw and did not count, and the one rule for whether that matters."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from ..domain.findings import Finding
from ..domain.units import KWH

#: What can show that leaving something out changes no result.
Ground = Literal[
    # It is water, or is otherwise neither energy nor the price of energy.
    "not-energy",
    # A figure that is counted contains it or repeats it, as the months contain their total.
    "contained",
    # It lies outside the period that is counted, as a design day or an earlier year does.
    "other-period",
    # It is a tariff that competes with the one that applies.
    "alternative",
    # An option of the user's sets it aside, as --property and --rate do.
    "user-choice",
    # Each index is worked out both with it and without it, and gets a range.
    "in-range",
]


class LeftOut(NamedTuple):
    """A meter, tariff, row, column or cell that could hold energy or money, and is not counted."""

    #: The file that holds it.
    source: str
    #: A noun phrase, such as "the meter Heating:Propane".
    what: str
    #: A sentence.
    why: str
    #: Its energy, or None if that is unknown.
    joules: float | None = None
    #: What shows it to be harmless. With no ground, it holds back whatever it could change.
    ground: Ground | None = None
    #: Its money, where it is a tariff or a cost.
    cost: float | None = None
    #: For one with no ground: the code of the finding that it draws, and what to do about it.
    code: str = "left-out"
    remedy: str = ""

    @property
    def is_harmless(self) -> bool:
        """Return whether a ground, or its being zero, shows that it changes no result."""
        known_amounts = [amount for amount in (self.joules, self.cost) if amount is not None]
        is_zero = bool(known_amounts) and not any(known_amounts)
        return self.ground is not None or is_zero

    def to_dict(self) -> dict[str, object]:
        """Return its item of the JSON list `left_out`."""
        return {
            "source": self.source,
            "what": self.what,
            "why": self.why,
            "kwh": None if self.joules is None else self.joules / KWH,
            "cost": self.cost,
            "harmless": self.is_harmless,
        }


def left_out_findings(items: Iterable[LeftOut]) -> list[Finding]:
    """Return a finding for each thing that is left out, and is not shown to be harmless."""
    return [
        Finding(item.code, f"{item.source}: {item.what} is not counted. {_explanation(item)}")
        for item in items
        if not item.is_harmless
    ]


def _explanation(item: LeftOut) -> str:
    """Return why an item is left out, and then any remedy."""
    return f"{item.why} {item.remedy}".strip()
