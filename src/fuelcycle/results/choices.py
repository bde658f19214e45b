"""What the user says of how results are to be read."""

from typing import NamedTuple


class ReadChoices(NamedTuple):
    run_period: str | None = None
    #: The fuel in the Additional Fuel column of old results.
    additional: str | None = None
    bill_year: int | None = None
    #: Which of several properties' bills.
    property: str | None = None
    #: Whether to read the `Design` too, which one run of each building is enough for.
    design: bool = True
