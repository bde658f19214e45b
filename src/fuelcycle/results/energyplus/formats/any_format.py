"""The tables or the meters of a file, whichever format it is in."""

from pathlib import Path
from typing import TYPE_CHECKING

from .database import open_database
from .recognition import Format
from .sql import SqlResult
from .tables import Tables, Wanted

if TYPE_CHECKING:
    from .series import MeterSeries


def tables_in(path: Path, file_format: Format, wanted: Wanted) -> Tables:
    """Return the `wanted` summary tables of a file. A format that has none gives no rows."""
    if file_format == "sql":
        with open_database(path) as query:
            return SqlResult(query, path).tables(wanted)
    if file_format == "json":
        from .json_output import read_json

        return read_json(path, wanted).tables

    from .table_files import READERS

    if file_format in READERS:
        return READERS[file_format](path, wanted)
    return Tables(wanted)


def series_in(path: Path, file_format: Format) -> "MeterSeries":
    """Return the meters of a CSV or JSON output over the weather run, without design days."""
    from .cumulative import with_shapes
    from .json_output import read_json
    from .meter_csv import read_meter_csv
    from .series import weather_run_of

    meters = read_json(path, wanted={}).meters if file_format == "json" else read_meter_csv(path)
    usable = with_shapes(meters.series, "plain", "either")
    return {meter: weather_run_of(series, meter.frequency) for meter, series in usable.items()}
