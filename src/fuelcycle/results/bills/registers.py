"""Figures that seldom or never fall, which may be a register's readings and not use."""

from itertools import pairwise
from operator import gt, lt

from ...domain.errors import InputError
from ...domain.findings import count_with_noun
from ...domain.units import KWH
from .meters import Series
from .notes import Notes

#: Fewer rises in a row than this are ordinary, as winter comes on.
_RISES_THAT_ARE_ODD = 3
#: So are fewer than this among falls, as over one season.
_RISES_WITH_FALLS = 7
#: Loads of oil may well grow several times running.
_RISES_OF_DELIVERIES = 6
#: A building's use does not rise in every month of a year, nor at every reading of a day.
_RISES_OF_A_YEAR = 11
_RISES_OF_A_DAY = 23
#: A register falls only when it rolls over or is replaced: at most once in this many rises.
_RISES_FOR_EACH_FALL = 8


def check_for_register(series: Series, notes: Notes) -> None:
    """Refuse figures that are shown to be a register's, and give a finding where they may be."""
    figures = [bill.joules for bill in series.bills if bill.joules is not None]
    rises, falls = _rises_and_falls(figures)
    if _is_register(series, rises, falls):
        raise InputError(
            f"The figures of {series.meter.label} keep rising, so they are a register's readings "
            f"and not each period's use. {_both_ways(figures)}",
            "Give each period's use: its reading less the one before, times any multiplier.",
            series.path,
        )
    code = _doubt(series, len(figures) - 1, rises, falls)
    if code is None or _costs_follow(series):
        return
    how = "only ever rise, as a register's readings do"
    if falls:
        how = (
            f"rise {rises:,} times and fall only {count_with_noun(falls, 'time')}, as a register's "
            "readings do if it is reset, replaced or misread"
        )
    notes.about(series.path).say(
        code,
        f"the figures of {series.meter.label} {how}. They are counted as each period's use. "
        f"{_both_ways(figures)}",
    )


def _doubt(series: Series, steps: int, rises: int, falls: int) -> str | None:
    """Return the code of the finding for figures that may be a register's, or None."""
    if falls:
        if rises >= _RISES_FOR_EACH_FALL * falls:
            return "bill-register"
        # Twelve readings with two slips, or with one and an idle summer.
        is_odd = rises >= _RISES_WITH_FALLS and 2 * rises >= _RISES_FOR_EACH_FALL * falls
        return "bill-only-rises" if is_odd else None
    fewest = _RISES_OF_DELIVERIES if series.is_delivered else _RISES_THAT_ARE_ODD
    if rises < fewest or 2 * rises < steps:
        return None
    return "bill-register" if steps >= _RISES_OF_A_YEAR else "bill-only-rises"


def is_register(series: Series) -> bool:
    """Return whether a series is shown to be a register's readings."""
    figures = [bill.joules for bill in series.bills if bill.joules is not None]
    return _is_register(series, *_rises_and_falls(figures))


def _is_register(series: Series, rises: int, falls: int) -> bool:
    """Return whether figures rise too steadily to be use, given what the file calls them."""
    if series.reading_label:
        return rises > falls * _RISES_FOR_EACH_FALL and not _costs_follow(series)
    return rises >= _RISES_OF_A_DAY * (1 + 4 * falls) and not _costs_follow(series)


def _rises_and_falls(figures: list[float]) -> tuple[int, int]:
    """Return how many figures are above the one before, and how many are below it."""
    return sum(map(lt, figures, figures[1:])), sum(map(gt, figures, figures[1:]))


def _costs_follow(series: Series) -> bool:
    """Return whether the cost rises whenever the figure does, which shows that it is the use."""
    for earlier, later in pairwise(series.bills):
        if earlier.joules is None or later.joules is None or later.joules <= earlier.joules:
            continue
        if earlier.cost is None or later.cost is None or later.cost <= earlier.cost:
            return False
    return True


def _both_ways(figures: list[float]) -> str:
    """Return a sentence that gives the energy by each of the two readings of the figures."""
    rise = sum(later - earlier for earlier, later in pairwise(figures) if later > earlier)
    return f"They add up to {sum(figures) / KWH:,.0f} kWh, and rose by {rise / KWH:,.0f} kWh."
