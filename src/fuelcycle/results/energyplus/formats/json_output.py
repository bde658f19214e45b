"""eplusout.json, which Output:JSON writes with the tables, the meters or both."""

import json
from pathlib import Path
from typing import Any, NamedTuple

from ....domain.errors import InputError
from ....files.disk import MAX_MODEL_BYTES, decode, read_bytes
from .cumulative import with_shapes
from .meters import ReportedMeter, frequency_of, is_useful
from .series import (
    MeterSeries,
    ReportedSeries,
    parse_when,
    pick_series,
    total_joules,
    weather_run_of,
)
from .tables import Row, Tables, Wanted, cells_by_column, split_unit


class JsonOutput(NamedTuple):
    """What one JSON file holds. Either part can be empty."""

    tables: Tables
    meters: ReportedSeries


def read_json(path: Path, wanted: Wanted) -> JsonOutput:
    """Return the `wanted` tables and the useful meters of a JSON output."""
    document = _load_document(path)
    try:
        return JsonOutput(_tables(document, wanted), _meters(document))
    except (AttributeError, IndexError, KeyError, TypeError, ValueError) as error:
        raise InputError(
            f"The JSON is not laid out as EnergyPlus writes it ({error!r}).",
            "Simulate again.",
            path,
        ) from error


def json_totals(meters: MeterSeries) -> dict[str, float]:
    """Return each meter's total over the weather run in J, by the meter's name.

    They serve only to check and refine the tables. So annual values, which cannot be told from
    those of the design days, are left out, as is any meter that could be a running total.
    """
    meters = with_shapes(meters, "plain")
    picked = pick_series(
        meter
        for meter, series in meters.items()
        # The running total of a whole run period is written as zero.
        if meter.frequency != "annual" and (meter.frequency != "runperiod" or total_joules(series))
    )
    return {
        meter.name: total_joules(weather_run_of(meters[meter], meter.frequency)) for meter in picked
    }


def _load_document(path: Path) -> dict[str, Any]:
    """Return the parsed file, if it is EnergyPlus's main JSON output."""
    try:
        document = json.loads(decode(read_bytes(path, MAX_MODEL_BYTES)), strict=False)
    except (ValueError, RecursionError) as error:
        raise InputError("The JSON is cut off or damaged.", "Simulate again.", path) from error
    if not isinstance(document, dict) or "SimulationResults" not in document:
        raise InputError(
            "This JSON is not EnergyPlus's main output.",
            "Give eplusout.json, which Output:JSON writes.",
            path,
        )
    return document


def _tables(document: dict[str, Any], wanted: Wanted) -> Tables:
    """Return the `wanted` tables, with the run's version and its count of severe errors."""
    tables = Tables(wanted)
    simulation = document["SimulationResults"]["Simulation"]
    tables.read_header(simulation["ProgramVersion"])
    tables.severe_errors = int(simulation.get("ErrorSummary", {}).get("NumSevere") or 0)
    for report in document.get("TabularReports") or ():
        for table in report["Tables"]:
            rows = tables.rows_to_fill(report["ReportName"], report["For"], table["TableName"])
            if rows is None:
                continue
            # A table with no rows, such as a tariff's charges where it has none, is null.
            for name, texts in (table["Rows"] or {}).items():
                rows.append(_row(name, table["Cols"], texts))
    return tables


def _row(name: str, headings: list[str], texts: list[str]) -> Row:
    """Return a table's row from its name and the text under each heading."""
    cells = cells_by_column(headings, (text.strip() for text in texts))
    # In "End Use:Subcategory", square brackets are part of the name, and are not a unit.
    if ":" not in name:
        name, _ = split_unit(name)
    return Row(name, cells)


def _meters(document: dict[str, Any]) -> ReportedSeries:
    """Return the meters of a JSON output."""
    meters = ReportedSeries(series={}, names=[])
    for frequency, table in (document.get("MeterData") or {}).items():
        # Each row is {date: [one value for each column]}.
        rows = [(parse_when(date), values) for row in table["Rows"] for date, values in row.items()]
        for place, column in enumerate(table["Cols"]):
            name = column["Variable"]
            if column["Units"] == "J" or is_useful(name):
                meters.names.append(name)
            if column["Units"] == "J" and is_useful(name):
                series = [(when, float(row[place])) for when, row in rows if row[place] is not None]
                meters.add(ReportedMeter(name, frequency_of(frequency)), series)
    return meters
