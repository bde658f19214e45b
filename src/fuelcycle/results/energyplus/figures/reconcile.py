"""Making the parts of a fuel's use add up to its total."""

from collections.abc import Sequence

from ....domain.errors import InputError
from ....domain.units import KWH
from ...energy_use import Line

#: Meters are exact, but their sums over different frequencies can differ in the last digits.
RELATIVE_SLACK = 1e-6


def reconcile(parts: Sequence[Line], whole: Line, rounding: float = 0.0) -> list[Line]:
    """Lines that add up to `whole`. What `parts` leave out stays under the whole's own name.

    `rounding` is how far apart, in J, the rounding of a table can put the two.
    """
    given = sum(part.joules for part in parts)
    gap = whole.joules - given
    if not gap:
        return list(parts)
    if abs(gap) <= rounding + RELATIVE_SLACK * abs(whole.joules) and given:
        return [part._replace(joules=part.joules * whole.joules / given) for part in parts]
    if gap < 0 < given:
        raise InputError(
            f"The parts of {whole.fuel} add up to {given / KWH:,.0f} kWh, which is more than "
            f"their total of {whole.joules / KWH:,.0f} kWh.",
            "The file is damaged or was edited: simulate again.",
        )
    return [*parts, whole._replace(joules=gap)]
