"""Lines of energy use from the End Uses tables."""

from collections.abc import Callable, Mapping
from pathlib import Path

from ....domain.errors import InputError
from ....domain.findings import Finding
from ....domain.fuels import (
    DISTRICT_CARRIERS,
    ELECTRICITY,
    FUELS,
    NATURAL_GAS,
    UNASSIGNED,
    find_end_use,
    find_fuel,
)
from ....domain.names import normalized_name
from ....domain.units import KWH, TABLE_ENERGY
from ...energy_use import Line
from ..formats.tables import ANNUAL, METERS, Cell, Row, Tables
from .meter_energy import facility_totals, lines_from_meters
from .reconcile import reconcile

#: Up to 9.3, one column holds every fuel but electricity, gas and district energy.
_ADDITIONAL = "additional"
_INSIDE_ADDITIONAL = set(FUELS) - {ELECTRICITY, NATURAL_GAS, *DISTRICT_CARRIERS}
_HEAT = {"district_hot_water", "district_steam"}
_NOT_ENERGY = {"water", "subcategory"}
MeterTotals = Callable[[], Mapping[str, float]]


def rounding_of(cell: Cell) -> float:
    """The most that a cell can be off, in J. EnergyPlus gives large numbers fewer digits."""
    digits, _, exponent = cell.text.upper().partition("E")
    decimals = len(digits.partition(".")[2])
    return 0.5 * 10.0 ** (int(exponent or 0) - decimals) * cell.size(TABLE_ENERGY)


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


def has_old_columns(tables: Tables) -> bool:
    columns = {column for row in tables.table(ANNUAL, "enduses") for column in row.cells}
    return not columns.isdisjoint(("additionalfuel", "otherfuel", "districtheating"))


def _meter_table(tables: Tables) -> dict[str, float]:
    """The Energy Meters report's other fuels. It lists every meter, but with design days."""
    return {
        name: cells["annualvalue"].converted(TABLE_ENERGY)
        for name, cells in tables.table(METERS, "annualandpeakvaluesother")
        if "annualvalue" in cells and cells["annualvalue"].unit in TABLE_ENERGY
    }


def _split_column(
    column: list[Line], fuels: set[str], tables: Tables, meters: MeterTotals, rounding: float
) -> list[Line] | None:
    """The lines of a column that holds several `fuels`, as the meters divide it, if they do."""
    total = sum(line.joules for line in column)
    listed = _meter_table(tables)
    named = [fuel for fuel, joules in facility_totals(listed).items() if joules and fuel in fuels]
    if len(named) == 1:
        return [line._replace(fuel=named[0]) for line in column]
    for totals, error in ((meters(), 0.0), (listed, rounding)):
        found = [line for line in lines_from_meters(totals, error) if line.fuel in fuels]
        slack = rounding * (len(fuels) + 1)
        if found and abs(sum(line.joules for line in found) - total) <= slack:
            if len({line.fuel for line in found}) == 1:
                return [line._replace(fuel=found[0].fuel) for line in column]
            return found
    return None


def resolve_old_columns(
    lines: list[Line],
    rounding: Mapping[str, float],
    tables: Tables,
    meters: MeterTotals,
    additional: str | None,
    path: Path,
) -> tuple[list[Line], list[Finding]]:
    """Name the fuels inside the old Additional Fuel and District Heating columns."""
    findings = []
    if column := [line for line in lines if line.fuel == _ADDITIONAL]:
        found = _split_column(column, _INSIDE_ADDITIONAL, tables, meters, rounding[_ADDITIONAL])
        how = "by the run's meters"
        if found is None and additional:
            found, how = [line._replace(fuel=additional) for line in column], "as you said"
        if found is None:
            raise InputError(
                f"{sum(line.joules for line in column) / KWH:,.0f} kWh are in the old "
                "Additional Fuel column, and no meter says which fuel that is.",
                "Name it, as in --fuel additional=propane.",
            )
        lines = [line for line in lines if line.fuel != _ADDITIONAL] + found
        fuels = ", ".join(dict.fromkeys(line.fuel for line in found))
        findings.append(Finding("additional-fuel", f"{path}: Additional Fuel is {fuels}, {how}."))
    column = [line for line in lines if line.fuel == "district_hot_water"]
    if column and any("districtheating" in row.cells for row in tables.table(ANNUAL, "enduses")):
        found = _split_column(column, _HEAT, tables, meters, rounding["district_hot_water"])
        if found is None:
            advice = (
                "It is all taken as hot water; if it is steam, "
                "use --fuel district_hot_water=district_steam."
            )
        else:
            advice = "The run's meters divide it."
            lines = [line for line in lines if line.fuel != "district_hot_water"] + found
        findings.append(
            Finding(
                "steam-in-district-heating",
                f"{path}: before EnergyPlus 23.2, District Heating includes steam. {advice}",
            )
        )
    return lines, findings
