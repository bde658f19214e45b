"""Both models have the same thermostat setpoints."""

from collections.abc import Iterator, Sequence

from ....results.design import Setpoint
from ...case import Case
from ..item import APPENDIX_G, Item, Subject

_SUBJECT = Subject(
    "Setpoints at 11 am / 11 pm",
    "",
    "setpoints-differ",
    f"{APPENDIX_G}, Table G3.1, No. 4",
    "LEEDSummary, in a model with thermostats",
)
_DEGREES = 0.1
#: Two calendars of one weekly schedule differ by a few days.
_DAYS = 5


def _is_among(setpoint: Setpoint, others: Sequence[Setpoint]) -> bool:
    return any(
        other.use == setpoint.use
        and max(abs(other.day - setpoint.day), abs(other.night - setpoint.night)) <= _DEGREES
        and max(abs(other.days - setpoint.days), abs(other.nights - setpoint.nights)) <= _DAYS
        for other in others
    )


def _shown(setpoints: Sequence[Setpoint], *, days: bool = False) -> str | None:
    listed = (
        f"{s.use} {s.day:.3g}/{s.night:.3g} °C" + f" on {s.days:.0f}/{s.nights:.0f} days" * days
        for s in setpoints
    )
    return ", ".join(dict.fromkeys(listed)) or None


def review(case: Case) -> Iterator[Item]:
    baseline, proposed = (design.setpoints for design in case.designs)
    if not baseline or not proposed:
        yield _SUBJECT.not_checked(_shown(baseline), _shown(proposed))
        return
    # The number of days is worth saying only where the temperatures do not tell the two apart.
    days = _shown(baseline) == _shown(proposed)
    own = [
        f"only {name} has {_shown(alone, days=days)}"
        for name, side, other in (
            ("the baseline", baseline, proposed),
            ("the proposed building", proposed, baseline),
        )
        if (alone := [setpoint for setpoint in side if not _is_among(setpoint, other)])
    ]
    fault = f"The setpoints at 11 am and 11 pm differ: {'; '.join(own)}." if own else ""
    yield _SUBJECT.found(_shown(baseline), _shown(proposed), fault)
