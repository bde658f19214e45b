"""The error that bad input raises, and the kinds of it that callers tell apart."""

import importlib
import os
from types import ModuleType


class InputError(Exception):
    """Input that cannot give a right answer: which file, why, and what to do about it.

    Attributes:
        cause: What is wrong, as a sentence.
        remedy: What to do about it, as a sentence.
        file: The path of the file at fault, or None if no file is.
        line: The line at fault in that file, counted from 1, or None if it is not known.
    """

    def __init__(
        self,
        cause: str,
        remedy: str,
        file: str | os.PathLike[str] | None = None,
        line: int | None = None,
    ) -> None:
        """Record what is wrong, how to mend it, and where it is if that is known."""
        # Exception keeps these arguments, so that the error can be pickled between processes.
        super().__init__(cause, remedy, file, line)
        self.cause = cause
        self.remedy = remedy
        self.file = None if file is None else os.fspath(file)
        self.line = line

    def __str__(self) -> str:
        """Return the message that the user sees: the place, the cause and then the remedy."""
        place = f"{self.file}, line {self.line}" if self.line else self.file
        # A remedy may start on a new line, and then needs no space before it.
        message = f"{self.cause} {self.remedy}".replace(" \n", "\n")
        return f"{place}: {message}" if place else message

    def at(self, file: str | os.PathLike[str], line: int | None = None) -> "InputError":
        """Return an error of the same class placed in `file`, or this one if it names a file."""
        if self.file:
            return self
        return type(self)(self.cause, self.remedy, file, line or self.line)


class UnknownName(InputError):
    """A name that is none of the choices."""

    #: The choice that was likely meant, if exactly one is close to the name.
    nearest: str | None = None


class UnwantedOption(InputError):
    """An option that is mended by leaving it out."""


class AmbiguousValue(InputError):
    """A number, date or unit that can be read in more than one way, such as 1,234 or MBtu."""


def import_optional(module: str, purpose: str, extra: str | None = None) -> ModuleType:
    """Return a module that may not be installed, or raise an error that says how to install it.

    Args:
        module: The name to import, such as "dask.distributed".
        purpose: What needs it, as the start of a sentence, such as "Reading a workbook".
        extra: The extra of fuelcycle that installs it, if a plain install does not.
    """
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        pip_target = f".[{extra}]" if extra else "."
        raise InputError(
            f"{purpose} needs the Python package {package}, which is missing.",
            f'Run pip install "{pip_target}" in your copy of fuelcycle.',
        ) from error
