"""On-site generation, from the table Electric Loads Satisfied or from the meters."""

from collections.abc import Mapping

from ....domain.errors import InputError
from ....domain.units import TABLE_ENERGY
from ...energy_use import Generation
from ..formats.meters import (
    CONSUMPTION_METER,
    FUEL_FIRED_METER,
    GENERATOR_METERS,
    NET_METER,
    PRODUCED_METER,
    PURCHASED_METER,
    RENEWABLE_METERS,
    SOLD_METER,
    STORAGE_METER,
)
from ..formats.tables import ANNUAL, Tables
from .reconcile import RELATIVE_SLACK

_TABLE = "electricloadssatisfied"
_PRODUCED_ROW = "totalonsiteelectricsources"
_STORAGE_ROW = "netdecreaseinonsitestorage"
#: A store that nothing charges still gives up the charge that it starts the year with. We take that
#: to be at most this share of its yearly losses.
_FIRST_CHARGE = 0.25


def generation_in_tables(tables: Tables) -> Generation | None:
    """Return the on-site generation and storage that the tables state, or None if there is none."""
    if not tables.cell(ANNUAL, _TABLE, "netelectricityfromutility", "electricity"):
        raise InputError(
            "The table Electric Loads Satisfied is missing or cut off, so on-site generation "
            "is unknown.",
            "Give the whole file, as EnergyPlus wrote it.",
        )
    roundings = [0.0]

    def joules(row: str) -> float:
        """Return the electricity in one row of the table, in J, and note its rounding."""
        cell = tables.cell(ANNUAL, _TABLE, row, "electricity")
        if cell is None or not cell.number():
            return 0.0
        roundings.append(cell.rounding() * cell.unit_size(TABLE_ENERGY))
        return cell.converted(TABLE_ENERGY)

    produced = joules(_PRODUCED_ROW)
    sold = joules("surpluselectricitygoingtoutility")
    sun_and_wind = joules("photovoltaicpower") + joules("windpower")
    from_storage = joules(_STORAGE_ROW) or -_hidden_loss(tables, _STORAGE_ROW)
    hides_losses = bool(_hidden_loss(tables, _PRODUCED_ROW))
    if not (produced or sold or sun_and_wind or hides_losses):
        return None
    bought = joules("electricitycomingfromutility")
    if hides_losses:
        # These rows are never negative, and so keep their digits.
        produced = min(0.0, joules("totalelectricityenduses") - (bought - sold))
    generation = _divided(
        produced=produced,
        sun_and_wind=sun_and_wind,
        fuel_fired=joules("fuelfiredpowergeneration"),
        from_storage=from_storage,
    )
    return generation._replace(bought=bought, sold=sold, rounding=2 * max(roundings))


def _hidden_loss(tables: Tables, row: str) -> float:
    """Return the most J that a row which shows as -0.00 can have lost, or 0 for any other row.

    EnergyPlus gives a negative figure fewer digits, so only the sign is left of a small loss.
    """
    cell = tables.cell(ANNUAL, _TABLE, row, "electricity")
    if cell is None or cell.number() or not cell.text.startswith("-"):
        return 0.0
    return cell.rounding() * cell.unit_size(TABLE_ENERGY)


def generation_on_meters(totals: Mapping[str, float], *, burns_fuel: bool) -> Generation | None:
    """Return the on-site generation that meters' totals in J give, or None if they show none.

    `burns_fuel` is whether the Generators end use consumes any fuel but electricity.
    """
    used = totals.get(CONSUMPTION_METER, 0.0)
    bought = totals.get(PURCHASED_METER)
    sold = totals.get(SOLD_METER)
    produced = _produced(totals)
    sun_and_wind = sum(totals.get(name, 0.0) for name in RENEWABLE_METERS)
    if produced is None:
        return None
    if abs(produced) <= RELATIVE_SLACK * used and not sold and not sun_and_wind:
        return None
    # Bought less sold is used less produced, so either one gives the other.
    if bought is not None:
        sold = max(0.0, bought - (used - produced))
    elif sold is not None:
        bought = used - produced + sold
    return _divided_by_meters(totals, produced, burns_fuel=burns_fuel)._replace(
        bought=bought, sold=sold
    )


def _divided_by_meters(
    totals: Mapping[str, float], produced: float, *, burns_fuel: bool
) -> Generation:
    """Return the J that were `produced`, divided as far as the requested meters allow."""
    sun_and_wind = sum(totals.get(name, 0.0) for name in RENEWABLE_METERS)
    fuel_fired = totals.get(FUEL_FIRED_METER, 0.0)
    from_storage = totals.get(STORAGE_METER, 0.0)
    if burns_fuel and FUEL_FIRED_METER not in totals:
        # What no renewable meter accounts for is taken as fuel-fired, but might not be.
        renewable = max(0.0, min(produced, sun_and_wind))
        most = sun_and_wind or max(0.0, produced)
        return Generation(
            produced, renewable, renewable_range=(0.0, most), fuel_fired=produced - renewable
        )
    if not any(name in totals for name in RENEWABLE_METERS):
        sun_and_wind = max(0.0, produced - fuel_fired - from_storage)
        if FUEL_FIRED_METER in totals and sun_and_wind <= RELATIVE_SLACK * abs(produced):
            sun_and_wind = 0.0
    return _divided(produced, sun_and_wind, fuel_fired, from_storage)


def _divided(
    produced: float, sun_and_wind: float, fuel_fired: float, from_storage: float
) -> Generation:
    """Return the generation with the part that the building owes to its renewables. All are in J.

    Args:
        produced: All on-site sources together, after the losses of inverters and storage.
        sun_and_wind: What PV and wind made, before any inverter.
        fuel_fired: What the other generators made.
        from_storage: What storage gave less what it took, which is negative by its losses.
    """
    if not sun_and_wind:
        return Generation(produced, fuel_fired=fuel_fired, has_storage=bool(from_storage))
    after_conversion = min(sun_and_wind, max(0.0, produced - fuel_fired - from_storage))
    renewable_range = None
    if from_storage or fuel_fired:
        # One figure holds the losses of every inverter and charger. Without the renewables, the
        # storage might lose nothing, if they charge it, or twice what all of these lose now.
        storage_losses = abs(from_storage)
        conversion_losses = sun_and_wind - after_conversion if from_storage else 0.0
        renewable_range = (
            after_conversion - (1 + _FIRST_CHARGE) * storage_losses,
            sun_and_wind + storage_losses + conversion_losses,
        )
    return Generation(
        produced,
        renewable=after_conversion,
        renewable_range=renewable_range,
        fuel_fired=fuel_fired,
        has_storage=bool(from_storage),
    )


def _produced(totals: Mapping[str, float]) -> float | None:
    """Return the electricity made on site in J, after losses, or None if no meter hints at any."""
    used = totals.get(CONSUMPTION_METER, 0.0)
    bought = totals.get(PURCHASED_METER)
    sold = totals.get(SOLD_METER)
    if NET_METER in totals:
        return used - totals[NET_METER]
    if PRODUCED_METER in totals:
        return totals[PRODUCED_METER]
    # Without the meter of sales, purchases are enough only where they equal what was used.
    if bought is not None and (sold is not None or abs(used - bought) <= RELATIVE_SLACK * used):
        return used - bought + (sold or 0.0)
    hints = (*GENERATOR_METERS, STORAGE_METER)
    if bought is not None or sold or any(totals.get(name) for name in hints):
        raise InputError(
            "The run generates electricity, but its meters do not give the net amount.",
            f"Request {PRODUCED_METER} and {PURCHASED_METER}, and simulate again.",
        )
    return None
