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
from .values import WRITTEN, Scalar, Value, file_in, parse_value

S = TypeVar("S", bound="Settings")
T = TypeVar("T")

#: Giving one of a group sets aside a project's others.
_ALTERNATIVES = ({"results", "proposed", "use"}, {"versus", "versus_use"}, {"region", "zip"})


class Settings:
    """`options` are those of the class, and `given` the values that the user gave for them."""

    options: ClassVar[Mapping[str, Option[object]]] = {}
    given: Mapping[str, Value]

    def __init_subclass__(cls) -> None:
        declared = (item for group in cls.__mro__ for item in vars(group).items())
        cls.options = {name: value for name, value in declared if isinstance(value, Option)}

    def __init__(self, given: Mapping[str, Value] | None = None) -> None:
        object.__setattr__(self, "given", MappingProxyType(dict(given or {})))

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"{type(self).__name__} is frozen")

    def __reduce__(self) -> tuple[type, tuple[dict[str, Value]]]:
        return type(self), (dict(self.given),)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({sorted(self.given.items())!a})"

    @classmethod
    def parse(
        cls, given: object, folder: Path | None = None, problems: Problems | None = None
    ) -> Self:
        """From flags, keyword arguments, a project file's keys or a manifest's cells.

        A wrong value is left out and added to `problems`, or with no `problems` is an error.
        """
        found = problems or Problems()
        parsed = {
            name: found.attempt(name, partial(parse_value, cls.options[name], value, folder))
            for name, value in known_keys(given, cls.options).items()
        }
        if problems is None:
            found.require_none()
        return cls({name: value for name, value in parsed.items() if value is not None})

    def has(self, *names: str) -> bool:
        """Whether any of these options is given."""
        return any(self.options[name].name in self.given for name in names)

    def changed(self, **values: Value | None) -> Self:
        """A copy with other values. None takes an option away."""
        merged = {**self.given, **{self.options[name].name: v for name, v in values.items()}}
        return type(self)({name: value for name, value in merged.items() if value is not None})

    def over(self, base: "Settings") -> Self:
        """These options, with those of `base` that they do not replace."""
        replaced = {name for group in _ALTERNATIVES if self.given.keys() & group for name in group}
        kept = {name: value for name, value in base.given.items() if name not in replaced}
        return type(self)({**kept, **self.given})

    def only(self, kind: type[S]) -> S:
        """The options that another class has too."""
        return kind({name: value for name, value in self.given.items() if name in kind.options})

    def items(self) -> Iterator[tuple[Option[object], Scalar]]:
        """Each value that is given, with its option."""
        for name, value in self.given.items():
            for item in value if isinstance(value, tuple) else (value,):
                yield self.options[name], item

    def input_files(self) -> dict[str, list[Path]]:
        """The files and folders that each option reads."""
        found: dict[str, list[Path]] = {}
        for option, value in self.items():
            file = file_in(option, value) if isinstance(value, str) else value
            if isinstance(file, str | Path) and option.name not in WRITTEN:
                found.setdefault(option.name, []).append(Path(file))
        return found


def required(value: T | None, name: str, example: str) -> T:
    if not value:
        raise InputError(
            f"{name} is not given.",
            f"Add {flag_of(name)} {example}, or the key {name} in a project file.",
        )
    return value
