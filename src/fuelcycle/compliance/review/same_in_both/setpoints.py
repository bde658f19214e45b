"""Each zone has the same thermostat setpoints in both models.

Results show setpoints in up to three ways: as monthly means of every hour, as samples of one
Wednesday, and at the design day's peak. The item uses what both runs have, and says what that was.
"""

import calendar
import math
from collections.abc import Iterator, Sequence

from ....results.design import MODES, Conditioning, Mode, Setpoint, Zone
from ...case import Case
from ..item import APPENDIX_G, Item, Subject, weighted_mean
from .zone_by_zone import Gap, Match, how_compared, item_from_gaps, match_zones

_SUBJECT = Subject(
    "Setpoints at 11 am / 11 pm",
    "",
    "setpoints-differ",
    f"{APPENDIX_G}, Table G3.1, No. 4",
    "LEEDSummary, in a model with thermostats",
    "Table G3.1, No. 4 allows a difference for some nonstandard measures, if they are approved.",
)
#: In K: how far apart two setpoints may be, and two means of a month or of a year. Two calendars
#: of one weekly schedule give a month a weekday more or fewer.
_AT_AN_HOUR, _IN_A_MONTH, _IN_A_YEAR = 0.1, 0.3, 0.05
#: Two calendars also differ by a few days in how often a value recurs.
_DAYS = 5
_WHOLE_WEEK = "The monthly means cover every hour of the week."
_WEDNESDAYS_ONLY = (
    "Only Wednesdays were compared, at 11 am and 11 pm. For the whole week, request the zones' "
    "thermostat setpoint variables in the SQL file, as fuelcycle simulate does."
)
_NOT_BY_ZONE = (
    "The results do not name each zone's thermostat, so the building's set of schedules was "
    "compared, and any zone's setpoint at its design peak."
)


def review(case: Case) -> Iterator[Item]:
    """Yield the item on setpoints."""
    baseline, proposed = (design.setpoints for design in case.designs)
    shown = _shown(baseline), _shown(proposed)
    matches = match_zones(case)
    controlled = [zone for match in matches for zone in _controlled(match)]
    sides = [zone.conditioning(mode) for zone in controlled for mode in MODES]
    has_monthly = bool(sides) and all(side.monthly_setpoints for side in sides)
    has_samples = bool(controlled) and all(_has_sample(zone) for zone in controlled)
    if not has_monthly and not (baseline and proposed):
        yield _SUBJECT.not_checked(*shown)
        return

    gaps = [gap for match in matches for gap in _gaps(match, baseline)]
    is_by_zone = (has_monthly or has_samples) and all(match.zone for match in matches)
    if not gaps and not is_by_zone and baseline and proposed:
        gaps = _gaps_between_sets(baseline, proposed)
    how = how_compared(matches) if has_monthly or has_samples else _NOT_BY_ZONE
    extent = _WHOLE_WEEK if has_monthly else _WEDNESDAYS_ONLY
    yield item_from_gaps(_SUBJECT, shown, gaps, how if gaps else f"{how} {extent}")


def _controlled(match: Match) -> list[Zone]:
    """Return a match's zones, in both models, that should have a thermostat."""
    return [zone for zone in (*match.baseline, *match.proposed) if zone.is_room]


def _has_sample(zone: Zone) -> bool:
    """Return whether the run names a schedule of the zone's thermostat."""
    return bool(zone.heating.setpoint or zone.cooling.setpoint)


def _gap(zone: str | None, mode: Mode, words: str, rise: float) -> Gap:
    """Return a gap whose proposed setpoint is `rise` K above the baseline's."""
    helps_to_pass = rise < 0 if mode == "heating" else rise > 0
    return Gap(zone, f"{mode} {words}", abs(rise), helps_to_pass if rise else None)


def _gaps(match: Match, schedules: Sequence[Setpoint]) -> Iterator[Gap]:
    """Yield how a match's heating and cooling setpoints differ. `schedules` are the baseline's."""
    if match.zone is None:
        yield from _gaps_in_total(match)
        return
    baseline, proposed = match.baseline[0], match.proposed[0]
    if baseline.is_room and not proposed.is_conditioned:
        yield Gap(
            match.zone, "conditioned against unconditioned", size=math.inf, helps_to_pass=True
        )
    elif proposed.is_room and not baseline.is_conditioned:
        yield Gap(
            match.zone, "unconditioned against conditioned", size=math.inf, helps_to_pass=False
        )
    elif baseline.is_conditioned and proposed.is_conditioned:
        for mode in MODES:
            before, after = baseline.conditioning(mode), proposed.conditioning(mode)
            gap = (
                _gap_in_samples(match.zone, before.setpoint, after.setpoint)
                or _gap_in_months(match.zone, mode, before, after)
                or _gap_at_peak(match.zone, mode, before, after, schedules)
            )
            if gap:
                yield gap


def _gap_in_samples(
    zone: str | None, baseline: Setpoint | None, proposed: Setpoint | None
) -> Gap | None:
    """Return how two schedules differ on a Wednesday, if both are known and they do."""
    if baseline is None or proposed is None or _is_same(baseline, proposed):
        return None
    words = f"{_temperatures(baseline)} against {_temperatures(proposed)}"
    if _temperatures(baseline) == _temperatures(proposed):
        words = (
            f"{_temperatures(baseline)} on {baseline.days:.0f}/{baseline.nights:.0f} days against "
            f"{proposed.days:.0f}/{proposed.nights:.0f}"
        )
    rise = max(proposed.day - baseline.day, proposed.night - baseline.night, key=abs)
    return _gap(zone, baseline.mode, words, rise)


def _gap_in_months(
    zone: str, mode: Mode, baseline: Conditioning, proposed: Conditioning
) -> Gap | None:
    """Return the month whose mean setpoints differ most, if both are known and they differ."""
    before, after = baseline.monthly_setpoints, proposed.monthly_setpoints
    if not before or not after:
        return None
    rises = [new - old for old, new in zip(before, after, strict=True)]
    worst = max(rises, key=abs)
    if abs(worst) <= _IN_A_MONTH and abs(_mean(rises)) <= _IN_A_YEAR:
        return None
    month = rises.index(worst)
    words = (
        f"at a mean of {before[month]:.2f} °C against {after[month]:.2f} °C in "
        f"{calendar.month_name[month + 1]}"
    )
    return _gap(zone, mode, words, worst)


def _gap_at_peak(
    zone: str,
    mode: Mode,
    baseline: Conditioning,
    proposed: Conditioning,
    schedules: Sequence[Setpoint],
) -> Gap | None:
    """Return how the setpoints at the design peak differ, for a zone that shows nothing better."""
    has_samples = baseline.setpoint and proposed.setpoint
    has_months = baseline.monthly_setpoints and proposed.monthly_setpoints
    before, after = baseline.peak_setpoint, proposed.peak_setpoint
    if has_samples or has_months or before is None or after is None:
        return None
    if abs(after - before) <= _AT_AN_HOUR:
        return None
    # Peaks at different hours may fall on either side of one schedule's setback.
    if baseline.peak_time != proposed.peak_time:
        for schedule in schedules:
            lowest, highest = sorted((schedule.day, schedule.night))
            if all(
                lowest - _AT_AN_HOUR <= peak <= highest + _AT_AN_HOUR for peak in (before, after)
            ):
                return None
    words = f"{before:.3g} °C against {after:.3g} °C at the design peak"
    return _gap(zone, mode, words, after - before)


def _gaps_in_total(match: Match) -> Iterator[Gap]:
    """Yield how the year's mean setpoints differ, by floor area, over zones with no counterpart."""
    for mode in MODES:
        before, after = _yearly_mean(match.baseline, mode), _yearly_mean(match.proposed, mode)
        if before is not None and after is not None and abs(after - before) > _IN_A_MONTH:
            words = f"at a mean of {before:.2f} °C against {after:.2f} °C"
            yield _gap(None, mode, words, after - before)


def _mean(degrees: Sequence[float]) -> float:
    """Return the mean, in the same unit. The statistics module is slow to import."""
    return math.fsum(degrees) / len(degrees)


def _yearly_mean(zones: Sequence[Zone], mode: Mode) -> float | None:
    """Return the rooms' mean setpoint over the year in °C, if the run has it."""
    by_month = [
        (zone.area, zone.conditioning(mode).monthly_setpoints) for zone in zones if zone.is_room
    ]
    return weighted_mean((area, _mean(months)) for area, months in by_month if months)


def _gaps_between_sets(baseline: Sequence[Setpoint], proposed: Sequence[Setpoint]) -> list[Gap]:
    """Return each schedule that one model has and the other lacks, against the nearest it has."""
    pairs = [(own, _nearest(own, proposed)) for own in baseline]
    gaps = [_gap_in_samples(None, own, other) for own, other in pairs]
    gaps += [_gap_in_samples(None, _nearest(own, baseline), own) for own in proposed]
    for mode in MODES:
        in_baseline = any(setpoint.mode == mode for setpoint in baseline)
        if in_baseline != any(setpoint.mode == mode for setpoint in proposed):
            words = f"{mode} against none" if in_baseline else f"none against {mode}"
            gaps.append(Gap(None, words, size=math.inf, helps_to_pass=in_baseline))
    return [gap for gap in dict.fromkeys(gaps) if gap]


def _nearest(setpoint: Setpoint, others: Sequence[Setpoint]) -> Setpoint | None:
    """Return the schedule of the same mode that is most like this one."""

    def distance(other: Setpoint) -> tuple[bool, float]:
        """Return a sort key."""
        kelvins = abs(other.day - setpoint.day) + abs(other.night - setpoint.night)
        return not _is_same(setpoint, other), kelvins

    return min(
        (other for other in others if other.mode == setpoint.mode), key=distance, default=None
    )


def _is_same(first: Setpoint, second: Setpoint) -> bool:
    """Return whether two schedules have the same samples, on about as many days."""
    kelvins = max(abs(first.day - second.day), abs(first.night - second.night))
    days = max(abs(first.days - second.days), abs(first.nights - second.nights))
    return kelvins <= _AT_AN_HOUR and days <= _DAYS


def _temperatures(setpoint: Setpoint) -> str:
    """Return a schedule's two samples, such as "21/16 °C"."""
    return f"{setpoint.day:.3g}/{setpoint.night:.3g} °C"


def _shown(setpoints: Sequence[Setpoint]) -> str | None:
    """Return a model's schedules for the review's table, or their number if they are many."""
    listed = list(dict.fromkeys(f"{own.mode} {_temperatures(own)}" for own in setpoints))
    most_listed = 4
    if len(listed) > most_listed:
        return f"{len(listed)} schedules"
    return ", ".join(listed) or None
