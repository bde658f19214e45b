"""Making the parts of a fuel's use add up to its total."""

from collections.abc import Sequence

from ....domain.errors import InputError
from ....domain.units import KWH
from ...energy_use import Line

#: Meters are exact, but their sums over different frequencies can differ in the last digits.
RELATIVE_SLACK = 1e-6


class PartsExceedTotal(InputError):
    """The end uses or subcategories of a fuel add up to more than their total."""


def reconcile(parts: Sequence[Line], whole: Line, rounding: float = 0.0) -> list[Line]:
    """Return lines that add up to `whole`, or raise if the `parts` exceed it.

    Parts that miss it only by rounding are scaled to it. Otherwise what they leave out becomes
    one more line, under the whole's own name.

    Args:
        parts: An end use's subcategories, or a fuel's end uses.
        whole: Their total, as the run states it.
        rounding: How far apart, in J, the rounding of a table can put the two.
    """
    parts_total = sum(part.joules for part in parts)
    remainder = whole.joules - parts_total
    if not remainder:
        return list(parts)
    if parts_total and abs(remainder) <= rounding + RELATIVE_SLACK * abs(whole.joules):
        return [part._replace(joules=part.joules * whole.joules / parts_total) for part in parts]
    if remainder < 0 and parts_total > 0:
        raise PartsExceedTotal(
            f"The parts of {whole.fuel} add up to {parts_total / KWH:,.0f} kWh, which is more than "
            f"their total of {whole.joules / KWH:,.0f} kWh.",
            "The file is damaged or was edited: simulate again.",
        )
    return [*parts, whole._replace(joules=remainder)]
