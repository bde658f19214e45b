"""A result as one flat row, for a batch's table and a measure's outputs."""

from typing import Any, Final

from ..compliance.assessment import Assessment
from ..compliance.ledger import total
from ..domain.quantities import CO2E, SOURCE
from ..domain.units import KWH
from ..inventory.entries import SITE
from ..inventory.inventory import Inventory

FlatRow = dict[str, Any]
_INDEX_COLUMNS = ("", "_target", "_passes", "_shortfall")
INDEXES: Final = tuple(f"{name}{part}" for name in ("pci", "zcef") for part in _INDEX_COLUMNS)
TOTALS: Final = (
    *("site_kwh", "source_kwh", "co2e_kg"),
    *("net_co2e_kg", "saved_co2e_kg", "lifetime_co2e_kg"),
)


def check_row(assessment: Assessment) -> FlatRow:
    case = assessment.case
    row: FlatRow = {"status": assessment.verdict, "standard": assessment.standard.name}
    for name, index in assessment.checks.items():
        gap = index.shortfall
        values = (
            index.value,
            index.target,
            index.passes,
            gap.amount / index.json_unit if gap else None,
        )
        row |= {f"{name}{part}": v for part, v in zip(_INDEX_COLUMNS, values, strict=True)}
    margins = [
        index.margin or 0.0 for index in assessment.checks.values() if index.passes is not None
    ]
    row["margin"] = min(margins) if len(margins) == len(assessment.checks) else None
    row["points"] = (assessment.points or {}).get("total")
    row["also"] = (
        "; ".join(f"{other.standard.name}: {other.verdict}" for other in assessment.also) or None
    )
    row["site_kwh"] = sum(case.proposed.by_fuel.values()) / KWH
    for column, quantity, unit in (("source_kwh", SOURCE, KWH), ("co2e_kg", CO2E, 1.0)):
        if len(accounts := case.accounts(quantity)) == len(case.energy):
            row[column] = total(accounts).proposed / unit
    return row


def inventory_row(inventory: Inventory) -> FlatRow:
    amounts, lifetime = inventory.total, inventory.lifetime
    saving = inventory.savings.get("marginal" if inventory.factors.marginal else "average")
    return {
        "status": "done",
        "site_kwh": amounts[SITE] / KWH,
        "source_kwh": amounts[SOURCE] / KWH if SOURCE in amounts else None,
        "co2e_kg": amounts[CO2E],
        "net_co2e_kg": inventory.scopes["net"],
        "saved_co2e_kg": saving.total[CO2E] if saving else None,
        "lifetime_co2e_kg": lifetime.total[CO2E] if lifetime else None,
    }
