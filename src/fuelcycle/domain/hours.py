"""The hours of a year."""

from typing import Final

#: Month, day, and the hour's beginning (0 to 23) in standard time.
Hour = tuple[int, int, int]


_FULL_MONTH_NAMES = (
    *("january", "february", "march", "april", "may", "june", "july", "august"),
    *("september", "october", "november", "december"),
)
#: Three letters are the fewest that tell every month from the others.
_ABBREVIATION_LENGTH = 3
#: From "jan" to "dec".
MONTH_NAMES: Final = tuple(month[:_ABBREVIATION_LENGTH] for month in _FULL_MONTH_NAMES)
_DAYS_IN_MONTH = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
_FEBRUARY = 2


def hours_of_year(*, leap: bool) -> list[Hour]:
    """Return the year's 8,760 hours in order, or the 8,784 of a leap year."""
    return [
        (month, day, hour)
        for month in range(1, 13)
        for day in range(1, _days_in_month(month, leap=leap) + 1)
        for hour in range(24)
    ]


def _days_in_month(month: int, *, leap: bool) -> int:
    """Return the number of days in a month, where January is month 1."""
    if leap and month == _FEBRUARY:
        return 29
    return _DAYS_IN_MONTH[month - 1]


def month_number(name: str) -> int | None:
    """Return 1 to 12 for a month's English name, whole or cut short as in "Sept.", or else None."""
    word = name.strip(". ").lower()
    if len(word) < _ABBREVIATION_LENGTH:
        return None
    for number, full_name in enumerate(_FULL_MONTH_NAMES, start=1):
        if full_name.startswith(word):
            return number
    return None
