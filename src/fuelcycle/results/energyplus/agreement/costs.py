"""The proof of one run's costs: that all of each fuel was billed, once, in a known unit.

Whether the terms are the same in every run is for `compliance/costs/terms.py`.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ....domain.findings import Finding
from ....domain.names import normalized_name
from ....domain.units import KWH
from ...energy_use import EnergyUse
from ...tariffs import Tariff, UnusedTariff, WhyUnused
from ..figures.tariff_report import monthly_row, read_monthly_bills
from ..figures.tariffs import TariffSummaryRow, listed_tariffs, tariff_fuel
from ..formats.tables import ECONOMICS, Tables
from .tariff_meters import (
    billing_slack,
    expected_joules,
    unit_joules_of,
    with_custom_meters_identified,
)

#: A yearly charge under this much can be the same to the cent in every month.
_TOO_SMALL_TO_VARY = 12.0
#: Figures printed in full still differ by the order in which they were added.
_HALF_A_CENT = 0.005
_ADD_A_PRICE = "Add an energy charge, or a block for the remaining energy"


def with_tariffs(use: EnergyUse, tables: Tables, replaced_units: Mapping[str, str]) -> EnergyUse:
    """Return the use with its tariffs, and with whatever stands against each fuel's cost.

    Args:
        use: The run's energy, as exactly as it is known.
        tables: The run's tables.
        replaced_units: By the key of a tariff's name, a unit that EnergyPlus did not use.
    """
    rows = with_custom_meters_identified(use, tables, listed_tariffs(tables))
    billing = [row for row in rows if row.selected and row.fuel]
    disagreement = _cost_disagreement(use, tables, rows)
    faults = []
    for fuel in dict.fromkeys(row.fuel for row in billing):
        assert fuel
        tariffs = [row for row in billing if row.fuel == fuel]
        findings = list(_billing_faults(use, tables, fuel, tariffs, replaced_units))
        if disagreement:
            findings.append(disagreement)
        faults += [(fuel, finding) for finding in findings]
    return replace(
        use,
        tariffs=tuple(_selected_tariff(use, tables, row) for row in billing),
        unused_tariffs=tuple(_unused_tariff(row, billing) for row in rows if row not in billing),
        price_faults=tuple(faults),
    )


def _selected_tariff(use: EnergyUse, tables: Tables, row: TariffSummaryRow) -> Tariff:
    """Return a tariff that is in a fuel's bill, with its monthly bills if its unit is known."""
    assert row.fuel
    service = monthly_row(tables, row.name, "categories", "servicecharges")
    unit_joules = unit_joules_of(use, row)
    return Tariff(
        name=row.name,
        fuel=row.fuel,
        cost=row.cost,
        meter=row.kind,
        fixed=sum(service.figures) if service else None,
        rounding=row.cost_rounding,
        bills=read_monthly_bills(tables, row.name, unit_joules) if unit_joules else None,
    )


def _unused_tariff(row: TariffSummaryRow, billing: Sequence[TariffSummaryRow]) -> UnusedTariff:
    """Return a tariff that is in no fuel's bill, with the reason. `billing` are those that are."""
    why: WhyUnused
    if row.is_water:
        why = "water"
    elif row.selected:
        why = "unknown-meter"
    elif row.kind == "sold" and row.cost >= 0:
        why = "no-earnings"
    elif row.group and any(_stands_in_for(other, row) for other in billing):
        why = "alternative"
    elif row.qualified and row.group:
        why = "other-metering"
    elif row.qualified:
        why = "ungrouped"
    else:
        why = "unqualified"
    return UnusedTariff(row.name, row.fuel, row.cost, why, row.meter_name, row.kind)


def _stands_in_for(selected: TariffSummaryRow, other: TariffSummaryRow) -> bool:
    """Return whether a selected tariff applies in place of another of its group."""
    same_fuel = selected.fuel == other.fuel or selected.meter_name == other.meter_name
    # A tariff for sales cannot stand in for one for purchases.
    can_serve = selected.kind != "sold" or other.kind == "sold"
    return selected.group == other.group and same_fuel and can_serve


def _billing_faults(
    use: EnergyUse,
    tables: Tables,
    fuel: str,
    tariffs: Sequence[TariffSummaryRow],
    replaced_units: Mapping[str, str],
) -> Iterator[Finding]:
    """Yield what keeps one fuel's selected tariffs from being shown to have billed it rightly."""
    causes = []
    for tariff in tariffs:
        given_unit = replaced_units.get(normalized_name(tariff.name))
        if cause := _wrong_energy(use, tariff, given_unit):
            causes.append(f"the tariff {tariff.name}, on {tariff.meter_name}, {cause}")
    buying = [tariff for tariff in tariffs if tariff.kind != "sold"]
    priced = [tariff for tariff in buying if _has_price_for_energy(tables, tariff)]
    if not causes and (cause := _not_billed_once(use, fuel, priced, tariffs)):
        causes.append(cause)
    rate = f"give --rate {fuel}=PRICE/UNIT."
    for cause in causes:
        remedy = f"Bill the fuel's facility meter over one year in a unit of energy, or {rate}"
        yield Finding("tariff-unbilled", f"{use.name}: {cause} {remedy}")
    if buying and not priced and not causes and _has_energy_to_bill(use, buying[0]):
        names = ", ".join(tariff.name for tariff in buying)
        cause = f"{use.name}: {names} has no price for the energy of {fuel}."
        yield Finding("zero-cost", f"{cause} {_ADD_A_PRICE}, or {rate}")
    if not all(tariff.months for tariff in tariffs):
        yield Finding(
            "tariff-unchecked",
            "The costs are unproven: the results lack TariffReport, so they do not show what "
            "energy the tariffs billed. Request that report, or give --rate for each fuel.",
        )


def _has_energy_to_bill(use: EnergyUse, tariff: TariffSummaryRow) -> bool:
    """Return whether the meter that a tariff is meant for holds more than rounding."""
    return abs(expected_joules(use, tariff) or 0.0) > billing_slack(use, tariff, unit_joules=0.0)


def _wrong_energy(use: EnergyUse, tariff: TariffSummaryRow, given_unit: str | None) -> str | None:
    """Return how a tariff fails to bill its meter in a known unit, or None if it does not fail.

    The text completes a sentence that begins with the tariff. `given_unit` is the unit in its
    model, where EnergyPlus used another.
    """
    if not _has_energy_to_bill(use, tariff) and not any(tariff.months):
        return None
    if given_unit:
        return f"is priced by the {given_unit}, but EnergyPlus billed kWh at that price."
    if not tariff.months:
        return _wrong_without_report(use, tariff)
    if not any(tariff.months):
        # A meter of one end use may fairly be empty.
        return f"billed no {tariff.fuel}: the run has no such meter." if tariff.is_whole else None
    expected = expected_joules(use, tariff)
    unit_joules = unit_joules_of(use, tariff)
    if unit_joules is None:
        quantity = f"{sum(tariff.months):,.1f} of the unit {tariff.unit}"
        if tariff.is_whole and expected:
            return f"billed {quantity} for {expected / KWH:,.0f} kWh, which fits no known unit."
        return f"billed {quantity}, whose size is unknown."
    billed = sum(tariff.months) * unit_joules
    slack = billing_slack(use, tariff, unit_joules)
    if tariff.is_whole and expected is not None and abs(billed - expected) > slack:
        return f"billed {billed / KWH:,.0f} kWh of {tariff.fuel}, and not {expected / KWH:,.0f}."
    return None


def _wrong_without_report(use: EnergyUse, tariff: TariffSummaryRow) -> str | None:
    """Return what is seen to be wrong with a tariff whose own report is not in the results."""
    is_unknown_meter = not tariff_fuel(tariff.meter_name, use.energyplus_version)
    if tariff.is_whole and tariff.kind != "sold" and is_unknown_meter:
        return f"billed no {tariff.fuel}: this EnergyPlus has no such meter."
    if tariff.unit == "m3":
        return "is in m3, of which EnergyPlus can bill a hundredth."
    return None


def _not_billed_once(
    use: EnergyUse,
    fuel: str,
    priced: Sequence[TariffSummaryRow],
    tariffs: Sequence[TariffSummaryRow],
) -> str | None:
    """Return a sentence on how the tariffs miss or repeat some of a fuel, or None if they do not.

    `priced` are those of the fuel's `tariffs` that charge for its energy. Several may each bill
    the whole meter, as supply and delivery do.
    """
    parts = [tariff for tariff in priced if not tariff.is_whole]
    if parts:
        billed = sum(sum(tariff.months) * (tariff.unit_joules or 0.0) for tariff in parts)
        slack = sum(billing_slack(use, tariff, tariff.unit_joules or 0.0) for tariff in parts)
        if abs(billed - use.by_fuel.get(fuel, 0.0)) > slack:
            named = " and ".join(f"{tariff.name}, on {tariff.meter_name}," for tariff in parts)
            return f"{named} cannot be shown to price all of its {fuel}, once."
    exports_are_netted = any(tariff.kind == "net" for tariff in priced)
    output_lowers_the_bill = any(tariff.kind != "gross" for tariff in priced)
    for tariff in tariffs:
        if tariff.kind != "sold" or tariff.cost >= 0:
            continue
        sells_all_output = tariff.meter_name.upper().startswith("ELECTRICITYPRODUCED")
        if exports_are_netted or (sells_all_output and output_lowers_the_bill):
            return f"{tariff.name} pays for electricity that another tariff has credited already."
    return None


def _has_price_for_energy(tables: Tables, tariff: TariffSummaryRow) -> bool:
    """Return whether a tariff charges for energy. With no report, any cost is taken to show it.

    A charge can be in any category, so this looks for one that varies as the months' energy does.
    """
    energy, demand, subtotal, total = (
        monthly_row(tables, tariff.name, "categories", row)
        for row in ("energycharges", "demandcharges", "subtotal", "total")
    )
    if not (energy and demand and subtotal and total):
        return tariff.cost != 0
    if 0 < abs(sum(energy.figures)) < _TOO_SMALL_TO_VARY:
        return True
    # The energy charges count even where a minimum charge hides them in every month.
    rest = [whole - peak for whole, peak in zip(subtotal.figures, demand.figures, strict=True)]
    noise = 2 * max(total.rounding)
    if any(demand.figures):
        noise += 2 * max(demand.rounding)
    else:
        rest = list(total.figures)
    return any(max(months) - min(months) > noise for months in (energy.figures, rest))


def _cost_disagreement(
    use: EnergyUse, tables: Tables, rows: Sequence[TariffSummaryRow]
) -> Finding | None:
    """Return a finding if a Tariff Report or Annual Cost contradicts the Tariff Summary."""
    selected = [row for row in rows if row.selected]
    # Each is a cost in the summary, the same cost elsewhere, and the rounding of both together.
    statements = []
    for row in selected:
        if total := monthly_row(tables, row.name, "categories", "total"):
            rounding = row.cost_rounding + sum(total.rounding)
            statements.append((row.cost, sum(total.figures), rounding))
    annual_row = tables.row(ECONOMICS, "annualcost", "cost")
    if annual := annual_row and annual_row.cell_starting_with("total"):
        # Versions differ on whether Annual Cost counts water.
        with_water = sum(row.cost for row in selected)
        without_water = sum(row.cost for row in selected if not row.is_water)
        nearest = min(with_water, without_water, key=lambda cost: abs(cost - annual.number()))
        rounding = annual.rounding() + sum(row.cost_rounding for row in selected)
        statements.append((nearest, annual.number(), rounding))
    for in_summary, elsewhere, rounding in statements:
        # Twice the rounding is allowed, since some versions cut digits off.
        if abs(in_summary - elsewhere) > max(2 * rounding, _HALF_A_CENT):
            return Finding(
                "cost-disagrees",
                f"{use.name}: the Tariff Summary gives a cost of {in_summary:,.2f}, and another "
                f"table gives {elsewhere:,.2f}. Simulate again, or give --rate for each fuel.",
            )
    return None
