"""Times of day that a table gives in other ways than as 13:30, rewritten in that way."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from .headings import TIME_ROLES
from .meters import DAY, HOUR
from .notes import Notes
from .spellings import mentions_of_total
from .table import Table

#: A workbook may give a whole number as 15.0.
_WHOLE_NUMBER = re.compile(r"(\d{1,4})(\.0)?")
_HEADING_OF_MINUTES = re.compile(r"(?i)min(ute)?s?")
_HEADING_OF_INTERVALS = re.compile(
    r"(?i)((settlement|trading)[ _]?)?(interval|period)([ _]?(number|no\.?|#))?"
)
#: A time and the name of its zone, in North America, Europe or Australasia.
_TIME_AND_ZONE = re.compile(
    r"(.*:\d\d(?: ?[APap][Mm])?) +\(?((?:[AECMPHN]|AK|A[ECW]|NZ)[SD]?T|[CEW]ES?T|BST|GMT|UTC)\)?"
)
#: The intervals of a day, from hours down to five minutes.
_INTERVALS_IN_A_DAY = (24, 48, 96, 144, 288)
#: The hour at which the clocks are taken to change, on a day with an hour less or more.
_CLOCK_CHANGE_AT = 2 * HOUR


def without_zone_names(table: Table) -> Table:
    """Return the table without the CST or the CEST after its times. Bills keep their own clock."""
    places = [place for role, place in table.places.items() if role in TIME_ROLES]
    for place in [*places, *table.other_places]:
        cells = table.columns[place]
        if _TIME_AND_ZONE.fullmatch(next(filter(None, cells), "")):
            matches = zip(map(_TIME_AND_ZONE.fullmatch, cells), cells, strict=True)
            table = table.with_column(place, [one[1] if one else cell for one, cell in matches])
    return table


def with_plain_times(table: Table, notes: Notes) -> Table:
    """Return the table with its times as 13:30. A column that is not plainly times is unchanged."""
    if not table.is_dated:
        return table
    for role in ("start_time", "end_time", "hour"):
        if role in table.places:
            table = _with_colons(table, table.places[role])
    return _with_numbered_intervals(_with_minutes(table), notes)


def _whole_numbers(table: Table, place: int) -> dict[str, int]:
    """Return the number of each text in a column, or nothing if any but a total's is no number."""
    cells = table.texts_at(place)
    if ":" in next(filter(None, cells), ":"):
        return {}
    texts = list(set(cells) - {""})
    numbers = {}
    for text in set(texts) - mentions_of_total(texts):
        match = _WHOLE_NUMBER.fullmatch(text)
        if match is None:
            return {}
        numbers[text] = int(match[1])
    return numbers


def _clock_text(minutes: int) -> str:
    """Return some minutes since midnight as a time, such as "13:30"."""
    return f"{minutes // HOUR:02}:{minutes % HOUR:02}"


def _with_colons(table: Table, place: int) -> Table:
    """Return the table with a colon in each time of a column that writes 13:30 as 1330."""
    numbers = _whole_numbers(table, place)
    # Numbers of one or two digits alone could as well count hours or intervals.
    has_hours = any(len(text.removesuffix(".0")) > 2 for text in numbers)
    if not has_hours or any(number % 100 > 59 or number > 2400 for number in numbers.values()):
        return table
    times = {text: f"{number // 100:02}:{number % 100:02}" for text, number in numbers.items()}
    return table.with_column(place, [times.get(cell, cell) for cell in table.columns[place]])


def _with_minutes(table: Table) -> Table:
    """Return the table with its column of minutes joined to its column of hours."""
    place = _place_headed(table, _HEADING_OF_MINUTES)
    if place is None or "hour" not in table.places or "start_time" in table.places:
        return table
    hours, minutes = _whole_numbers(table, table.places["hour"]), _whole_numbers(table, place)
    # One number throughout may be the length of each interval.
    if not hours or len(minutes) < 2 or max(minutes.values()) > HOUR:
        return table
    pairs = list(zip(table.texts("hour"), table.texts_at(place), strict=True))
    known = {(hour, minute) for hour, minute in pairs if hour in hours and minute in minutes}
    # Where hour 24 has minutes, the day's first hour is numbered 1.
    first_hour = int(any(hours[hour] == 24 and minutes[minute] for hour, minute in known))
    times = {
        (hour, minute): _clock_text((hours[hour] - first_hour) * HOUR + minutes[minute])
        for hour, minute in known
    }
    cells = [times.get(pair) or " ".join(filter(None, pair)) for pair in pairs]
    table = table.with_column(table.places["hour"], cells)
    return replace(table, places=table.places | {"minute": place})


def _place_headed(table: Table, heading: re.Pattern[str]) -> int | None:
    """Return the place of the first column that has no role, and has such a heading."""
    places = (place for place in table.other_places if heading.fullmatch(table.headings[place]))
    return next(places, None)


def _with_numbered_intervals(table: Table, notes: Notes) -> Table:
    """Return the table with a start time in place of each interval's number, such as 1 to 96."""
    place = table.places.get("start_time", _place_headed(table, _HEADING_OF_INTERVALS))
    if place is None or {"hour", "end_time"} & table.places.keys():
        return table
    numbers = _whole_numbers(table, place)
    if not numbers:
        return table
    places = table.places | {"start_time": place}
    if "read_date" in places and "date" not in places:  # It is the interval's own day.
        places["date"] = places.pop("read_date")
    days = _days(replace(table, places=places))
    # Time stamps need no numbers, though a workbook adds a midnight to each plain date.
    if any(":" in day[0].removesuffix(" 00:00:00") for day in set(days)):
        return table
    cells = table.texts_at(place)
    first = min(numbers.values())
    counts: dict[tuple[str, ...], int] = {}
    for day, cell in zip(days, cells, strict=True):
        if cell in numbers:
            counts[day] = max(counts.get(day, 0), numbers[cell] - first + 1)
    usual, _ = Counter(counts.values()).most_common(1)[0]
    has_every_number = set(range(first, first + usual)) <= set(numbers.values())
    # Two years of bills may be numbered 1 to 24 too, but they have a day each.
    fills_days = 2 * len(cells) > usual * len(counts)
    if first > 1 or usual not in _INTERVALS_IN_A_DAY or not (has_every_number and fills_days):
        return table
    step = DAY // usual
    times = [
        _start_text((numbers[cell] - first) * step, counts[day] * step) if cell in numbers else cell
        for day, cell in zip(days, cells, strict=True)
    ]
    notes.say(
        "bill-dates-assumed",
        f"the column {table.headings[place]!r} is taken to number each day's {usual} intervals of "
        f"{step} minutes, from midnight.",
    )
    return replace(table.with_column(place, times), places=places)


def _days(table: Table) -> Sequence[tuple[str, ...]]:
    """Return the cells that give each row's day, with any whole date first."""
    dates = table.texts("start" if "start" in table.places else "date")
    return list(zip(dates, *map(table.texts, ("year", "month", "day")), strict=True))


def _start_text(minutes_into_day: int, day_length: int) -> str:
    """Return the time on the clock some minutes into a day, which may have 23 hours or 25."""
    if abs(day_length - DAY) == HOUR and minutes_into_day >= _CLOCK_CHANGE_AT:
        return _clock_text(minutes_into_day + DAY - day_length)
    return _clock_text(minutes_into_day)
