"""The numbers and choices in one TOML table of a description."""

from collections.abc import Collection, Iterable
from typing import TypeVar

from ...domain.errors import InputError
from ...domain.names import choose
from ...domain.numerals import parse_number
from ...domain.units import factor_unit_size
from ...files.toml import known_keys

Choice = TypeVar("Choice", bound=str)


class DescriptionTable:
    """One TOML table of a description, whose errors name the key at fault."""

    def __init__(self, contents: object, keys: Collection[str], where: str) -> None:
        """Keep a table's `contents`, and raise `InputError` for any key that is not in `keys`.

        `where` is the table's dotted name, such as "aga.plants". It is blank for the top level.
        """
        self.values = known_keys(contents, keys, where)
        self.where = where

    def subtable(self, key: str, keys: Collection[str]) -> "DescriptionTable":
        """Return the table under `key`, which may hold only `keys`. One that is absent is empty."""
        where = f"{self.where}.{key}" if self.where else key
        return DescriptionTable(self.values.get(key, {}), keys, where)

    def number(self, key: str, default: float | None = None, *, signed: bool = False) -> float:
        """Return a key's number, reading "30%" as 0.3. Without a default, the key is required."""
        value = self.values.get(key, default)
        if value is None:
            raise InputError(f"[{self.where}] has no {key}.", "Add it.")
        text = str(value).strip()
        try:
            number = parse_number(text.removesuffix("%"), signed=signed)
        except InputError as error:
            raise InputError(f"{key} in [{self.where}]: {error.cause}", error.remedy) from None
        return number / 100 if text.endswith("%") else number

    def number_within(
        self, key: str, low: float, high: float, *, default: float | None = None
    ) -> float:
        """Return a key's number, which must be from `low` to `high`."""
        number = self.number(key, default, signed=True)
        if not low <= number <= high:
            hint = ', as a fraction such as 0.35, or as "35%"' if high <= 1 else ""
            raise InputError(
                f"{key} in [{self.where}] is {number:g}.",
                f"Give a value from {low:g} to {high:g}{hint}.",
            )
        return number

    def efficiency(self, key: str, *, default: float | None = None) -> float:
        """Return a key's efficiency as a fraction. It is divided by, so it cannot be zero."""
        return self.number_within(key, 0.01, 1, default=default)

    def choice(self, key: str, choices: Iterable[Choice], *, default: str = "") -> Choice:
        """Return the one of `choices` that a key's value spells."""
        spelling = str(self.values.get(key, default))
        return choose(spelling, {choice: choice for choice in choices}, key)

    def emission_factor(self, key: str, unit: object, *, default: float | None = None) -> float:
        """Return a key's emission factor in kg/J.

        `unit` is the description's own, such as "lb/MMBtu". The default is in kg/J already.
        """
        if key not in self.values and default is not None:
            return default
        return self.number(key) * factor_unit_size(str(unit or ""), "co2")
