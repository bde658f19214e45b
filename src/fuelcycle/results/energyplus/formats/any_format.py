"""The tables or the meters of a file, whichever format it is in."""

from pathlib import Path

from .database import open_database
from .recognition import Format
from .series import MeterSeries
from .sql import SqlResult
from .tables import Tables, Wanted


def tables_in(path: Path, kind: Format, wanted: Wanted) -> Tables:
    if kind == "sql":
        with open_database(path) as query:
            return SqlResult(query, path).tables(wanted)
    if kind == "json":
        from .json_output import read_json

        return read_json(path, wanted)[0]
    from .table_files import READERS

    return READERS[kind](path, wanted) if kind in READERS else Tables(wanted)


def series_in(path: Path, kind: Format) -> MeterSeries:
    """The meters of a CSV or JSON output, over the weather run."""
    from .json_output import read_json
    from .meter_csv import read_meter_csv
    from .series import weather_run_of

    meters = read_json(path, {})[1] if kind == "json" else read_meter_csv(path)
    return {pair: weather_run_of(series, pair[1]) for pair, series in meters.items()}
