"""No run has more than 300 unmet load hours."""

from collections.abc import Iterator
from typing import Final

from ....results.energy_use import EnergyUse
from ...case import Case
from ..item import MANUAL, Item, Subject

MOST_UNMET_HOURS: Final = 300
_SUBJECT = Subject("Unmet load hours", "h", "unmet-hours", f"{MANUAL}, SG07", "LEEDSummary")


def _fault(use: EnergyUse) -> str:
    if use.unmet_hours and use.unmet_hours > MOST_UNMET_HOURS:
        return f"{use.name} has {use.unmet_hours:,.0f} unmet hours, over {MOST_UNMET_HOURS}."
    if (most := use.unmet_hours_at_most or 0) > MOST_UNMET_HOURS:
        return f"{use.name} has up to {most:,.0f} unmet hours. Request LEEDSummary to tell."
    return ""


def review(case: Case) -> Iterator[Item]:
    known = [use.unmet_hours for use in case.baselines if use.unmet_hours is not None]
    hours = max(known, default=None), case.proposed.unmet_hours
    fault = " ".join(filter(None, map(_fault, case.runs)))
    lacking = any(use.unmet_hours is None for use in case.runs)
    yield _SUBJECT.not_checked(*hours) if lacking and not fault else _SUBJECT.found(*hours, fault)
