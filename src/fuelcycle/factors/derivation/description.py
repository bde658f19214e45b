"""A TOML description of a grid or a fuel becomes a factor file."""

import math
from collections.abc import Iterable, Mapping
from pathlib import Path

from ...domain.errors import InputError
from ...domain.fuels import ELECTRICITY, MODEL_NAMES
from ...domain.names import choose
from ...files.toml import read_toml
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
from .description_table import DescriptionTable

_TOP_KEYS = ("title", "appendix_j", "aga", "emiss")
_APPENDIX_J_KEYS = (
    *("mix", "efficiency", "heat_rate", "delivery_efficiency", "district"),
    *("lng", "lng_share", "coal_shipping_km"),
)
_AGA_KEYS = ("mix", "rate", "renewables", "unit", "plants", "fuels")
_AGA_CHAIN_KEYS = (*aga.STAGES, "combustion", "precombustion")
_EMISS_FUELS = (
    *(fuel for fuel in MODEL_NAMES if fuel != ELECTRICITY),
    *("distillate_oil", "residual_oil"),
)
_EMISS_FUEL_KEYS = (
    *("unit", "co2", "so2_per_percent", "sulfur_percent", "nox", "share"),
    *("reference_heating_value", "heating_value"),
)

#: How far from 1 shares may add up. Published mixes add up to between 0.998 and 1.004.
_SHARE_TOLERANCE = 0.01
#: Pumped storage uses more than it gives back, so its share is below zero.
_LOWEST_PUMPED_STORAGE_SHARE = -0.1
#: These limits are far beyond anything real. They catch a figure that is in the wrong unit.
_HIGHEST_HEAT_RATE = 100_000  # Btu/kWh
_FURTHEST_SHIPPING_KM = 50_000
_DISTRICT_LIMITS = {
    "heating_efficiency": (0.01, 1.0),
    "cooling_cop": (0.1, 30.0),
    "chilled_water_loss": (0.0, 0.9),
    "hot_water_loss": (0.0, 0.9),
    "steam_loss": (0.0, 0.9),
}
#: Heating values may be in any unit, since only their ratio is used.
_HEATING_VALUE_LIMITS = (1e-9, 1e9)
#: Two heating values that differ by this factor or more cannot be in the same unit.
_HEATING_RATIO_LIMIT = 5


def derive_factor_file(path: Path) -> str:
    """Return the text of the factor file that the TOML file at `path` describes.

    Electricity comes from an [appendix_j] or an [aga] table, which give the usual fuels too.
    Each [emiss.FUEL] table adds a fuel, or replaces one.
    """
    rows_by_gwp: dict[Gwp | None, Mapping[str, Factor]] = {}
    marginal = False
    try:
        description = DescriptionTable(read_toml(path), _TOP_KEYS, where="")
        title = str(description.values.get("title", path.stem))
        methods = description.values.keys() - {"title"}
        if not methods or ("appendix_j" in methods and "aga" in methods):
            raise InputError(
                "The description needs one method for electricity, or fuels alone.",
                "Write an [appendix_j] or an [aga] table, [emiss.FUEL] tables, or both kinds.",
            )
        if "appendix_j" in methods:
            grid = _appendix_j_grid(description.subtable("appendix_j", _APPENDIX_J_KEYS))
            for horizon, gwp in TABLE_J4.items():
                rows_by_gwp[gwp] = appendix_j.rows(grid, horizon, set_name=title, grid_name=title)
        elif "aga" in methods:
            aga_table = description.subtable("aga", _AGA_KEYS)
            rate = str(aga_table.values.get("rate", "average"))
            marginal = choose(rate, MARGINAL_BY_RATE, "rate")
            rows_by_gwp[aga.GWP] = _aga_rows(aga_table, title)
        else:
            rows_by_gwp[None] = {}  # EMISS alone gives no CO2e, and so has no GWP.
        emiss_rows = _emiss_rows(description.subtable("emiss", _EMISS_FUELS), title)
    except InputError as error:
        raise error.at(path) from None
    horizons = [(basis, {**rows, **emiss_rows}) for basis, rows in rows_by_gwp.items()]
    return factor_file_text(horizons, marginal=marginal)


def _require_sum_of_one(shares: Iterable[float], where: str) -> None:
    """Raise `InputError` unless the shares of the table named `where` add up to about 1."""
    total = math.fsum(shares)
    if abs(total - 1) > _SHARE_TOLERANCE:
        raise InputError(f"The shares of [{where}] add up to {total:g}.", "Make them add up to 1.")


def _generation_mix(table: DescriptionTable) -> dict[str, float]:
    """Return each type of plant's fraction of generation, from a [METHOD.mix] table."""
    shares = {}
    for plant in table.values:
        lowest = _LOWEST_PUMPED_STORAGE_SHARE if plant == "pumped_storage" else 0
        shares[plant] = table.number_within(plant, lowest, 1)
    _require_sum_of_one(shares.values(), table.where)
    return shares


def _appendix_j_grid(table: DescriptionTable) -> appendix_j.Grid:
    """Return the grid that an [appendix_j] table describes."""
    efficiencies = _plant_efficiencies(table)
    if "lng_share" in table.values and "lng" not in table.values:
        raise InputError("lng_share has no lng.", 'Add lng = "europe" or "asia".')
    district = _district(table.subtable("district", appendix_j.District._fields))
    return appendix_j.Grid(
        mix=_generation_mix(table.subtable("mix", appendix_j.plants())),
        efficiencies=efficiencies,
        delivery_efficiency=table.efficiency(
            "delivery_efficiency", default=appendix_j.US_DELIVERY_EFFICIENCY
        ),
        lng=table.choice("lng", appendix_j.LNG_ADDITIONS) if "lng" in table.values else None,
        lng_share=table.number_within("lng_share", 0, 1, default=1.0),
        coal_shipping_km=table.number_within(
            "coal_shipping_km", 0, _FURTHEST_SHIPPING_KM, default=0.0
        ),
        district=district,
    )


def _plant_efficiencies(table: DescriptionTable) -> dict[str, float]:
    """Return the plants' efficiencies that an [appendix_j] table gives, or gives heat rates for."""
    fueled_plants = [name for name, plant in appendix_j.plants().items() if plant.source]
    stated = table.subtable("efficiency", fueled_plants)
    heat_rates = table.subtable("heat_rate", fueled_plants)
    if given_twice := stated.values.keys() & heat_rates.values.keys():
        raise InputError(f"{min(given_twice)} has both an efficiency and a heat rate.", "Keep one.")
    efficiencies = {plant: stated.efficiency(plant) for plant in stated.values}
    for plant in heat_rates.values:
        heat_rate = heat_rates.number_within(plant, appendix_j.BTU_PER_KWH, _HIGHEST_HEAT_RATE)
        efficiencies[plant] = appendix_j.plant_efficiency(heat_rate)
    return efficiencies


def _district(table: DescriptionTable) -> appendix_j.District:
    """Return Table J-9's district system, with what an [appendix_j.district] table changes."""
    changes = {}
    for key in table.values:
        low, high = _DISTRICT_LIMITS[key]
        changes[key] = table.number_within(key, low, high)
    return appendix_j.District(**changes)


def _aga_rows(table: DescriptionTable, title: str) -> dict[str, Factor]:
    """Return the factors of electricity and of each building fuel, from an [aga] table."""
    renewables = table.choice("renewables", aga.RENEWABLE_TREATMENTS, default="thermodynamic")
    plant_chains = _aga_chains(table, "plants")
    fuel_chains = _aga_chains(table, "fuels")
    mix = _generation_mix(table.subtable("mix", plant_chains))

    origin = Provenance(
        factor_set=title,
        publication=f"Derived by Appendix A of {aga.PUBLICATION}",
        table="Equations 1 to 11",
        row=title,
        boundary=FULL_FUEL_CYCLE,
    )
    electricity_origin = origin._replace(row=f"{title}, renewables {renewables}")
    rows = {ELECTRICITY: aga.electricity(mix, plant_chains, renewables, electricity_origin)}
    for fuel, chain in fuel_chains.items():
        rows[fuel] = aga.building_fuel(chain, origin)
    return rows


def _aga_chains(table: DescriptionTable, use: aga.ChainUse) -> dict[str, aga.FuelChain]:
    """Return the US average chains of plants or of fuels, with what an [aga] table changes."""
    unit = table.values.get("unit")
    us_chains = aga.us_chains(use)
    changes_by_name = table.subtable(use, us_chains)
    chains = {}
    for name, us_chain in us_chains.items():
        changes = changes_by_name.subtable(name, _AGA_CHAIN_KEYS)
        combustion = _aga_emissions(
            changes.subtable("combustion", aga.EMISSIONS), unit, us_chain.combustion
        )
        precombustion = _aga_emissions(
            changes.subtable("precombustion", aga.EMISSIONS), unit, us_chain.precombustion
        )
        efficiencies = {
            stage: changes.efficiency(stage, default=us_efficiency)
            for stage, us_efficiency in us_chain.efficiencies.items()
        }
        chains[name] = aga.FuelChain(efficiencies, combustion, precombustion)
    return chains


def _aga_emissions(
    table: DescriptionTable, unit: object, us_averages: Mapping[str, float]
) -> dict[str, float]:
    """Return each emission in kg/J: as the table gives it in `unit`, or else the US average."""
    return {
        emission: table.emission_factor(emission, unit, default=us_average)
        for emission, us_average in us_averages.items()
    }


def _emiss_rows(table: DescriptionTable, title: str) -> dict[str, Factor]:
    """Return the factor of each fuel in an [emiss] table."""
    origin = Provenance(
        factor_set=title,
        publication=f"Derived by {emiss.PUBLICATION}",
        table="Section 4.1",
        row=title,
        boundary=COMBUSTION_ONLY,
    )
    rows = {}
    for fuel, contents in table.values.items():
        values = emiss.emission_factors(_fuel_blend(contents, where=f"emiss.{fuel}"))
        rows[fuel] = Factor(values, provenance_by_quantity(values, origin))
    return rows


def _fuel_blend(contents: object, where: str) -> list[emiss.FuelKind]:
    """Return the kinds of fuel in one [emiss.FUEL] table, or in a list of [[emiss.FUEL]] tables."""
    parts = contents if isinstance(contents, list) else [contents]
    blend = [_fuel_kind(DescriptionTable(part, _EMISS_FUEL_KEYS, where)) for part in parts]
    _require_sum_of_one((kind.share for kind in blend), where)
    return blend


def _fuel_kind(table: DescriptionTable) -> emiss.FuelKind:
    """Return the kind of fuel that one [emiss.FUEL] table describes."""
    unit = table.values.get("unit")
    heating_ratio = _heating_ratio(table)
    sulfur = str(table.values.get("sulfur_percent"))
    if "%" in sulfur:
        # This key is a percentage already, so "2%" must be read as 2, and not as 0.02.
        table.values["sulfur_percent"] = sulfur.replace("%", "")
    return emiss.FuelKind(
        co2=table.emission_factor("co2", unit),
        so2_per_percent=table.emission_factor("so2_per_percent", unit),
        sulfur_percent=table.number_within("sulfur_percent", 0, 100),
        nox=table.emission_factor("nox", unit),
        heating_ratio=heating_ratio,
        share=table.number_within("share", 0, 1, default=1.0),
    )


def _heating_ratio(table: DescriptionTable) -> float:
    """Return a fuel's reference heating value over its actual one, or 1 if neither is given."""
    if "reference_heating_value" not in table.values and "heating_value" not in table.values:
        return 1.0
    low, high = _HEATING_VALUE_LIMITS
    reference = table.number_within("reference_heating_value", low, high)
    actual = table.number_within("heating_value", low, high)
    ratio = reference / actual
    if not 1 / _HEATING_RATIO_LIMIT < ratio < _HEATING_RATIO_LIMIT:
        raise InputError(f"The heating values of [{table.where}] are far apart.", "Use one unit.")
    return ratio
