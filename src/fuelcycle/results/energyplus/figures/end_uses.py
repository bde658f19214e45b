"""Lines of energy use from the End Uses tables."""

from typing import Final

from ....domain.errors import InputError
from ....domain.fuels import UNASSIGNED, find_end_use, find_fuel
from ....domain.names import normalized_name
from ....domain.units import TABLE_ENERGY
from ...energy_use import Line
from ..formats.tables import ANNUAL, Cell, Row, Tables
from .reconcile import reconcile

#: Up to EnergyPlus 9.3, one column holds every fuel but electricity, gas and district energy.
ADDITIONAL_COLUMNS: Final = ("additionalfuel", "otherfuel")
#: What stands for the fuel of that column, until `resolve_old_columns` names it.
ADDITIONAL_FUEL: Final = "additional"
_COLUMNS_WITHOUT_ENERGY = {"water", "subcategory"}
_TOTAL_ROW = "totalenduses"


def table_lines(tables: Tables) -> tuple[list[Line], dict[str, float]]:
    """Return lines that add up to Total End Uses, and each fuel's coarsest rounding in J."""
    end_use_rows = tables.table(ANNUAL, "enduses")
    subcategory_rows = tables.table(ANNUAL, "endusesbysubcategory")
    if not any(normalized_name(row.name) == _TOTAL_ROW for row in end_use_rows):
        raise InputError("The End Uses table has no total, so it is cut off.", "Copy it again.")
    rounding: dict[str, float] = {}
    end_uses = _read_lines(end_use_rows, rounding)
    subcategories = _read_lines(subcategory_rows, rounding)
    lines: list[Line] = []
    for fuel, cell_rounding in rounding.items():
        # At worst, every row of a table and their total are all rounded the same way.
        lines += _reconciled_fuel(
            fuel,
            end_uses=[line for line in end_uses if line.fuel == fuel],
            subcategories=[line for line in subcategories if line.fuel == fuel],
            end_use_rounding=cell_rounding * (len(end_use_rows) + 1),
            subcategory_rounding=cell_rounding * (len(subcategory_rows) + 1),
        )
    return [line for line in lines if line.joules], rounding


def rounding_of(cell: Cell) -> float:
    """Return the most that a cell of energy can be off, in J."""
    return cell.rounding() * cell.unit_size(TABLE_ENERGY)


def _reconciled_fuel(
    fuel: str,
    *,
    end_uses: list[Line],
    subcategories: list[Line],
    end_use_rounding: float,
    subcategory_rounding: float,
) -> list[Line]:
    """Return one fuel's lines, made to add up to each end use and then to the fuel's total.

    Args:
        fuel: The fuel.
        end_uses: Its lines in End Uses, with that of the total.
        subcategories: Its lines in End Uses By Subcategory.
        end_use_rounding: How far rounding can put the end uses from the total, in J.
        subcategory_rounding: How far it can put the subcategories from their end use, in J.
    """
    lines: list[Line] = []
    total = 0.0
    for whole in end_uses:
        if normalized_name(whole.end_use) == _TOTAL_ROW:
            total = whole.joules
        else:
            parts = [line for line in subcategories if line.end_use == whole.end_use]
            lines += reconcile(parts, whole, subcategory_rounding)
    return reconcile(lines, Line(fuel, UNASSIGNED, "", total), end_use_rounding)


def _read_lines(rows: list[Row], rounding: dict[str, float]) -> list[Line]:
    """Return a line for each cell of energy that is not zero.

    Each fuel's entry in `rounding` is raised to that of its coarsest cell, in J.
    """
    lines = []
    end_use = ""
    for name, cells in rows:
        label, _, subcategory = name.partition(":")
        # Outside SQL, and in it before 9.3, an end use is named on its first row only.
        if normalized_name(label) not in ("", "none"):
            end_use = find_end_use(label) or label
        if "subcategory" in cells:
            subcategory = cells["subcategory"].text
        for column, cell in cells.items():
            if column in _COLUMNS_WITHOUT_ENERGY or not cell.number():
                continue
            fuel = _fuel_of_column(column)
            lines.append(Line(fuel, end_use, subcategory, cell.converted(TABLE_ENERGY)))
            rounding[fuel] = max(rounding.get(fuel, 0.0), rounding_of(cell))
    return lines


def _fuel_of_column(column: str) -> str:
    """Return the fuel in the column with this key, or raise if it is no known fuel."""
    fuel = ADDITIONAL_FUEL if column in ADDITIONAL_COLUMNS else find_fuel(column)
    if fuel is None:
        raise InputError(
            f"The End Uses table has a column {column!r} that is no known fuel.",
            "Give the run's meters instead, or update fuelcycle.",
        )
    return fuel
