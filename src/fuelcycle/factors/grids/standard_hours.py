"""A series with timestamps, brought to the hours of a year in the run's standard time."""

from collections import Counter
from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from itertools import islice, pairwise

from ...domain.errors import InputError
from ...domain.findings import Finding, count_with_noun
from ...domain.hours import Hour, hours_of_year
from .sheet import GridChoice, choose_one
from .stamps import ONE_HOUR, Timestamps, median_step
from .time_zones import shifts_to_standard_time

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
        f"{file_name} lacks {count_with_noun(len(missing), 'hour')}. "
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
