"""The building's own clock, from a Green Button file's LocalTimeParameters."""

import calendar
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from ...domain.errors import InputError
from ...files.dates import minutes_at
from .green_button_feed import Entry, parse_field
from .meters import DAY

_EPOCH = datetime(1970, 1, 1)
_EPOCH_MINUTE = minutes_at(_EPOCH)
_NO_RULE = ("", "FFFFFFFF", "00000000", "0")
#: A rule's operators. Those between 2 and 6 are the first to the fifth such weekday of the month.
_ON_THE_DAY, _ON_OR_AFTER_THE_DAY, _FIRST_IN_MONTH, _LAST_IN_MONTH = 0, 1, 2, 7
_FURTHEST_ZONE_SECONDS = 14 * 3600


@dataclass
class Clock:
    """Turns seconds in UTC into minutes on the building's clock."""

    #: Standard time, and what daylight saving adds to it, in minutes ahead of UTC.
    standard_offset: int
    summer_offset: int = 0
    #: When daylight saving starts and ends, as the file encodes it. Empty is never.
    rules: tuple[int, ...] = ()
    _summer_by_day: dict[int, list[int]] = field(default_factory=dict)

    def local_minute(self, seconds: int) -> int:
        """Return the minute that the clock shows at a time in seconds from 1970."""
        standard = _EPOCH_MINUTE + round(seconds / 60) + self.standard_offset
        if not self.rules:
            return standard
        day = standard // DAY
        if day not in self._summer_by_day:
            year = datetime.fromordinal(day).year
            self._summer_by_day[day] = [_minute_of_rule(rule, year) for rule in self.rules]
        start, end = self._summer_by_day[day]
        end -= self.summer_offset  # The end is given on the summer's clock.
        # South of the equator, summer spans the new year.
        is_summer = start <= standard < end if start < end else not end <= standard < start
        return standard + self.summer_offset if is_summer else standard


def stated_clock(entry: Entry) -> Clock | None:
    """Return the clock of a LocalTimeParameters entry, or None if it gives no offset."""
    standard = parse_field(entry.fields.get("tzOffset"), "tzOffset")
    if standard is None:
        return None
    summer = parse_field(entry.fields.get("dstOffset"), "dstOffset") or 0.0
    texts = [entry.fields.get(name, "").upper() for name in ("dstStartRule", "dstEndRule")]
    try:
        rules = tuple(int(text, 16) for text in texts if text not in _NO_RULE)
        for rule in rules:
            _minute_of_rule(rule, _EPOCH.year)
        if max(abs(standard), abs(summer)) > _FURTHEST_ZONE_SECONDS:
            raise ValueError(standard)
    except ValueError:
        raise InputError(
            "The file's LocalTimeParameters give no real time zone.", "Download the data as CSV."
        ) from None
    return Clock(round(standard / 60), round(summer / 60), rules if len(rules) == 2 else ())


def clock_from_midnight(first_start: int) -> Clock:
    """Return the clock on which a time, in seconds from 1970, is the nearest midnight."""
    past_midnight = round(first_start / 60) % DAY
    return Clock(-past_midnight if past_midnight <= DAY // 2 else DAY - past_midnight)


def _minute_of_rule(rule: int, year: int) -> int:
    """Return when a rule changes the clocks in a year. Its fields are those of DstRuleType."""
    seconds = rule & 0xFFF
    hour = rule >> 12 & 0x1F
    weekday = (rule >> 17 & 0x7) - 1
    day = rule >> 20 & 0x1F
    operator = rule >> 25 & 0x7
    month = rule >> 28 & 0xF
    if operator == _LAST_IN_MONTH:
        day = calendar.monthrange(year, month)[1] - 6
    elif operator not in (_ON_THE_DAY, _ON_OR_AFTER_THE_DAY):
        day = 1 + 7 * (operator - _FIRST_IN_MONTH)
    when = datetime(year, month, 1) + timedelta(days=day - 1, hours=hour, seconds=seconds)
    if operator != _ON_THE_DAY:
        when += timedelta(days=(weekday - when.weekday()) % 7)
    return minutes_at(when)
