"""The climate zone that the user gives is not plainly at odds with the run's own weather."""

from collections.abc import Iterator, Sequence

from ....results.design import Design
from ...case import Case
from ..item import Item, Subject

_SUBJECT = Subject(
    "Climate zone",
    "",
    "climate-differs",
    "IECC, Table C301.3(2)",
    "Site Outdoor Air Drybulb Temperature by month, or keep the .stat file beside the weather",
)
#: Ours. One year's weather can put a site in the next zone, and so can the edition of the map.
_MOST_ZONES_APART = 1
_DAYS_IN_MONTHS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
# The thermal criteria of the International Energy Conservation Code, in degree-days (K).
_COOLING_BASE, _HEATING_BASE = 10.0, 18.0
#: Each zone, with the cooling or heating degree-days that it has more than.
_HOT_ZONES = {1: 5000, 2: 3500}
_COLD_ZONES = {8: 7000, 7: 5000, 6: 4000, 5: 3000}
_WARM_COOLING, _MARINE_HEATING = 2500, 2000


def review(case: Case) -> Iterator[Item]:
    """Yield the item on the climate zone, whose figures are what each run's weather suggests."""
    given = case.building.climate
    numbers = [_zone_number(design) for design in case.designs]
    baseline, proposed = (None if number is None else f"zone {number}" for number in numbers)
    known = [number for number in numbers if number is not None]
    if not known:
        yield _SUBJECT.not_checked()
        return
    # The criteria are older than zone 0, which was parted from zone 1.
    given_number = max(1, int(given[0]))
    furthest = max(known, key=lambda number: abs(number - given_number))
    if abs(furthest - given_number) <= _MOST_ZONES_APART:
        yield _SUBJECT.agrees(baseline, proposed, f"The weather is within one zone of {given}.")
    else:
        fault = (
            f"The climate zone is given as {given}, but the run's own weather is that of zone "
            f"{furthest}. The target and the baseline's tables both follow from the zone."
        )
        yield _SUBJECT.differs(baseline, proposed, fault)


def _zone_number(design: Design) -> int | None:
    """Return the number of the zone that a run's weather suggests, from 1 to 8."""
    if design.monthly_temperatures:
        return _zone_from_temperatures(design.monthly_temperatures)
    stated = (design.weather_zone or "")[:1]
    return max(1, int(stated)) if stated.isdecimal() else None


def _zone_from_temperatures(monthly: Sequence[float]) -> int:
    """Return a zone's number from twelve monthly means in °C, which give rough degree-days."""
    months = list(zip(monthly, _DAYS_IN_MONTHS, strict=True))
    cooling = sum(max(0.0, mean - _COOLING_BASE) * days for mean, days in months)
    heating = sum(max(0.0, _HEATING_BASE - mean) * days for mean, days in months)
    for number, least in _HOT_ZONES.items():
        if cooling > least:
            return number
    for number, least in _COLD_ZONES.items():
        if heating > least:
            return number
    return 3 if cooling > _WARM_COOLING or heating <= _MARINE_HEATING else 4
