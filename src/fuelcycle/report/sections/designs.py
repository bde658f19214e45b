"""A study's projects as a table, in which each index is drawn against its target."""

from collections.abc import Sequence
from typing import NamedTuple

from ...compliance.index import Verdict

#: In percent of a plot's width. Its scale leaves room at each end for a mark.
_PLOT_MARGIN = 4
#: An index over both 1 and this multiple of the highest target is left off the scale, or one wild
#: row would squeeze the rest.
_MOST_TARGETS = 2


class Link(NamedTuple):
    """A table's cell that leads to another file."""

    text: str
    #: A URL, already quoted. If it is empty, the text is shown alone.
    href: str

    def __str__(self) -> str:
        """Return the text."""
        return self.text


class PlottedIndex(NamedTuple):
    """One index of one project."""

    label: str
    #: The value, the target and any range in words, so that nothing rests on the plot's look.
    text: str
    #: Both are None if the index was not evaluated.
    value: float | None
    target: float | None
    passes: bool | None
    range: Sequence[float] | None


class Design(NamedTuple):
    """One project's row of the table."""

    #: The rank and the margin are empty for a project that is not ranked.
    rank: str
    margin: str
    name: Link
    verdict: Verdict
    #: What to know before choosing it, such as its open warnings.
    notes: Sequence[str]
    indexes: Sequence[PlottedIndex]


class Scale(NamedTuple):
    """The indexes at the two ends of a plot."""

    low: float
    high: float

    def percent_across(self, value: float) -> float:
        """Return where a value falls, in percent of the width. One off the scale is at its end."""
        share = (min(value, self.high) - self.low) / ((self.high - self.low) or 1.0)
        return round(_PLOT_MARGIN + (100 - 2 * _PLOT_MARGIN) * share, 1)


class Designs(NamedTuple):
    """A table of projects, whose plots are all on one scale."""

    caption: str
    rows: Sequence[Design]
    is_ranked: bool

    @property
    def scale(self) -> Scale | None:
        """Return the scale of the plots, or None if no index has a value."""
        targets, figures = [], []
        for row in self.rows:
            for index in row.indexes:
                if index.value is not None and index.target is not None:
                    targets.append(index.target)
                    figures += [index.value, index.target, *(index.range or ())]
        if not figures:
            return None
        limit = max(1.0, _MOST_TARGETS * max(targets))
        return Scale(min(figures), max(figure for figure in figures if figure <= limit))
