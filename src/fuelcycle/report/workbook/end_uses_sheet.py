"""The End uses sheet: each end use's energy and class, and its share of its fuel's other metrics.

The formulas name these columns: C is the fuel, D is the class, F is the baseline's energy, and G is
the proposed building's.
"""

from collections.abc import Sequence

from ...compliance.case import Case
from ...compliance.index import Metric
from ...compliance.ledger import LedgerRow
from ...domain.fuels import display_name
from ..sections.blocks import CLASS_NAMES, Units
from .fuels_sheet import ACCOUNT_COLUMNS, fuel_row
from .sheet import Formula, Input, Sheet

#: The metrics that are shared among a fuel's end uses, in the order of their columns.
_SHARED_METRICS: tuple[Metric, ...] = ("cost", "co2e", "source")


def write_end_uses_sheet(sheet: Sheet, case: Case, fuels: Sequence[str], units: Units) -> None:
    """Write a row for each end use of each fuel. `fuels` are the Fuels sheet's, in its order."""
    sheet.write_header(*_headings(units))
    for end_use in case.rows:
        shares = _share_cells(
            case, end_use, units, row=sheet.next_row, fuels_row=fuel_row(end_use.fuel, fuels)
        )
        sheet.write_row(
            end_use.end_use,
            end_use.subcategory,
            display_name(end_use.fuel),
            Input(CLASS_NAMES[end_use.regulated]),
            end_use.reason,
            units.energy.figure(end_use.baseline, decimals=1),
            units.energy.figure(end_use.proposed, decimals=1),
            *shares,
        )
    sheet.write_row()
    sheet.write_row(
        "Each fuel's cost, CO2e and source energy, after generation, is shared as its energy is."
    )


def _headings(units: Units) -> list[str]:
    """Return the headings, with a column for each building in each metric."""
    energy = units.energy.name
    headings = ["End use", "Subcategory", "Fuel", "Class", "Reason"]
    for measure in (f"Energy, {energy}", "Cost", f"CO2e, {units.mass.name}", f"Source, {energy}"):
        headings += [f"{measure}: baseline", f"{measure}: proposed"]
    return headings


def _share_cells(
    case: Case, end_use: LedgerRow, units: Units, *, row: int, fuels_row: int
) -> list[Formula]:
    """Return an end use's share of its fuel's cost, CO2e and source energy, in each building.

    `row` is the end use's row on this sheet, and `fuels_row` is its fuel's on the Fuels sheet.
    """
    same_fuel = [other for other in case.rows if other.fuel == end_use.fuel]
    # Where a building uses none of the fuel, any divisor gives a share of zero.
    baseline_joules = sum(other.baseline for other in same_fuel) or 1.0
    proposed_joules = sum(other.proposed for other in same_fuel) or 1.0

    cells = []
    for metric in _SHARED_METRICS:
        account = case.accounts(metric).get(end_use.fuel)
        baseline_share: float | str = "unknown"
        proposed_share: float | str = "unknown"
        if account:
            unit_size = units.of(metric).size
            baseline_share = account.baseline * end_use.baseline / baseline_joules / unit_size
            proposed_share = account.proposed * end_use.proposed / proposed_joules / unit_size
        unregulated, regulated, proposed = (
            f"Fuels!{column}{fuels_row}" for column in ACCOUNT_COLUMNS[metric]
        )
        baseline = f"{unregulated}+{regulated}"
        cells.append(Formula(_share_formula(baseline, "F", row), baseline_share))
        cells.append(Formula(_share_formula(proposed, "G", row), proposed_share))
    return cells


def _share_formula(fuel_total: str, energy_column: str, row: int) -> str:
    """Return a formula that multiplies `fuel_total` by this row's share of its fuel's energy."""
    energy = f"{energy_column}{row}"
    fuel_energy = f"SUMIFS({energy_column}:{energy_column},C:C,C{row})"
    share = f"IF({energy}=0,0,{energy}/{fuel_energy})"
    return f'IFERROR(({fuel_total})*{share},"unknown")'
