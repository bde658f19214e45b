"""Telling what a result file is, and reading it by that."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from ...domain.findings import Finding, with_noun
from ...domain.names import normalized_name, unknown_name
from ..choices import ReadChoices
from ..energy_use import YEAR_HOURS, EnergyUse
from .agreement.hours import hours_findings, period_hours_in
from .agreement.meters import with_unmetered
from .checked_tables import use_from_tables
from .figures.old_columns import ReadMeters
from .figures.table_energy import has_energy, with_building
from .formats.any_format import tables_in
from .formats.errors import REQUEST_OUTPUTS, MissingOutputs
from .formats.recognition import Format
from .formats.tables import METER_TABLES, Tables, wanted_tables
from .runs.logs import meter_names_beside, period_hours_beside, require_success
from .sql_output import read_sql


def read_output(path: Path, kind: Format, choices: ReadChoices) -> EnergyUse:
    severe = require_success(path)
    if kind == "sql":
        use = read_sql(path, choices)
    elif kind == "eso":
        from .figures.eso_energy import read_eso

        use = read_eso(path, choices.run_period)
    elif kind == "meter-csv":
        from .figures.series_energy import use_from_series
        from .formats.meter_csv import read_meter_csv

        use = use_from_series(read_meter_csv(path), path)
        use = use.noted(*hours_findings(use, period_hours_beside(path, None), Tables({})))
    else:
        use = _read_tables(path, kind, choices)
    if use.basis == "meters":
        use = with_unmetered(use, meter_names_beside(path))
    findings = [*use.findings]
    if severe := severe or use.severe_errors:
        message = f"{path}: the run has {with_noun(severe, 'severe error')}. Read its .err file."
        findings.append(Finding("severe-errors", message))
    if use.hours is None:
        message = f"{path} does not show a whole year, nor how many hours it covers."
        findings.append(Finding("part-year", message))
    if not use.by_fuel:
        findings.append(Finding("no-energy", f"{path}: the building uses no energy."))
    return replace(use, findings=tuple(findings))


def _read_tables(path: Path, kind: Format, choices: ReadChoices) -> EnergyUse:
    wanted = {**wanted_tables(design=choices.design), **METER_TABLES}
    metered: ReadMeters = dict
    if kind == "json":
        from .figures.series_energy import use_from_series
        from .formats.json_output import json_totals, read_json

        tables, meters = read_json(path, wanted)
        if not has_energy(tables):
            use = with_building(use_from_series(meters, path), tables, choices)
            use = use.noted(*hours_findings(use, period_hours_beside(path, tables.stamp), tables))
            return replace(use, severe_errors=tables.severe_errors)
        metered = partial(json_totals, meters)
    else:
        tables = tables_in(path, kind, wanted)
    if not has_energy(tables):
        raise MissingOutputs("The file has no EnergyPlus End Uses table.", REQUEST_OUTPUTS)
    periods = period_hours_in(tables) or period_hours_beside(path, tables.stamp)
    use = use_from_tables(tables, path, choices, metered, periods)
    if use.hours and use.hours > max(YEAR_HOURS):
        raise MissingOutputs(
            f"The tables cover {use.hours:g} hours: they add up several run periods or years.",
            REQUEST_OUTPUTS,
        )
    if (
        choices.run_period
        and use.run_period
        and normalized_name(choices.run_period) != normalized_name(use.run_period)
    ):
        raise unknown_name(choices.run_period, [use.run_period], "run period")
    return replace(use, severe_errors=tables.severe_errors)
