"""Findings of the review of the two models."""

from typing import Final

from .code import ON_PRICES, WARNING, Code

_SAME = "Make both models the same"
_EXCEPT = "or record the exception with `--accept`."
REVIEW_CODES: Final = {
    "rotations": Code(
        WARNING, "The baseline is not four runs, 90 degrees apart.", f"Simulate all four, {_EXCEPT}"
    ),
    "unmet-hours": Code(
        WARNING, "A run has over 300 unmet hours, or may have.", "Check its sizing."
    ),
    "weather-differs": Code(WARNING, "The runs have different weather.", f"{_SAME}."),
    "floor-area-differs": Code(
        WARNING,
        "The runs' areas are over 1% apart, or the types' areas over 5% from them.",
        f"{_SAME}.",
    ),
    "unregulated-differs": Code(
        WARNING, "Unregulated energy differs by over 1%.", f"{_SAME}, {_EXCEPT}"
    ),
    "schedules-differ": Code(
        WARNING, "Lights or equipment run for different hours.", f"{_SAME}, {_EXCEPT}"
    ),
    "setpoints-differ": Code(WARNING, "The thermostat setpoints differ.", f"{_SAME}, {_EXCEPT}"),
    "occupancy-differs": Code(WARNING, "The number of occupants differs.", f"{_SAME}, {_EXCEPT}"),
    "outdoor-air-differs": Code(WARNING, "The design outdoor air differs.", f"{_SAME}, {_EXCEPT}"),
    "rates-differ": Code(
        WARNING, "The price of a unit of fuel differs by over 5%.", f"{_SAME}, {_EXCEPT}", ON_PRICES
    ),
    "baseline-envelope": Code(
        WARNING,
        "The baseline's walls, roof or windows are not those of Table G3.4.",
        f"Correct them, {_EXCEPT}",
    ),
    "baseline-glazing": Code(
        WARNING,
        "The baseline's window-to-wall ratio is not that of Table G3.1.1-1.",
        f"Correct it, {_EXCEPT}",
    ),
    "baseline-sizing": Code(
        WARNING,
        "The baseline's sizing factors are not 1.25 and 1.15.",
        "Set them in Sizing:Parameters.",
    ),
}
