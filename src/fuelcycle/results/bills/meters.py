"""What every reader of bills gives: meters, each with its bills."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Final, Literal, NamedTuple

from ...domain.fuels import UNASSIGNED

#: Times are whole minutes on the building's own clock, counted from the calendar's first day.
HOUR: Final = 60
DAY: Final = 24 * HOUR

#: What a meter's energy is to the building.
Flow = Literal[
    # Consumption in a table by end use, and purchases on a bill.
    "used",
    # In a table by end use: what is made on site, and the part of that which is sold.
    "generated",
    "exported",
    # Beside purchases: what the grid received, all that was made, and what was made and kept.
    "received",
    "produced",
    "self-supplied",
]


class Meter(NamedTuple):
    """What a series of figures measures."""

    fuel: str
    flow: Flow = "used"
    #: Its name or number, where the file gives one.
    name: str = ""
    #: One of several parts that add up, such as the on-peak hours.
    channel: str = ""
    end_use: str = UNASSIGNED
    subcategory: str = ""
    regulated: bool | None = None

    @property
    def what(self) -> str:
        """Return its fuel, or a phrase for electricity that was not bought."""
        if self.flow == "used":
            return self.fuel
        if self.flow in ("exported", "received"):
            return "exported electricity"
        return "generated electricity"

    @property
    def label(self) -> str:
        """Return what messages call it, such as "electricity on the meter B"."""
        return f"{self.what} on the meter {self.name}" if self.name else self.what


# There is one for each reading, and this is quicker to make and to read than a named tuple.
@dataclass(slots=True)
class Bill:
    """One figure of a meter: a bill, an interval's reading, a delivery or a year's use."""

    #: None is unknown, as a blank cell is. It is negative where a net meter ran backwards.
    joules: float | None
    cost: float | None
    #: Its line in the file, or 0 where the file has no lines to speak of.
    line: int
    #: Its period in minutes, up to but not including `stop`. Both are 0 if it has no dates.
    start: int = 0
    stop: int = 0


@dataclass(frozen=True)
class Series:
    """One meter's bills in one table, in order of time."""

    meter: Meter
    bills: list[Bill]
    path: Path
    #: Whether the fuel comes by the load, so that time may fairly pass with no bill.
    is_delivered: bool = False
    #: A cell such as "Total", by which its rows claim to repeat others.
    total_label: str = ""
    #: The heading or the attribute, if any, by which the file calls its figures readings.
    reading_label: str = ""
    #: The name of its worksheet, if it is from one.
    sheet: str = ""
    #: What to do about its bills that overlap, where its table shows why they do.
    overlap_remedy: str = ""

    @property
    def is_dated(self) -> bool:
        """Return whether its bills have periods."""
        return self.bills[0].stop > 0


def known_joules(bills: Iterable[Bill]) -> float:
    """Return the energy of those bills that state theirs, in J."""
    return sum([bill.joules for bill in bills if bill.joules])
