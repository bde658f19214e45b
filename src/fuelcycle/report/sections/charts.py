"""Chart geometry, in percent of the width, so that text keeps its size on any screen."""

import math
from collections.abc import Collection, Sequence
from typing import Literal, NamedTuple

Fill = Literal["solid", "hatched", "open"]
_LONGEST_LABEL = 26


class Bar(NamedTuple):
    start: float
    end: float
    fill: Fill = "solid"


class BarRow(NamedTuple):
    """Bars under a label and their values in words, so that nothing rests on their look."""

    label: str
    values: str
    bars: Sequence[Bar]

    @property
    def short_label(self) -> str:
        label = self.label
        return label if len(label) <= _LONGEST_LABEL else f"{label[: _LONGEST_LABEL - 1]}…"


class Bars(NamedTuple):
    caption: str
    rows: Sequence[BarRow]
    target: float | None = None
    target_label: str = ""
    legend: Sequence[tuple[Fill, str]] = ()
    #: The scale reaches this far, though no bar does.
    at_least: float = 0.0

    def x(self, value: float) -> float:
        ends = [end for row in self.rows for bar in row.bars for end in (bar.start, bar.end)]
        low, high = (pick(0.0, self.at_least, self.target or 0.0, *ends) for pick in (min, max))
        return round(1 + 98 * (value - low) / (high - low or 1.0), 2)


def paired(
    caption: str, rows: Sequence[tuple[str, float, float, str]], names: Sequence[str]
) -> Bars:
    """Two bars for each label: the first hatched, and the second solid."""
    drawn = [
        BarRow(label, text, [Bar(0, first, "hatched"), Bar(0, second)])
        for label, first, second, text in rows
    ]
    return Bars(caption, drawn, legend=(("hatched", names[0]), ("solid", names[1])))


class Columns(NamedTuple):
    """Two series side by side over the same labels: the first hatched, and the second solid."""

    caption: str
    labels: Sequence[str]
    first: Sequence[float]
    second: Sequence[float]
    names: Sequence[str]

    @property
    def ticks(self) -> list[float]:
        """Round figures from zero, the last of which is above every column."""
        most = max(*self.first, *self.second, 1e-9)
        power = 10.0 ** math.floor(math.log10(most / 4))
        step = next(n * power for n in (1, 2, 5, 10) if 4 * n * power >= most)
        return [step * n for n in range(math.ceil(most / step) + 1)]


class HeatMap(NamedTuple):
    """Months down, and hours across. Darker is more."""

    caption: str
    values: Sequence[Sequence[float]]
    unit: str

    @property
    def range(self) -> tuple[float, float]:
        return min(map(min, self.values)), max(map(max, self.values))

    def shade(self, value: float) -> float:
        low, high = self.range
        return round(0.05 + 0.95 * (value - low) / (high - low or 1.0), 3)


class Scatter(NamedTuple):
    """Indexes against their targets. A point under the diagonal passes."""

    caption: str
    #: Target, index, and whether it passes.
    points: Collection[tuple[float, float, bool | None]]

    @property
    def range(self) -> tuple[float, float]:
        numbers = [number for point in self.points for number in point[:2]]
        return min(0.0, *numbers), max(1.0, *numbers)

    def marks(self) -> list[tuple[float, float, bool | None]]:
        """As fractions of the axes. Points that would cover each other are drawn once."""
        low, high = self.range
        placed = (
            (round((x - low) / (high - low), 2), round((y - low) / (high - low), 2), passes)
            for x, y, passes in self.points
        )
        return sorted(set(placed), key=str)
