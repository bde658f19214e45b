"""Section 4 of NIST's EMISS, 1995: a fuel's factors from its make-up, and the SO2 scalars."""

from collections.abc import Sequence
from typing import Final, NamedTuple

from ...files.published import published_rows

PUBLICATION: Final = "NIST, EMISS (NISTIR 5704), 1995"


class FuelKind(NamedTuple):
    """A fuel, or one coal of a blend. Coefficients are in kg/J, at the reference heating value."""

    co2: float
    so2_per_percent: float
    sulfur_percent: float
    nox: float
    #: The reference heating value over the actual one.
    heating_ratio: float = 1.0
    share: float = 1.0


def emission_factors(blend: Sequence[FuelKind]) -> dict[str, float]:
    """CO2, SO2 and NOx in kg/J (Section 4.1, items 2 to 6)."""
    return {
        "co2": sum(kind.share * kind.co2 for kind in blend),
        "so2": sum(
            kind.share * kind.so2_per_percent * kind.sulfur_percent * kind.heating_ratio
            for kind in blend
        ),
        "nox": sum(kind.share * kind.nox * kind.heating_ratio for kind in blend),
    }


def so2_scalars() -> dict[int, float]:
    """The US scalars for electricity, by year (Screen 3-7)."""
    rows = published_rows("factors/data/emiss1995_so2_scalars.csv")
    return {int(row["year"]): float(row["scalar"]) for row in rows}


def cited_so2_scalars() -> tuple[dict[int, float], str]:
    return so2_scalars(), f"{PUBLICATION}, Screen 3-7 (US, 1993 = 1)"
