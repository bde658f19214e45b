"""Checking a weather file before it is needed."""

from pathlib import Path

from ..domain.errors import InputError
from ..files.disk import MAX_TABLE_BYTES, decode, read_bytes
from ..results.energy_use import YEAR_HOURS

#: An EPW file has this many lines, from LOCATION to DATA PERIODS, before its first hour.
_HEADER_LINES = 8


def require_weather(path: Path) -> None:
    """Raise InputError unless the file is an EPW with at least a year of hours."""
    lines = decode(read_bytes(path, MAX_TABLE_BYTES)).strip().splitlines()
    if not lines or not lines[0].upper().startswith("LOCATION"):
        raise InputError("This is not a weather file.", "Give an EPW file.", path)
    hours = max(len(lines) - _HEADER_LINES, 0)
    if hours < min(YEAR_HOURS):
        raise InputError(
            f"The weather file has {hours:,} hours, and not a year.", "Give a whole one.", path
        )
