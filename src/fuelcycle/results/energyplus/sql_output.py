"""Energy use from eplusout.sql: from its tables where they serve, and else from its meters."""

from dataclasses import replace
from functools import cache, partial
from pathlib import Path

from ..choices import ReadChoices
from ..energy_use import EnergyUse
from .agreement.hours import period_hours_in
from .checked_tables import no_meters, use_from_tables
from .figures.cut_names import restore_names
from .figures.meter_energy import MeterTotals, use_from_meters
from .figures.old_columns import has_old_columns
from .figures.table_energy import COARSE_ROUNDING, has_energy, with_building
from .figures.uncounted_meters import CUMULATIVE, uncounted_meters
from .formats.database import open_database
from .formats.errors import REQUEST_OUTPUTS, MissingOutputs
from .formats.meters import pick_meters
from .formats.periods import Period, choose_period
from .formats.sql import SqlResult
from .formats.tables import METER_TABLES, Tables, version_in, wanted_tables
from .runs.logs import period_hours_beside


def read_sql(path: Path, choices: ReadChoices) -> EnergyUse:
    """Return the energy use in an SQL file, over the chosen run period or its only one."""
    with open_database(path) as query:
        result = SqlResult(query, path)
        result.require_finished()
        tables = _read_tables(result, choices)
        unconfirmed_names = restore_names(tables, result, path)
        periods = result.periods()
        # A trimmed file does not list its run periods, and can be read only from its tables.
        period = None if periods is None else choose_period(periods, choices.run_period, path)
        has_several_periods = periods is not None and len(periods) > 1
        hours = result.hours(period) if period else None
        if choices.design:
            result.add_design_details(tables, period)
        # The tables add up all the weather run periods, so they serve only where there is one.
        if has_energy(tables) and not has_several_periods:
            use = _use_from_sql_tables(result, tables, path, choices, period=period, hours=hours)
            use = replace(use, unconfirmed_names=unconfirmed_names)
            hours = use.hours or hours
        elif period and (totals := result.totals(period)):
            use = with_building(_use_from_sql_meters(result, totals, path), tables, choices)
        else:
            raise _nothing_to_read(result, path, has_several_periods=has_several_periods)
        return replace(
            use,
            hours=hours,
            run_period=period.name if period else use.run_period,
            floor_area=use.floor_area or result.floor_area(),
            energyplus_version=use.energyplus_version or version_in(result.version_line()),
            severe_errors=result.severe_errors(),
        )


def _use_from_sql_meters(result: SqlResult, totals: MeterTotals, path: Path) -> EnergyUse:
    """Return the energy use that the meters' `totals` give, with what they leave out."""
    listed = [name for _, name, _ in result.meters]
    listed += [CUMULATIVE + name for name in result.cumulative_meter_names()]
    left_out = uncounted_meters(
        listed, totals, path, has_other_periods=result.has_other_environments()
    )
    return replace(use_from_meters(totals, path), left_out=left_out)


def _read_tables(result: SqlResult, choices: ReadChoices) -> Tables:
    """Return the tables that are needed."""
    tables = result.tables(wanted_tables(design=choices.design))
    if has_old_columns(tables):
        tables.rows |= result.tables(METER_TABLES).rows
    tables.read_header(result.version_line())
    return tables


def _use_from_sql_tables(
    result: SqlResult,
    tables: Tables,
    path: Path,
    choices: ReadChoices,
    *,
    period: Period | None,
    hours: float | None,
) -> EnergyUse:
    """Return the tables' energy use, checked against the meters unless that is slow and needless.

    `period` is the file's one run period, and `hours` is its length, where the file has them.
    """

    @cache
    def read_meters() -> MeterTotals:
        """Return the meters' totals over the run period."""
        return result.trusted_totals(period) if period else {}

    if hours:
        period_hours = [hours]
    else:
        period_hours = period_hours_in(tables) or period_hours_beside(path, tables.stamp)
    read_tables = partial(
        use_from_tables,
        tables,
        path,
        choices,
        period_hours=period_hours,
        tariff_warnings=result.tariff_warnings(),
    )
    if result.is_huge() and not has_old_columns(tables):
        use = read_tables(read_meters=no_meters)
        needs_meters = use.rounding > COARSE_ROUNDING or tables.cut_names
        if not needs_meters:
            return use
    return read_tables(read_meters=read_meters)


def _nothing_to_read(result: SqlResult, path: Path, *, has_several_periods: bool) -> MissingOutputs:
    """Return the error for a file in which neither the tables nor the meters serve."""
    if has_several_periods:
        tables = "tables that add up all its run periods"
    else:
        tables = "no End Uses table"
    meters = "its meters have no values" if pick_meters(result.meters) else "no energy meters"
    return MissingOutputs(f"The file has {tables}, and {meters}.", REQUEST_OUTPUTS, path)
