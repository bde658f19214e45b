"""A figure that is known only to lie between two others."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Estimate:
    """The least that a figure can be, the figure that is shown, and the most that it can be."""

    low: float = 0.0
    likely: float = 0.0
    high: float = 0.0

    def __add__(self, other: "Estimate") -> "Estimate":
        """Return the estimate of the sum of two figures."""
        return Estimate(self.low + other.low, self.likely + other.likely, self.high + other.high)

    def times(self, other: "Estimate") -> "Estimate":
        """Return the estimate of the product of two figures, either of which may be negative."""
        products = [
            own_end * other_end
            for own_end in (self.low, self.high)
            for other_end in (other.low, other.high)
        ]
        return between(products, likely=self.likely * other.likely)


def exactly(figure: float) -> Estimate:
    """Return the estimate of a figure that is known."""
    return Estimate(figure, figure, figure)


def between(possible: Iterable[float], *, likely: float) -> Estimate:
    """Return the estimate that spans the `possible` figures, with `likely` kept inside it."""
    figures = list(possible)
    low, high = min(figures), max(figures)
    return Estimate(low, min(max(likely, low), high), high)
