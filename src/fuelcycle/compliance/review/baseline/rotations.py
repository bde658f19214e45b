"""The baseline is simulated in four rotations, 90 degrees apart."""

from collections.abc import Iterator

from ...case import Case
from ..item import APPENDIX_G, Item, Subject

_SUBJECT = Subject(
    "Baseline rotations",
    "",
    "rotations",
    f"{APPENDIX_G}, Table G3.1, No. 5(a)",
    "InputVerificationandResultsSummary",
)
_WAIVER = "Appendix G asks for four, 90 degrees apart, but waives rotation in some cases."


def _turns(facades: tuple[float, ...]) -> set[tuple[float, ...]]:
    walls, windows = facades[:4], facades[4:]
    return {(*walls[n:], *walls[:n], *windows[n:], *windows[:n]) for n in range(4)}


def review(case: Case) -> Iterator[Item]:
    baselines = case.baselines
    angles = [use.rotation for use in baselines if use.rotation is not None]
    listed = ", ".join(f"{angle:g}" for angle in angles) if len(angles) == len(baselines) else None
    stated = listed and sorted(round(a - angles[0], 1) % 360 for a in angles) == [0, 90, 180, 270]
    facades, turns = {use.facades for use in baselines}, _turns(baselines[0].facades)
    fault = ""
    if stated and len(facades) == 1 < len(turns):
        fault = (
            f"The baseline's runs state {listed} degrees, but their walls and windows face the "
            "same way in all four. EnergyPlus ignores North Axis under world coordinates: turn "
            "the building with Compliance:Building."
        )
    # A model can also be turned by its vertices, which leaves its stated angle as it was.
    elif not stated and not (len(baselines) == len(turns) == 4 and facades == turns):
        runs = "1 run" if len(baselines) == 1 else f"the mean of {len(baselines)} runs"
        at = f"at {listed} degrees" if listed else "with no stated rotation"
        fault = f"The baseline is {runs} {at}. {_WAIVER}"
    yield _SUBJECT.found(listed and f"{listed} degrees", None, fault)
