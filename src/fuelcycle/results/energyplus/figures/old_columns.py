"""The End Uses columns of old versions of EnergyPlus, which hold several fuels in one."""

from collections.abc import Callable, Mapping
from pathlib import Path

from ....domain.errors import InputError
from ....domain.findings import Finding
from ....domain.fuels import (
    DISTRICT_CARRIERS,
    ELECTRICITY,
    FUELS,
    NATURAL_GAS,
)
from ....domain.units import KWH, TABLE_ENERGY
from ...energy_use import Line
from ..formats.tables import ANNUAL, METERS, Tables
from .end_uses import _ADDITIONAL
from .meter_energy import facility_totals, lines_from_meters

_INSIDE_ADDITIONAL = set(FUELS) - {ELECTRICITY, NATURAL_GAS, *DISTRICT_CARRIERS}
_HEAT = {"district_hot_water", "district_steam"}
ReadMeters = Callable[[], Mapping[str, float]]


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
    column: list[Line], fuels: set[str], tables: Tables, meters: ReadMeters, rounding: float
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
    meters: ReadMeters,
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
