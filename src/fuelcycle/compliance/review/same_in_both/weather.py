"""Both models are simulated with the same weather."""

from collections.abc import Iterator

from ....results.energy_use import EnergyUse
from ...case import Case
from ..item import MANUAL, Item, Subject

_SUBJECT = Subject(
    "Weather", "", "weather-differs", f"{MANUAL}, SG03", "InputVerificationandResultsSummary"
)
_DEGREES = 0.02


def _station(use: EnergyUse) -> str | None:
    return use.weather or (use.location and "{:g}, {:g}".format(*use.location))


def review(case: Case) -> Iterator[Item]:
    stations = _station(case.baselines[0]), _station(case.proposed)
    names = {use.weather for use in case.runs if use.weather}
    sites = [use.location for use in case.runs if use.location]
    # The tables give a longitude to three digits only.
    moved = any(abs(a - sites[0][0]) > _DEGREES or abs(b - sites[0][1]) > 0.6 for a, b in sites)
    if len(names) > 1 or moved:
        listed = names if len(names) > 1 else {f"{a:g}, {b:g}" for a, b in sites}
        yield _SUBJECT.found(*stations, f"The runs' weather differs: {'; '.join(sorted(listed))}.")
    elif len({use.hours for use in case.runs if use.basis != "typed"}) > 1:
        yield _SUBJECT.found(*stations, "Some runs are of a leap year, and some are not.")
    else:
        yield _SUBJECT.found(*stations) if all(stations) else _SUBJECT.not_checked(*stations)
