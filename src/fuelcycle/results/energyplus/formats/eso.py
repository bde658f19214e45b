"""eplusout.eso and .mtr, streamed: one regular expression finds the few lines that matter."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path

from ....domain.errors import InputError
from ....domain.names import normalized_name
from ....files.disk import decode, line_blocks
from .meters import (
    frequency_of,
)
from .periods import Period, choose_period
from .tables import stamp_in, version_in

ENVIRONMENT, TIME_STEP = b"1", b"2"
#: The record that dates each frequency's values. Its first field counts the days simulated.
_STAMPS = {"runperiod": b"5", "monthly": b"4", "daily": b"3"}
_ALL_STAMPS = (TIME_STEP, *_STAMPS.values())
# A variable has a key before its name, so a meter is an entry with just three fields.
_METER = re.compile(rb"^(\d+),\d+,([^,\[\n]+) \[J\] *!([A-Za-z ]+)", re.MULTILINE)
_END_OF_DICTIONARY = b"End of Data Dictionary"
_DESIGN_TITLE = re.compile(r"CONDNS|DESIGN ?DAY|\bANN (HTG|CLG)\b", re.IGNORECASE)
_MOST_DAYS = 100 * 366


@dataclass
class Environment:
    """One design day or run period, with what was added up inside it."""

    title: str
    location: tuple[float, float]
    utc_offset: float
    days: int = 0
    day_type: str | None = None
    sums: dict[bytes, float] = field(default_factory=dict)

    @classmethod
    def parse(cls, record: bytes) -> "Environment":
        title, latitude, longitude, zone, _ = decode(record).rsplit(",", 4)
        return cls(title.strip(), (float(latitude), float(longitude)), float(zone))

    def stamp(self, identifier: bytes, record: bytes) -> None:
        self.days = max(self.days, int(record.partition(b",")[0]))
        if self.days > _MOST_DAYS:
            raise ValueError(record)
        if self.day_type is None and identifier in (TIME_STEP, _STAMPS["daily"]):
            self.day_type = decode(record).rpartition(",")[2].strip()

    @property
    def is_sizing(self) -> bool:
        by_day_type = "DesignDay" in (self.day_type or "") and self.days < 365
        by_title = self.days <= 1 and _DESIGN_TITLE.search(self.title) is not None
        return by_day_type or by_title or self.title.lower().startswith("warmup {")


class EsoResult:
    """An ESO or MTR file whose dictionary has been read. Its data can be read once."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.version: str | None = None
        self.stamp: str | None = None
        self.meters: list[tuple[bytes, str, str]] = []
        self._blocks = line_blocks(path)
        for block in self._blocks:
            self.version = self.version or version_in(decode(block[:200]).partition("\n")[0])
            self.stamp = self.stamp or stamp_in(decode(block[:200]))
            dictionary, found, data = block.partition(_END_OF_DICTIONARY)
            self.meters += [
                (number, decode(name), frequency_of(decode(frequency)))
                for number, name, frequency in _METER.findall(dictionary)
            ]
            if found:
                self._blocks = chain([data], self._blocks)
                return
        raise self._cut_off()

    def _cut_off(self) -> InputError:
        return InputError(
            "The file is cut off: it has no 'End of Data' line.",
            "The run failed or is still going, or the copy is not whole. Simulate again.",
            self.path,
        )

    def damaged(self) -> InputError:
        return InputError("A line of data is damaged.", "Simulate again.", self.path)

    def records(self, identifiers: Iterable[bytes]) -> Iterator[tuple[bytes, bytes]]:
        """The identifier and the rest of each line that starts with one of `identifiers`."""
        pattern = re.compile(rb"\n(%s),([^\n]*)" % b"|".join(sorted(identifiers)))
        tail = b""
        for block in self._blocks:
            first_line = block[: block.find(b"\n") + 1]
            yield from pattern.findall(b"\n" + first_line)
            yield from pattern.findall(block)
            tail = (tail + block[-4096:])[-4096:]
        if not re.search(rb"\nEnd of Data\s*(Number of Records[^\n]*)?[\s\x1a]*\Z", tail):
            raise self._cut_off()

    def choose(self, environments: list[Environment], name: str | None) -> int:
        """The index of the run period. The file does not mark design days, so they are inferred."""
        periods: list[Period] = []
        for index, environment in enumerate(environments):
            # Design days come first and last a day, so a day before any run period is one.
            named = name is not None and normalized_name(name) == normalized_name(environment.title)
            if not environment.is_sizing and (environment.days != 1 or periods or named):
                periods.append(Period(index, environment.title))
        if not periods and (unsure := [e.title for e in environments if not e.is_sizing]):
            raise InputError(
                f"The file holds only single days ({', '.join(unsure)}), which look like design "
                "days, and no longer weather run period.",
                "Simulate a run period. If one of these is one, name it with --run-period.",
                self.path,
            )
        return choose_period(periods, name, self.path).number
