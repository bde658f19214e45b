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
        WARNING,
        "Unregulated energy, or a zone's equipment, differs by over 1%.",
        f"{_SAME}, {_EXCEPT}",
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
        "The baseline's walls, roof, floors, windows or skylights are not those of Table G3.4.",
        f"Correct them, {_EXCEPT}",
    ),
    "baseline-glazing": Code(
        WARNING,
        "The baseline's share of windows or of skylights is not that of Appendix G.",
        f"Correct it, {_EXCEPT}",
    ),
    "baseline-sizing": Code(
        WARNING,
        "The baseline's sizing factors are not 1.25 and 1.15.",
        "Set them in Sizing:Parameters, and leave those of Sizing:Zone blank.",
    ),
    "baseline-system": Code(
        WARNING,
        "The system that serves most of the baseline is not that of Table G3.1.1-3.",
        f"Correct it, {_EXCEPT}",
    ),
    "baseline-efficiency": Code(
        WARNING,
        "A baseline coil, boiler or chiller has another efficiency than Tables G3.5.1 to G3.5.6.",
        f"Correct it, {_EXCEPT}",
    ),
    "baseline-fans": Code(
        WARNING,
        "A baseline system's fan power is not that of Section G3.1.2.9.",
        f"Correct it, {_EXCEPT}",
    ),
    "baseline-economizer": Code(
        WARNING,
        "A baseline economizer is missing, is not called for, or has the wrong limit.",
        f"Correct it, {_EXCEPT}",
    ),
    "baseline-plant": Code(
        WARNING,
        "The baseline's boilers, chillers or pump power are not those of Section G3.1.3.",
        f"Correct them, {_EXCEPT}",
    ),
    "baseline-leakage": Code(
        WARNING,
        "The baseline's air leakage is over 10% from that of Section G3.1.1.4.",
        f"Correct it, {_EXCEPT}",
    ),
    "baseline-lighting": Code(
        WARNING,
        "The baseline's lighting power is over a third above that of Table G3.8.",
        f"Correct it, {_EXCEPT}",
    ),
    "baseline-water-heating": Code(
        WARNING,
        "The baseline's water heater is not that of Table G3.1.1-2.",
        f"Correct it, {_EXCEPT}",
    ),
    "climate-differs": Code(
        WARNING,
        "The run's weather is two or more climate zones from the one that was given.",
        "Correct `--climate`, or simulate with the site's own weather.",
    ),
}
