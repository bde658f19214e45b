"""Pollutants."""

from ...domain.fuels import DISTRICT_CARRIERS, ELECTRICITY
from ...domain.quantities import CARBON_PER_CO2, CO2E, LABELS
from ...inventory.inventory import Inventory
from .blocks import Block, Table, Text, Units
from .quantity_tables import _across, _by_fuel, _end_uses


def _pollutants(inventory: Inventory, units: Units) -> list[Block]:
    quantities = [CO2E, *inventory.pollutants]
    blocks: list[Block] = [*_by_fuel("", inventory.by_fuel, quantities, units)]
    stages, more = inventory.stages(), {}
    if area := inventory.use.floor_area:
        each = {q: amount * units.area.size / area for q, amount in inventory.total.items()}
        more[f"For each {units.area.name}"] = each
    if stages:
        more["Combustion"] = {quantity: parts[0] for quantity, parts in stages.items()}
        more["Precombustion"] = {quantity: parts[1] for quantity, parts in stages.items()}
    known = [q for q in quantities if any(q in amounts for amounts in more.values())]
    carbon = units.mass(inventory.total[CO2E] * CARBON_PER_CO2)
    note = Text(f"Carbon equivalent: {carbon} {units.mass.name}.")
    return _marked([*blocks, *_across("", more, known, units), note], inventory)


def _marked(blocks: list[Block], inventory: Inventory) -> list[Block]:
    """Mark the gases that no table prints, and that were solved from a published CO2e."""
    solved = {
        fuel for fuel in inventory.by_fuel if inventory.factors.fuels[fuel].worked_out == "co2"
    }
    gases = ["co2", *["ch4"] * bool(solved & {ELECTRICITY, *DISTRICT_CARRIERS})] if solved else []
    if not gases or not blocks:
        return blocks
    starts = tuple(f"{LABELS[gas]}," for gas in gases)

    def marked(table: Table) -> Table:
        rows = [
            [f"{name} †" if str(name).startswith(starts) else name, *rest]
            for name, *rest in table.rows
        ]
        return table._replace(rows=rows)

    note = Text("† Solved from the set's published CO2e, and not itself a published figure.")
    return [*(marked(block) if isinstance(block, Table) else block for block in blocks), note]


def _by_end_use(inventory: Inventory, units: Units) -> list[Block]:
    quantities, end_uses = inventory.pollutants, _end_uses(inventory)
    return (
        _marked([*_across("", end_uses, quantities, units)], inventory)
        if quantities and len(end_uses) > 1
        else []
    )
