"""The hours of a year."""

from typing import Final

#: Month, day, and the hour's beginning (0 to 23) in standard time.
Hour = tuple[int, int, int]


_MONTHS = (
    *("january", "february", "march", "april", "may", "june", "july", "august"),
    *("september", "october", "november", "december"),
)
MONTH_NAMES: Final = tuple(month[:3] for month in _MONTHS)
_DAYS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


def hours_of_year(*, leap: bool) -> list[Hour]:
    return [
        (month, day, hour)
        for month in range(1, 13)
        for day in range(1, _DAYS[month - 1] + 1 + (leap and month == 2))
        for hour in range(24)
    ]


def month_number(name: str) -> int | None:
    """Of a month's English name, whole or cut short."""
    word = name.strip(". ").lower()
    found = (n for n, month in enumerate(_MONTHS, start=1) if month.startswith(word))
    return next(found, None) if len(word) >= 3 else None
