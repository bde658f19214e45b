"""Choosing the one weather run period among a file's environments."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ....domain.errors import InputError
from ....domain.names import normalized_name, unknown_name
from .errors import design_days_only


class Period(NamedTuple):
    """A weather run period."""

    #: Its place among the file's environments, which include the design days.
    number: int
    name: str


def choose_period(periods: Sequence[Period], name: str | None, path: Path) -> Period:
    """Return the run period that the user named or, with no `name`, the file's only one."""
    if not periods:
        raise design_days_only(path)
    candidates = [
        period
        for period in periods
        if name is None or normalized_name(period.name) == normalized_name(name)
    ]
    if not candidates:
        raise unknown_name(str(name), [period.name for period in periods], "run period").at(path)
    if len(candidates) > 1:
        names = ", ".join(repr(period.name) for period in candidates)
        raise InputError(
            f"The file holds {len(candidates)} weather run periods: {names}.",
            "Choose one with --run-period NAME, or simulate just one.",
            path,
        )
    return candidates[0]
