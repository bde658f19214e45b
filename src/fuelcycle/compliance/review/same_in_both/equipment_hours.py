"""The plug and process equipment of both models runs for the same full-load hours."""

from collections.abc import Iterator

from ....results.design import Design
from ....results.energy_use import EnergyUse
from ...case import Case
from ..item import APPENDIX_G, Item, Subject

_SUBJECT = Subject(
    "Equipment full-load hours",
    "h/week",
    "schedules-differ",
    f"{APPENDIX_G}, Table G3.1, Nos. 4 and 12",
    "InputVerificationandResultsSummary",
)


def _hours(use: EnergyUse, design: Design) -> float | None:
    """No table lists them, so they are the energy over the installed power."""
    joules = sum(line.joules for line in use.lines if line.end_use == "Interior Equipment")
    if not design.equipment_watts or not use.hours:
        return None
    return joules / 3600 / design.equipment_watts * 168 / use.hours


def review(case: Case) -> Iterator[Item]:
    runs = case.baselines[0], case.proposed
    if any(design.equipment_watts == 0 for design in case.designs):
        yield _SUBJECT.not_checked(why="A model has no interior equipment.")
    else:
        baseline, proposed = map(_hours, runs, case.designs)
        yield _SUBJECT.same(baseline, proposed, 0.02 + sum(use.rounding for use in runs))
