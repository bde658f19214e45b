"""Lines of energy use from the End Uses tables."""

from ....domain.errors import InputError
from ....domain.fuels import (
    UNASSIGNED,
    find_end_use,
    find_fuel,
)
from ....domain.names import normalized_name
from ....domain.units import TABLE_ENERGY
from ...energy_use import Line
from ..formats.tables import ANNUAL, Cell, Row, Tables
from .reconcile import reconcile

#: Up to 9.3, one column holds every fuel but electricity, gas and district energy.
_ADDITIONAL = "additional"
_NOT_ENERGY = {"water", "subcategory"}


def rounding_of(cell: Cell) -> float:
    """The most that a cell can be off, in J. EnergyPlus gives large numbers fewer digits."""
    digits, _, exponent = cell.text.upper().partition("E")
    decimals = len(digits.partition(".")[2])
    return 0.5 * 10.0 ** (int(exponent or 0) - decimals) * cell.unit_size(TABLE_ENERGY)


def _fuel_of(column: str, cell: Cell) -> str | None:
    if column in _NOT_ENERGY or not cell.number():
        return None
    fuel = _ADDITIONAL if column in ("additionalfuel", "otherfuel") else find_fuel(column)
    if fuel is None:
        raise InputError(
            f"The End Uses table has a column {column!r} that is no known fuel.",
            "Give the run's meters instead, or update fuelcycle.",
        )
    return fuel


def _read(rows: list[Row], rounding: dict[str, float]) -> list[Line]:
    """A table's cells that are not zero. Each fuel's coarsest rounding goes into `rounding`."""
    lines = []
    end_use = ""
    for name, cells in rows:
        head, _, subcategory = name.partition(":")
        # Outside SQL, and in it before 9.3, an end use is named on its first row only.
        if normalized_name(head) not in ("", "none"):
            end_use = find_end_use(head) or head
        if "subcategory" in cells:
            subcategory = cells["subcategory"].text
        for column, cell in cells.items():
            if fuel := _fuel_of(column, cell):
                lines.append(Line(fuel, end_use, subcategory, cell.converted(TABLE_ENERGY)))
                rounding[fuel] = max(rounding.get(fuel, 0.0), rounding_of(cell))
    return lines


def table_lines(tables: Tables) -> tuple[list[Line], dict[str, float]]:
    """Lines that add up to Total End Uses, and the rounding of each fuel's cells."""
    rounding: dict[str, float] = {}
    summary = tables.table(ANNUAL, "enduses")
    detail = tables.table(ANNUAL, "endusesbysubcategory")
    if not any(normalized_name(row.name) == "totalenduses" for row in summary):
        raise InputError("The End Uses table has no total, so it is cut off.", "Copy it again.")
    end_uses = _read(summary, rounding)
    subcategories = _read(detail, rounding)
    lines: list[Line] = []
    for fuel, error in rounding.items():
        parts: list[Line] = []
        total = 0.0
        for whole in (line for line in end_uses if line.fuel == fuel):
            if normalized_name(whole.end_use) == "totalenduses":
                total = whole.joules
                continue
            own = [s for s in subcategories if (s.fuel, s.end_use) == (fuel, whole.end_use)]
            parts += reconcile(own, whole, error * (len(detail) + 1))
        lines += reconcile(parts, Line(fuel, UNASSIGNED, "", total), error * (len(summary) + 1))
    return [line for line in lines if line.joules], rounding
