"""Reading one result file, in any format, into an `EnergyUse`."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from ...domain.errors import InputError
from ...domain.findings import Finding, count_with_noun
from ...domain.names import normalized_name, unknown_name
from ..choices import ReadChoices
from ..energy_use import YEAR_HOURS, EnergyUse
from .agreement.hours import hours_findings, period_hours_in
from .agreement.meters import with_unmetered
from .checked_tables import no_meters, use_from_tables
from .figures.meter_energy import MeterTotals
from .figures.model_meters import model_meter_names
from .figures.old_columns import ReadMeters
from .figures.table_energy import COARSE_ROUNDING, has_energy, with_building
from .formats.any_format import tables_in
from .formats.errors import REQUEST_OUTPUTS, MissingOutputs
from .formats.recognition import Format
from .formats.tables import METER_TABLES, Tables, Wanted, wanted_tables
from .runs.folders import files_of_same_run
from .runs.logs import period_hours_beside, require_success
from .runs.tariff_warnings import tariff_warnings_beside
from .sql_output import read_sql


def read_output(path: Path, file_format: Format, choices: ReadChoices) -> EnergyUse:
    """Return the energy use in one result file, unless the logs beside it show a failed run."""
    logged_severe_errors = require_success(path)
    use = _read_by_format(path, file_format, choices)
    if use.basis == "meters":
        use = with_unmetered(use, model_meter_names(path, use.stamp, use.by_fuel))
    severe_errors = logged_severe_errors or use.severe_errors
    return replace(use, findings=(*use.findings, *_run_findings(use, path, severe_errors)))


def _run_findings(use: EnergyUse, path: Path, severe_errors: int) -> Iterator[Finding]:
    """Yield the findings that a run can draw in any format."""
    if severe_errors:
        errors = count_with_noun(severe_errors, "severe error")
        yield Finding("severe-errors", f"{path}: the run has {errors}. Read its .err file.")
    if use.hours is None:
        message = f"{path} does not show a whole year, nor how many hours it covers."
        yield Finding("part-year", message)
    if not use.by_fuel:
        yield Finding("no-energy", f"{path}: the building uses no energy.")


def _read_by_format(path: Path, file_format: Format, choices: ReadChoices) -> EnergyUse:
    """Return the energy use that the reader of this format gives."""
    if file_format == "sql":
        return read_sql(path, choices)
    if file_format == "eso":
        from .figures.eso_energy import read_eso

        return read_eso(path, choices.run_period)
    if file_format == "meter-csv":
        return _read_meter_csv(path)
    if file_format == "json":
        return _read_json(path, choices)
    tables = tables_in(path, file_format, _tables_to_read(choices))
    use = _use_from_table_file(tables, path, choices, read_meters=no_meters)
    if use.rounding > COARSE_ROUNDING and (totals := _meters_beside(use, path)):
        return _use_from_table_file(tables, path, choices, read_meters=lambda: totals)
    return use


def _meters_beside(use: EnergyUse, path: Path) -> MeterTotals:
    """Return the meters' totals in an MTR or ESO file of the same simulation, or else none."""
    from .formats.eso import EsoResult

    for file in files_of_same_run(path, ".mtr", ".eso"):
        try:
            result = EsoResult(file)
            environment, totals = result.totals(run_period=None)
        except InputError:  # The tables then keep their rounding, and say so.
            continue
        if use.stamp and result.stamp == use.stamp and 24 * environment.days == use.hours:
            return totals
    return {}


def _tables_to_read(choices: ReadChoices) -> Wanted:
    """Return every table that may be needed, since a text file is read only once."""
    return {**wanted_tables(design=choices.design), **METER_TABLES}


def _read_meter_csv(path: Path) -> EnergyUse:
    """Return the energy use in a CSV of meters."""
    from .figures.series_energy import use_from_series
    from .formats.meter_csv import read_meter_csv

    use = use_from_series(read_meter_csv(path), path)
    period_hours = period_hours_beside(path, stamp=None)
    return use.noted(*hours_findings(use, period_hours, Tables(wanted={})))


def _read_json(path: Path, choices: ReadChoices) -> EnergyUse:
    """Return the energy use in a JSON output: from its tables, or else from its meters."""
    from .figures.series_energy import use_from_series
    from .formats.json_output import json_totals, read_json

    tables, meters = read_json(path, _tables_to_read(choices))
    if has_energy(tables):
        return _use_from_table_file(
            tables, path, choices, read_meters=lambda: json_totals(meters.series)
        )
    use = with_building(use_from_series(meters, path), tables, choices)
    use = use.noted(*hours_findings(use, period_hours_beside(path, tables.stamp), tables))
    return replace(use, severe_errors=tables.severe_errors)


def _use_from_table_file(
    tables: Tables, path: Path, choices: ReadChoices, *, read_meters: ReadMeters
) -> EnergyUse:
    """Return the energy use in the tables of a text file, which cannot part its run periods."""
    if not has_energy(tables):
        raise MissingOutputs("The file has no EnergyPlus End Uses table.", REQUEST_OUTPUTS)
    period_hours = period_hours_in(tables) or period_hours_beside(path, tables.stamp)
    use = use_from_tables(
        tables,
        path,
        choices,
        read_meters=read_meters,
        period_hours=period_hours,
        tariff_warnings=tariff_warnings_beside(path),
    )
    if use.hours and use.hours > max(YEAR_HOURS):
        raise MissingOutputs(
            f"The tables cover {use.hours:g} hours: they add up several run periods or years.",
            REQUEST_OUTPUTS,
        )
    chosen, stated = choices.run_period, use.run_period
    if chosen and stated and normalized_name(chosen) != normalized_name(stated):
        raise unknown_name(chosen, [stated], "run period")
    return replace(use, severe_errors=tables.severe_errors)
