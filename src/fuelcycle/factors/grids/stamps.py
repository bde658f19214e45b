"""A series with timestamps, brought to the hours of a year in the run's standard time."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from itertools import pairwise

from ...domain.errors import InputError
from ...domain.findings import Finding, with_noun
from ...domain.hours import Hour, hours_of_year
from ...domain.names import normalized_name
from ...files.dates import Moment, looks_like_a_date, parse_moments
from .sheet import GridChoice, GridSheet, one_of

_UTC = re.compile(r"(?i)(?<![a-z])(utc|gmt)(?![a-z])\s*([+-]\d+)?")
_STAMP_NAMES = re.compile(
    r"(utc|gmt|local|interval|point|period)?(start|begin)?(date|time|datetime|timestamp)(start|utc|gmt|local|\d)*"
)
_HOUR = timedelta(hours=1)
#: The share of a year's hours that may be missing.
_MOST_MISSING = 0.01


def is_stamp_column(name: str) -> bool:
    return _STAMP_NAMES.fullmatch(normalized_name(name)) is not None


def has_zone(name: str) -> bool:
    return _UTC.search(name) is not None


def stamps_in(sheet: GridSheet) -> tuple[str, list[Moment]] | None:
    """The heading and the moments of the column that dates each row."""
    named = [(i, name) for i, name in enumerate(sheet.names) if is_stamp_column(name)]
    # Plain UTC is safer than a local clock, which may keep daylight saving.
    for column, _ in sorted(named, key=lambda item: not has_zone(item[1])):
        name, texts = sheet.names[column], sheet.texts(column)
        clocks = [i for i, _ in named if re.fullmatch(r"\d\d?:\d\d(:\d\d)?", sheet.texts(i)[0])]
        if clocks and column not in clocks:
            texts = [
                f"{d.removesuffix(' 00:00:00')} {t}"
                for d, t in zip(texts, sheet.texts(clocks[0]), strict=True)
            ]
            name = f"{name} {sheet.names[clocks[0]]}"
        if looks_like_a_date(texts[0]):
            moments = parse_moments(texts)
            if len({moment.when.time() for moment in moments.values()}) > 1:
                return name, [moments[text] for text in texts]
    return None


def by_standard_hour(
    heading: str,
    moments: Sequence[Moment],
    rates: Sequence[float | None],
    choice: GridChoice,
    file: str,
) -> tuple[dict[Hour, float], list[Finding]]:
    """Each hour of a leap year, as the mean of the steps within it."""
    stamps = [moment.when for moment in moments]
    steps = sorted(abs(b - a) for a, b in pairwise(stamps) if a != b)
    step = steps[len(steps) // 2]
    if step > _HOUR:
        raise InputError(f"The file's steps are {step} long.", "Give hourly or finer factors.")
    shifts, finding = _shifts(heading, moments, choice, file)
    new_years = [
        (s.month, s.day, s.hour, s.minute) == (1, 1, 0, 0)
        for s in (min(stamps) - step, max(stamps))
    ]
    if all(new_years):  # so each stamp is the end of its step
        stamps = [stamp - step for stamp in stamps]
    year = _year(stamps, choice)
    # An hour in UTC lies across two of India's.
    pieces = range(0, 60, 15) if step == _HOUR and any(s % _HOUR for s in set(shifts)) else [0]
    inside: dict[Hour, list[float]] = {}
    outside: dict[Hour, list[float]] = {}
    for stamp, shift, rate in zip(stamps, shifts, rates, strict=True):
        for local in (stamp + shift + timedelta(minutes=piece) for piece in pieces):
            if rate is not None and year in (local.year, stamp.year):
                hours = inside if local.year == year else outside
                hours.setdefault((local.month, local.day, local.hour), []).append(rate)
    # The hours that the shift moves out of the year stand in for those that it leaves empty.
    means = {when: sum(found) / len(found) for when, found in (outside | inside).items()}
    if any(
        len(found) > 2 * len(pieces) * (_HOUR / step) - 1 for found in list(inside.values())[:48]
    ):
        raise InputError(
            "The file has several rows for each time.", "Keep one region and one series."
        )
    filled, gaps = _filled(means, file)
    return filled, [finding, *gaps]


def _year(stamps: Sequence[datetime], choice: GridChoice) -> int:
    counts = Counter(stamp.year for stamp in stamps)
    years = [
        str(year) for year, count in sorted(counts.items()) if count > max(counts.values()) / 2
    ]
    return int(one_of(years, str(choice.year) if choice.year else None, "year"))


def _shifts(
    heading: str, moments: Sequence[Moment], choice: GridChoice, file: str
) -> tuple[list[timedelta], Finding]:
    labelled = _UTC.search(heading)
    zone = float(labelled[2] or 0) if labelled else None
    if zone is None and choice.utc_offset is not None and "local" not in heading.lower():
        zone = 0.0
    zones = [zone if moment.zone is None else moment.zone for moment in moments]
    known = [own for own in zones if own is not None]
    if len(known) < len(zones):
        summer = _summer(moments)
        clock = "the run's clock, with daylight saving" if summer else "the run's standard time"
        message = (
            f"{file} states no time zone, so its times are taken as {clock}. "
            "If they are UTC, add (UTC) to their heading."
        )
        return [-_HOUR * (n in summer) for n in range(len(moments))], Finding(
            "time-zone-assumed", message
        )
    offset = choice.run_offset if choice.utc_offset is None else choice.utc_offset
    if offset is None:
        raise InputError(
            "The file's times are in UTC or another zone, and the building's zone is not known.",
            "Give its standard time's hours from UTC, as in --utc-offset -6 for Chicago.",
        )
    read_as = "are in UTC" if not any(known) else "state their zone"
    read_as = read_as if labelled or moments[0].zone is not None else "are taken as UTC"
    origin = "the run's own" if choice.utc_offset is None else "as you gave it"
    message = (
        f"The times in {file} {read_as}, and are shifted to standard time at UTC{offset:+g}, "
        f"{origin}."
    )
    return [timedelta(hours=offset - own) for own in known], Finding("time-zone", message)


def _summer(moments: Sequence[Moment]) -> range:
    """The rows between an hour that the clock skips in spring and one that it repeats."""
    steps = [b.when - a.when for a, b in pairwise(moments)]
    usual = sorted(steps)[len(steps) // 2]
    skips = [
        n + 1
        for n, step in enumerate(steps)
        if step == usual + _HOUR and moments[n].when.month in (3, 4)
    ]
    repeats = [n + 1 for n, step in enumerate(steps) if step == usual - _HOUR]
    return range(skips[0], repeats[0]) if skips and len(repeats) == 1 else range(0)


def _filled(means: Mapping[Hour, float], file: str) -> tuple[dict[Hour, float], list[Finding]]:
    missing = [when for when in hours_of_year(leap=False) if when not in means]
    if len(missing) > _MOST_MISSING * 8760:
        month, day, hour = missing[0]
        raise InputError(
            f"The file lacks {len(missing):,} hours of the year, the first on {month}/{day} at "
            f"{hour}:00.",
            "Give one whole year.",
        )
    filled: dict[Hour, float] = {}
    last = next(means[when] for when in hours_of_year(leap=False) if when in means)
    for when in hours_of_year(leap=True):
        leap_day = filled[2, 28, when[2]] if when[:2] == (2, 29) else last
        last = filled[when] = means.get(when, leap_day)
    message = (
        f"{file} lacks {with_noun(len(missing), 'hour')}. Each takes the factor of the hour before."
    )
    return filled, [Finding("grid-gaps", message)] if missing else []
