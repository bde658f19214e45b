"""Fuels and units as utilities and ENERGY STAR Portfolio Manager write them."""

import re

from ...domain.errors import AmbiguousValue, InputError
from ...domain.findings import Finding
from ...domain.fuels import ELECTRICITY, FUELS, NATURAL_GAS, find_fuel
from ...domain.names import normalized_name, unknown_name
from ...domain.units import energy_unit_size

_FUELS = {
    **dict.fromkeys(("electricgrid", "gridelectricity", "power"), ELECTRICITY),
    **dict.fromkeys(("electricsolar", "electricwind"), ELECTRICITY),
    **dict.fromkeys(("fueloil", "heatingoil", "oil"), "fuel_oil_2"),
    **dict.fromkeys(("coalbituminous", "coalanthracite"), "coal"),
    "districtchilledwaterelectric": "district_cooling",
}
#: Words around a fuel's name that say only that it is the amount.
_AMOUNT_WORDS = re.compile(
    r"(?i)\b(total|monthly|billed|metered|usage|use|used|consumption|consumed|quantity|amount|"
    r"value|import|billing|energy|reading)\b"
)
_NOT_ENERGY = re.compile(
    r"(?i)potable|reclaimed|well water|sewer|waste|trash|recycl|compost|disposed|donated|"
    r"^water\b|^other.*(in|out)door"
)
_SCALES = {"hundred": 1e2, "thousand": 1e3, "million": 1e6}
_BASES = {"watthours": "Wh", "btu": "Btu", "cubicfeet": "ft3", "cubicmeters": "m3", "pounds": "lb"}
_UNITS = {
    "gallonsus": (1.0, "gal"),
    "gallonsuk": (4.54609, "L"),
    "kcf": (1e3, "ft3"),
    "hcf": (1.0, "ccf"),
}
_FUEL_OF_UNIT = {"kwh": ELECTRICITY, "mwh": ELECTRICITY, "wh": ELECTRICITY}
_FUEL_OF_UNIT |= dict.fromkeys(("therm", "therms", "dth", "ccf", "mcf"), NATURAL_GAS)


def without_amount_words(text: str) -> str:
    return _AMOUNT_WORDS.sub("", text.replace("_", " ")).strip(" -:/,")


def billed_fuel(name: str) -> str | None:
    plain = without_amount_words(name)
    return find_fuel(name) or find_fuel(plain) or _FUELS.get(normalized_name(plain))


def parse_billed_fuel(name: str) -> str:
    if fuel := billed_fuel(name):
        return fuel
    error = unknown_name(name, FUELS, "fuel")
    other = "For another fuel, write other_1, and give its row with --fuel other_1=ROW."
    raise InputError(error.cause, f"{error.remedy} {other}")


def is_not_energy(name: str) -> bool:
    return not billed_fuel(name) and _NOT_ENERGY.search(name) is not None


def fuel_of_unit(unit: str) -> str | None:
    return _FUEL_OF_UNIT.get(normalized_name(unit.partition("(")[0]))


def billed_unit(unit: str, fuel: str) -> tuple[float, tuple[Finding, ...]]:
    """Joules in one unit. Words in brackets win, since Portfolio Manager's MCF is a million ft3."""
    scale, name = _UNITS.get(normalized_name(unit), (1.0, unit))
    if said := re.search(r"\((hundred|thousand|million)? ?(.+)\)", unit.lower()):
        base = _BASES.get(normalized_name(said[2]))
        scale, name = (_SCALES.get(said[1], 1.0), base) if base else (scale, name)
    joules, findings = energy_unit_size(name, fuel)
    return scale * joules, findings


def is_unit(text: str) -> bool:
    for fuel in (NATURAL_GAS, "fuel_oil_2", "coal"):
        try:
            return bool(billed_unit(text, fuel))
        except InputError as error:
            if isinstance(error, AmbiguousValue):
                return True
    return False
