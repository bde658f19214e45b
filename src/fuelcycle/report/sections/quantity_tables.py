"""Tables of quantities."""

from collections.abc import Mapping, Sequence

from ...domain.fuels import display_name
from ...domain.quantities import LABELS
from ...inventory.entries import SITE, Amounts, add
from ...inventory.inventory import Inventory
from .blocks import Table, Units

_NAMES = {SITE: "Site energy", **LABELS}


def _heading(quantity: str, units: Units) -> str:
    return f"{_NAMES[quantity]}, {units.of(quantity).name}"


def _end_uses(inventory: Inventory) -> dict[str, dict[str, float]]:
    names = dict.fromkeys(entry.end_use for entry in inventory.entries)
    return {name: add(e.amounts for e in inventory.entries if e.end_use == name) for name in names}


def _across(
    caption: str, columns: Mapping[str, Amounts], quantities: Sequence[str], units: Units
) -> list[Table]:
    """Quantities down, and fuels or end uses across, a few to a table so that it fits a page."""
    names = [name for name, amounts in columns.items() if any(q in amounts for q in quantities)]
    return [
        Table(
            caption if start == 0 else "",
            ["Quantity", *names[start : start + 5]],
            [
                [_heading(q, units), *(units.of(q)(columns[n].get(q)) for n in names[start:][:5])]
                for q in quantities
                if any(q in columns[name] for name in names[start:][:5])
            ],
        )
        for start in range(0, len(names), 5)
    ]


def _by_fuel(
    caption: str, fuels: Mapping[str, Amounts], quantities: Sequence[str], units: Units
) -> list[Table]:
    columns = {"Total": add(fuels.values())} | {display_name(fuel): a for fuel, a in fuels.items()}
    known = [q for q in quantities if any(q in amounts for amounts in fuels.values())]
    return _across(caption, columns, known, units)
