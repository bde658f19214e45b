"""What is peculiar to the workbooks of ENERGY STAR Portfolio Manager."""

from collections.abc import Sequence
from dataclasses import replace

from ...domain.fuels import ELECTRICITY
from ...domain.names import normalized_name
from ...files.sheets import Grid
from .meters import Flow
from .notes import Notes
from .table import Table

#: The sheets that hold the bills: in an export, and in the response to a data request.
_SHEETS_OF_BILLS = ("meterentries", "monthlyusage")
#: The sheet by which each of those workbooks is known.
_COMPANION_SHEETS = {"meters", "property", "properties", "informationandmetrics"}
#: The columns that hold a solar or wind meter's energy, in place of its usage.
_RENEWABLE_FLOWS: dict[str, Flow] = {
    "renewable_used": "self-supplied",
    "renewable_sold": "received",
}


def sheets_to_read(grids: Sequence[Grid], notes: Notes) -> list[Grid]:
    """Return Portfolio Manager's one sheet of bills, or all the sheets of any other file."""
    grid_by_name = {normalized_name(grid.name): grid for grid in grids}
    for name in _SHEETS_OF_BILLS:
        if name in grid_by_name and not _COMPANION_SHEETS.isdisjoint(grid_by_name):
            bills = grid_by_name[name]
            why = "Portfolio Manager's other sheets describe the same meters, or sum them."
            notes.set_aside(f"every sheet but {bills.name!r}", why, "contained")
            return [bills]
    return list(grids)


def without_submeters(table: Table, grids: Sequence[Grid], notes: Notes) -> Table:
    """Return the table without the meters that the Meters sheet leaves out of the metrics."""
    meter_ids = table.texts("meter_id")
    outside = _meters_outside_metrics(grids).intersection(meter_ids)
    if not outside:
        return table
    for meter_id in sorted(outside):
        name = table.texts("meter")[meter_ids.index(meter_id)] or meter_id
        why = "Portfolio Manager leaves it out of the property's metrics, as it does a submeter."
        notes.set_rows_aside(f"the meter {name}", why, "user-choice")
    return table.keeping([meter_id not in outside for meter_id in meter_ids])


def _meters_outside_metrics(grids: Sequence[Grid]) -> set[str]:
    """Return the ID of each meter that a sheet named Meters marks as not included."""
    outside = set()
    for grid in grids:
        if normalized_name(grid.name) != "meters":
            continue
        headings: list[str] = []
        for line, cells in grid.rows():
            row = dict(zip(headings, cells, strict=False))
            if row.get("includedinmetrics", "").lower() == "no":
                outside.add(row["portfoliomanagermeterid"])
            spellings = [normalized_name(cell) for cell in cells]
            if {"portfoliomanagermeterid", "includedinmetrics"} <= set(spellings):
                headings = spellings
                grid.require_sound_cells(line, [headings.index("includedinmetrics")])
    return outside


def split_off_renewables(table: Table, notes: Notes) -> list[Table]:
    """Return the table of purchases, and one for each column of on-site renewables that is used."""
    if any(text.strip("0.") for text in set(table.texts("green_power_quantity"))):
        why = "It is part of the electricity that was bought. --green-power takes it."
        notes.set_rows_aside("the green power", why, "contained")
    tables = []
    is_purchase = [True] * len(table.lines)
    for role, flow in _RENEWABLE_FLOWS.items():
        if not any(table.texts(role)):
            continue
        has_figure = [bool(text) for text in table.texts(role)]
        is_purchase = [old and not new for old, new in zip(is_purchase, has_figure, strict=True)]
        place = table.places[role]
        amount = table.amounts[0]._replace(
            place=place, heading=table.headings[place], fuel=ELECTRICITY, flow=flow
        )
        places = {name: other for name, other in table.places.items() if name != "cost"}
        renewable = table.keeping(has_figure)
        if all(renewable.texts(f"{role}_unit")):
            places["unit"] = places[f"{role}_unit"]
        tables.append(replace(renewable, places=places, amounts=[amount]))
    return [table.keeping(is_purchase), *tables]
