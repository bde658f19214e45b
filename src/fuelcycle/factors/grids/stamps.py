"""A series with timestamps, brought to the hours of a year in the run's standard time."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime, timedelta
from itertools import islice, pairwise
from typing import Final, NamedTuple

from ...domain.errors import InputError
from ...domain.findings import Finding, with_noun
from ...domain.hours import Hour, hours_of_year
from ...domain.names import normalized_name
from ...files.dates import Moment, looks_like_a_date, parse_moments
from .sheet import GridChoice, GridSheet, choose_one

ONE_HOUR: Final = timedelta(hours=1)
#: UTC or GMT as a word of a heading, with any hours from it, as in "Time (UTC-5)".
_UTC = re.compile(r"(?<![a-z])(utc|gmt)(?![a-z])\s*(?P<offset>[+-]\d+)?", re.IGNORECASE)
#: The normalized heading of a date or a time, such as "Datetime (UTC)" or "interval_start_time".
_TIMESTAMP_HEADING = re.compile(
    r"(utc|gmt|local|interval|point|period)?(start|begin)?"
    r"(date|time|datetime|timestamp)"
    r"(start|utc|gmt|local|\d)*"
)
#: A time with no date, such as 7:00 or 07:00:00.
_TIME_OF_DAY = re.compile(r"\d\d?:\d\d(:\d\d)?")


class Timestamps(NamedTuple):
    """The column of a grid file that dates its rows."""

    #: Its heading, which may name a time zone.
    heading: str
    #: Each row's date and time as it is written, with its zone if it has one.
    moments: list[Moment]


def is_timestamp_heading(heading: str) -> bool:
    """Return whether a heading is that of a column of dates or times."""
    return _TIMESTAMP_HEADING.fullmatch(normalized_name(heading)) is not None


def mentions_utc(heading: str) -> bool:
    """Return whether a heading says UTC or GMT."""
    return _UTC.search(heading) is not None


def zone_in_heading(heading: str) -> float | None:
    """Return the hours ahead of UTC that a heading states, as -5 for "Time (UTC-5)", or None."""
    match = _UTC.search(heading)
    if match is None:
        return None
    return float(match["offset"] or 0)


def find_timestamps(sheet: GridSheet) -> Timestamps | None:
    """Return the date and time of each row, or None if the file does not give both.

    They may be in one column, or in a column of dates and a column of times.
    """
    columns = [
        column for column, heading in enumerate(sheet.headings) if is_timestamp_heading(heading)
    ]
    time_columns = [column for column in columns if _TIME_OF_DAY.fullmatch(sheet.texts(column)[0])]
    # Plain UTC is safer than a local clock, which may keep daylight saving.
    utc_columns = [column for column in columns if mentions_utc(sheet.headings[column])]
    other_columns = [column for column in columns if column not in utc_columns]

    for column in (*utc_columns, *other_columns):
        heading = sheet.headings[column]
        texts = sheet.texts(column)
        if time_columns and column not in time_columns:
            heading = f"{heading} {sheet.headings[time_columns[0]]}"
            texts = _join_dates_and_times(texts, sheet.texts(time_columns[0]))
        if not looks_like_a_date(texts[0]):
            continue
        moment_by_text = parse_moments(texts)
        times_of_day = {moment.when.time() for moment in moment_by_text.values()}
        if len(times_of_day) > 1:
            return Timestamps(heading, [moment_by_text[text] for text in texts])
    return None


def _join_dates_and_times(dates: list[str], times: list[str]) -> list[str]:
    """Return each date with its time, in place of the midnight that a workbook adds to a date."""
    return [
        f"{date.removesuffix(' 00:00:00')} {time}" for date, time in zip(dates, times, strict=True)
    ]


def median_step(steps: Iterable[timedelta]) -> timedelta:
    """Return the usual time from one row to the next, which a few gaps do not disturb."""
    ordered = sorted(steps)
    return ordered[len(ordered) // 2]


#: The months in which clocks go forward for daylight saving.
_SPRING_MONTHS = (3, 4)


def shifts_to_standard_time(
    timestamps: Timestamps, choice: GridChoice, file_name: str
) -> tuple[list[timedelta], Finding]:
    """Return what to add to each timestamp to reach the building's standard time.

    The finding tells the user how the file's times were read.
    """
    zones = _zone_of_each_row(timestamps, choice)
    if zones is None:
        return _shifts_from_local_clock(timestamps.moments, file_name)

    if choice.utc_offset is not None:
        building_zone, whose_zone = choice.utc_offset, "as you gave it"
    elif choice.run_offset is not None:
        building_zone, whose_zone = choice.run_offset, "the run's own"
    else:
        raise InputError(
            "The file's times are in UTC or another zone, and the building's zone is not known.",
            "Give its standard time's hours from UTC, as in --utc-offset -6 for Chicago.",
        )

    if not mentions_utc(timestamps.heading) and timestamps.moments[0].zone is None:
        how_read = "are taken as UTC"
    elif all(zone == 0 for zone in zones):
        how_read = "are in UTC"
    else:
        how_read = "state their zone"
    message = (
        f"The times in {file_name} {how_read}, and are shifted to standard time at "
        f"UTC{building_zone:+g}, {whose_zone}."
    )
    shifts = [timedelta(hours=building_zone - zone) for zone in zones]
    return shifts, Finding("time-zone", message)


def _zone_of_each_row(timestamps: Timestamps, choice: GridChoice) -> list[float] | None:
    """Return each row's hours ahead of UTC, or None if that is unknown for any row.

    A timestamp's own zone comes before the heading's. Where neither states one, --utc-offset
    implies that the times are in UTC, unless the heading calls them local.
    """
    default_zone = zone_in_heading(timestamps.heading)
    is_called_local = "local" in timestamps.heading.lower()
    if default_zone is None and choice.utc_offset is not None and not is_called_local:
        default_zone = 0.0
    zones = []
    for moment in timestamps.moments:
        zone = default_zone if moment.zone is None else moment.zone
        if zone is None:
            return None
        zones.append(zone)
    return zones


def _shifts_from_local_clock(
    moments: Sequence[Moment], file_name: str
) -> tuple[list[timedelta], Finding]:
    """Return the shifts that take daylight saving out of local times, and a finding to say so."""
    summer_rows = _daylight_saving_rows(moments)
    shifts = [-ONE_HOUR if row in summer_rows else timedelta(0) for row in range(len(moments))]
    clock = "the run's clock, with daylight saving" if summer_rows else "the run's standard time"
    message = (
        f"{file_name} states no time zone, so its times are taken as {clock}. "
        "If they are UTC, add (UTC) to their heading."
    )
    return shifts, Finding("time-zone-assumed", message)


def _daylight_saving_rows(moments: Sequence[Moment]) -> range:
    """Return the rows between an hour that the clock skips in spring and one that it repeats."""
    steps = [later.when - earlier.when for earlier, later in pairwise(moments)]
    usual_step = median_step(steps)
    rows_after_skip = []
    rows_after_repeat = []
    for row, step in enumerate(steps):
        if step == usual_step + ONE_HOUR and moments[row].when.month in _SPRING_MONTHS:
            rows_after_skip.append(row + 1)
        elif step == usual_step - ONE_HOUR:
            rows_after_repeat.append(row + 1)
    if rows_after_skip and len(rows_after_repeat) == 1:
        return range(rows_after_skip[0], rows_after_repeat[0])
    return range(0)


#: The share of a year's hours that may be missing.
_MOST_MISSING = 0.01
#: How many hours are searched for repeated rows. A second series shows within two days.
_HOURS_CHECKED_FOR_REPEATS = 48


def rates_by_standard_hour(
    timestamps: Timestamps, rates: Sequence[float | None], choice: GridChoice, file_name: str
) -> tuple[dict[Hour, float], list[Finding]]:
    """Return the mean rate in each hour of a leap year in standard time, and what was assumed.

    `rates` holds each row's factor in kg/J, or None where its cell is blank.
    """
    times = [moment.when for moment in timestamps.moments]
    step = median_step(
        abs(later - earlier) for earlier, later in pairwise(times) if later != earlier
    )
    if step > ONE_HOUR:
        raise InputError(f"The file's steps are {step} long.", "Give hourly or finer factors.")
    shifts, zone_finding = shifts_to_standard_time(timestamps, choice, file_name)
    starts = _start_of_each_step(times, step)
    year = _chosen_year(starts, choice)
    sample_offsets = _sample_offsets(step, shifts)

    in_year: dict[Hour, list[float]] = {}
    shifted_out: dict[Hour, list[float]] = {}
    for start, shift, rate in zip(starts, shifts, rates, strict=True):
        if rate is None:
            continue
        for offset in sample_offsets:
            local = start + shift + offset
            when = (local.month, local.day, local.hour)
            if local.year == year:
                in_year.setdefault(when, []).append(rate)
            elif start.year == year:
                shifted_out.setdefault(when, []).append(rate)
    _require_one_series(in_year, samples_per_hour=len(sample_offsets) * (ONE_HOUR / step))

    # The hours that the shift moves out of the year stand in for those that it leaves empty.
    samples_by_hour = shifted_out | in_year
    means = {when: sum(samples) / len(samples) for when, samples in samples_by_hour.items()}
    gap_findings = _check_gaps(means, file_name)
    return _with_gaps_filled(means), [zone_finding, *gap_findings]


def _start_of_each_step(times: list[datetime], step: timedelta) -> list[datetime]:
    """Return when each row's step begins.

    A file that runs from one step after New Year to New Year itself names each step by its end.
    """
    if _is_new_year(min(times) - step) and _is_new_year(max(times)):
        return [time - step for time in times]
    return times


def _is_new_year(time: datetime) -> bool:
    """Return whether a time is 0:00 on January 1."""
    return (time.month, time.day, time.hour, time.minute) == (1, 1, 0, 0)


def _chosen_year(times: Sequence[datetime], choice: GridChoice) -> int:
    """Return the year that the user chose, or else the file's only one.

    A year counts if it has over half as many rows as the fullest, so a few stray hours do not.
    """
    rows_by_year = Counter(time.year for time in times)
    most_rows = max(rows_by_year.values())
    years = [str(year) for year in sorted(rows_by_year) if rows_by_year[year] > most_rows / 2]
    wanted = str(choice.year) if choice.year else None
    return int(choose_one(years, wanted, "year"))


def _sample_offsets(step: timedelta, shifts: Sequence[timedelta]) -> list[timedelta]:
    """Return the times after the start of a row's step at which its rate is counted.

    That is the start alone, unless an hourly row lies across two local hours, as an hour in UTC
    does in India. Then each quarter of it counts toward the hour that it falls in.
    """
    if step == ONE_HOUR and any(shift % ONE_HOUR for shift in set(shifts)):
        return [timedelta(minutes=minutes) for minutes in (0, 15, 30, 45)]
    return [timedelta(0)]


def _require_one_series(
    samples_by_hour: Mapping[Hour, list[float]], samples_per_hour: float
) -> None:
    """Raise `InputError` if an early hour has twice the rates that one series would give it."""
    for samples in islice(samples_by_hour.values(), _HOURS_CHECKED_FOR_REPEATS):
        if len(samples) > 2 * samples_per_hour - 1:
            raise InputError(
                "The file has several rows for each time.", "Keep one region and one series."
            )


def _check_gaps(rates: Mapping[Hour, float], file_name: str) -> list[Finding]:
    """Return a finding if a few hours of the year have no rate. Raise `InputError` if many do."""
    common_year = hours_of_year(leap=False)
    missing = [when for when in common_year if when not in rates]
    if not missing:
        return []
    if len(missing) > _MOST_MISSING * len(common_year):
        month, day, hour = missing[0]
        raise InputError(
            f"The file lacks {len(missing):,} hours of the year, the first on {month}/{day} at "
            f"{hour}:00.",
            "Give one whole year.",
        )
    message = (
        f"{file_name} lacks {with_noun(len(missing), 'hour')}. "
        "Each takes the factor of the hour before."
    )
    return [Finding("grid-gaps", message)]


def _with_gaps_filled(rates: Mapping[Hour, float]) -> dict[Hour, float]:
    """Return a rate for every hour of a leap year.

    A missing hour takes the rate of the hour before, or the year's first rate if none is before
    it. A missing hour of February 29 takes that of the same hour on February 28.
    """
    filled: dict[Hour, float] = {}
    previous = next(rates[when] for when in hours_of_year(leap=False) if when in rates)
    for when in hours_of_year(leap=True):
        month, day, hour = when
        if when in rates:
            filled[when] = rates[when]
        elif (month, day) == (2, 29):
            filled[when] = filled[2, 28, hour]
        else:
            filled[when] = previous
        previous = filled[when]
    return filled
