"""An inventory as a workbook, in which the totals follow the energy and the factors.

On the Inventory sheet, column C is the site energy and D is the energy that the factors apply to.
The quantities follow, in the same order as on the Factors sheet.
"""

from collections.abc import Sequence
from pathlib import Path

from ...domain.findings import open_findings
from ...domain.quantities import CO2E, LABELS, SOURCE
from ...domain.units import MWH
from ...inventory.entries import SITE, Entry
from ...inventory.inventory import Inventory
from ..sections.blocks import Facts, Section, Table, Units
from ..sections.inventory import inventory_headline
from ..sections.quantity_tables import quantity_heading
from .sheet import (
    FIRST_DATA_ROW,
    STATIC_NOTICE,
    Formula,
    Input,
    Sheet,
    SheetCell,
    new_workbook,
    or_unknown,
    sum_if_complete,
)

#: The keys of the sections that go on the Notes sheet.
_NOTES_SECTIONS = (
    "findings",
    "left-out",
    "scopes",
    "savings",
    "lifetime",
    "hourly",
    "loads",
    "factors",
    "assumptions",
    "inputs",
)
#: An amount that is within this share of energy times its factor is written as that product.
_PRODUCT_TOLERANCE = 1e-9


def write_inventory_workbook(
    path: Path, inventory: Inventory, units: Units, sections: Sequence[Section]
) -> None:
    """Write an inventory's workbook. Its Notes sheet copies some of the report's sections."""
    quantities = [SOURCE, CO2E, *inventory.pollutants]
    with new_workbook(path) as book:
        _write_summary_sheet(Sheet(book, "Summary", widths=[20, 26]), inventory, units, sections)
        inventory_sheet = Sheet(book, "Inventory", widths=[20, 26])
        _write_inventory_sheet(inventory_sheet, inventory, quantities, units)
        factors_sheet = Sheet(book, "Factors", widths=[20])
        _write_factors_sheet(factors_sheet, inventory, quantities, units)
        notes = Sheet(book, "Notes", widths=[40, 24])
        notes.write_row(STATIC_NOTICE)
        notes.write_sections(section for section in sections if section.key in _NOTES_SECTIONS)


def _write_summary_sheet(
    sheet: Sheet, inventory: Inventory, units: Units, sections: Sequence[Section]
) -> None:
    """Write the sheet that the workbook opens on: the project, the totals and open findings."""
    sheet.write_row(inventory_headline(inventory, units), bold=True)
    totals = next(section for section in sections if section.key == "totals")
    facts_and_table = [block for block in totals.blocks if isinstance(block, Facts | Table)]
    sheet.write_sections([totals._replace(blocks=facts_and_table)])
    sheet.write_row("Open findings", bold=True)
    findings = inventory.findings
    serious = [*open_findings(findings, "blocking"), *open_findings(findings, "warning")]
    for text in [str(finding) for finding in serious] or ["None."]:
        sheet.write_paragraph(text)
    sheet.write_row()
    sheet.write_paragraph(f"{STATIC_NOTICE} The Inventory sheet has the live formulas.")


def _write_factors_sheet(
    sheet: Sheet, inventory: Inventory, quantities: Sequence[str], units: Units
) -> None:
    """Write each fuel's factors as inputs. Source energy's is a ratio."""
    headings = [_factor_heading(quantity, units) for quantity in quantities]
    sheet.write_header(_fuel_heading(units), *headings)
    for fuel in inventory.by_fuel:
        factors = inventory.factors.fuels[fuel].values
        inputs = [
            _factor_input(factors.get(quantity), quantity, fuel, units) for quantity in quantities
        ]
        sheet.write_row(units.fuel_label(fuel), *inputs)


def _fuel_heading(units: Units) -> str:
    """Return the heading of the column of fuels, which in IP units also gives each one's unit."""
    return "Fuel, and its unit" if units.is_ip else "Fuel"


def _factor_basis(fuel: str, units: Units) -> float:
    """Return the J that a fuel's factors are for: a MWh, or in IP units its own, as a therm."""
    return units.of_fuel(fuel).size if units.is_ip else MWH


def _factor_heading(quantity: str, units: Units) -> str:
    """Return the heading of a quantity's column of factors, such as "NOx, kg/MWh"."""
    basis = "unit" if units.is_ip else "MWh"
    unit_name = "ratio" if quantity == SOURCE else f"{units.of(quantity).name}/{basis}"
    return f"{LABELS[quantity]}, {unit_name}"


def _factor_input(per_joule: float | None, quantity: str, fuel: str, units: Units) -> Input:
    """Return a factor in the unit of its column's heading. An unknown one is left blank."""
    if per_joule is None:
        return Input(None)
    if quantity == SOURCE:
        return Input(per_joule)
    return Input(per_joule * _factor_basis(fuel, units) / units.of(quantity).size)


def _write_inventory_sheet(
    sheet: Sheet, inventory: Inventory, quantities: Sequence[str], units: Units
) -> None:
    """Write a row for each end use of each fuel, and a row of totals."""
    energy = units.energy
    sheet.write_header(
        _fuel_heading(units),
        "End use",
        f"Site, {energy.name}",
        "Counted, in the fuel's unit" if units.is_ip else energy.heading("Counted"),
        *(quantity_heading(quantity, units) for quantity in quantities),
    )
    for entry in inventory.entries:
        sheet.write_row(
            units.fuel_label(entry.fuel),
            entry.end_use,
            energy.figure(entry.amounts[SITE], decimals=1),
            Input(entry.counted / units.of_fuel(entry.fuel).size),
            *_amount_cells(inventory, entry, quantities, units, row=sheet.next_row),
        )
    site_total = _total_cell(inventory, SITE, "C", units)
    totals = [
        _total_cell(inventory, quantity, column, units)
        for quantity, column in _columns(quantities, first="E").items()
    ]
    sheet.write_row("Total", "", site_total, "", *totals, bold=True)


def _amount_cells(
    inventory: Inventory, entry: Entry, quantities: Sequence[str], units: Units, *, row: int
) -> list[SheetCell]:
    """Return an entry's amounts, as formulas wherever they are its energy times a factor."""
    factors = inventory.factors.fuels[entry.fuel].values
    factors_row = FIRST_DATA_ROW + list(inventory.by_fuel).index(entry.fuel)
    cells: list[SheetCell] = []
    for quantity, factors_column in _columns(quantities, first="B").items():
        amount = entry.amounts.get(quantity)
        figure = units.of(quantity).figure(amount)
        product = entry.counted * factors.get(quantity, 0.0)
        # Biomass, sold RECs and hourly generation are not a plain product.
        if amount is None or abs(amount - product) > _PRODUCT_TOLERANCE * abs(product):
            cells.append(figure)
            continue
        text = f"D{row}*Factors!{factors_column}{factors_row}"
        basis = units.energy.size if quantity == SOURCE else _factor_basis(entry.fuel, units)
        conversion = units.of_fuel(entry.fuel).size / basis
        if conversion != 1:
            text += f"*{conversion!r}"
        cells.append(Formula(text, figure.value or 0.0, figure.shown_decimals))
    return cells


def _total_cell(inventory: Inventory, quantity: str, column: str, units: Units) -> SheetCell:
    """Return the sum of a quantity's column, or a plain figure if there are no rows to add."""
    total = units.of(quantity).figure(inventory.total.get(quantity))
    entry_count = len(inventory.entries)
    if entry_count == 0:
        return total
    last_row = FIRST_DATA_ROW + entry_count - 1
    text = sum_if_complete(f"{column}{FIRST_DATA_ROW}:{column}{last_row}", entry_count)
    return Formula(text, or_unknown(total.value), total.shown_decimals)


def _columns(quantities: Sequence[str], first: str) -> dict[str, str]:
    """Return each quantity's column letter, counting from `first`. They all fit before Z."""
    return {quantity: chr(ord(first) + offset) for offset, quantity in enumerate(quantities)}
