"""Both models are simulated with the same weather."""

from collections.abc import Iterator, Sequence

from ....results.energy_use import EnergyUse
from ...case import Case
from ..item import MANUAL, Item, Subject

_SUBJECT = Subject(
    "Weather", "", "weather-differs", f"{MANUAL}, SG03", "InputVerificationandResultsSummary"
)
#: In degrees. The tables give a longitude to three digits only.
_SAME_LATITUDE, _SAME_LONGITUDE = 0.02, 0.6


def review(case: Case) -> Iterator[Item]:
    """Yield the item on the weather of all the runs."""
    baseline, proposed = _station(case.baselines[0]), _station(case.proposed)
    different = _different_stations(case.runs)
    lengths = {run.hours for run in case.runs if run.basis != "typed"}
    if different:
        fault = f"The runs' weather differs: {'; '.join(sorted(different))}."
        yield _SUBJECT.differs(baseline, proposed, fault)
    elif len(lengths) > 1:
        yield _SUBJECT.differs(
            baseline, proposed, "Some runs are of a leap year, and some are not."
        )
    elif baseline and proposed:
        yield _SUBJECT.agrees(baseline, proposed)
    else:
        yield _SUBJECT.not_checked(baseline, proposed)


def _position(location: tuple[float, float]) -> str:
    """Return a latitude and a longitude as text."""
    latitude, longitude = location
    return f"{latitude:g}, {longitude:g}"


def _station(run: EnergyUse) -> str | None:
    """Return the name of a run's weather, or else its position."""
    if run.weather:
        return run.weather
    return _position(run.location) if run.location else None


def _different_stations(runs: Sequence[EnergyUse]) -> set[str]:
    """Return the names or positions of the runs' weather if they differ, and else nothing."""
    names = {run.weather for run in runs if run.weather}
    if len(names) > 1:
        return names
    sites = [run.location for run in runs if run.location]
    for latitude, longitude in sites:
        first_latitude, first_longitude = sites[0]
        moved_north = abs(latitude - first_latitude) > _SAME_LATITUDE
        if moved_north or abs(longitude - first_longitude) > _SAME_LONGITUDE:
            return {_position(site) for site in sites}
    return set()
