"""One option: how it is described, and the type in which a command gets its value."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Generic, Literal, Protocol, Self, TypeVar, cast, overload

if TYPE_CHECKING:
    from ..factors.factor_set import FactorSet
    from ..results.energy_use import EnergyUse

T_co = TypeVar("T_co", covariant=True)
Word = TypeVar("Word", bound=str)

#: "run" is a path or an EnergyUse, "factors" a set's name or a file, "standard" a standard's name
#: or a file, and "pair" is NAME=VALUE, where the value may be a file.
Kind = Literal["text", "path", "run", "factors", "standard", "pair", "flag", "integer"]


class HasValues(Protocol):
    """A record that holds the values which the user gave, by each option's name."""

    @property
    def given(self) -> Mapping[str, object]: ...


class Option(Generic[T_co]):
    """Declared in a `Settings` class. On a record it reads as its value, or else its default."""

    name: str

    def __init__(
        self,
        metavar: str,
        help: str,
        kind: Kind = "text",
        *,
        default: object = None,
        choices: tuple[str, ...] = (),
        aliases: tuple[str, ...] = (),
    ) -> None:
        self.metavar, self.help, self.kind, self.default = metavar, help, kind, default
        self.choices = choices
        #: Other spellings on the command line.
        self.aliases = aliases
        self.many = default == ()

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    @overload
    def __get__(self, settings: None, owner: type) -> Self: ...

    @overload
    def __get__(self, settings: HasValues, owner: type) -> T_co: ...

    def __get__(self, settings: HasValues | None, owner: type) -> "Self | T_co":
        # Values are given this type once, as they are parsed, by the option's kind.
        return self if settings is None else cast(T_co, settings.given.get(self.name, self.default))

    @property
    def flag(self) -> str:
        return flag_of(self.name)


def flag_of(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def text(metavar: str, help: str, kind: Kind = "text") -> Option[str | None]:
    return Option(metavar, help, kind)


def texts(metavar: str, help: str, kind: Kind = "text") -> Option[tuple[str, ...]]:
    return Option(metavar, help, kind, default=())


def flag(help: str) -> Option[bool]:
    return Option("", help, "flag", default=False)


def integer(metavar: str, help: str) -> Option[int | None]:
    return Option(metavar, help, "integer")


def choice(help: str, words: tuple[Word, ...]) -> Option[Word | None]:
    return Option("|".join(words), help, choices=words)


def path(metavar: str, help: str, *aliases: str) -> Option[Path | None]:
    return Option(metavar, help, "path", aliases=aliases)


def paths(metavar: str, help: str) -> Option[tuple[Path, ...]]:
    return Option(metavar, help, "path", default=())


def run(help: str) -> "Option[Path | EnergyUse | None]":
    return Option("PATH", help, "run")


def runs(help: str) -> "Option[tuple[Path | EnergyUse, ...]]":
    return Option("PATH", help, "run", default=())


def factor_set(help: str) -> "Option[str | FactorSet | None]":
    return Option("SET|FILE", help, "factors")
