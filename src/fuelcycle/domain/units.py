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

# Each constant is the size of its unit: energy in J, the pound in kg and the foot in m.
KWH: Final = 3.6e6
MWH: Final = 3.6e9
MJ: Final = 1e6
BTU: Final = 1055.05585262
MMBTU: Final = 1e6 * BTU
POUND: Final = 0.45359237
FOOT: Final = 0.3048
GALLON: Final = 3.785411784  # US, in litres

#: The J in each unit of energy.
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
#: The kg in each unit of mass.
MASS: Final = {"mg": 1e-6, "g": 1e-3, "kg": 1.0, "tonne": 1e3, "lb": POUND, "klb": 1e3 * POUND}
#: The m2 in each unit of area.
AREA: Final = {"m2": 1.0, "ft2": FOOT**2}
#: The litres in each unit of a liquid.
_LITRES = {"L": 1.0, "gal": GALLON, "m3": 1e3}
#: The ft3 in each unit of a gas.
_CUBIC_FEET = {"ft3": 1.0, "ccf": 100.0, "Mcf": 1e3, "m3": FOOT**-3}

#: EnergyPlus's tables have their own Btu and foot, which differ from the true ones.
TABLE_ENERGY: Final = {"J": 1.0, "MJ": MJ, "GJ": 1e9, "kWh": KWH, "kBtu": 1_054_351.84}
TABLE_AREA: Final = {"m2": 1.0, "ft2": 3.281**-2}
TABLE_POWER: Final = {"W": 1.0, "Btu/h": 1 / 3.4121}

#: Other names for units, each with the name that the tables above use. Both are normalized.
_UNIT_ALIASES = {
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
#: Units that are refused, each with what it could mean and what to write instead.
_AMBIGUOUS_UNITS = {
    "mbtu": ("a thousand Btu to some and a million to others", "kBtu or MMBtu"),
    "mlb": ("a thousand pounds to some and a million to others", "lb or klb"),
    "ton": ("a short ton, a tonne or a ton of cooling", "short-ton, tonne or ton-hour"),
}
#: The number at the start of an amount. It is loose, so that `parse_number` says what is wrong.
_LOOSE_NUMBER = r"[-+−]?(?:nan|inf(?:inity)?|[\d.,][\d.,\s]*(?:e[-+]?\d+)?)"


class _HeatContent(NamedTuple):
    """The energy in a fuel that is sold by volume or by mass."""

    #: The J in one base unit: a ft3 of a gas, a litre of a liquid, or a kg.
    joules_per_base_unit: float
    #: The units that the fuel is sold in, each with its size in that base unit.
    unit_sizes: Mapping[str, float]
    #: The figure as it was published, and its source, for the finding that reports it.
    citation: str


_AGA_SOURCE = "(higher heating value; AGA, Full-Fuel-Cycle Energy and Emission Factors, Table 24)"
_SHORT_TON = 2000 * POUND


def _liquid_heat_content(btu_per_gallon: int) -> _HeatContent:
    """Return the heat content of a liquid fuel from AGA's figure for it."""
    return _HeatContent(
        joules_per_base_unit=btu_per_gallon * BTU / GALLON,
        unit_sizes=_LITRES,
        citation=f"{btu_per_gallon:,} Btu/gal {_AGA_SOURCE}",
    )


_HEAT_CONTENTS = {
    NATURAL_GAS: _HeatContent(
        joules_per_base_unit=1029 * BTU,
        unit_sizes=_CUBIC_FEET,
        citation=f"1,029 Btu/ft3 {_AGA_SOURCE}",
    ),
    **dict.fromkeys(("fuel_oil_1", "fuel_oil_2", "diesel"), _liquid_heat_content(137_380)),
    "gasoline": _liquid_heat_content(124_340),
    "propane": _HeatContent(
        joules_per_base_unit=91_410 * BTU / GALLON,
        # No m3: propane is metered both as a liquid and as a gas.
        unit_sizes={"L": 1.0, "gal": GALLON},
        citation=f"91,410 Btu/gal as a liquid {_AGA_SOURCE}",
    ),
    "coal": _HeatContent(
        joules_per_base_unit=20_608_570 * BTU / _SHORT_TON,
        unit_sizes={**MASS, "short-ton": _SHORT_TON},
        citation=f"20,608,570 Btu per short ton {_AGA_SOURCE}",
    ),
    "district_steam": _HeatContent(
        joules_per_base_unit=1194 * BTU / POUND,
        unit_sizes=MASS,
        citation="1,194 Btu/lb (ENERGY STAR Portfolio Manager, Greenhouse Gas Emissions, note 7)",
    ),
}


def _unit_size(unit: str, sizes: Mapping[str, float], measured: str) -> float:
    """Return the size of a unit, whatever its case, and in the singular or the plural.

    Args:
        unit: The unit as it was typed.
        sizes: The units that are allowed, each with its size.
        measured: What the unit measures, such as "area", for the error if it is unknown.
    """
    # This comes first, since a normalized name has lost its capitals.
    if unit.strip() in ("Mg", "MG"):
        raise AmbiguousValue(
            f"{unit!r} is ambiguous: it means a tonne, or a milligram in capitals.",
            "Write tonne or mg.",
        )
    as_typed = normalized_name(unit)
    singular = as_typed.removesuffix("s")
    size_by_normalized_name = {normalized_name(name): size for name, size in sizes.items()}
    for spelling in (as_typed, singular):
        if spelling in _AMBIGUOUS_UNITS:
            meanings, instead = _AMBIGUOUS_UNITS[spelling]
            raise AmbiguousValue(
                f"{unit!r} is ambiguous: it means {meanings}.", f"Write {instead}."
            )
        size = size_by_normalized_name.get(_UNIT_ALIASES.get(spelling, spelling))
        # A rate such as kWh/m2 must not pass for another unit once its slash is dropped.
        if size and "/" not in unit:
            return size
    raise unknown_name(unit, sizes, f"unit of {measured}")


def energy_unit_size(unit: str, fuel: str | None = None) -> tuple[float, tuple[Finding, ...]]:
    """Return the J in one `unit` of `fuel`, with a finding if that assumes a heat content.

    A unit of volume or mass, such as ccf or gal, is known only for a fuel that is sold in it.
    """
    heat_content = _HEAT_CONTENTS.get(fuel or "")
    if heat_content is None:
        return _unit_size(unit, ENERGY, fuel or "energy"), ()
    volume_or_mass_units = {
        name: size * heat_content.joules_per_base_unit
        for name, size in heat_content.unit_sizes.items()
    }
    joules = _unit_size(unit, {**ENERGY, **volume_or_mass_units}, fuel or "energy")
    if joules in volume_or_mass_units.values():
        assumption = Finding("heat-content", f"{fuel} is converted at {heat_content.citation}.")
        return joules, (assumption,)
    return joules, ()


def split_amount(text: str, example: str) -> tuple[str, str]:
    """Return the number and the unit of an amount such as ``50MWh``, both still as text.

    If either is missing, the error shows `example` as the way to write it.
    """
    match = re.fullmatch(
        rf"(?P<number>{_LOOSE_NUMBER})\s*(?P<unit>.*)", text.strip(), re.IGNORECASE
    )
    if not match or not match["unit"]:
        raise InputError(f"{text!r} is not a number with a unit.", f"Write it like {example}.")
    return match["number"], match["unit"]


def parse_energy(text: str, fuel: str | None = None) -> tuple[float, tuple[Finding, ...]]:
    """Return an amount such as ``50MWh`` in J, with a finding if that assumes a heat content."""
    number, unit = split_amount(text, example="50MWh")
    amount = parse_number(number)
    joules_per_unit, findings = energy_unit_size(unit, fuel)
    return amount * joules_per_unit, findings


def parse_area(text: str) -> float:
    """Return an area such as ``3000ft2`` in m2."""
    number, unit = split_amount(text, example="300m2")
    return parse_number(number) * _unit_size(unit, AREA, "area")


def parse_price(text: str, fuel: str) -> tuple[float, tuple[Finding, ...]]:
    """Return a price such as ``0.12/kWh`` per J, with a finding if that assumes a heat content."""
    price, unit = split_pair(text, "/", example="0.12/kWh")
    joules_per_unit, findings = energy_unit_size(unit, fuel)
    return parse_number(price.strip("$€£ ")) / joules_per_unit, findings


def factor_unit_size(unit: str, quantity: str) -> float:
    """Return what converts a factor in `unit`, such as lb/MWh, to its base unit per J of site use.

    `quantity` is what the factor measures, such as "co2e". It decides the base unit, which is kg
    for all but source energy and the two pollutants that are held by volume.
    """
    if quantity == SOURCE:
        return _source_factor_unit(unit)
    examples = "kg/MWh, lb/MWh, g/MJ, kg/GJ or kg/MMBtu"
    if not unit.strip():
        raise InputError(f"The {quantity} factor has no unit.", f"Give {examples}.")
    emitted_unit, site_unit = split_pair(unit, "/", examples)
    base = base_unit(quantity)
    sizes = MASS if base == "kg" else _LITRES
    emitted_in_base_unit = _unit_size(emitted_unit, sizes, quantity) / sizes[base]
    site_joules, _ = energy_unit_size(site_unit)
    return emitted_in_base_unit / site_joules


def _source_factor_unit(unit: str) -> float:
    """Return what converts a source energy factor in `unit`, such as kBtu/kWh, to J per J.

    A unit that is not energy over energy belongs to the emission factors in the same row. The
    source factor is then a plain ratio already, so the result is 1.
    """
    words_on_each_side = [side.split() for side in re.split(r"/| per ", unit)]
    if len(words_on_each_side) != 2 or not all(words_on_each_side):
        return 1.0
    # Only each side's first word is its unit, as in "kBtu source per kWh site".
    source_unit, site_unit = (words[0] for words in words_on_each_side)
    if not _names_energy(source_unit):
        return 1.0
    source_joules, _ = energy_unit_size(source_unit)
    site_joules, _ = energy_unit_size(site_unit)
    return source_joules / site_joules


def _names_energy(unit: str) -> bool:
    """Return whether `unit` is one of energy. MBtu counts, so that it is refused as ambiguous."""
    singular = normalized_name(unit).removesuffix("s")
    energy_units = {*map(normalized_name, ENERGY), "mbtu"}
    return _UNIT_ALIASES.get(singular, singular) in energy_units
