"""Judging one figure of many units, such as coils or fans, in a single item."""

from collections.abc import Sequence
from typing import NamedTuple

from ....domain.findings import count_with_noun
from ..item import Item, Span, Subject, first_few, lean, span_text


class Reading(NamedTuple):
    """A reading is one unit's figure, with what Appendix G gives for that unit."""

    name: str
    #: None if the run does not give it.
    value: float | None
    allowed: Span
    #: The zones that the unit serves.
    zones: tuple[str, ...] = ()

    @property
    def excess(self) -> float:
        """Return the share by which it is over what is allowed. One that is under is negative."""
        least, most = self.allowed
        if self.value is None or least <= self.value <= most:
            return 0.0
        return self.value / (most if self.value > most else least) - 1


class Scale(NamedTuple):
    """A scale says how the readings of one subject are judged and worded."""

    #: What each reading is of, such as "coil".
    noun: str
    #: The share by which a reading may be off.
    tolerance: float
    #: True for a power, and False for an efficiency.
    more_uses_more: bool
    #: The unit that Appendix G states it in, with its size in the subject's unit.
    unit: str = ""
    unit_size: float = 1.0


def judge(subject: Subject, readings: Sequence[Reading], scale: Scale) -> Item:
    """Return one item for all the readings, whose figure is that of the worst."""
    known = [reading for reading in readings if reading.value is not None]
    if not known:
        return subject.not_checked(why=f"The results do not give it for any {scale.noun}.")
    wrong = [reading for reading in known if abs(reading.excess) > scale.tolerance]
    if wrong:
        return _differing(subject, wrong, scale)
    furthest = max(known, key=lambda reading: abs(reading.excess))
    if len(known) < len(readings):
        lacking = count_with_noun(len(readings) - len(known), scale.noun)
        why = f"The results do not give it for {lacking}. The others agree."
        return subject.not_checked(furthest.value, why=why)
    return subject.agrees(furthest.value, None, expected=furthest.allowed)


def _differing(subject: Subject, wrong: Sequence[Reading], scale: Scale) -> Item:
    """Return the item for readings that are off. Those that waste energy come first."""
    direction = 1 if scale.more_uses_more else -1
    worst_first = sorted(
        wrong, key=lambda reading: (direction * reading.excess < 0, -abs(reading.excess))
    )
    worst = worst_first[0]
    phrases = [_phrase(reading, scale) for reading in worst_first]
    count = count_with_noun(len(wrong), scale.noun)
    return subject.differs(
        worst.value,
        None,
        f"{subject.item} is off in {count}: {first_few(phrases)}.",
        favours=lean(direction * worst.excess > 0),
        expected=worst.allowed,
        zones=[zone for reading in worst_first for zone in reading.zones],
    )


def _phrase(reading: Reading, scale: Scale) -> str:
    """Return a reading against what is allowed, in Appendix G's own unit."""
    least, most = (end / scale.unit_size for end in reading.allowed)
    value = f"{(reading.value or 0.0) / scale.unit_size:#.3g} {scale.unit}".strip()
    return f"{reading.name} has {value}, and not {span_text(least, most)}"
