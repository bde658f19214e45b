"""What the tariffs billed, against the energy that was used and the run's annual cost."""

from collections.abc import Iterator, Sequence

from ....domain.findings import Finding
from ....domain.units import KWH
from ...energy_use import EnergyUse
from ..figures.tariffs import TariffSummaryRow, tariff_fuel
from ..formats.tables import ECONOMICS, Tables

#: The tariffs convert units with as few as four digits.
_SLACK = 0.01


def price_faults(
    use: EnergyUse, tables: Tables, listed: Sequence[TariffSummaryRow]
) -> tuple[tuple[str, Finding], ...]:
    """By fuel, what is wrong with its cost. A flat rate in place of its tariffs mends each."""
    faults = []
    mismatch = _annual_cost_differs(use, tables, listed)
    for fuel in use.by_fuel:
        own = [tariff for tariff in listed if tariff.fuel == fuel and tariff.kind != "sold"]
        if selected := [tariff for tariff in own if tariff.selected]:
            found = (mismatch, _not_billed(use, fuel, selected), *_left_out(use, own))
            faults += [(fuel, finding) for finding in found if finding]
    return tuple(faults)


def _annual_cost_differs(
    use: EnergyUse, tables: Tables, listed: Sequence[TariffSummaryRow]
) -> Finding | None:
    selected = [tariff for tariff in listed if tariff.selected]
    row = tables.row(ECONOMICS, "annualcost", "cost")
    cell = row.cell_starting_with("total") if row else None
    everything = sum(tariff.cost for tariff in selected)
    water = sum(tariff.cost for tariff in selected if tariff.is_water)
    pairs = [(t.cost, t.reported) for t in selected if t.reported is not None]
    if cell:
        # Versions differ on whether Annual Cost counts water.
        nearest = min(everything, everything - water, key=lambda cost: abs(cost - cell.number()))
        pairs.append((nearest, cell.number()))
    for summary, other in pairs:
        if abs(summary - other) > 0.01 * (len(selected) + 1) + 1e-4 * abs(summary):
            return Finding(
                "cost-disagrees",
                f"{use.name}: the Tariff Summary gives a cost of {summary:,.2f}, and another table "
                f"gives {other:,.2f}. Simulate again, or give --rate for each fuel.",
            )
    return None


def _expected(use: EnergyUse, fuel: str, tariff: TariffSummaryRow) -> float | None:
    made = use.generation
    if made is None or tariff.kind == "gross":
        return use.by_fuel[fuel]
    return made.bought if tariff.kind == "bought" else use.by_fuel[fuel] - made.produced


def _not_billed(use: EnergyUse, fuel: str, tariffs: Sequence[TariffSummaryRow]) -> Finding | None:
    rate = f"or give --rate {fuel}=PRICE/UNIT."
    slack = (_SLACK + use.rounding) * use.by_fuel[fuel] + 1e7

    def unbilled(cause: str) -> Finding:
        remedy = f"Bill the fuel's facility meter over one year, {rate}"
        return Finding("tariff-unbilled", f"{use.name}: {cause} {remedy}")

    whole = [tariff for tariff in tariffs if tariff.is_whole]
    for tariff in whole:
        named = f"the tariff {tariff.name}, on {tariff.meter},"
        expected = _expected(use, fuel, tariff)
        nothing = tariff.months and not any(tariff.months) and abs(expected or 0.0) > slack
        if nothing or not (any(tariff.months) or tariff_fuel(tariff.meter, use.energyplus_version)):
            return unbilled(f"{named} billed no {fuel}: this EnergyPlus has no such meter.")
        if (
            expected is not None
            and tariff.billed is not None
            and abs(tariff.billed - expected) > slack
        ):
            amounts = f"{tariff.billed / KWH:,.0f} kWh of {fuel}, and not {expected / KWH:,.0f}."
            return unbilled(f"{named} billed {amounts}")
    names = ", ".join(tariff.name for tariff in tariffs)
    priced = [tariff for tariff in tariffs if tariff.has_price is not False]
    if not priced and abs(_expected(use, fuel, tariffs[0]) or 0.0) > slack:
        cause = f"{use.name}: {names} has no price for the energy of {fuel}."
        return Finding("zero-cost", f"{cause} Add an energy charge, {rate}")
    if priced and not any(tariff.is_whole for tariff in priced):
        billed = sum(tariff.billed or 0.0 for tariff in priced)
        if abs(billed - use.by_fuel[fuel]) > slack:
            return unbilled(f"{names} cannot be shown to price all of its {fuel}, once.")
    if not all(tariff.months for tariff in tariffs):
        message = (
            "The results lack TariffReport, so the energy that the tariffs billed is not checked."
        )
        return Finding("tariff-unchecked", message)
    return None


def _left_out(use: EnergyUse, tariffs: Sequence[TariffSummaryRow]) -> Iterator[Finding]:
    chosen = ", ".join(tariff.name for tariff in tariffs if tariff.selected)
    for tariff in tariffs:
        if tariff.qualified and not tariff.selected and not tariff.grouped:
            yield Finding(
                "tariff-left-out",
                f"{use.name}: the tariff {tariff.name}, which costs {tariff.cost:,.2f}, is left "
                f"out. It has no group name, so EnergyPlus chose between it and {chosen}. If both "
                "apply, as supply and delivery do, give each its own Group Name.",
            )
