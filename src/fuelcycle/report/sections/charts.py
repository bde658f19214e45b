"""Chart geometry, in percent of the width, so that text keeps its size on any screen."""

import math
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

Fill = Literal["solid", "hatched", "open"]
#: In characters. A longer label would run into its values on a phone.
_LONGEST_LABEL = 26
#: In percent of the width. The scale of a bar chart leaves a margin on each side.
_LEFT_MARGIN = 1
_SCALE_WIDTH = 98
#: The most steps that an axis takes from zero to its top tick.
_MOST_STEPS = 4
#: Keeps the logarithm defined where every column is zero.
_LEAST_AXIS_HEIGHT = 1e-9
#: The opacity of a heat map's least value, and what its greatest value adds to that.
_LIGHTEST_SHADE = 0.05
_SHADE_RANGE = 0.95


class Bar(NamedTuple):
    """A horizontal bar, whose ends are in the unit of its chart's data."""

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
        """Return the label, cut short with an ellipsis if it would not fit."""
        if len(self.label) <= _LONGEST_LABEL:
            return self.label
        return f"{self.label[: _LONGEST_LABEL - 1]}…"


class Bars(NamedTuple):
    """A chart of horizontal bars on one scale."""

    caption: str
    rows: Sequence[BarRow]
    #: Where a line is drawn across the bars, in their unit.
    target: float | None = None
    target_label: str = ""
    #: Each fill, and what it stands for.
    legend: Sequence[tuple[Fill, str]] = ()
    #: The scale reaches this far, though no bar does.
    at_least: float = 0.0
    #: If there are any, each row's bars lie end to end as one strip, over these labelled values.
    strip_ticks: Sequence[tuple[float, str]] = ()

    def percent_across(self, value: float) -> float:
        """Return where a value falls, in percent of the chart's width from the left."""
        if self.strip_ticks:
            # Every strip is as long as the first, and a year of days is too many to search.
            return round(_LEFT_MARGIN + _SCALE_WIDTH * value / self.rows[0].bars[-1].end, 2)
        on_scale = [0.0, self.at_least, self.target or 0.0]
        for row in self.rows:
            for bar in row.bars:
                on_scale += (bar.start, bar.end)
        low, high = min(on_scale), max(on_scale)
        span = (high - low) or 1.0
        return round(_LEFT_MARGIN + _SCALE_WIDTH * (value - low) / span, 2)


class BarPair(NamedTuple):
    """Two amounts to be drawn one above the other, such as a baseline's and a proposed one."""

    label: str
    first: float
    second: float
    #: The two amounts in words.
    values: str


def paired_bars(caption: str, pairs: Iterable[BarPair], names: Sequence[str]) -> Bars:
    """Return a chart of pairs, the first hatched and the second solid, as `names` calls them."""
    rows = [
        BarRow(pair.label, pair.values, [Bar(0, pair.first, "hatched"), Bar(0, pair.second)])
        for pair in pairs
    ]
    return Bars(caption, rows, legend=(("hatched", names[0]), ("solid", names[1])))


class Columns(NamedTuple):
    """Two series side by side over the same labels: the first hatched, and the second solid."""

    caption: str
    labels: Sequence[str]
    first: Sequence[float]
    second: Sequence[float]
    #: What the legend calls the two series.
    names: Sequence[str]

    @property
    def ticks(self) -> list[float]:
        """Return round figures from zero, the last of which is above every column."""
        tallest = max(*self.first, *self.second, _LEAST_AXIS_HEIGHT)
        power_of_ten = 10.0 ** math.floor(math.log10(tallest / _MOST_STEPS))
        step = next(
            multiple * power_of_ten
            for multiple in (1, 2, 5, 10)
            if _MOST_STEPS * multiple * power_of_ten >= tallest
        )
        step_count = math.ceil(tallest / step)
        return [step * number for number in range(step_count + 1)]


class HeatMap(NamedTuple):
    """A grid with months down and hours across, in which darker is more."""

    caption: str
    #: The 24 hours of each month, in `unit`.
    values: Sequence[Sequence[float]]
    unit: str

    @property
    def range(self) -> tuple[float, float]:
        """Return the least and the greatest value."""
        return min(map(min, self.values)), max(map(max, self.values))

    def shade(self, value: float) -> float:
        """Return the opacity of a value's cell, from faint for the least to 1 for the greatest."""
        low, high = self.range
        span = (high - low) or 1.0
        return round(_LIGHTEST_SHADE + _SHADE_RANGE * (value - low) / span, 3)
