"""ZIP codes, through EPA's Power Profiler table or the user's own copy of it."""

import csv
import os
import re
from collections.abc import Collection
from pathlib import Path

from ...domain.errors import InputError
from ...files.published import gzipped_table_text
from ...files.sheets import column_finder, read_records
from .regions import find_region

#: The environment variable that may hold the path of the user's own table.
TABLE_VARIABLE = "FUELCYCLE_ZIP_TABLE"
#: The columns of the table that ships, in order, each with its other headings in a user's copy.
_COLUMNS = {
    "zip": ("zip code",),
    "state": (),
    "utility": ("UtilName", "utility name"),
    "subregion": ("SUBRGN", "eGRID subregion"),
}
#: A ZIP or a ZIP+4. Spreadsheets and TOML numbers drop its leading zeros, and may add ".0".
_ZIP_CODE = re.compile(r"(?P<digits>\d{1,5})(-\d{4}|\.0)?")


def utilities_of(zip_code: str) -> list[dict[str, str]]:
    """Return the row of each utility that serves a five-digit ZIP, from the table that ships."""
    # Searching the text is much quicker than parsing the whole table.
    lines = re.findall(
        rf"\n({zip_code},.*)", gzipped_table_text("factors/data/zip_subregions.csv.gz")
    )
    return list(csv.DictReader(lines, fieldnames=list(_COLUMNS)))


def _utilities_in_table(zip_code: str, table: Path) -> list[dict[str, str]]:
    """Return the row of each utility that serves a five-digit ZIP, from the user's own table."""
    records = read_records(
        table,
        column_of=column_finder(_COLUMNS),
        is_header=lambda columns: "zip" in columns and "subregion" in columns,
        expected="the columns zip and SUBRGN",
    )
    return [
        {column: record[column] for column in _COLUMNS}
        for record in records
        if record["zip"].zfill(5) == zip_code
    ]


def region_of_zip(
    text: str, table: Path | None, codes: Collection[str], chosen: str | None = None
) -> str:
    """Return the code of a ZIP's eGRID subregion, or of its state if the set lacks the subregion.

    Args:
        text: The ZIP code as the user gave it.
        table: The user's own table. Without it, the one that `TABLE_VARIABLE` names is read, or
            else the one that ships.
        codes: The codes of the regions that the factor set has.
        chosen: The region that the user also gave, if any. It must serve the ZIP, and it settles
            a ZIP that lies in several regions.
    """
    zip_code = _parse_zip_code(text)
    if table is None and os.environ.get(TABLE_VARIABLE):
        table = Path(os.environ[TABLE_VARIABLE])
    rows = _utilities_in_table(zip_code, table) if table else utilities_of(zip_code)
    if not rows:
        raise InputError(f"The table has no ZIP {zip_code}.", "Check it, or give --region.", table)

    utilities_by_region = _utilities_by_region(rows, codes)
    if chosen:
        region = find_region(chosen)
        if region and region.code in utilities_by_region:
            return region.code
    elif len(utilities_by_region) == 1:
        return next(iter(utilities_by_region))

    served = "; ".join(
        f"{code} by {', '.join(utilities)}" for code, utilities in utilities_by_region.items()
    )
    ending = f", and not in {chosen}." if chosen else "."
    raise InputError(
        f"ZIP {zip_code} is served in {served}{ending}", "Give your utility's region with --region."
    )


def _parse_zip_code(text: str) -> str:
    """Return the five digits of a ZIP code as the user gave it."""
    match = _ZIP_CODE.fullmatch(text.strip())
    if not match:
        raise InputError(f"{text!r} is not a ZIP code.", "Give five digits.")
    return match["digits"].zfill(5)


def _utilities_by_region(
    rows: list[dict[str, str]], codes: Collection[str]
) -> dict[str, list[str]]:
    """Return the names of a ZIP's utilities by subregion, or by state if none is in `codes`."""
    set_has_subregion = any(row["subregion"].upper() in codes for row in rows)
    table_has_states = bool(rows[0]["state"])
    column = "state" if table_has_states and not set_has_subregion else "subregion"
    utilities: dict[str, list[str]] = {}
    for row in rows:
        utilities.setdefault(row[column].upper(), []).append(row["utility"])
    return utilities
