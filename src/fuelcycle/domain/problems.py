"""Everything that is wrong with a command's options, gathered so that it is said once."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple, TypeVar

from .errors import InputError

T = TypeVar("T")


class Problem(NamedTuple):
    option: str
    #: The one of a repeated option's values that is wrong. None is the option as a whole.
    value: str | None
    error: InputError


class Problems:
    def __init__(self) -> None:
        self.found: list[Problem] = []

    def add(self, option: str, error: InputError, value: str | None = None) -> None:
        # An option that could not be parsed is left out, and must not then be called missing.
        if not any(
            (p.option, p.value) == (option, value) or str(p.error) == str(error) for p in self.found
        ):
            self.found.append(Problem(option, value, error))

    def attempt(self, option: str, work: Callable[[], T], value: str | None = None) -> T | None:
        try:
            return work()
        except InputError as error:
            self.add(option, error, value)
            return None

    def each(self, option: str, values: Iterable[str], parse: Callable[[str], T]) -> list[T]:
        parsed = (self.attempt(option, partial(parse, value), value) for value in values)
        return [item for item in parsed if item is not None]

    def error(self, advice: str = "") -> InputError:
        """One problem as it is, or several as a list. `advice` comes last."""
        first, *others = (problem.error for problem in self.found)
        if not others:
            return InputError(first.cause, f"{first.remedy}{advice}", first.file, first.line)
        listed = "".join(f"\n  - {problem.error}" for problem in self.found)
        cause = f"{len(self.found)} things are missing or wrong:{listed}"
        return InputError(cause, advice or "\nMend them, and run it again.")

    def require_none(self) -> None:
        if self.found:
            raise self.error()
