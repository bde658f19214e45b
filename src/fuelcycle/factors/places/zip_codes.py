"""ZIP codes, through EPA's Power Profiler table or the user's own copy of it."""

import csv
import os
import re
from collections.abc import Collection
from pathlib import Path

from ...domain.errors import InputError
from ...files.published import packed_text
from ...files.sheets import column_finder, read_records
from .regions import find_region

TABLE_VARIABLE = "FUELCYCLE_ZIP_TABLE"
_COLUMNS = {
    "zip": ("zip code",),
    "state": (),
    "utility": ("UtilName", "utility name"),
    "subregion": ("SUBRGN", "eGRID subregion"),
}


def utilities_of(code: str) -> list[dict[str, str]]:
    lines = re.findall(rf"\n({code},.*)", packed_text("factors/data/zip_subregions.csv.gz"))
    return list(csv.DictReader(lines, list(_COLUMNS)))


def _in_table(code: str, table: Path) -> list[dict[str, str]]:
    needed = {"zip", "subregion"}
    listed = read_records(
        table, column_finder(_COLUMNS), needed.issubset, "the columns zip and SUBRGN"
    )
    return [{name: row[name] for name in _COLUMNS} for row in listed if row["zip"].zfill(5) == code]


def region_of_zip(
    text: str, table: Path | None, codes: Collection[str], chosen: str | None = None
) -> str:
    """The ZIP's subregion, or its state if `codes` has no subregion. `chosen` settles a tie."""
    # Spreadsheets and TOML numbers drop leading zeros.
    match = re.fullmatch(r"(\d{1,5})(-\d{4}|\.0)?", text.strip())
    if not match:
        raise InputError(f"{text!r} is not a ZIP code.", "Give five digits.")
    code = match[1].zfill(5)
    named = os.environ.get(TABLE_VARIABLE)
    table = table or (Path(named) if named else None)
    rows = _in_table(code, table) if table else utilities_of(code)
    if not rows:
        raise InputError(f"The table has no ZIP {code}.", "Check it, or give --region.", table)
    by_state = not any(row["subregion"].upper() in codes for row in rows) and rows[0]["state"]
    utilities: dict[str, list[str]] = {}
    for row in rows:
        place = row["state" if by_state else "subregion"].upper()
        utilities.setdefault(place, []).append(row["utility"])
    region = find_region(chosen) if chosen else None
    if region and region.code in utilities:
        return region.code
    if len(utilities) == 1 and not chosen:
        return next(iter(utilities))
    served = "; ".join(f"{place} by {', '.join(names)}" for place, names in utilities.items())
    raise InputError(
        f"ZIP {code} is served in {served}" + (f", and not in {chosen}." if chosen else "."),
        "Give your utility's region with --region.",
    )
