"""The baseline has the economizers of Section G3.1.2.6, with the limits of Section G3.1.2.7."""

from collections.abc import Iterator
from typing import NamedTuple

from ....domain.findings import count_with_noun
from ....results.design import Design
from ....results.hvac import Economizer, System
from ...building import split_words
from ...case import Case
from ..item import APPENDIX_G, Favours, Item, Subject, first_few
from ..system_types import nearest_number
from ..units import fahrenheit
from .tables import table

_SUBJECT = Subject(
    "Baseline economizers",
    "",
    "baseline-economizer",
    f"{APPENDIX_G}, Section G3.1.2.6",
    "AllSummary, in a version that names each economizer's outdoor air system",
    "Gas-phase air cleaning, open refrigerated cases and computer rooms are exceptions.",
)
_NEVER_ON = (1, 2, 9, 10)
#: In °F. Ours: a limit is often rounded to a whole °C, and the weather may never quite reach it.
_OVER, _UNDER = 1.0, 2.0
#: In K. Ours: some hours of any month are this much warmer than its mean.
_ABOVE_THE_MONTH = 5.0
#: Ours: in a month whose mean is in this range, in °C, an economizer runs for at least these hours.
_MILD, _FEWEST_HOURS = (0.0, 16.0), 72
#: Ours: the share of the supply air that it must be able to take, and the table's rounding in m3/s.
_LEAST_OPENING, _AIR_ROUNDING = 0.75, 0.005
_LIMIT_SEEN = (
    "Each high limit is taken as the warmest outdoor air in which the economizer ran. "
    "Low limits and lockouts were not compared."
)
_LIMIT_UNSEEN = (
    "Only the kind of control was compared, and not its limit, which needs the report that "
    "fuelcycle simulate requests."
)


class _Fault(NamedTuple):
    """What is wrong with one system's economizer."""

    system: System
    words: str
    favours: Favours | None


def review(case: Case) -> Iterator[Item]:
    """Yield the item on economizers, where the baseline has systems with Appendix G's layouts."""
    design, _ = case.designs
    if design.systems is None:
        yield _SUBJECT.not_checked()
        return
    systems = [system for system in design.systems if nearest_number(system)]
    if not systems:
        return
    climate = case.building.climate
    faults = [fault for system in systems if (fault := _fault(system, climate, design))]
    if faults:
        faults.sort(key=lambda fault: fault.favours != "passing")
        phrases = [f"{fault.system.name} has {fault.words}" for fault in faults]
        yield _SUBJECT.differs(
            _described(faults[0].system.economizer),
            None,
            f"The baseline's economizer is wrong for climate zone {climate} in "
            f"{count_with_noun(len(faults), 'system')}: {first_few(phrases)}.",
            favours=faults[0].favours,
            zones=[zone for fault in faults for zone in fault.system.zones],
        )
    elif any(system.economizer is None for system in systems):
        yield _SUBJECT.not_checked()
    else:
        installed = [own for system in systems if (own := system.economizer) and _is_installed(own)]
        described = _described(installed[0] if installed else None)
        doubts = [doubt for own in installed if (doubt := _doubt(own, design))]
        if doubts:
            yield _SUBJECT.not_checked(described, why=doubts[0])
        else:
            yield _SUBJECT.agrees(described, None, _LIMIT_SEEN if installed else "")


def _doubt(economizer: Economizer, design: Design) -> str:
    """Return why an economizer with no known fault cannot be said to agree, or else nothing."""
    if economizer.hours is None:
        return _LIMIT_UNSEEN
    mild_months = sum(_MILD[0] <= mean <= _MILD[1] for mean in design.monthly_temperatures)
    is_year = len(design.monthly_temperatures) == 12
    is_seldom = is_year and economizer.hours < _FEWEST_HOURS * mild_months
    if is_seldom or economizer.warmest is None:
        return (
            f"An economizer ran for only {economizer.hours:,.0f} hours. Look in the model for a "
            "low limit, a lockout or a schedule that holds it off, which results do not show."
        )
    return ""


def _is_throttled(system: System, economizer: Economizer) -> bool:
    """Return whether the most outdoor air that a system can take is well under its supply air."""
    supply = max((fan.flow for fan in system.fans or ()), default=0.0)
    most = economizer.most_air
    return most is not None and most + _AIR_ROUNDING < _LEAST_OPENING * supply


def _is_installed(economizer: Economizer) -> bool:
    """Return whether there is an economizer at all."""
    return economizer.control != "NoEconomizer"


def _required_limit(system: System, climate: str) -> float | None:
    """Return the high limit in °F, or None if the system should have no economizer."""
    row = next(row for row in table("economizer") if row["zone"] == climate)
    if nearest_number(system) in _NEVER_ON or not row["high_limit"]:
        return None
    return float(row["high_limit"])


def _fault(system: System, climate: str, design: Design) -> _Fault | None:
    """Return what is wrong with a system's economizer, if it is known and anything is."""
    economizer = system.economizer
    if economizer is None:
        return None
    required = _required_limit(system, climate)
    has_one = _is_installed(economizer)
    if required is None:
        words = f"{_described(economizer)}, and should have none"
        return _Fault(system, words, "failing") if has_one else None

    words = f"{_described(economizer)}, and not a fixed dry-bulb limit of {required:.0f} °F"
    if not has_one:
        return _Fault(system, words, "passing")
    if _is_throttled(system, economizer):
        words = f"at most {economizer.most_air:.2f} m3/s of outdoor air, too little to economize"
        return _Fault(system, words, "passing")
    if economizer.control != "FixedDryBulb":
        return _Fault(system, words, None)
    if economizer.warmest is None:
        return None
    excess = fahrenheit(economizer.warmest) - required
    if -_UNDER <= excess <= _OVER:
        return None
    if excess < 0 and not _weather_goes_above(economizer.warmest, design):
        return None
    # A low limit forgoes free cooling. A high one gains some, but lets in hot or humid air.
    return _Fault(system, words, "passing" if excess < 0 else None)


def _weather_goes_above(celsius: float, design: Design) -> bool:
    """Return whether the weather gets warmer than this, so that only a limit can explain it."""
    if not design.monthly_temperatures:
        return True
    return max(design.monthly_temperatures) + _ABOVE_THE_MONTH > celsius


def _described(economizer: Economizer | None) -> str:
    """Return an economizer's control and limit in words."""
    if economizer is None or not _is_installed(economizer):
        return "none"
    control = " ".join(split_words(economizer.control)).lower()
    if economizer.warmest is None:
        return f"{control} control"
    return f"{control} control up to {fahrenheit(economizer.warmest):.0f} °F"
