"""What the user says of how results are to be read."""

from typing import NamedTuple


class ReadChoices(NamedTuple):
    """The user's choices where a file holds more than one answer. None is no choice made."""

    #: The name of one of several weather run periods.
    run_period: str | None = None
    #: The fuel in the Additional Fuel column of old results.
    additional: str | None = None
    #: The year to take from bills that cover several.
    bill_year: int | None = None
    #: Which of several properties' bills to read.
    property: str | None = None
    #: The columns of a table of bills to count, each as HEADING=FUEL:UNIT.
    columns: tuple[str, ...] = ()
    #: Whether to read the `Design` too, which one run of each building is enough for.
    design: bool = True
