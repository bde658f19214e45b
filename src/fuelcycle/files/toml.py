"""TOML files as people save them."""

from collections.abc import Collection, Mapping
from pathlib import Path

from ..domain import InputError, choose_name
from .disk import MAX_TABLE_BYTES, decode, read_bytes


def read_toml(path: Path) -> dict[str, object]:
    import tomllib

    text = decode(read_bytes(path, MAX_TABLE_BYTES)).rstrip("\x1a")
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"This is not valid TOML: {error}.",
            "Put text in quotes, a Windows path in 'single quotes' and a title behind #, "
            "and write decimals with a point.",
            path,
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
