"""Section 4 of NIST's EMISS, 1995: a fuel's factors from its make-up, and the SO2 scalars."""

from collections.abc import Sequence
from typing import Final, NamedTuple

from ...files.published import published_rows

PUBLICATION: Final = "NIST, EMISS (NISTIR 5704), 1995"


class FuelKind(NamedTuple):
    """A fuel, or one coal of a blend. Its coefficients are at the reference heating value."""

    #: In kg/J.
    co2: float
    #: In kg/J, for each percent of sulfur in the fuel.
    so2_per_percent: float
    #: The fuel's sulfur content, from 0 to 100.
    sulfur_percent: float
    #: In kg/J.
    nox: float
    #: The reference heating value over the actual one.
    heating_ratio: float = 1.0
    #: Its fraction of the blend.
    share: float = 1.0


def emission_factors(blend: Sequence[FuelKind]) -> dict[str, float]:
    """Return the CO2, SO2 and NOx of a blend of fuels, in kg/J (Section 4.1, items 2 to 6)."""
    return {
        "co2": sum(kind.share * kind.co2 for kind in blend),
        "so2": sum(
            kind.share * kind.so2_per_percent * kind.sulfur_percent * kind.heating_ratio
            for kind in blend
        ),
        "nox": sum(kind.share * kind.nox * kind.heating_ratio for kind in blend),
    }


def cited_so2_scalars() -> tuple[dict[int, float], str]:
    """Return US electricity's SO2 in each year as a multiple of 1993's, and the citation."""
    rows = published_rows("factors/data/emiss1995_so2_scalars.csv")
    scalars = {int(row["year"]): float(row["scalar"]) for row in rows}
    return scalars, f"{PUBLICATION}, Screen 3-7 (US, 1993 = 1)"
