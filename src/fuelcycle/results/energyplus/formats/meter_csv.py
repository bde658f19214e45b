"""eplusmtr.csv and eplusout.csv, as ReadVarsESO or EnergyPlus itself writes them."""

import csv
import math
import re
from itertools import chain
from pathlib import Path

from ....domain.errors import InputError
from ....domain.units import energy_unit
from ....files.disk import decode, line_blocks
from .meters import frequency_of, is_useful
from .series import MeterSeries, Series, parse_when, without_cumulative

_HEADING = re.compile(r"(.+) \[(\w+)\] ?\(([A-Za-z ]+)\)")


def read_meter_csv(path: Path) -> MeterSeries:
    lines = (line for block in line_blocks(path) for line in decode(block).splitlines())
    first = next(lines)
    mark = re.search(r"[,;\t]", first)
    delimiter = mark[0] if mark else ","
    rows = csv.reader(chain([first], lines), delimiter=delimiter)
    meters: MeterSeries = {}
    columns: list[tuple[int, Series, float]] = []
    for place, heading in enumerate(next(rows)):
        match = _HEADING.fullmatch(heading.strip())
        if match and is_useful(match[1]):
            series = meters[match[1], frequency_of(match[3])] = []
            columns.append((place, series, energy_unit(match[2])[0]))
    for line, cells in enumerate(rows, start=2):
        try:
            for place, series, size in columns:
                if text := "".join(cells[place : place + 1]).strip():
                    joules = size * float(text.replace(",", ".") if delimiter == ";" else text)
                    if not math.isfinite(joules):
                        raise ValueError(text)
                    series.append((parse_when(cells[0]), joules))
        except ValueError as error:
            raise InputError(
                "A value is not a number.", "Give the file unedited.", path, line
            ) from error
        except InputError as error:
            raise error.at(path, line) from None
    return without_cumulative(meters)
