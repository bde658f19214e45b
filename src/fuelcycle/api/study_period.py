"""The study period that the options `years`, `start`, `scalars` and `trajectory` describe."""

import re
from pathlib import Path

from ..domain.errors import InputError
from ..domain.fuels import ELECTRICITY
from ..domain.names import normalized_name, unknown_name
from ..domain.numerals import parse_number
from ..domain.quantities import LABELS, find_quantity
from ..factors.derivation.emiss import cited_so2_scalars
from ..factors.factor_set import FactorSet
from ..inventory.lifetime import Scalars, Study, read_scalars
from ..options.commands import EmissionsSettings
from ..options.settings import required
from ..options.values import TABLE_SUFFIXES, parse_pairs
from .grid_factors import trajectory_of

_EMISS = "emiss1995"
_MOST_YEARS = 200
#: With no point and no brackets, 0,9 may be one number. Only 1,1,0 and the like cannot be.
_COMMAS_PART_A_LIST = re.compile(r"[.\[(]|^[01](, *[01]){2,}$")


def study_period_of(settings: EmissionsSettings, factors: FactorSet | None) -> Study | None:
    """Return the years to add up, with how electricity changes in them, or None if not asked for.

    `factors` is the inventory's set. That of EMISS brings its own SO2 scalars.
    """
    if not settings.has("years", "start", "scalars", "trajectory"):
        return None
    years = required(settings.years, "years", "20")
    start = required(settings.start, "start", "2030")
    if years > _MOST_YEARS or not 1900 <= start <= 2200:
        raise InputError(
            f"{years} years from {start} is no study period.",
            f"Give up to {_MOST_YEARS} years, and a start such as 2030.",
        )
    texts = parse_pairs(settings.scalars, "so2=1,0.9,0.8", _parse_quantity)
    if factors and factors.name == _EMISS and "so2" in factors.factor(ELECTRICITY).values:
        texts.setdefault("so2", _EMISS)
    if "co2e" in texts and settings.trajectory:
        raise InputError("CO2e has both scalars and a trajectory.", "Keep one.")
    scalars = {quantity: _parse_scalars(quantity, text, start) for quantity, text in texts.items()}
    return Study(range(start, start + years), scalars, trajectory_of(settings))


def _parse_quantity(name: str) -> str:
    """Return the pollutant that `name` spells, or raise an error that lists them."""
    quantity = find_quantity(name)
    if quantity is None:
        raise unknown_name(name, LABELS, "pollutant")
    return quantity


def _parse_scalars(quantity: str, text: str, start: int) -> Scalars:
    """Return a pollutant's yearly scalars from `text`: EMISS's name, a file, or a list.

    A list's first number is for the year `start`.
    """
    if normalized_name(text) == _EMISS:
        if quantity != "so2":
            raise InputError("EMISS has scalars for SO2 only.", "Give a file or a list of scalars.")
        return Scalars(*cited_so2_scalars())
    if text.lower().endswith(TABLE_SUFFIXES):
        return read_scalars(Path(text))
    if "," in text and not _COMMAS_PART_A_LIST.search(text.strip()):
        raise InputError(
            f"The commas in the scalars {text!r} could be decimal marks.",
            "Write decimals with a point, as in 1.0,0.9.",
        )
    numbers = [parse_number(part) for part in text.strip("[]()").split(",")]
    return Scalars(dict(enumerate(numbers, start)), "your list")
