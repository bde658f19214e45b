"""eplusmtr.csv and eplusout.csv, as ReadVarsESO or EnergyPlus itself writes them."""

import csv
import math
import re
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from ....domain.errors import InputError
from ....domain.units import energy_unit_size
from .delimited import delimiter_and_lines
from .errors import MissingOutputs
from .meters import ReportedMeter, frequency_of, is_useful
from .series import ReportedSeries, Series, parse_when

#: Such as Electricity:Facility [J](Hourly).
_HEADING = re.compile(r"(?P<name>.+) \[(?P<unit>\w+)\] ?\((?P<frequency>[A-Za-z ]+)\)")


class _Column(NamedTuple):
    """The column of a useful meter, with the values that have been read from it so far."""

    place: int
    meter: ReportedMeter
    joules_per_unit: float
    series: Series


def read_meter_csv(path: Path) -> ReportedSeries:
    """Return the meters of a CSV output."""
    delimiter, lines = delimiter_and_lines(path)
    # An error would otherwise keep the file open, and so locked on Windows.
    with closing(lines):
        return _meters_in(lines, delimiter, path)


def _meters_in(lines: Iterator[str], delimiter: str, path: Path) -> ReportedSeries:
    """Return the meters in the lines of the CSV output at `path`."""
    rows = csv.reader(lines, delimiter=delimiter)
    headings = next(rows)
    columns = _useful_columns(headings)
    for line_number, cells in enumerate(rows, start=2):
        if any(cell.strip() for cell in cells[len(headings) :]):
            raise MissingOutputs(
                "A row has more values than there are headings, so they cannot be told apart.",
                "Give the run's SQL, ESO or MTR file.",
                path,
                line_number,
            )
        try:
            # A spreadsheet writes semicolons where its language has a decimal comma.
            _add_row(columns, cells, decimal_comma=delimiter == ";")
        except ValueError as error:
            raise InputError(
                "A value is not a number.", "Give the file unedited.", path, line_number
            ) from error
        except InputError as error:
            raise error.at(path, line_number) from None
    meters = ReportedSeries(series={}, names=_meter_names(headings))
    for column in columns:
        meters.add(column.meter, column.series)
    return meters


def _meter_names(headings: list[str]) -> list[str]:
    """Return the name of each meter of energy, and of any whose heading has lost its unit."""
    names = []
    for heading in headings:
        name, _, rest = heading.strip().partition("[")
        is_energy = rest.startswith("J]") or is_useful(name.strip())
        if is_energy:
            parts = _HEADING.fullmatch(heading.strip())
            names.append(parts["name"] if parts else name.strip())
    return names


def _useful_columns(headings: list[str]) -> list[_Column]:
    """Return a column, with no values yet, for each meter of the building's use or generation."""
    columns = []
    for place, heading in enumerate(headings):
        parts = _HEADING.fullmatch(heading.strip())
        if parts and is_useful(parts["name"]):
            meter = ReportedMeter(parts["name"], frequency_of(parts["frequency"]))
            joules_per_unit, _ = energy_unit_size(parts["unit"])
            columns.append(_Column(place, meter, joules_per_unit, series=[]))
    return columns


def _add_row(columns: list[_Column], cells: list[str], *, decimal_comma: bool) -> None:
    """Add a row's values to their columns, or raise ValueError for one that is not a number."""
    for place, _, joules_per_unit, series in columns:
        # A meter's cell is blank or missing in the rows of other frequencies.
        text = cells[place].strip() if place < len(cells) else ""
        if not text:
            continue
        if decimal_comma:
            text = text.replace(",", ".")
        joules = joules_per_unit * float(text)
        if not math.isfinite(joules):
            raise ValueError(text)
        series.append((parse_when(cells[0]), joules))
