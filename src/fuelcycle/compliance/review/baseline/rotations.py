"""The baseline is simulated in four rotations, 90 degrees apart."""

from collections.abc import Iterator, Sequence

from ....results.energy_use import EnergyUse
from ...case import Case
from ..item import APPENDIX_G, Item, Subject

_SUBJECT = Subject(
    "Baseline rotations",
    "",
    "rotations",
    f"{APPENDIX_G}, Table G3.1, No. 5(a)",
    "InputVerificationandResultsSummary",
)
_QUARTER_TURNS = [0, 90, 180, 270]
_SIDES = 4


def review(case: Case) -> Iterator[Item]:
    """Yield the item on the baseline's rotations."""
    runs = case.baselines
    angles = [run.rotation for run in runs if run.rotation is not None]
    if len(angles) < len(runs):
        angles = []
    shown = f"{', '.join(f'{angle:g}' for angle in angles)} degrees" if angles else None
    fault = _fault(runs, angles, shown)
    yield _SUBJECT.differs(shown, None, fault) if fault else _SUBJECT.agrees(shown, None)


def _fault(runs: Sequence[EnergyUse], angles: Sequence[float], shown: str | None) -> str:
    """Return what is wrong with runs that state these angles, or nothing if they are sound."""
    facades = {run.facades for run in runs}
    turned_facades = _quarter_turns(runs[0].facades)
    if sorted(round(angle - angles[0], 1) % 360 for angle in angles) == _QUARTER_TURNS:
        if len(facades) > 1 or len(turned_facades) == 1:
            return ""
        return (
            f"The baseline's runs state {shown}, but their walls and windows face the same way in "
            "all four. EnergyPlus ignores North Axis under world coordinates: turn the building "
            "with Compliance:Building."
        )
    # A model can also be turned by its vertices, which leaves its stated angle as it was.
    if len(runs) == len(facades) == _SIDES and facades == turned_facades:
        return ""
    what = "1 run" if len(runs) == 1 else f"the mean of {len(runs)} runs"
    where = f"at {shown}" if shown else "with no stated rotation"
    return (
        f"The baseline is {what} {where}. Appendix G asks for four, 90 degrees apart, but waives "
        "rotation in some cases."
    )


def _quarter_turns(facades: tuple[float, ...]) -> set[tuple[float, ...]]:
    """Return the areas of wall and window on each side, as each quarter turn would leave them."""
    walls, windows = facades[:_SIDES], facades[_SIDES:]
    return {
        (*walls[turn:], *walls[:turn], *windows[turn:], *windows[:turn]) for turn in range(_SIDES)
    }
