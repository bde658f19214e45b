"""The End Uses columns of old versions of EnergyPlus, which hold several fuels in one."""

from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from ....domain.errors import InputError
from ....domain.findings import Finding
from ....domain.fuels import DISTRICT_CARRIERS, ELECTRICITY, FUELS, NATURAL_GAS
from ....domain.units import KWH, TABLE_ENERGY
from ...energy_use import Line
from ..formats.tables import ANNUAL, METERS, Tables
from .end_uses import ADDITIONAL_COLUMNS, ADDITIONAL_FUEL
from .meter_energy import MeterTotals, facility_totals, lines_from_meters

#: Gives the run's meters. Summing them can be slow, so it is called only where they are needed.
ReadMeters = Callable[[], MeterTotals]

_INSIDE_ADDITIONAL_FUEL = set(FUELS) - {ELECTRICITY, NATURAL_GAS, *DISTRICT_CARRIERS}
#: Before EnergyPlus 23.2 this column holds steam too. It is first read as hot water.
_DISTRICT_HEATING_COLUMN = "districtheating"
_HOT_WATER = "district_hot_water"
_INSIDE_DISTRICT_HEATING = {_HOT_WATER, "district_steam"}


def has_old_columns(tables: Tables) -> bool:
    """Return whether End Uses has a column that can hold several fuels."""
    return _has_any_column(tables, (*ADDITIONAL_COLUMNS, _DISTRICT_HEATING_COLUMN))


def resolve_old_columns(
    lines: list[Line],
    *,
    rounding: Mapping[str, float],
    tables: Tables,
    read_meters: ReadMeters,
    stated_fuel: str | None,
    path: Path,
) -> tuple[list[Line], list[Finding]]:
    """Return the lines with the fuels inside the old columns named, and findings that say how.

    Args:
        lines: The lines that `table_lines` gives.
        rounding: Each fuel's rounding in J, which it gives too.
        tables: The tables that they came from.
        read_meters: Gives the run's meters.
        stated_fuel: The fuel that the user says is in the Additional Fuel column.
        path: The result file, for the findings.
    """
    findings = []
    if column := [line for line in lines if line.fuel == ADDITIONAL_FUEL]:
        divided = _divide_column(
            column, _INSIDE_ADDITIONAL_FUEL, tables, read_meters, rounding[ADDITIONAL_FUEL]
        )
        how = "by the run's meters"
        if divided is None:
            divided = _as_stated(column, stated_fuel)
            how = "as you said"
        lines = [line for line in lines if line.fuel != ADDITIONAL_FUEL] + divided
        fuels = ", ".join(dict.fromkeys(line.fuel for line in divided))
        findings.append(Finding("additional-fuel", f"{path}: Additional Fuel is {fuels}, {how}."))

    column = [line for line in lines if line.fuel == _HOT_WATER]
    if column and _has_any_column(tables, [_DISTRICT_HEATING_COLUMN]):
        divided = _divide_column(
            column, _INSIDE_DISTRICT_HEATING, tables, read_meters, rounding[_HOT_WATER]
        )
        if divided is not None:
            lines = [line for line in lines if line.fuel != _HOT_WATER] + divided
        findings.append(_steam_finding(path, is_divided=divided is not None))
    return lines, findings


def _has_any_column(tables: Tables, columns: Iterable[str]) -> bool:
    """Return whether End Uses has a column with any of these keys."""
    rows = tables.table(ANNUAL, "enduses")
    return any(column in row.cells for column in columns for row in rows)


def _divide_column(
    column: list[Line], fuels: set[str], tables: Tables, read_meters: ReadMeters, rounding: float
) -> list[Line] | None:
    """Return a column's lines under their real fuels, or None if no meters account for it.

    Args:
        column: The lines of the old column.
        fuels: The fuels that it can hold.
        tables: The run's tables, which may have the Energy Meters report.
        read_meters: Gives the meters that were requested, which are exact.
        rounding: The most that one of the column's cells can be off, in J.
    """
    reported = _energy_meters_report(tables)
    used = [fuel for fuel, joules in facility_totals(reported).items() if joules and fuel in fuels]
    if len(used) == 1:
        return _under_fuel(column, used[0])
    column_total = sum(line.joules for line in column)
    slack = rounding * (len(fuels) + 1)
    for totals, totals_rounding in ((read_meters(), 0.0), (reported, rounding)):
        lines = [line for line in lines_from_meters(totals, totals_rounding) if line.fuel in fuels]
        if lines and abs(sum(line.joules for line in lines) - column_total) <= slack:
            is_one_fuel = len({line.fuel for line in lines}) == 1
            # The column may have subcategories that the meters lack, so it is kept if it can be.
            return _under_fuel(column, lines[0].fuel) if is_one_fuel else lines
    return None


def _energy_meters_report(tables: Tables) -> MeterTotals:
    """Return the Energy Meters report's other fuels. It lists every meter, but with design days."""
    totals = {}
    for name, cells in tables.table(METERS, "annualandpeakvaluesother"):
        annual = cells.get("annualvalue")
        if annual and annual.unit in TABLE_ENERGY:
            totals[name] = annual.converted(TABLE_ENERGY)
    return totals


def _under_fuel(column: list[Line], fuel: str) -> list[Line]:
    """Return a column's lines, all as use of one fuel."""
    return [line._replace(fuel=fuel) for line in column]


def _as_stated(column: list[Line], stated_fuel: str | None) -> list[Line]:
    """Return the Additional Fuel column as the fuel that the user stated. It is never guessed."""
    if not stated_fuel:
        raise InputError(
            f"{sum(line.joules for line in column) / KWH:,.0f} kWh are in the old "
            "Additional Fuel column, and no meter says which fuel that is.",
            "Name it, as in --fuel additional=propane.",
        )
    return _under_fuel(column, stated_fuel)


def _steam_finding(path: Path, *, is_divided: bool) -> Finding:
    """Return the finding that says how the old District Heating column was read."""
    if is_divided:
        advice = "The run's meters divide it."
    else:
        advice = (
            "It is all taken as hot water; if it is steam, "
            "use --fuel district_hot_water=district_steam."
        )
    return Finding(
        "steam-in-district-heating",
        f"{path}: before EnergyPlus 23.2, District Heating includes steam. {advice}",
    )
