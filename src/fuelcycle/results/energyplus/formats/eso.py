"""eplusout.eso and .mtr, streamed: one regular expression finds the few lines that matter.

The file begins with a dictionary, which gives each meter a number. Then each line of data is a
record: an identifier, which is a meter's number or one of the fixed ones below, and its fields.
"""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path

from ....domain.errors import InputError
from ....domain.hours import Hour
from ....domain.names import normalized_name
from ....files.disk import decode, line_blocks
from .errors import annual_meters_refused, no_energy_meters
from .meters import ReportedMeter, frequency_of, pick_meters
from .periods import Period, choose_period
from .tables import VERSION_LINE_LENGTH, stamp_in, version_in

#: The record that begins a design day or a run period.
_ENVIRONMENT = b"1"
#: The records that date the values after them. The first field counts the days simulated.
_TIME_STEP, _DAY, _MONTH, _RUN_PERIOD = b"2", b"3", b"4", b"5"
_TIME_RECORDS = (_TIME_STEP, _DAY, _MONTH, _RUN_PERIOD)
#: Every shorter frequency is dated by `_TIME_STEP`.
_TIME_RECORD_BY_FREQUENCY = {"runperiod": _RUN_PERIOD, "monthly": _MONTH, "daily": _DAY}

#: Such as "9,1,Electricity:Facility [J] !Hourly". A variable would have a key before its name.
#: A subcategory's name may hold square brackets of its own.
_METER_ENTRY = re.compile(rb"^(\d+),\d+,([^,\n]+?) \[J\] *!([A-Za-z ]+)", re.MULTILINE)
_END_OF_DICTIONARY = b"End of Data Dictionary"
#: How a whole file ends. Some Windows programs add an end-of-file character.
_END_OF_DATA = rb"\nEnd of Data\s*(Number of Records[^\n]*)?[\s\x1a]*\Z"
_TAIL_BYTES = 4096
#: The usual names of design days, such as CHICAGO ANN HTG 99.6% CONDNS DB.
_DESIGN_DAY_TITLE = re.compile(r"CONDNS|DESIGN ?DAY|\bANN (HTG|CLG)\b", re.IGNORECASE)
#: A count of days beyond a century is a damaged line.
_MOST_DAYS = 100 * 366


@dataclass
class Environment:
    """One design day or run period, with what was added up inside it."""

    title: str
    #: Latitude and longitude, in degrees.
    location: tuple[float, float]
    #: The hours from UTC to the site's standard time.
    utc_offset: float
    days: int = 0
    #: That of its first day, such as "Sunday" or "WinterDesignDay".
    day_type: str | None = None
    #: Each meter's total in J, by its identifier.
    sums: dict[bytes, float] = field(default_factory=dict)

    @classmethod
    def parse(cls, record: bytes) -> "Environment":
        """Return the environment that a record begins. Its title may hold commas."""
        title, latitude, longitude, time_zone, _elevation = decode(record).rsplit(",", 4)
        return cls(
            title=title.strip(),
            location=(float(latitude), float(longitude)),
            utc_offset=float(time_zone),
        )

    def read_time(self, identifier: bytes, record: bytes) -> None:
        """Take the days simulated so far, and the first day's type, from a record of the time."""
        days_so_far, _, _ = record.partition(b",")
        self.days = max(self.days, int(days_so_far))
        if self.days > _MOST_DAYS:
            raise ValueError(record)
        if self.day_type is None and identifier in (_TIME_STEP, _DAY):
            _, _, day_type = decode(record).rpartition(",")
            self.day_type = day_type.strip()

    @property
    def is_sizing(self) -> bool:
        """Return whether its day type or its title shows that it is no weather run period."""
        by_day_type = "DesignDay" in (self.day_type or "") and self.days < 365
        by_title = self.days <= 1 and _DESIGN_DAY_TITLE.search(self.title) is not None
        is_warmup = self.title.lower().startswith("warmup {")
        return by_day_type or by_title or is_warmup


class EsoResult:
    """An ESO or MTR file whose dictionary has been read. Its data can be read only once."""

    def __init__(self, path: Path) -> None:
        """Read the file as far as the end of its dictionary."""
        self.path = path
        #: Its design days and run periods, which are counted as `totals` reads them.
        self.environment_count = 0
        self.version: str | None = None
        #: When the simulation began, as `stamp_in` gives it.
        self.stamp: str | None = None
        #: The identifier, name and frequency of each energy meter.
        self.meters: list[tuple[bytes, str, str]] = []
        self._blocks = line_blocks(path)
        for block in self._blocks:
            head = decode(block[:VERSION_LINE_LENGTH])
            first_line, _, _ = head.partition("\n")
            self.version = self.version or version_in(first_line)
            self.stamp = self.stamp or stamp_in(head)
            dictionary, end_mark, data = block.partition(_END_OF_DICTIONARY)
            self.meters += [
                (identifier, decode(name), frequency_of(decode(frequency)))
                for identifier, name, frequency in _METER_ENTRY.findall(dictionary)
            ]
            if end_mark:
                self._blocks = chain([data], self._blocks)
                return
        raise self._cut_off()

    def totals(self, run_period: str | None) -> tuple[Environment, dict[str, float]]:
        """Return the weather run period, and each useful meter's total over it in J, by name.

        Args:
            run_period: The name that the user gave, or None for the file's only run period.
        """
        picked = pick_meters(self.meters)
        try:
            environments, days_at_annual_value = self._add_up(picked)
        except (ValueError, IndexError) as error:
            raise self._damaged() from error
        if not picked or not environments:
            raise no_energy_meters(self.path)
        chosen = environments[self._choose(environments, run_period)]
        self.environment_count = len(environments)
        has_annual = any(meter.frequency == "annual" for meter in picked.values())
        if has_annual and (len(environments) > 1 or days_at_annual_value < chosen.days):
            raise annual_meters_refused(self.path)
        totals = {picked[identifier].name: joules for identifier, joules in chosen.sums.items()}
        if not math.isfinite(sum(map(abs, totals.values()))):
            raise self._damaged()
        return chosen, totals

    def hourly_sums(
        self, meter_identifier: bytes, run_period: str | None, *, positive_only: bool
    ) -> dict[Hour, float]:
        """Return one meter's energy in J in each hour of the weather run period.

        Args:
            meter_identifier: That of a meter that is reported by the hour or the time step.
            run_period: The run period's name, or None for the file's only one.
            positive_only: Whether a negative value counts as zero.
        """
        environments: list[Environment] = []
        sums_by_environment: list[dict[Hour, float]] = []
        hour = (0, 0, 0)
        try:
            for identifier, record in self._records({_ENVIRONMENT, _TIME_STEP, meter_identifier}):
                if identifier == _ENVIRONMENT:
                    environments.append(Environment.parse(record))
                    sums_by_environment.append({})
                elif identifier == _TIME_STEP:
                    environments[-1].read_time(identifier, record)
                    _days, month, day, _is_dst, hour_ending = map(int, record.split(b",")[:5])
                    hour = month, day, hour_ending - 1
                else:
                    joules = float(record)
                    if positive_only:
                        joules = max(0.0, joules)
                    sums = sums_by_environment[-1]
                    sums[hour] = sums.get(hour, 0.0) + joules
        except (ValueError, IndexError) as error:
            raise self._damaged() from error
        return sums_by_environment[self._choose(environments, run_period)]

    def _add_up(self, picked: Mapping[bytes, ReportedMeter]) -> tuple[list[Environment], int]:
        """Return each environment with its sums, and the day of the last Annual value, or 0."""
        annual = {identifier for identifier, meter in picked.items() if meter.frequency == "annual"}
        # Only the times of the picked meters are read, since those of every step are many.
        time_records = {
            _TIME_RECORD_BY_FREQUENCY.get(meter.frequency, _TIME_STEP)
            for meter in picked.values()
            if meter.frequency != "annual"
        }
        identifiers = {_ENVIRONMENT, *(time_records or _TIME_RECORDS), *picked}
        environments: list[Environment] = []
        days_at_annual_value = 0
        for identifier, record in self._records(identifiers):
            if identifier == _ENVIRONMENT:
                environments.append(Environment.parse(record))
            elif identifier in _TIME_RECORDS:
                environments[-1].read_time(identifier, record)
            else:
                if identifier in annual:
                    days_at_annual_value = environments[-1].days
                # A minimum and a maximum can follow the value.
                value, _, _ = record.partition(b",")
                sums = environments[-1].sums
                sums[identifier] = sums.get(identifier, 0.0) + float(value)
        return environments, days_at_annual_value

    def _records(self, identifiers: Iterable[bytes]) -> Iterator[tuple[bytes, bytes]]:
        """Yield the identifier and the rest of each line that starts with one of `identifiers`."""
        pattern = re.compile(rb"\n(%s),([^\n]*)" % b"|".join(sorted(identifiers)))
        tail = b""
        for block in self._blocks:
            # The pattern needs the newline before a line, which a block's first line lacks.
            first_line = block[: block.find(b"\n") + 1]
            yield from pattern.findall(b"\n" + first_line)
            yield from pattern.findall(block)
            tail = (tail + block[-_TAIL_BYTES:])[-_TAIL_BYTES:]
        if not re.search(_END_OF_DATA, tail):
            raise self._cut_off()

    def _choose(self, environments: list[Environment], name: str | None) -> int:
        """Return the index of the run period. Design days are not marked, so they are inferred."""
        periods: list[Period] = []
        single_days: list[str] = []
        for index, environment in enumerate(environments):
            if environment.is_sizing:
                continue
            title = environment.title
            is_named = name is not None and normalized_name(name) == normalized_name(title)
            # Design days come first and last a day, so a day before any run period is one.
            if environment.days == 1 and not periods and not is_named:
                single_days.append(title)
            else:
                periods.append(Period(index, title))
        if single_days and not periods:
            raise InputError(
                f"The file holds only single days ({', '.join(single_days)}), which look like "
                "design days, and no longer weather run period.",
                "Simulate a run period. If one of these is one, name it with --run-period.",
                self.path,
            )
        return choose_period(periods, name, self.path).number

    def _cut_off(self) -> InputError:
        """Return the error for a file that ends too soon."""
        return InputError(
            "The file is cut off: it has no 'End of Data' line.",
            "The run failed or is still going, or the copy is not whole. Simulate again.",
            self.path,
        )

    def _damaged(self) -> InputError:
        """Return the error for a record that cannot be read."""
        return InputError("A line of data is damaged.", "Simulate again.", self.path)
