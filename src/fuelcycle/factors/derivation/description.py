"""A TOML description of a grid or a fuel becomes a factor file."""

import math
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

from ...domain.errors import InputError
from ...domain.fuels import ELECTRICITY, MODEL_NAMES
from ...domain.names import choose, choose_name
from ...domain.numerals import parse_number
from ...domain.units import factor_unit
from ...files.toml import known_keys, read_toml
from ..factor import (
    COMBUSTION_ONLY,
    FULL_FUEL_CYCLE,
    TABLE_J4,
    Factor,
    Gwp,
    Provenance,
    provenance_by_quantity,
)
from ..factor_file import MARGINAL_BY_RATE, factor_file_text
from . import aga, appendix_j, emiss

#: Published mixes add up to between 0.998 and 1.004.
_MIX_SLACK = 0.01
_EMISS_FUELS = (*list(MODEL_NAMES)[1:], "distillate_oil", "residual_oil")


class _Table:
    """One table of the description, whose errors name the key at fault."""

    def __init__(self, table: object, keys: Collection[str], where: str) -> None:
        self.values = known_keys(table, keys, where)
        self.where = where

    def table(self, name: str, keys: Collection[str]) -> "_Table":
        return _Table(self.values.get(name, {}), keys, f"{self.where}.{name}".lstrip("."))

    def number(self, name: str, default: float | None = None, *, signed: bool = False) -> float:
        """A number, or a percentage such as "30%"."""
        value = self.values.get(name, default)
        if value is None:
            raise InputError(f"[{self.where}] has no {name}.", "Add it.")
        text = str(value).strip()
        try:
            number = parse_number(text.removesuffix("%"), signed=signed)
        except InputError as error:
            raise InputError(f"{name} in [{self.where}]: {error.cause}", error.remedy) from None
        return number / 100 if text.endswith("%") else number

    def within(self, name: str, low: float, high: float, default: float | None = None) -> float:
        number = self.number(name, default, signed=True)
        if not low <= number <= high:
            hint = ', as a fraction such as 0.35, or as "35%"' if high <= 1 else ""
            raise InputError(
                f"{name} in [{self.where}] is {number:g}.",
                f"Give a value from {low:g} to {high:g}{hint}.",
            )
        return number

    def efficiency(self, name: str, default: float | None = None) -> float:
        return self.within(name, 0.01, 1, default)

    def choice(self, name: str, choices: Collection[str], default: str) -> str:
        return choose_name(str(self.values.get(name, default)), choices, name)

    def mass(self, name: str, unit: object, default: float | None = None) -> float:
        """An emission factor in kg/J."""
        if name not in self.values and default is not None:
            return default
        return self.number(name) * factor_unit(str(unit or ""), "co2")


def derive(path: Path) -> str:
    """The text of the factor file that `path` describes."""
    try:
        top = _Table(read_toml(path), ("title", "appendix_j", "aga", "emiss"), "")
        title = str(top.values.get("title", path.stem))
        methods = top.values.keys() - {"title"}
        if not methods or {"appendix_j", "aga"} <= methods:
            raise InputError(
                "The description needs one method for electricity, or fuels alone.",
                "Write an [appendix_j] or an [aga] table, [emiss.FUEL] tables, or both kinds.",
            )
        horizons: list[tuple[Gwp | None, Mapping[str, Factor]]] = [(None, {})]
        marginal = False
        if "appendix_j" in methods:
            grid = _grid(top)
            horizons = [(g, appendix_j.rows(grid, h, title, title)) for h, g in TABLE_J4.items()]
        elif "aga" in methods:
            rows, marginal = _aga_rows(top, title)
            horizons = [(aga.GWP, rows)]
        fuels = _emiss_rows(top.table("emiss", _EMISS_FUELS), title)
    except InputError as error:
        raise error.at(path) from None
    return factor_file_text(((gwp, {**rows, **fuels}) for gwp, rows in horizons), marginal=marginal)


def _whole(shares: Mapping[str, float], where: str) -> Mapping[str, float]:
    total = math.fsum(shares.values())
    if abs(total - 1) > _MIX_SLACK:
        raise InputError(f"The shares of [{where}] add up to {total:g}.", "Make them add up to 1.")
    return shares


def _mix(table: _Table) -> Mapping[str, float]:
    # Pumped storage uses more than it gives back, so its share is below zero.
    shares = {n: table.within(n, -0.1 if n == "pumped_storage" else 0, 1) for n in table.values}
    return _whole(shares, table.where)


def _grid(top: _Table) -> appendix_j.Grid:
    keys = ("mix", "efficiency", "heat_rate", "delivery_efficiency", "district")
    table = top.table("appendix_j", (*keys, "lng", "lng_share", "coal_shipping_km"))
    plants = appendix_j.plants()
    thermal = [name for name, plant in plants.items() if plant.source]
    stated, rates = table.table("efficiency", thermal), table.table("heat_rate", thermal)
    if twice := stated.values.keys() & rates.values.keys():
        raise InputError(f"{min(twice)} has both an efficiency and a heat rate.", "Keep one.")
    efficiencies = {name: stated.efficiency(name) for name in stated.values}
    for name in rates.values:
        heat_rate = rates.within(name, appendix_j.BTU_PER_KWH, 100_000)
        efficiencies[name] = appendix_j.plant_efficiency(heat_rate)
    if "lng_share" in table.values and "lng" not in table.values:
        raise InputError("lng_share has no lng.", 'Add lng = "europe" or "asia".')
    defaults = appendix_j.District()
    district = table.table("district", defaults._fields)
    limits = {"heating_efficiency": (0.01, 1.0), "cooling_cop": (0.1, 30.0)}
    local = {n: district.within(n, *limits.get(n, (0.0, 0.9))) for n in district.values}
    return appendix_j.Grid(
        _mix(table.table("mix", plants)),
        efficiencies,
        table.efficiency("delivery_efficiency", appendix_j.US_DELIVERY_EFFICIENCY),
        table.choice("lng", appendix_j.LNG_ADDITIONS, "") if "lng" in table.values else None,
        table.within("lng_share", 0, 1, 1.0),
        table.within("coal_shipping_km", 0, 50_000, 0.0),
        defaults._replace(**local),
    )


def _aga_rows(top: _Table, title: str) -> tuple[dict[str, Factor], bool]:
    table = top.table("aga", ("mix", "rate", "renewables", "unit", "plants", "fuels"))
    marginal = choose(str(table.values.get("rate", "average")), MARGINAL_BY_RATE, "rate")
    renewables = table.choice("renewables", aga.RENEWABLE_TREATMENTS, "thermodynamic")
    method = f"Derived by Appendix A of {aga.PUBLICATION}"
    origin = Provenance(title, method, "Equations 1 to 11", title, FULL_FUEL_CYCLE)
    plants, fuels = (_chains(table, use) for use in ("plants", "fuels"))
    mix = _mix(table.table("mix", plants))
    treated = origin._replace(row=f"{title}, renewables {renewables}")
    rows = {ELECTRICITY: aga.electricity(mix, plants, renewables, treated)}
    return rows | {name: aga.building_fuel(c, origin) for name, c in fuels.items()}, marginal


def _chains(table: _Table, use: str) -> dict[str, aga.FuelChain]:
    """The US averages, with whatever the description changes."""
    chains = {}
    given = table.table(use, aga.us_chains(use))
    for name, us in aga.us_chains(use).items():
        own = given.table(name, (*aga.STAGES, "combustion", "precombustion"))
        combustion, precombustion = (
            {
                q: own.table(stage, aga.EMISSIONS).mass(q, table.values.get("unit"), default)
                for q, default in defaults.items()
            }
            for stage, defaults in (
                ("combustion", us.combustion),
                ("precombustion", us.precombustion),
            )
        )
        efficiencies = {s: own.efficiency(s, default) for s, default in us.efficiencies.items()}
        chains[name] = aga.FuelChain(efficiencies, combustion, precombustion)
    return chains


def _emiss_rows(table: _Table, title: str) -> dict[str, Factor]:
    method = f"Derived by {emiss.PUBLICATION}"
    origin = Provenance(title, method, "Section 4.1", title, COMBUSTION_ONLY)
    rows = {}
    for fuel, described in table.values.items():
        listed: list[Any] = described if isinstance(described, list) else [described]
        blend = [_fuel_kind(kind, f"emiss.{fuel}") for kind in listed]
        _whole({str(index): kind.share for index, kind in enumerate(blend)}, f"emiss.{fuel}")
        values = emiss.emission_factors(blend)
        rows[fuel] = Factor(values, provenance_by_quantity(values, origin))
    return rows


def _fuel_kind(described: object, where: str) -> emiss.FuelKind:
    heating = ("reference_heating_value", "heating_value")
    keys = ("unit", "co2", "so2_per_percent", "sulfur_percent", "nox", "share", *heating)
    table = _Table(described, keys, where)
    unit = table.values.get("unit")
    ratio = 1.0
    if table.values.keys() & set(heating):
        reference, actual = (table.within(name, 1e-9, 1e9) for name in heating)
        ratio = reference / actual
        if not 0.2 < ratio < 5:
            raise InputError(f"The heating values of [{where}] are far apart.", "Use one unit.")
    if "%" in str(table.values.get("sulfur_percent")):
        table.values["sulfur_percent"] = str(table.values["sulfur_percent"]).replace("%", "")
    return emiss.FuelKind(
        table.mass("co2", unit),
        table.mass("so2_per_percent", unit),
        table.within("sulfur_percent", 0, 100),
        table.mass("nox", unit),
        ratio,
        table.within("share", 0, 1, 1.0),
    )
