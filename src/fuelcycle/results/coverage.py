"""Which days of the counted year each meter's bills cover."""

from datetime import date
from typing import Literal, NamedTuple

#: A day is "missing" if any hour of it has no figure, and "twice" if any hour has two.
DayState = Literal["billed", "missing", "twice"]


class MeterCoverage(NamedTuple):
    """One meter's bills, day by day."""

    #: Its fuel, or a phrase such as "exported electricity".
    what: str
    #: Its name or number, which is empty if the file gives none.
    name: str
    first_day: date
    days: tuple[DayState, ...]
    #: The coverage in words, such as "184 days missing".
    summary: str
