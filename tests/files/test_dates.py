"""Dates and times that must not be guessed at."""

from datetime import datetime

import pytest

from fuelcycle import InputError
from fuelcycle.files.dates import parse_moments


@pytest.mark.parametrize(
    ("text", "when"),
    [
        ("Jan-15", datetime(2015, 1, 1)),
        ("Jan '15", datetime(2015, 1, 1)),
        ("Jan 98", datetime(1998, 1, 1)),
        ("2024-01-31 24:00", datetime(2024, 2, 1)),
        ("Jan 31, 2024 12:05 AM", datetime(2024, 1, 31, 0, 5)),
        ("2024-01-31T7:00", datetime(2024, 1, 31, 7)),
    ],
)
def test_dates_that_are_read(text, when):
    assert parse_moments([text])[text].when == when


@pytest.mark.parametrize("text", ["Jan 15", "15-Jan", "January 5th"])
def test_a_day_with_no_year_is_not_a_year(text):
    with pytest.raises(InputError, match="could be a day or a year"):
        parse_moments([text])


@pytest.mark.parametrize("time", ["24:30", "25:00 PM", "13:00 AM", "10:60"])
def test_times_that_no_clock_shows(time):
    with pytest.raises(InputError, match="is not a date"):
        parse_moments([f"2024-01-31 {time}"])
