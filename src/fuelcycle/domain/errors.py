"""The one error that bad input raises."""

import importlib
import os
from types import ModuleType


class InputError(Exception):
    """Input that cannot give a right answer: which file, why, and what to do about it."""

    def __init__(
        self,
        cause: str,
        remedy: str,
        file: str | os.PathLike[str] | None = None,
        line: int | None = None,
    ) -> None:
        super().__init__(cause, remedy, file, line)
        self.cause = cause
        self.remedy = remedy
        self.file = None if file is None else os.fspath(file)
        self.line = line

    def __str__(self) -> str:
        place = f"{self.file}, line {self.line}" if self.line else self.file
        text = f"{self.cause} {self.remedy}".replace(" \n", "\n")
        return f"{place}: {text}" if place else text

    def at(self, file: str | os.PathLike[str], line: int | None = None) -> "InputError":
        """The same error, placed in `file` unless it already names one."""
        if self.file:
            return self
        return type(self)(self.cause, self.remedy, file, line or self.line)


class UnknownName(InputError):
    """A name that is none of the choices. `nearest` is the one that was likely meant."""

    nearest: str | None = None


class NotWanted(InputError):
    """An option that is mended by leaving it out."""


class AmbiguousValue(InputError):
    """A number, date or unit that can be read in more than one way, such as 1,234 or MBtu."""


def import_optional(module: str, purpose: str, extra: str | None = None) -> ModuleType:
    """Import a module that may be absent, or say how to install it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        target = f".[{extra}]" if extra else "."
        remedy = f'Run pip install "{target}" in your copy of fuelcycle.'
        raise InputError(
            f"{purpose} needs the Python package {module.partition('.')[0]}, which is missing.",
            remedy,
        ) from error
