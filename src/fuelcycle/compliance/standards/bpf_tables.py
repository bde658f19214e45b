"""Tables of building performance factors: a row for each climate zone, a column for each type."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Final

from ...domain.errors import InputError
from ...domain.names import normalized_name
from ...files.published import published_rows
from ...files.sheets import read_records
from ..building import BUILDING_TYPES, building_type_of_column, parse_climate
from .standard import BpfRow, BpfTable

#: The folder of the built-in standards and their tables.
DATA_FOLDER: Final = Path(__file__).parent / "data"

#: A BPF any higher than this was meant as a percentage.
_HIGHEST_BPF = 2
#: What stands in place of a climate zone for the row of renewable fractions.
_RF_ROW = "RF"
#: What parts the zones of a row that has several, as in "5A/5B" or "0A and 1A".
_ZONE_SEPARATOR = re.compile(r"[/,&]| and ")


def can_be_bpf(number: float) -> bool:
    """Return whether a number is in the range of a building performance factor."""
    return 0 < number <= _HIGHEST_BPF


def can_be_rf(number: float) -> bool:
    """Return whether a number is in the range of a renewable fraction."""
    return 0 <= number < 1


def built_in_table(name: str) -> BpfTable:
    """Return a table that ships with the package, by a name such as "90.1-2019_cost"."""
    rows = {}
    for cells in published_rows(f"compliance/standards/data/{name}.csv"):
        by_type = {building_type: float(cells[building_type]) for building_type in BUILDING_TYPES}
        row = BpfRow(label=cells["zone"], by_type=by_type)
        for zone in row.label.split("/"):
            rows[zone] = row
    return _table_of(rows, DATA_FOLDER / f"{name}.csv")


def read_bpf_table(path: Path) -> BpfTable:
    """Return the table in a user's file, which may leave out zones, types and cells."""
    records = read_records(
        path,
        _column_of,
        is_header=lambda columns: "zone" in columns and len(columns) > 1,
        expected="a column named zone, and one for each building type",
        only=["zone", *BUILDING_TYPES],
    )
    rows: dict[str, BpfRow] = {}
    for record in records:
        with record.located():
            by_type = {
                building_type: record.number(building_type)
                for building_type in BUILDING_TYPES
                if record[building_type]
            }
            row = BpfRow(label=record["zone"], by_type=by_type)
            _require_figures_in_range(row)
            for zone in _zones_of(row):
                # One label may name a zone twice, as "7A/7B" does.
                if zone in rows and rows[zone] is not row:
                    raise InputError(f"The zone {zone} has two rows.", "Keep one.")
                rows[zone] = row
    return _table_of(rows, path)


def _column_of(heading: str) -> str | None:
    """Return "zone" or the building type that a heading stands for, or else None."""
    if normalized_name(heading) in ("zone", "climatezone"):
        return "zone"
    return building_type_of_column(heading)


def _is_rf_row(row: BpfRow) -> bool:
    """Return whether a row's label says that it holds renewable fractions."""
    return normalized_name(row.label) in ("rf", "renewablefraction")


def _require_figures_in_range(row: BpfRow) -> None:
    """Raise if a figure cannot be what its row holds, as when it is a percentage."""
    if _is_rf_row(row):
        is_in_range, noun = can_be_rf, "an RF"
    else:
        is_in_range, noun = can_be_bpf, "a BPF"
    for figure in row.by_type.values():
        if not is_in_range(figure):
            raise InputError(f"{figure:g} cannot be {noun}.", "Give a fraction, such as 0.55.")


def _zones_of(row: BpfRow) -> Iterator[str]:
    """Yield each climate zone that a row's label names, or `_RF_ROW` for the fractions' row."""
    if _is_rf_row(row):
        yield _RF_ROW
    else:
        for name in _ZONE_SEPARATOR.split(row.label):
            yield parse_climate(name)


def _table_of(rows: dict[str, BpfRow], file: Path) -> BpfTable:
    """Return the table of these rows, with any row of renewable fractions set apart."""
    zone_rows = {zone: row for zone, row in rows.items() if zone != _RF_ROW}
    fractions = rows[_RF_ROW].by_type if _RF_ROW in rows else {}
    return BpfTable(zone_rows, fractions, file)
