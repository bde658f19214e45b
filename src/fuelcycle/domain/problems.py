"""Everything that is wrong with a command's options, gathered so that it is said once."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple, TypeVar

from .errors import InputError

T = TypeVar("T")


class Problem(NamedTuple):
    """One error, with the option that it is about."""

    #: The option's name, such as "climate".
    option: str
    #: The one of a repeated option's values that is wrong. None is the option as a whole.
    value: str | None
    error: InputError


class Problems:
    """A collector of errors, so that the user hears of them all in one run and not one by one."""

    def __init__(self) -> None:
        """Start with no problems."""
        self.recorded: list[Problem] = []

    def add(self, option: str, error: InputError, value: str | None = None) -> None:
        """Record an error in an option, or in one `value` of it, unless it repeats another."""
        for earlier in self.recorded:
            # An option that could not be parsed is left out, and must not then be called missing.
            same_subject = earlier.option == option and earlier.value == value
            if same_subject or str(earlier.error) == str(error):
                return
        self.recorded.append(Problem(option, value, error))

    def attempt(self, option: str, work: Callable[[], T], value: str | None = None) -> T | None:
        """Return what `work` returns, or record its InputError against `option` and return None."""
        try:
            return work()
        except InputError as error:
            self.add(option, error, value)
            return None

    def parse_each(self, option: str, values: Iterable[str], parse: Callable[[str], T]) -> list[T]:
        """Return a repeated option's values, parsed. Each wrong one is recorded and left out."""
        parsed_values = []
        for value in values:
            parsed = self.attempt(option, partial(parse, value), value)
            if parsed is not None:
                parsed_values.append(parsed)
        return parsed_values

    def combined_error(self, advice: str = "") -> InputError:
        """Return one error that states every problem, and ends with `advice`.

        A single problem keeps its own words, file and line. Several become a list.
        """
        first, *others = (problem.error for problem in self.recorded)
        if not others:
            return InputError(first.cause, f"{first.remedy}{advice}", first.file, first.line)
        bullets = "".join(f"\n  - {problem.error}" for problem in self.recorded)
        cause = f"{len(self.recorded)} things are missing or wrong:{bullets}"
        return InputError(cause, advice or "\nMend them, and run it again.")

    def require_none(self) -> None:
        """Raise one error that states every problem, if there are any."""
        if self.recorded:
            raise self.combined_error()
