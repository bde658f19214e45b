"""TOML files as people save them."""

import re
from collections.abc import Collection, Mapping
from pathlib import Path

from ..domain.errors import InputError
from ..domain.names import choose_name, normalized_name
from .disk import MAX_TABLE_BYTES, decode, read_bytes


def read_toml(path: Path) -> dict[str, object]:
    import tomllib

    text = decode(read_bytes(path, MAX_TABLE_BYTES)).rstrip("\x1a")
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        line = re.search(r"at line (\d+)", str(error))
        raise InputError(
            f"This is not valid TOML: {error}.",
            "Put text in quotes, a Windows path in 'single quotes' and a title behind #, "
            "and write decimals with a point.",
            path,
            int(line[1]) if line else None,
        ) from error


def known_keys(table: object, keys: Collection[str], where: str = "") -> dict[str, object]:
    """The table with its keys spelled as in `keys`. Any other key is an error."""
    if not isinstance(table, Mapping):
        raise InputError(f"{where} is not a table.", f"Write it as [{where}], with keys below.")
    spelled: dict[str, object] = {}
    for name, value in table.items():
        known = choose_name(str(name), keys, f"key in [{where}]" if where else "key")
        if known in spelled:
            raise InputError(f"The key {known} is given twice.", "Keep one.")
        spelled[known] = value
    return spelled


def line_of_key(path: Path, table: str, name: str) -> int | None:
    """The line of a key in a table, or failing that of the table's header, for an error."""
    inside, header = "", None
    for number, line in enumerate(decode(read_bytes(path, MAX_TABLE_BYTES)).splitlines(), start=1):
        if opened := re.match(r"\s*\[([^\[\]=]+)\]\s*(#|$)", line):
            inside = normalized_name(opened[1])
            header = number if inside == normalized_name(table) else header
            if inside == normalized_name(table + name):
                return number
        elif "=" in line and inside + normalized_name(line.partition("=")[0]) == normalized_name(
            table + name
        ):
            return number
    return header
