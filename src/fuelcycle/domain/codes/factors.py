"""Findings on factor sets and inventories."""

from typing import Final

from .code import NOTE, ON_FACTORS, WARNING, Code

_FILL = "`--fill-from SET` adds it."
FACTOR_CODES: Final = {
    "region-assumed": Code(
        NOTE, "The only subregion, or the nearest row, was taken.", "", ON_FACTORS
    ),
    "row-assumed": Code(
        NOTE, "One of several rows for a fuel was taken.", "`--fuel` chooses another.", ON_FACTORS
    ),
    "fill-assumed": Code(
        NOTE, "A set that fills gaps lacks the region or the rate.", "", ON_FACTORS
    ),
    "unit-assumed": Code(
        WARNING, "A Cambium column has no unit.", "Give `--grid-unit`.", ON_FACTORS
    ),
    "time-zone": Code(
        NOTE, "It says how a file's hours were brought to standard time.", "", ON_FACTORS
    ),
    "time-zone-assumed": Code(
        WARNING,
        "A file's times state no zone.",
        "If they are UTC, add (UTC) to their heading.",
        ON_FACTORS,
    ),
    "grid-gaps": Code(
        WARNING, "A few missing hours take the hour before them.", "Fill them in.", ON_FACTORS
    ),
    "factor-caution": Code(
        WARNING, "A published figure is doubtful, or has a condition.", "", ON_FACTORS
    ),
    "derived-factors": Code(NOTE, "The factors are derived, and not published.", "", ON_FACTORS),
    "mixed-gwp": Code(WARNING, "The factors are on different GWPs.", "Use one set.", ON_FACTORS),
    "mixed-boundary": Code(
        WARNING, "The factors have different boundaries.", "Use one set.", ON_FACTORS
    ),
    "gwp-recomputed": Code(NOTE, "The gases were weighed on another horizon.", "", ON_FACTORS),
    "gwp-unstated": Code(
        WARNING, "A factor file states no GWP.", "Add a `gwp` column.", ON_FACTORS
    ),
    "missing-source": Code(NOTE, "The set lacks a source factor.", _FILL, ON_FACTORS),
    "missing-pollutant": Code(
        NOTE, "The set lacks a pollutant, so its total is unknown.", _FILL, ON_FACTORS
    ),
    "missing-gas": Code(WARNING, "CO2e leaves out a gas that the set lacks.", _FILL, ON_FACTORS),
    "no-marginal": Code(NOTE, "The set has no marginal factors to value savings on.", ""),
    "biomass": Code(
        NOTE, "Biomass is outside an inventory's total, but inside EnergyPlus's meters.", ""
    ),
    "lifetime-assumed": Code(NOTE, "It says how the years of a study period were counted.", ""),
    "hourly-factors": Code(NOTE, "It says how hourly factors were applied.", ""),
    "hourly-from-net": Code(
        WARNING,
        "Hourly purchases are scaled from the net meter.",
        "Request `ElectricityPurchased:Facility`.",
    ),
}
