"""An inventory's amounts, grouped into columns and laid out with a row for each quantity."""

from collections.abc import Mapping, Sequence

from ...domain.fuels import display_name
from ...domain.quantities import LABELS
from ...inventory.entries import SITE, Amounts, sum_amounts
from ...inventory.inventory import Inventory
from .blocks import Cell, Table, Units

_QUANTITY_NAMES = {SITE: "Site energy", **LABELS}
#: As many columns of figures as fit across a page.
_COLUMNS_IN_A_TABLE = 5


def quantity_heading(quantity: str, units: Units) -> str:
    """Return a quantity's name with its unit, such as "NOx, kg"."""
    return f"{_QUANTITY_NAMES[quantity]}, {units.of(quantity).name}"


def amounts_by_end_use(inventory: Inventory) -> dict[str, Amounts]:
    """Return each end use's amounts, in J and kg, added up over its fuels."""
    fuel_amounts: dict[str, list[Amounts]] = {}
    for entry in inventory.entries:
        fuel_amounts.setdefault(entry.end_use, []).append(entry.amounts)
    return {end_use: sum_amounts(amounts) for end_use, amounts in fuel_amounts.items()}


def amounts_per_area(amounts: Amounts, floor_area: float, units: Units) -> Amounts:
    """Return amounts, still in J and kg, for each of the report's units of a floor area in m2."""
    return {quantity: amount * units.area.size / floor_area for quantity, amount in amounts.items()}


def quantity_tables(
    columns: Mapping[str, Amounts], quantities: Sequence[str], units: Units, caption: str = ""
) -> list[Table]:
    """Return tables with quantities down and the named columns across, a few to a table.

    A row or a column in which nothing is known is left out. Only the first table has the caption.
    """
    all_headings = [
        heading
        for heading, amounts in columns.items()
        if any(quantity in amounts for quantity in quantities)
    ]
    tables = []
    for start in range(0, len(all_headings), _COLUMNS_IN_A_TABLE):
        headings = all_headings[start : start + _COLUMNS_IN_A_TABLE]
        rows: list[list[Cell]] = []
        for quantity in quantities:
            if any(quantity in columns[heading] for heading in headings):
                unit = units.of(quantity)
                figures = [unit.figure(columns[heading].get(quantity)) for heading in headings]
                rows.append([quantity_heading(quantity, units), *figures])
        tables.append(Table(caption if start == 0 else "", ["Quantity", *headings], rows))
    return tables


def fuel_tables(
    by_fuel: Mapping[str, Amounts], quantities: Sequence[str], units: Units, caption: str = ""
) -> list[Table]:
    """Return tables with quantities down, and the total and then each fuel across."""
    columns: dict[str, Amounts] = {"Total": sum_amounts(by_fuel.values())}
    for fuel, amounts in by_fuel.items():
        columns[display_name(fuel)] = amounts
    known_quantities = [
        quantity
        for quantity in quantities
        if any(quantity in amounts for amounts in by_fuel.values())
    ]
    tables = quantity_tables(columns, known_quantities, units, caption)
    if SITE not in known_quantities:
        return tables
    return [_with_billed_units(table, by_fuel, units) for table in tables]


def _with_billed_units(table: Table, by_fuel: Mapping[str, Amounts], units: Units) -> Table:
    """Return the table with a first row for each fuel that has a unit of its own, as therms."""
    rows: list[list[Cell]] = []
    for fuel, amounts in by_fuel.items():
        unit, name = units.of_fuel(fuel), display_name(fuel)
        if unit != units.energy and name in table.headers:
            figure = unit.figure(amounts[SITE])
            cells: list[Cell] = [figure if header == name else "" for header in table.headers[1:]]
            rows.append([unit.heading(_QUANTITY_NAMES[SITE]), *cells])
    return table._replace(rows=[*rows, *table.rows])
