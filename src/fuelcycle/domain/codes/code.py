"""What the registry holds for each code of a finding."""

from typing import Final, Literal, NamedTuple

Level = Literal["note", "warning", "blocking"]
NOTE: Final = "note"
WARNING: Final = "warning"
BLOCKING: Final = "blocking"
#: The metrics that rest on prices, and those that rest on a factor set.
ON_PRICES: Final = ("cost",)
ON_FACTORS: Final = ("co2e", "source")


class Code(NamedTuple):
    """A kind of finding. It is blocking only where a number is known to be wrong or unfounded."""

    level: Level
    meaning: str
    remedy: str
    #: The metrics whose indexes it holds back, when it blocks. Empty is all of them.
    touches: tuple[str, ...] = ()
