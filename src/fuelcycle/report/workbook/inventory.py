"""An inventory as a workbook, in which the totals follow the energy and the factors."""

from collections.abc import Sequence
from pathlib import Path

from ...domain.fuels import display_name
from ...domain.quantities import CO2E, LABELS, SOURCE
from ...domain.units import MWH
from ...inventory.entries import SITE
from ...inventory.inventory import Inventory
from ..sections.blocks import Section, Units
from .sheet import Formula, Input, Sheet, SheetCell, workbook

_STATIC = ("findings", "scopes", "savings", "lifetime", "hourly", "loads", "factors")


def write_inventory_workbook(
    path: Path, inventory: Inventory, units: Units, sections: Sequence[Section]
) -> None:
    quantities = [SOURCE, CO2E, *inventory.pollutants]
    with workbook(path) as book:
        _amounts(Sheet(book, "Inventory", [20, 26]), inventory, quantities, units)
        factors = Sheet(book, "Factors", [20])
        per_mwh = (f"{LABELS[q]}, {_per_mwh(q, units)}" for q in quantities)
        factors.header("Fuel", *per_mwh)
        for fuel in inventory.by_fuel:
            values = inventory.factors.fuels[fuel].values
            shown = (values[q] * _scale(q, units) if q in values else None for q in quantities)
            factors.row(display_name(fuel), *map(Input, shown))
        notes = Sheet(book, "Notes", [40, 24])
        notes.row("This sheet is as computed, and does not follow changes to the others.")
        notes.sections(s for s in sections if s.key in (*_STATIC, "assumptions", "inputs"))


def _per_mwh(quantity: str, units: Units) -> str:
    return "ratio" if quantity == SOURCE else f"{units.of(quantity).name}/MWh"


def _scale(quantity: str, units: Units) -> float:
    return 1.0 if quantity == SOURCE else MWH / units.of(quantity).size


def _column(index: int) -> str:
    return chr(ord("A") + index)


def _amounts(sheet: Sheet, inventory: Inventory, quantities: list[str], units: Units) -> None:
    energy, fuels = units.energy, list(inventory.by_fuel)
    measures = (f"{LABELS[q]}, {units.of(q).name}" for q in quantities)
    sheet.header("Fuel", "End use", f"Site, {energy.name}", f"Counted, {energy.name}", *measures)
    for entry in inventory.entries:
        r, values = sheet.next, inventory.factors.fuels[entry.fuel].values
        cells: list[SheetCell] = []
        for index, quantity in enumerate(quantities):
            amount = entry.amounts.get(quantity)
            factor = f"Factors!{_column(1 + index)}{2 + fuels.index(entry.fuel)}"
            scale = "" if quantity == SOURCE else f"*{energy.size / MWH!r}"
            expected = entry.counted * values.get(quantity, 0.0)
            # Biomass, sold RECs and hourly generation are not a plain product.
            if amount is None or abs(amount - expected) > 1e-9 * abs(expected):
                cells.append(units.of(quantity)(amount))
            else:
                shown = units.of(quantity)(amount)
                cells.append(Formula(f"D{r}*{factor}{scale}", shown.value or 0.0, shown.places))
        site = energy(entry.amounts[SITE], 1)
        sheet.row(
            display_name(entry.fuel),
            entry.end_use,
            site,
            Input(entry.counted / energy.size),
            *cells,
        )
    count = len(inventory.entries)
    totals: list[SheetCell] = []
    for index, quantity in ((2, SITE), *enumerate(quantities, start=4)):
        span = f"{_column(index)}2:{_column(index)}{1 + max(count, 1)}"
        shown = units.of(quantity)(inventory.total.get(quantity))
        text = f'IF(COUNT({span})={count},SUM({span}),"unknown")'
        value = "unknown" if shown.value is None else shown.value
        totals.append(Formula(text, value, shown.places) if count else shown)
    sheet.row("Total", "", totals[0], "", *totals[1:], bold=True)
