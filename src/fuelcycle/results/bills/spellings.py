"""Fuels, units, directions and totals, as utilities and Portfolio Manager write them."""

import re
from collections.abc import Sequence
from functools import lru_cache

from ...domain.errors import AmbiguousValue, InputError
from ...domain.findings import Finding
from ...domain.fuels import ELECTRICITY, FUELS, NATURAL_GAS, find_fuel
from ...domain.names import normalized_name, unknown_name
from ...domain.units import energy_unit_size
from .meters import Flow

_FUELS = {
    **dict.fromkeys(("electricgrid", "electricitygrid", "gridelectricity", "power"), ELECTRICITY),
    **dict.fromkeys(("electricsolar", "electricwind"), ELECTRICITY),
    **dict.fromkeys(("fueloil", "heatingoil", "oil"), "fuel_oil_2"),
    **dict.fromkeys(("coalbituminous", "coalanthracite"), "coal"),
    "districtchilledwaterelectric": "district_cooling",
}
#: Words around a fuel's name that say only that it is the amount.
_AMOUNT_WORDS = re.compile(
    r"(?i)\b(total|monthly|billed|metered|usage|use|used|consumption|consumed|quantity|amount|"
    r"value|billing|energy|reading|net|your|actual)\b"
)
#: The words for each direction. A utility speaks for itself: it delivers what the building buys.
_DIRECTION_WORDS: dict[Flow, re.Pattern[str]] = {
    "received": re.compile(
        r"(?i)\b(export(s|ed)?|received|returned|reverse|feed[- ]?in|injection|sold|"
        r"surplus( generation)?)\b( to (the )?grid| from (the )?customer)?"
    ),
    "produced": re.compile(r"(?i)\b(generation|generated|production|produced)\b"),
    "used": re.compile(
        r"(?i)\b(import(s|ed)?|delivered|forward|offtake|purchased?|bought)\b"
        r"( from (the )?grid| to (the )?customer)?"
    ),
}
#: A part of a tariff's day or of its blocks, such as on-peak or tier 2.
_TIME_OF_USE = re.compile(
    r"(?i)\b((super|critical)[- ]?)?((on|off|mid|part|partial|semi)[- ]?)?peak\b|"
    r"\b(shoulder|(day|night)(time| rate)|(t|tier ?|tariff ?)\d)\b|(?<!per )(?<!/)\b(day|night)\b"
)
_NOT_ENERGY = re.compile(
    r"(?i)potable|reclaimed|well water|sewer|waste(?! (heat|oil|wood|gas))|trash|recycl|compost|"
    r"disposed|donated|^water\b(?! (heat|system))|^other.*(in|out)door"
)
_TOTAL_WORD = re.compile(r"(?i)(?<![a-z])((sub)?totals?|sum|average)(?![a-z])")
#: Each of those words holds one of these.
_TOTAL_STEMS = ("total", "sum", "average")
#: What may stand beside that word in a label that is no one's name, as in "Grand total 2024".
_WORDS_OF_A_TOTAL = re.compile(r"(?i)\b(grand|annual|yearly|year|sub|all|of|meters|\d+)\b")
_SCALES = {"hundred": 1e2, "thousand": 1e3, "million": 1e6}
#: A multiplier before or after a unit, as in "000 kWh", "100 ft3" and "kWh x 1,000".
_MULTIPLIER = r"(?:[x×] ?|in )?(?P<times>['’]?000'?s?|10+|10*(?:,000)+|hundred|thousand|million)s?"
_MULTIPLIED_UNITS = (
    re.compile(rf"(?i){_MULTIPLIER}(?: of)? (?P<unit>[a-z].*)"),
    re.compile(rf"(?i)(?P<unit>[a-z]\w*),? (?=[x×(\[]|in |['’]?000)[(\[]?{_MULTIPLIER}[)\]]?"),
)
_BASES = {"watthours": "Wh", "btu": "Btu", "cubicfeet": "ft3", "cubicmeters": "m3", "pounds": "lb"}
#: Other names of units, each as a multiple of a unit that the domain knows.
_UNITS = {
    "gallonsus": (1.0, "gal"),
    "gallonsuk": (4.54609, "L"),
    "kcf": (1e3, "ft3"),
    "hcf": (1.0, "ccf"),
    "kilowatthours": (1.0, "kWh"),
    "realenergyinkilowatthours": (1.0, "kWh"),
}
_FUEL_OF_UNIT = {
    **dict.fromkeys(("kwh", "mwh", "wh", "kilowatthours"), ELECTRICITY),
    "realenergyinkilowatthours": ELECTRICITY,
    **dict.fromkeys(("therm", "therms", "dth", "ccf", "mcf"), NATURAL_GAS),
}


def without_amount_words(text: str) -> str:
    """Return a heading or a fuel's name without words such as "usage" and "monthly"."""
    return _AMOUNT_WORDS.sub("", text.replace("_", " ")).strip(" -:/,()")


def split_direction(text: str) -> tuple[Flow | None, str]:
    """Return the direction that a text names, or None, and then the rest of the text."""
    words = text.replace("_", " ")
    for flow, pattern in _DIRECTION_WORDS.items():
        if pattern.search(words):
            return flow, pattern.sub("", words).strip(" -:/,")
    return None, text


def split_time_of_use(text: str) -> tuple[str, str]:
    """Return the time of use that a text names, which may be empty, and the rest of the text."""
    parts = [match[0].lower() for match in _TIME_OF_USE.finditer(text)]
    return " ".join(parts), _TIME_OF_USE.sub("", text).strip(" -:/,")


def mentions_total(text: str) -> bool:
    """Return whether a text has a word such as "total", as a sum has, and as a firm's name may."""
    return _TOTAL_WORD.search(text) is not None


def mentions_of_total(texts: Sequence[str]) -> set[str]:
    """Return those of a column's texts that have a word such as "total"."""
    # Looking for plain letters first is far quicker than the pattern, in a long column.
    whole_column = " ".join(texts).lower()
    found: set[str] = set()
    for stem in _TOTAL_STEMS:
        if stem in whole_column:
            found.update(text for text in set(texts) if stem in text.lower())
    return set(filter(mentions_total, found))


def without_total_words(text: str) -> str:
    """Return what a label says beyond that it is a total: "Heating" for "Heating total"."""
    return _WORDS_OF_A_TOTAL.sub("", _TOTAL_WORD.sub("", text)).strip(" -:/,()")


def is_plain_total(text: str) -> bool:
    """Return whether a label can only mean a total, as "Total gas" can and "Total Fuels" cannot."""
    rest = without_amount_words(without_total_words(text))
    return mentions_total(text) and (not rest or billed_fuel(rest) is not None)


def billed_fuel(name: str) -> str | None:
    """Return the one of `FUELS` that a cell or a heading names, or None."""
    plain = without_amount_words(name)
    return find_fuel(name) or find_fuel(plain) or _FUELS.get(normalized_name(plain))


def fuel_mentioned(heading: str) -> str | None:
    """Return the one fuel that some word of a heading names, or None."""
    fuels = {billed_fuel(word) for word in re.findall(r"[^\W_]+", heading)} - {None}
    return fuels.pop() if len(fuels) == 1 else None


def parse_billed_fuel(name: str) -> str:
    """Return the one of `FUELS` that a cell names, or raise an error that lists them."""
    if fuel := billed_fuel(name):
        return fuel
    error = unknown_name(name, FUELS, "fuel")
    other = "For another fuel, write other_1, and give its row with --fuel other_1=ROW."
    raise InputError(error.cause, f"{error.remedy} {other}")


def is_not_energy(name: str) -> bool:
    """Return whether a kind of meter is one of water or of waste."""
    return not billed_fuel(name) and _NOT_ENERGY.search(name) is not None


def fuel_of_unit(unit: str) -> str | None:
    """Return the fuel that is usually billed in a unit, or None if no one fuel is."""
    _, plain = _split_multiplier(unit)
    return _FUEL_OF_UNIT.get(normalized_name(plain.partition("(")[0]))


def _split_multiplier(unit: str) -> tuple[float, str]:
    """Return the multiplier that a unit states, or else 1, and then the rest of the unit."""
    for pattern in _MULTIPLIED_UNITS:
        if match := pattern.fullmatch(unit):
            times = match["times"].lower()
            digits = re.sub(r"\D", "", times)
            return _SCALES.get(times) or float(digits) or _SCALES["thousand"], match["unit"]
    return 1.0, unit


def billed_unit(unit: str, fuel: str) -> tuple[float, tuple[Finding, ...]]:
    """Return the J in one unit of a fuel, with a finding if that assumes a heat content.

    Words in brackets win, since Portfolio Manager's MCF is a million ft3.
    """
    multiplier, unit = _split_multiplier(unit)
    scale, name = _UNITS.get(normalized_name(unit), (1.0, unit))
    spelt_out = re.search(r"\((?P<scale>hundred|thousand|million)? ?(?P<base>.+)\)", unit.lower())
    if spelt_out and normalized_name(spelt_out["base"]) in _BASES:
        scale = _SCALES.get(spelt_out["scale"], 1.0)
        name = _BASES[normalized_name(spelt_out["base"])]
    joules, findings = energy_unit_size(name, fuel)
    return multiplier * scale * joules, findings


@lru_cache(maxsize=1024)
def is_unit(text: str) -> bool:
    """Return whether a text is a unit that some fuel is billed in, even an ambiguous one."""
    if not any(map(str.isalpha, text)):
        return False
    for fuel in (NATURAL_GAS, "fuel_oil_2", "coal"):
        try:
            billed_unit(text, fuel)
        except AmbiguousValue:
            return True
        except InputError:
            continue
        return True
    return False
