"""Taking values of the right type out of one table of a standard's TOML file."""

from collections.abc import Callable, Collection, Mapping
from pathlib import Path

from ...domain.errors import InputError
from ...domain.names import choose_name
from ...files.toml import line_of_key


class TomlTable:
    """A TOML table gives its values by type, and raises with the line of any that is wrong."""

    def __init__(
        self, path: Path, table: object, allowed_keys: Collection[str], header: str = ""
    ) -> None:
        """Keep the table's values, or raise if it is no table or has an unknown or repeated key.

        Args:
            path: The file that the table was read from.
            table: What the TOML parser gave for it.
            allowed_keys: The keys that it may have.
            header: Its name, such as "checks.pci". The top of the file has none.
        """
        self.path = path
        self._header = header
        if not isinstance(table, Mapping):
            raise self.error(
                f"{header} is not a table.", f"Write it as [{header}], with keys below."
            )
        self.values: dict[str, object] = {}
        for typed_key, value in table.items():
            try:
                key = choose_name(typed_key, allowed_keys, "key")
            except InputError as error:
                raise self.error(error.cause, error.remedy, key=typed_key) from None
            if key in self.values:
                raise self.error(f"The key {key} is given twice.", "Keep one.", key=key)
            self.values[key] = value

    def error(self, cause: str, remedy: str, *, key: str = "") -> InputError:
        """Return an error at the line of a key, or failing that of the table's header."""
        return InputError(cause, remedy, self.path, line_of_key(self.path, self._header, key))

    def _value_error(self, key: str, remedy: str) -> InputError:
        """Return the error for a key whose value is wrong or missing."""
        full_key = f"{self._header}.{key}" if self._header else key
        if key in self.values:
            return self.error(f"{full_key} cannot be {self.values[key]!r}.", remedy, key=key)
        return self.error(f"{full_key} is missing.", remedy, key=key)

    def text(self, key: str, default: str | None = None) -> str:
        """Return a key's text. With no default, the key is required, and cannot be blank."""
        value = self.values.get(key, default)
        is_required = default is None
        if not isinstance(value, str) or (is_required and not value.strip()):
            raise self._value_error(key, "Give text in quotes.")
        return value

    def texts(self, key: str) -> tuple[str, ...]:
        """Return a key's list of texts, which is empty if the key is absent."""
        value = self.values.get(key, [])
        if not isinstance(value, list) or not all(isinstance(item, str) for item in value):
            raise self._value_error(key, 'Give a list, such as ["One sentence."].')
        return tuple(value)

    def flag(self, key: str) -> bool:
        """Return a key's true or false, which is false if the key is absent."""
        value = self.values.get(key, False)
        if not isinstance(value, bool):
            raise self._value_error(key, "Give true or false.")
        return value

    def number(self, key: str, is_allowed: Callable[[float], bool], wanted: str) -> float | None:
        """Return a key's number, or None if the key is absent.

        `wanted` says in words what `is_allowed` accepts. It completes the remedy "Give ...".
        """
        value = self.values.get(key)
        if value is None:
            return None
        # To Python, true and false are whole numbers.
        if isinstance(value, bool) or not isinstance(value, int | float) or not is_allowed(value):
            raise self._value_error(key, f"Give {wanted}.")
        return float(value)
