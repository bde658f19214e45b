"""Energy use from eplusout.sql: from its tables where they serve, and else from its meters."""

from dataclasses import replace
from functools import cache
from pathlib import Path

from ...domain.errors import InputError
from ..choices import ReadChoices
from ..energy_use import EnergyUse
from .agreement.hours import period_hours_in
from .checked_tables import use_from_tables
from .figures.cut_names import restore_names
from .figures.meter_energy import use_from_meters
from .figures.old_columns import has_old_columns
from .figures.table_energy import COARSE_ROUNDING, has_energy, with_building
from .formats.database import open_database
from .formats.errors import REQUEST_OUTPUTS, MissingOutputs
from .formats.meters import pick_meters
from .formats.periods import choose_period
from .formats.sql import SqlResult
from .formats.tables import METER_TABLES, version_in, wanted_tables
from .runs.logs import period_hours_beside


def read_sql(path: Path, choices: ReadChoices) -> EnergyUse:
    with open_database(path) as query:
        result = SqlResult(query, path)
        result.require_finished()
        tables = result.tables(wanted_tables(design=choices.design))
        if has_old_columns(tables):
            tables.rows |= result.tables(METER_TABLES).rows
        tables.read_header(result.build())
        restore_names(tables, result, path)
        periods = result.periods()
        period = None if periods is None else choose_period(periods, choices.run_period, path)
        several = periods is not None and len(periods) > 1
        hours = result.hours(period) if period else None
        # The tables add up all the weather run periods, so they serve only where there is one.
        if has_energy(tables) and not several:
            meters = cache(lambda: result.totals(period, strict=False) if period else {})
            simulated = [hours] if hours else period_hours_in(tables)
            simulated = simulated or period_hours_beside(path, tables.stamp)
            quick = result.is_huge() and not has_old_columns(tables)
            use = use_from_tables(
                tables, path, choices, read_meters=dict if quick else meters, period_hours=simulated
            )
            if quick and (use.rounding > COARSE_ROUNDING or tables.cut_names):
                use = use_from_tables(
                    tables, path, choices, read_meters=meters, period_hours=simulated
                )
            hours = use.hours or hours
        elif period and (totals := result.totals(period)):
            use = with_building(use_from_meters(totals, path), tables, choices)
        else:
            raise _nothing_to_read(result, several, path)
        return replace(
            use,
            hours=hours,
            run_period=period.name if period else use.run_period,
            floor_area=use.floor_area or result.floor_area(),
            energyplus_version=use.energyplus_version or version_in(result.build()),
            severe_errors=result.severe_errors(),
        )


def _nothing_to_read(result: SqlResult, several: bool, path: Path) -> InputError:
    tables = "tables that add up all its run periods" if several else "no End Uses table"
    meters = "its meters have no values" if pick_meters(result.meters()) else "no energy meters"
    return MissingOutputs(f"The file has {tables}, and {meters}.", REQUEST_OUTPUTS, path)
