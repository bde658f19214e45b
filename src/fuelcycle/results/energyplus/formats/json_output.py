"""eplusout.json, which Output:JSON writes with the tables, the meters or both."""

import json
from pathlib import Path
from typing import Any

from ....domain.errors import InputError
from ....domain.names import normalized_name
from ....files.disk import MAX_MODEL_BYTES, decode, read_bytes
from .meters import frequency_of, is_useful, pick_meters
from .series import MeterSeries, parse_when, weather_run_of, without_cumulative
from .tables import Cell, Row, Tables, Wanted, split_unit


def _document(path: Path) -> dict[str, Any]:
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


def read_json(path: Path, wanted: Wanted) -> tuple[Tables, MeterSeries]:
    document = _document(path)
    try:
        return _tables(document, wanted), _meters(document)
    except (AttributeError, IndexError, KeyError, TypeError, ValueError) as error:
        raise InputError(
            f"The JSON is not laid out as EnergyPlus writes it ({error!r}).",
            "Simulate again.",
            path,
        ) from error


def _tables(document: dict[str, Any], wanted: Wanted) -> Tables:
    tables = Tables(wanted)
    simulation = document["SimulationResults"]["Simulation"]
    tables.read_header(simulation["ProgramVersion"])
    tables.severe_errors = int(simulation.get("ErrorSummary", {}).get("NumSevere") or 0)
    for report in document.get("TabularReports") or ():
        for table in report["Tables"]:
            rows = tables.rows_to_fill(report["ReportName"], report["For"], table["TableName"])
            if rows is not None:
                rows += (_row(name, table["Cols"], cells) for name, cells in table["Rows"].items())
    return tables


def _row(name: str, headings: list[str], texts: list[str]) -> Row:
    columns = map(split_unit, headings)
    cells = {
        normalized_name(n): Cell(text.strip(), u)
        for (n, u), text in zip(columns, texts, strict=False)
    }
    return Row(name if ":" in name else split_unit(name)[0], cells)


def _meters(document: dict[str, Any]) -> MeterSeries:
    meters: MeterSeries = {}
    for frequency, table in (document.get("MeterData") or {}).items():
        rows = [(parse_when(when), values) for row in table["Rows"] for when, values in row.items()]
        for place, column in enumerate(table["Cols"]):
            name = column["Variable"]
            if column["Units"] == "J" and is_useful(name):
                series = [
                    (w, float(values[place])) for w, values in rows if values[place] is not None
                ]
                meters[name, frequency_of(frequency)] = series
    return without_cumulative(meters)


def json_totals(meters: MeterSeries) -> dict[str, float]:
    """Each meter's total over the weather run, where it can be told from the design days."""
    picked = pick_meters((pair, *pair) for pair in meters if pair[1] != "annual")
    return {pair[0]: sum(j for _, j in weather_run_of(meters[pair], pair[1])) for pair in picked}
