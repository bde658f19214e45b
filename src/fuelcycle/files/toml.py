"""TOML files as people save them."""

import re
from collections.abc import Collection, Mapping
from pathlib import Path

from ..domain.errors import InputError
from ..domain.names import choose_name, normalized_name
from .disk import MAX_TABLE_BYTES, decode, read_bytes

#: A line such as ``[checks.pci]``, with or without a comment after it.
_TABLE_HEADER = re.compile(r"\s*\[(?P<table>[^\[\]=]+)\]\s*(#|$)")
#: Old Windows programs end a text file with this character, Ctrl-Z.
_END_OF_FILE_MARK = "\x1a"


def read_toml(path: Path) -> dict[str, object]:
    """Return a TOML file's keys and values, whatever its encoding and its line endings."""
    import tomllib

    text = decode(read_bytes(path, MAX_TABLE_BYTES)).rstrip(_END_OF_FILE_MARK)
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        # tomllib gives the line only in its message.
        stated_line = re.search(r"at line (\d+)", str(error))
        raise InputError(
            f"This is not valid TOML: {error}.",
            "Put text in quotes, a Windows path in 'single quotes' and a title behind #, "
            "and write decimals with a point.",
            path,
            int(stated_line[1]) if stated_line else None,
        ) from error


def known_keys(table: object, keys: Collection[str], where: str = "") -> dict[str, object]:
    """Return the table with its keys spelled as in `keys`, or raise an error at any other key.

    `where` is the table's name in its file, for errors. It is blank for the top level.
    """
    if not isinstance(table, Mapping):
        raise InputError(f"{where} is not a table.", f"Write it as [{where}], with keys below.")
    what = f"key in [{where}]" if where else "key"
    values: dict[str, object] = {}
    for typed_key, value in table.items():
        key = choose_name(str(typed_key), keys, what)
        if key in values:
            raise InputError(f"The key {key} is given twice.", "Keep one.")
        values[key] = value
    return values


def line_of_key(path: Path, table: str, name: str) -> int | None:
    """Return the number of the line that sets a key, so that an error can point to it.

    If the key is not there, return the line of its table's header, or failing that None.

    Args:
        path: The TOML file.
        table: The table that should hold the key, such as "checks.pci", or "" for the top level.
        name: The key.
    """
    # Normalized names have no dots, so [a.b], then c = 1, and [a], then b.c = 1, both give "abc".
    wanted_table = normalized_name(table)
    wanted_key = normalized_name(table + name)
    current_table = ""
    header_line = None
    lines = decode(read_bytes(path, MAX_TABLE_BYTES)).splitlines()
    for line_number, line in enumerate(lines, start=1):
        if header := _TABLE_HEADER.match(line):
            current_table = normalized_name(header["table"])
            if current_table == wanted_table:
                header_line = line_number
            # The key may itself be a table.
            if current_table == wanted_key:
                return line_number
        elif "=" in line:
            key = normalized_name(line.partition("=")[0])
            if current_table + key == wanted_key:
                return line_number
    return header_line


def require_known_format(document: Mapping[str, object], latest: int, path: Path) -> None:
    """Raise if a file gives a `schema` other than the `latest`, which this release reads."""
    for key, schema in document.items():
        if normalized_name(key) != "schema" or str(schema) == str(latest):
            continue
        line = line_of_key(path, "", "schema")
        if str(schema).isdecimal() and int(str(schema)) > latest:
            raise InputError(
                "The file's schema is that of a later fuelcycle.", "Update fuelcycle.", path, line
            )
        raise InputError(f"schema cannot be {schema!r}.", f"Write schema = {latest}.", path, line)
