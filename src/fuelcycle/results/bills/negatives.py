"""Negative figures, which only a net meter of electricity may have."""

from collections.abc import Iterable

from ...domain.errors import InputError
from ...domain.fuels import ELECTRICITY
from .meters import Series
from .notes import Notes


def require_sound_signs(series: Iterable[Series]) -> None:
    """Raise an error for a negative amount, unless it is a dated bill of electricity."""
    for one in series:
        can_be_net = one.is_dated and one.meter.fuel == ELECTRICITY and one.meter.flow == "used"
        for bill in one.bills:
            if bill.joules is not None and bill.joules < 0 and not can_be_net:
                remedy = "Give zero or more. Generation and exports have rows of their own."
                if one.is_dated:
                    remedy = "Take a correction off the bill that it corrects."
                cause = f"The amount of {one.meter.label} is negative."
                raise InputError(cause, remedy, one.path, bill.line or None)
            if bill.cost is not None and bill.cost < 0 and not one.is_dated:
                raise InputError("The cost is negative.", "Give zero or more.", one.path, bill.line)


def note_net_only(notes: Notes) -> None:
    """Say that a net meter shows neither all that was bought nor all that was exported."""
    notes.say(
        "net-only",
        "only the net of the electricity is known. A period with a negative net is counted as "
        "exports, and any other as purchases, so both may be too low. With --exports credit, the "
        "emissions rest on the net alone.",
    )
