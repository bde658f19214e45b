"""What a tariff's meter held and in which unit, as the run's own energy shows it."""

import math
from collections.abc import Sequence

from ....domain.errors import InputError
from ....domain.fuels import ELECTRICITY, NATURAL_GAS
from ....domain.names import normalized_name
from ....domain.units import ENERGY, energy_unit_size
from ...energy_use import EnergyUse
from ...tariffs import MeterKind
from ..figures.tariffs import TariffSummaryRow
from ..formats.tables import ECONOMICS, Tables

#: The tariffs convert units with as few as four digits.
_CONVERSION_SLACK = 0.001
#: How far the heat content that a model gives a fuel may be from the published one.
_HEAT_CONTENT_SLACK = 0.1
_UNITS_OF_VOLUME_OR_MASS = ("ft3", "ccf", "Mcf", "m3", "L", "gal", "kg", "tonne", "lb", "klb")
#: The columns of Annual Cost, into which EnergyPlus sorts tariffs by what their meters hold.
_COST_COLUMNS = {ELECTRICITY: ("electric",), NATURAL_GAS: ("naturalgas", "gas")}


def expected_joules(use: EnergyUse, tariff: TariffSummaryRow) -> float | None:
    """Return the J that a tariff on a whole meter should have billed, or None if unknown."""
    consumed = use.by_fuel.get(tariff.fuel or "", 0.0)
    generation = use.generation
    if tariff.kind == "gross" or (generation is None and tariff.kind != "sold"):
        return consumed
    if generation is None:
        return 0.0
    if tariff.kind == "bought":
        return generation.bought
    if tariff.kind == "net":
        return consumed - generation.produced
    sells_all = normalized_name(tariff.meter_name).startswith("electricityproduced")
    return generation.produced if sells_all else generation.sold


def billing_slack(use: EnergyUse, tariff: TariffSummaryRow, unit_joules: float) -> float:
    """Return the J by which rounding and conversion can part a tariff's energy from the run's."""
    fuel = tariff.fuel or ""
    flows = use.by_fuel.get(fuel, 0.0)
    if fuel == ELECTRICITY and use.generation:
        flows += abs(use.generation.produced)
    printing = use.rounding_of(fuel).total + tariff.months_rounding * unit_joules
    return _CONVERSION_SLACK * flows + printing


def unit_joules_of(use: EnergyUse, tariff: TariffSummaryRow) -> float | None:
    """Return the J in a tariff's unit, or None if the unit is not known.

    EnergyPlus does not say how large a user-defined unit or a cubic metre is. Such a unit is known
    if the fuel's energy, over the quantity billed, is the size of a unit that the fuel is sold in.
    """
    if tariff.unit_joules:
        return tariff.unit_joules
    quantity = sum(tariff.months)
    expected = expected_joules(use, tariff)
    if not (tariff.is_whole and tariff.fuel and quantity and expected):
        return None
    size = expected / quantity
    is_named = normalized_name(tariff.unit or "") != "userdefined"
    printing = tariff.months_rounding / abs(quantity)
    printing += use.rounding_of(tariff.fuel).total / abs(expected)
    if not is_named and any(
        math.isclose(size, joules, rel_tol=2 * _CONVERSION_SLACK + printing)
        for joules in ENERGY.values()
    ):
        return size
    for unit in [tariff.unit or ""] if is_named else (*_UNITS_OF_VOLUME_OR_MASS, "short-ton"):
        try:
            published, _ = energy_unit_size(unit, tariff.fuel)
        except InputError:
            # The fuel is not sold in this unit.
            continue
        if math.isclose(size, published, rel_tol=_HEAT_CONTENT_SLACK):
            return size
    return None


def with_custom_meters_identified(
    use: EnergyUse, tables: Tables, tariffs: Sequence[TariffSummaryRow]
) -> list[TariffSummaryRow]:
    """Return the tariffs, with the fuel of each custom meter that the run's figures identify."""
    unknown = [t for t in tariffs if t.selected and t.fuel is None and not t.is_water]
    fuel_by_cost = _fuel_of_unknown_costs(tables, tariffs, unknown) if unknown else None
    identified = []
    for tariff in tariffs:
        if tariff.fuel or tariff.is_water:
            identified.append(tariff)
            continue
        known_fuel = fuel_by_cost if tariff.selected else None
        holding_all = _as_whole_meter(use, tariff, [known_fuel] if known_fuel else [*use.by_fuel])
        identified.append(holding_all or tariff._replace(fuel=known_fuel, is_whole=False))
    return identified


def _fuel_of_unknown_costs(
    tables: Tables, tariffs: Sequence[TariffSummaryRow], unknown: Sequence[TariffSummaryRow]
) -> str | None:
    """Return the fuel whose column of Annual Cost holds all the `unknown` tariffs, if one does."""
    row = tables.row(ECONOMICS, "annualcost", "cost")
    if row is None or not any(tariff.cost for tariff in unknown):
        return None
    for fuel, headings in _COST_COLUMNS.items():
        counted = [*unknown, *(t for t in tariffs if t.selected and t.fuel == fuel)]
        for cell in filter(None, map(row.cell_starting_with, headings)):
            slack = cell.rounding() + sum(tariff.cost_rounding for tariff in counted)
            if abs(cell.number() - sum(tariff.cost for tariff in counted)) <= slack:
                return fuel
    return None


def _as_whole_meter(
    use: EnergyUse, tariff: TariffSummaryRow, fuels: Sequence[str]
) -> TariffSummaryRow | None:
    """Return the tariff as one on a whole meter, if it billed all of just one of these fuels."""
    if not tariff.unit_joules or not any(tariff.months):
        return None
    billed = sum(tariff.months) * tariff.unit_joules
    matches = []
    for fuel in fuels:
        kinds: tuple[MeterKind, ...] = ("gross",)
        if fuel == ELECTRICITY and use.generation:
            kinds = ("gross", "net", "bought")
        for kind in kinds:
            candidate = tariff._replace(fuel=fuel, kind=kind, is_whole=True)
            expected = expected_joules(use, candidate)
            slack = billing_slack(use, candidate, tariff.unit_joules)
            if expected is not None and abs(billed - expected) <= slack:
                matches.append(candidate)
                break
    return matches[0] if len(matches) == 1 else None
