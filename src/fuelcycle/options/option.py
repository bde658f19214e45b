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
    def given(self) -> Mapping[str, object]:
        """Return the parsed value of each option that was given."""


class Option(Generic[T_co]):
    """One option, declared as an attribute of a `Settings` class.

    Read from the class, as in ``CheckSettings.climate``, the attribute is this description. Read
    from a record, as in ``settings.climate``, it is the user's value, or else the default. The
    functions below declare each type of option, and `T_co` is the type of its value.
    """

    #: The attribute's name, which is also the project key, the batch column and the keyword.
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
        """Describe an option.

        Args:
            metavar: What stands for its value in the help, such as FILE.
            help: Its description in the help.
            kind: How its value is parsed.
            default: Its value when it is not given. An empty tuple lets it be repeated.
            choices: The only words that it takes, if there is such a list.
            aliases: Its other spellings on the command line, such as -o.
        """
        self.metavar = metavar
        self.help = help
        self.kind = kind
        self.default = default
        self.choices = choices
        self.aliases = aliases
        #: Whether it can be repeated, so that its value is a tuple.
        self.repeatable = default == ()

    def __set_name__(self, owner: type, name: str) -> None:
        """Take the name of the attribute that the option is declared as. Python calls this."""
        self.name = name

    @overload
    def __get__(self, settings: None, owner: type) -> Self: ...

    @overload
    def __get__(self, settings: HasValues, owner: type) -> T_co: ...

    def __get__(self, settings: HasValues | None, owner: type) -> "Self | T_co":
        """Return the option's value in a record, or the option itself if read from the class."""
        if settings is None:
            return self
        # Values are given this type once, as they are parsed, by the option's kind.
        return cast(T_co, settings.given.get(self.name, self.default))

    @property
    def flag(self) -> str:
        """Return the option's spelling on the command line."""
        return flag_of(self.name)


def flag_of(name: str) -> str:
    """Return an option's spelling on the command line: grid_loss becomes --grid-loss."""
    return f"--{name.replace('_', '-')}"


def text(metavar: str, help: str, kind: Kind = "text") -> Option[str | None]:
    """Return an option that takes one text."""
    return Option(metavar, help, kind)


def texts(metavar: str, help: str, kind: Kind = "text") -> Option[tuple[str, ...]]:
    """Return an option that takes a text, and can be repeated."""
    return Option(metavar, help, kind, default=())


def flag(help: str) -> Option[bool]:
    """Return an option that is on or off, and is off unless it is given."""
    return Option(metavar="", help=help, kind="flag", default=False)


def integer(metavar: str, help: str) -> Option[int | None]:
    """Return an option that takes a whole number above zero."""
    return Option(metavar, help, kind="integer")


def choice(help: str, words: tuple[Word, ...]) -> Option[Word | None]:
    """Return an option that takes one of `words`."""
    return Option("|".join(words), help, choices=words)


def path(metavar: str, help: str, *aliases: str) -> Option[Path | None]:
    """Return an option that takes one path. `aliases` are its other flags, such as -o."""
    return Option(metavar, help, kind="path", aliases=aliases)


def paths(metavar: str, help: str) -> Option[tuple[Path, ...]]:
    """Return an option that takes a path, and can be repeated."""
    return Option(metavar, help, kind="path", default=())


def run(help: str) -> "Option[Path | EnergyUse | None]":
    """Return an option that takes one run: the path of its results, or an EnergyUse."""
    return Option("PATH", help, kind="run")


def runs(help: str) -> "Option[tuple[Path | EnergyUse, ...]]":
    """Return an option that takes a run, as `run` does, and can be repeated."""
    return Option("PATH", help, kind="run", default=())


def factor_set(help: str) -> "Option[str | FactorSet | None]":
    """Return an option that takes a factor set's name, a factor file or a FactorSet."""
    return Option("SET|FILE", help, kind="factors")
