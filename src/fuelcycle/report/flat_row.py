"""A result as one flat row, for a batch's table and a measure's outputs."""

from typing import Any, Final

from ..compliance.assessment import Assessment
from ..compliance.index import Index
from ..compliance.ledger import sum_accounts
from ..domain.quantities import CO2E, SOURCE
from ..domain.units import KWH
from ..inventory.entries import SITE
from ..inventory.inventory import Inventory

#: Each column's value, by its name. None is unknown, or does not apply.
FlatRow = dict[str, Any]
#: The columns of Standard 189.1's two indexes.
INDEX_COLUMNS: Final = (
    "pci",
    "pci_target",
    "pci_passes",
    "pci_shortfall",
    "zcef",
    "zcef_target",
    "zcef_passes",
    "zcef_shortfall",
)
#: The columns of a building's totals.
TOTAL_COLUMNS: Final = (
    "site_kwh",
    "source_kwh",
    "co2e_kg",
    "net_co2e_kg",
    "saved_co2e_kg",
    "lifetime_co2e_kg",
)


def check_row(assessment: Assessment) -> FlatRow:
    """Return a check's verdict, its indexes, and the proposed building's totals."""
    row: FlatRow = {"status": assessment.verdict, "standard": assessment.standard.name}
    for name, index in assessment.checks.items():
        row |= _index_columns(name, index)
    row["margin"] = _smallest_margin(assessment)
    points = assessment.points
    row["points"] = points["total"] if points else None
    other_verdicts = [f"{other.standard.name}: {other.verdict}" for other in assessment.also]
    row["also"] = "; ".join(other_verdicts) or None

    case = assessment.case
    row["site_kwh"] = sum(case.proposed.by_fuel.values()) / KWH
    for column, quantity, unit_size in (("source_kwh", SOURCE, KWH), ("co2e_kg", CO2E, 1.0)):
        accounts = case.accounts(quantity)
        every_fuel_has_a_factor = len(accounts) == len(case.energy)
        if every_fuel_has_a_factor:
            row[column] = sum_accounts(accounts).proposed / unit_size
    return row


def _index_columns(name: str, index: Index) -> FlatRow:
    """Return one index's columns. The shortfall is in money, kg or kWh, as in the JSON."""
    shortfall = index.shortfall
    return {
        name: index.value,
        f"{name}_target": index.target,
        f"{name}_passes": index.passes,
        f"{name}_shortfall": shortfall.amount / index.json_unit if shortfall else None,
    }


def _smallest_margin(assessment: Assessment) -> float | None:
    """Return the worst index's target less its value, or None if any index is undecided."""
    indexes = assessment.checks.values()
    if any(index.passes is None for index in indexes):
        return None
    return min(index.margin or 0.0 for index in indexes)


def inventory_row(inventory: Inventory) -> FlatRow:
    """Return an inventory's totals. Savings are on marginal factors, where the set has them."""
    amounts = inventory.total
    lifetime = inventory.lifetime
    savings = inventory.savings.get("marginal" if inventory.factors.marginal else "average")
    return {
        "status": "done",
        "site_kwh": amounts[SITE] / KWH,
        "source_kwh": amounts[SOURCE] / KWH if SOURCE in amounts else None,
        "co2e_kg": amounts[CO2E],
        "net_co2e_kg": inventory.scopes["net"],
        "saved_co2e_kg": savings.total[CO2E] if savings else None,
        "lifetime_co2e_kg": lifetime.total[CO2E] if lifetime else None,
    }
