"""The hours of a year."""

import calendar

#: Month, day, and the hour's beginning (0 to 23) in standard time.
Hour = tuple[int, int, int]


def hours_of_year(*, leap: bool) -> list[Hour]:
    year = 2024 if leap else 2023
    return [
        (month, day, hour)
        for month in range(1, 13)
        for day in range(1, calendar.monthrange(year, month)[1] + 1)
        for hour in range(24)
    ]
