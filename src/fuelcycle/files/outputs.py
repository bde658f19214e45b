"""Making sure, before any work, that no output replaces an input or another output."""

import os
from collections.abc import Iterable
from pathlib import Path

from ..domain.errors import InputError
from .disk import require_replaceable

#: What two paths share only if they are one file: its device and number, or else its full name.
_Identity = tuple[int, int] | str


class Outputs:
    """The files that a command will write. They are compared as files, and not by their names."""

    def __init__(self, inputs: Iterable[Path] = ()) -> None:
        """Start with no outputs. No output may be one of the `inputs`."""
        self._inputs = {_identity(file): file for file in inputs}
        #: What each output is, and its path.
        self._outputs: dict[_Identity, tuple[str, Path]] = {}

    def add(self, path: Path, role: str) -> None:
        """Note an output, or raise InputError if writing it would lose a file.

        `role` says what it is, such as "the report".
        """
        identity = _identity(path)
        if identity in self._inputs:
            raise _replaced_input_error(role, path, self._inputs[identity])
        if identity in self._outputs:
            other_role, _ = self._outputs[identity]
            cause = f"Two outputs are one file: {other_role} and {role}."
            raise InputError(cause, "Give each a name of its own.", path)
        require_replaceable(path)
        self._outputs[identity] = (role, path)

    def require_none_is(self, inputs: Iterable[Path]) -> None:
        """Raise InputError if an output is one of these further inputs, which are not kept."""
        for file in inputs:
            if output := self._outputs.get(_identity(file)):
                role, path = output
                raise _replaced_input_error(role, path, file)


def is_same_file(path: Path, other: Path) -> bool:
    """Return whether two paths are one file or folder, or will be once it is made."""
    return _identity(path) == _identity(other)


def _identity(path: Path) -> _Identity:
    """Return what tells a file from every other, through links and letter case."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        status = None
    # Some network drives give every file the number zero.
    if status and status.st_ino:
        return status.st_dev, status.st_ino
    # Names that differ only by case would be one file on Windows or macOS.
    return os.path.realpath(path).casefold()


def _replaced_input_error(role: str, output: Path, file: Path) -> InputError:
    """Return the error for an output that is the same file as an input."""
    other_name = "" if file.name == output.name else f" It is also called {file}."
    return InputError(
        f"{role[0].upper()}{role[1:]} would replace an input, since they are one file.{other_name}",
        "Give it another name.",
        output,
    )
