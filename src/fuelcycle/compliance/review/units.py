"""The size in SI of each inch-pound unit that Appendix G's tables use."""

from typing import Final

from ...domain.units import BTU, FOOT, GALLON

#: In m2.
SQUARE_FOOT: Final = FOOT**2
#: In W.
BTU_PER_HOUR: Final = BTU / 3600
TON: Final = 12_000 * BTU_PER_HOUR
#: In m3/s.
CFM: Final = FOOT**3 / 60
GPM: Final = GALLON / 1000 / 60
LITRE_PER_SECOND: Final = 0.001
#: A Btu/h-ft2-F, in W/m2K.
U_FACTOR: Final = BTU_PER_HOUR / SQUARE_FOOT * 1.8


def fahrenheit(celsius: float) -> float:
    """Return a temperature in °F."""
    return celsius * 1.8 + 32
