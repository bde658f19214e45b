"""An inventory's pollutants: by fuel, by stage of the fuel cycle, and by end use."""

from collections.abc import Sequence

from ...domain.fuels import DISTRICT_CARRIERS, ELECTRICITY
from ...domain.quantities import CARBON_PER_CO2, CO2E
from ...inventory.entries import Amounts
from ...inventory.inventory import Inventory
from .blocks import Block, Cell, Section, Table, Text, Units
from .quantity_tables import (
    amounts_by_end_use,
    amounts_per_area,
    fuel_tables,
    quantity_heading,
    quantity_tables,
)


def pollutants_section(inventory: Inventory, units: Units) -> Section:
    """Return CO2e and the pollutants by fuel, by area and by stage, and the carbon equivalent."""
    quantities = [CO2E, *inventory.pollutants]
    carbon = units.mass.figure(inventory.total[CO2E] * CARBON_PER_CO2)
    blocks: list[Block] = [
        *fuel_tables(inventory.by_fuel, quantities, units),
        *quantity_tables(_area_and_stage_columns(inventory, units), quantities, units),
        Text(f"Carbon equivalent: {carbon} {units.mass.name}."),
    ]
    return Section("pollutants", "Pollutants", _with_solved_gases_marked(blocks, inventory, units))


def pollutants_by_end_use_section(inventory: Inventory, units: Units) -> Section:
    """Return the pollutants of each end use, or an empty section if there is only one end use."""
    end_uses = amounts_by_end_use(inventory)
    blocks: Sequence[Block] = []
    if inventory.pollutants and len(end_uses) > 1:
        tables = quantity_tables(end_uses, inventory.pollutants, units)
        blocks = _with_solved_gases_marked(tables, inventory, units)
    return Section("pollutant-uses", "Pollutants by end use", blocks)


def _area_and_stage_columns(inventory: Inventory, units: Units) -> dict[str, Amounts]:
    """Return the totals per unit of area, and from combustion and before it, where known."""
    columns: dict[str, Amounts] = {}
    floor_area = inventory.use.floor_area
    if floor_area:
        heading = f"For each {units.area.name}"
        columns[heading] = amounts_per_area(inventory.total, floor_area, units)
    stages = inventory.stages()
    if stages:
        columns["Combustion"] = {quantity: burning for quantity, (burning, _) in stages.items()}
        columns["Precombustion"] = {
            quantity: upstream for quantity, (_, upstream) in stages.items()
        }
    return columns


def _solved_gases(inventory: Inventory) -> list[str]:
    """Return the gases that no table prints, and that were solved from a published CO2e."""
    solved_fuels = {
        fuel for fuel in inventory.by_fuel if inventory.factors.fuels[fuel].worked_out == "co2"
    }
    if solved_fuels & {ELECTRICITY, *DISTRICT_CARRIERS}:
        return ["co2", "ch4"]
    return ["co2"] if solved_fuels else []


def _with_solved_gases_marked(
    blocks: Sequence[Block], inventory: Inventory, units: Units
) -> Sequence[Block]:
    """Return the blocks with a dagger on each solved gas's rows, and a footnote that says why."""
    solved_headings = [quantity_heading(gas, units) for gas in _solved_gases(inventory)]
    if not solved_headings or not blocks:
        return blocks

    def marked(table: Table) -> Table:
        """Return the table with a dagger after the heading of each solved gas."""
        rows: list[list[Cell]] = []
        for heading, *figures in table.rows:
            rows.append([f"{heading} †" if heading in solved_headings else heading, *figures])
        return table._replace(rows=rows)

    marked_blocks = [marked(block) if isinstance(block, Table) else block for block in blocks]
    footnote = Text("† Solved from the set's published CO2e, and not itself a published figure.")
    return [*marked_blocks, footnote]
