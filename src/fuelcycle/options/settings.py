"""The record of a command's options: frozen, and typed by the options that its class declares."""

from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path
from types import MappingProxyType
from typing import ClassVar, Self, TypeVar

from ..domain.errors import InputError
from ..domain.problems import Problems
from ..files.toml import known_keys
from .option import Option, flag_of
from .values import OUTPUT_OPTIONS, Scalar, Value, file_named_by, parse_value

#: The settings class of any one command.
SettingsT = TypeVar("SettingsT", bound="Settings")
T = TypeVar("T")

#: Options that say the same thing in different ways. Giving one sets aside a project's others.
_ALTERNATIVES = ({"results", "proposed", "use"}, {"versus", "versus_use"}, {"region", "zip"})


class Settings:
    """The values of a command's options. A subclass declares each option as an attribute.

    A record cannot be altered. `changed`, `filled_from` and `narrowed_to` return new ones.
    """

    #: Every option that the class declares or inherits, by name.
    options: ClassVar[Mapping[str, Option[object]]] = {}
    #: The parsed value of each option that the user gave, by name. It holds no defaults.
    given: Mapping[str, Value]

    def __init_subclass__(cls) -> None:
        """Gather into `options` those that a new subclass declares, and those of its bases."""
        options = {}
        for declaring_class in cls.__mro__:
            for name, attribute in vars(declaring_class).items():
                if isinstance(attribute, Option):
                    options[name] = attribute
        cls.options = options

    def __init__(self, given: Mapping[str, Value] | None = None) -> None:
        """Hold a read-only copy of values that are already parsed. `parse` takes raw ones."""
        # This class's own __setattr__ refuses every assignment.
        object.__setattr__(self, "given", MappingProxyType(dict(given or {})))

    def __setattr__(self, name: str, value: object) -> None:
        """Raise an error, since a record is frozen."""
        raise AttributeError(f"{type(self).__name__} is frozen")

    def __reduce__(self) -> tuple[type, tuple[dict[str, Value]]]:
        """Return how pickle rebuilds the record in a worker, as it cannot copy a read-only view."""
        return type(self), (dict(self.given),)

    def __repr__(self) -> str:
        """Return the class and the given values, in ASCII and in the order of their names."""
        return f"{type(self).__name__}({sorted(self.given.items())!a})"

    @classmethod
    def parse(
        cls, given: object, folder: Path | None = None, problems: Problems | None = None
    ) -> Self:
        """Return the settings that raw values stand for.

        Args:
            given: A mapping of option names to values, from flags, keyword arguments, a project
                file's keys or a manifest's cells.
            folder: The folder that paths are relative to, if the values come from a file.
            problems: Where to record each wrong value, which is then left out. Without it, the
                wrong values are raised together as one error.
        """
        collector = problems or Problems()
        values = {}
        for name, raw_value in known_keys(given, cls.options).items():
            parse_option = partial(parse_value, cls.options[name], raw_value, folder)
            value = collector.attempt(name, parse_option)
            if value is not None:
                values[name] = value
        if problems is None:
            collector.require_none()
        return cls(values)

    def has(self, *names: str) -> bool:
        """Return whether any of these options is given."""
        # Going through `options` makes a misspelt name a KeyError, and not a quiet False.
        return any(self.options[name].name in self.given for name in names)

    def changed(self, **values: Value | None) -> Self:
        """Return a copy with these values in place of its own. None takes an option away."""
        # Going through `options` makes a misspelt name a KeyError.
        changes = {self.options[name].name: value for name, value in values.items()}
        merged = {**self.given, **changes}
        return type(self)({name: value for name, value in merged.items() if value is not None})

    def filled_from(self, base: "Settings") -> Self:
        """Return these settings, filled out with those of `base` that they do not replace.

        An option replaces its alternatives too, so a `zip` here sets aside a `region` in `base`.
        """
        set_aside: set[str] = set()
        for alternatives in _ALTERNATIVES:
            if self.given.keys() & alternatives:
                set_aside |= alternatives
        inherited = {name: value for name, value in base.given.items() if name not in set_aside}
        return type(self)({**inherited, **self.given})

    def narrowed_to(self, kind: type[SettingsT]) -> SettingsT:
        """Return settings of the class `kind`, with only the values that it has options for."""
        return kind({name: value for name, value in self.given.items() if name in kind.options})

    def items(self) -> Iterator[tuple[Option[object], Scalar]]:
        """Yield each given option with its value, and a repeated option once for each value."""
        for name, value in self.given.items():
            scalars = value if isinstance(value, tuple) else (value,)
            for scalar in scalars:
                yield self.options[name], scalar

    def input_files(self) -> dict[str, list[Path]]:
        """Return the files and folders that the settings name to be read, by option."""
        files_by_option: dict[str, list[Path]] = {}
        for option, value in self.items():
            file = file_named_by(option, value) if isinstance(value, str) else value
            if isinstance(file, str | Path) and option.name not in OUTPUT_OPTIONS:
                files_by_option.setdefault(option.name, []).append(Path(file))
        return files_by_option


def required(value: T | None, name: str, example: str) -> T:
    """Return the value of the option `name`, or if it is empty raise an error that asks for it.

    `example` is a value to show after the option's flag in that error.
    """
    if not value:
        raise InputError(
            f"{name} is not given.",
            f"Add {flag_of(name)} {example}, or the key {name} in a project file.",
        )
    return value
