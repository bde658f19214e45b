"""Checking a weather file before it is needed."""

from pathlib import Path

from ..domain.errors import InputError
from ..files.disk import MAX_TABLE_BYTES, decode, read_bytes
from ..results.energy_use import YEAR_HOURS

_HEADER_LINES = 8


def require_weather(path: Path) -> None:
    lines = decode(read_bytes(path, MAX_TABLE_BYTES)).strip().splitlines()
    if not lines or not lines[0].upper().startswith("LOCATION"):
        raise InputError("This is not a weather file.", "Give an EPW file.", path)
    if (hours := len(lines) - _HEADER_LINES) < min(YEAR_HOURS):
        raise InputError(
            f"The weather file has {max(hours, 0):,} hours, and not a year.",
            "Give a whole one.",
            path,
        )
