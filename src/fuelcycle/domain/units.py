"""Units, converted at the edges. Inside, energy is in J, mass in kg and area in m2."""

import re
from collections.abc import Mapping
from typing import Final, NamedTuple

from .errors import AmbiguousValue, InputError
from .findings import Finding
from .fuels import NATURAL_GAS
from .names import normalized_name, split_pair, unknown_name
from .numerals import parse_number
from .quantities import SOURCE, base_unit

KWH: Final = 3.6e6
MWH: Final = 3.6e9
MJ: Final = 1e6
BTU: Final = 1055.05585262
MMBTU: Final = 1e6 * BTU
POUND: Final = 0.45359237
FOOT: Final = 0.3048
GALLON: Final = 3.785411784  # US, in litres

ENERGY: Final = {
    "J": 1.0,
    "kJ": 1e3,
    "MJ": MJ,
    "GJ": 1e9,
    "TJ": 1e12,
    "Wh": 3600.0,
    "kWh": KWH,
    "MWh": MWH,
    "GWh": 3.6e12,
    "Btu": BTU,
    "kBtu": 1e3 * BTU,
    "MMBtu": MMBTU,
    "therm": 1e5 * BTU,
    "Dth": MMBTU,
    "ton-hour": 12_000 * BTU,
}
MASS: Final = {"mg": 1e-6, "g": 1e-3, "kg": 1.0, "tonne": 1e3, "lb": POUND, "klb": 1e3 * POUND}
AREA: Final = {"m2": 1.0, "ft2": FOOT**2}
_LITRES = {"L": 1.0, "gal": GALLON, "m3": 1e3}
_CUBIC_FEET = {"ft3": 1.0, "ccf": 100.0, "Mcf": 1e3, "m3": FOOT**-3}

#: EnergyPlus's tables have their own Btu and foot, which differ from the true ones.
TABLE_ENERGY: Final = {"J": 1.0, "MJ": MJ, "GJ": 1e9, "kWh": KWH, "kBtu": 1_054_351.84}
TABLE_AREA: Final = {"m2": 1.0, "ft2": 3.281**-2}
TABLE_POWER: Final = {"W": 1.0, "Btu/h": 1 / 3.4121}

_SPELLINGS = {
    **dict.fromkeys(("gallon", "usgal", "usgallon"), "gal"),
    **dict.fromkeys(("litre", "liter"), "l"),
    **dict.fromkeys(("tonhr", "tonh"), "tonhour"),
    **dict.fromkeys(("sf", "sqft"), "ft2"),
    **dict.fromkeys(("dekatherm", "decatherm"), "dth"),
    "pound": "lb",
    "cf": "ft3",
    "sqm": "m2",
    "metricton": "tonne",
    "thm": "therm",
}
_AMBIGUOUS = {
    "mbtu": ("a thousand Btu to some and a million to others", "kBtu or MMBtu"),
    "mlb": ("a thousand pounds to some and a million to others", "lb or klb"),
    "ton": ("a short ton, a tonne or a ton of cooling", "short-ton, tonne or ton-hour"),
}


class _HeatContent(NamedTuple):
    joules: float
    per: Mapping[str, float]
    statement: str


def _liquid(btu_per_gallon: int) -> _HeatContent:
    return _HeatContent(btu_per_gallon * BTU / GALLON, _LITRES, f"{btu_per_gallon:,} Btu/gal{_AGA}")


_AGA = " (higher heating value; AGA, Full-Fuel-Cycle Energy and Emission Factors, Table 24)"
_HEAT_CONTENTS = {
    NATURAL_GAS: _HeatContent(1029 * BTU, _CUBIC_FEET, f"1,029 Btu/ft3{_AGA}"),
    **dict.fromkeys(("fuel_oil_1", "fuel_oil_2", "diesel"), _liquid(137_380)),
    "gasoline": _liquid(124_340),
    # No m3: propane is metered both as a liquid and as a gas.
    "propane": _HeatContent(
        91_410 * BTU / GALLON, {"L": 1.0, "gal": GALLON}, f"91,410 Btu/gal as a liquid{_AGA}"
    ),
    "coal": _HeatContent(
        20_608_570 * BTU / (2000 * POUND),
        {**MASS, "short-ton": 2000 * POUND},
        f"20,608,570 Btu per short ton{_AGA}",
    ),
    "district_steam": _HeatContent(
        1194 * BTU / POUND,
        MASS,
        "1,194 Btu/lb (ENERGY STAR Portfolio Manager, Greenhouse Gas Emissions, note 7)",
    ),
}


def _size(unit: str, sizes: Mapping[str, float], what: str) -> float:
    if unit.strip() in ("Mg", "MG"):
        raise AmbiguousValue(
            f"{unit!r} is ambiguous: it means a tonne, or a milligram in capitals.",
            "Write tonne or mg.",
        )
    spelled = normalized_name(unit)
    by_key = {normalized_name(name): size for name, size in sizes.items()}
    for form in (spelled, spelled.removesuffix("s")):
        if form in _AMBIGUOUS:
            meanings, instead = _AMBIGUOUS[form]
            raise AmbiguousValue(
                f"{unit!r} is ambiguous: it means {meanings}.", f"Write {instead}."
            )
        # A rate such as kWh/m2 must not pass for another unit once its slash is dropped.
        if "/" not in unit and (size := by_key.get(_SPELLINGS.get(form, form))):
            return size
    raise unknown_name(unit, sizes, f"unit of {what}")


def energy_unit(unit: str, fuel: str | None = None) -> tuple[float, tuple[Finding, ...]]:
    """Joules in one `unit` of `fuel`, and the heat content that this assumed, if any."""
    content = _HEAT_CONTENTS.get(fuel or "")
    physical = (
        {name: size * content.joules for name, size in content.per.items()} if content else {}
    )
    joules = _size(unit, {**ENERGY, **physical}, fuel or "energy")
    if content and joules in physical.values():
        return joules, (Finding("heat-content", f"{fuel} is converted at {content.statement}."),)
    return joules, ()


def split_amount(text: str, example: str) -> tuple[str, str]:
    """The number and the unit of an amount such as ``50MWh``."""
    number = r"[-+−]?(?:nan|inf(?:inity)?|[\d.,][\d.,\s]*(?:e[-+]?\d+)?)"
    match = re.fullmatch(rf"({number})\s*(.*)", text.strip(), re.IGNORECASE)
    if not match or not match[2]:
        raise InputError(f"{text!r} is not a number with a unit.", f"Write it like {example}.")
    return match[1], match[2]


def parse_energy(text: str, fuel: str | None = None) -> tuple[float, tuple[Finding, ...]]:
    number, unit = split_amount(text, "50MWh")
    amount = parse_number(number)
    joules, findings = energy_unit(unit, fuel)
    return amount * joules, findings


def parse_area(text: str) -> float:
    number, unit = split_amount(text, "300m2")
    return parse_number(number) * _size(unit, AREA, "area")


def parse_price(text: str, fuel: str) -> tuple[float, tuple[Finding, ...]]:
    """A price such as ``0.12/kWh``, per joule."""
    price, unit = split_pair(text, "/", "0.12/kWh")
    joules, findings = energy_unit(unit, fuel)
    return parse_number(price.strip("$€£ ")) / joules, findings


def _source_ratio(unit: str) -> float:
    """Energy over energy, such as kBtu/kWh. Any other unit is that of the emissions beside it."""
    sides = [side.split()[:1] for side in re.split(r"/| per ", unit)]
    if len(sides) != 2 or not all(sides):
        return 1.0
    (source,), (site,) = sides
    spelled = normalized_name(source).removesuffix("s")
    if _SPELLINGS.get(spelled, spelled) not in {*map(normalized_name, ENERGY), "mbtu"}:
        return 1.0
    return energy_unit(source)[0] / energy_unit(site)[0]


def factor_unit(unit: str, quantity: str) -> float:
    """What one `unit` of a factor, such as lb/MWh, is in the quantity's base unit per joule."""
    if quantity == SOURCE:
        return _source_ratio(unit)
    if not unit.strip():
        raise InputError(
            f"The {quantity} factor has no unit.", "Give kg/MWh, lb/MWh, g/MJ, kg/GJ or kg/MMBtu."
        )
    amount, energy = split_pair(unit, "/", "kg/MWh, lb/MWh, g/MJ, kg/GJ or kg/MMBtu")
    base = base_unit(quantity)
    sizes = MASS if base == "kg" else _LITRES
    return _size(amount, sizes, quantity) / sizes[base] / energy_unit(energy)[0]
