"""Making sure that a cluster's workers run the fuelcycle that sent them their work."""

import hashlib
import os
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import TypeVar

from ..domain.errors import InputError
from ..domain.version import __version__
from ..factors.places.zip_codes import TABLE_VARIABLE

Work = TypeVar("Work")
Result = TypeVar("Result")

_PACKAGE = Path(__file__).absolute().parents[1]
_CODE_AND_DATA_SUFFIXES = (".py", ".csv", ".gz", ".toml", ".txt", ".html", ".css")
#: A wheel has this folder and a clone has not. No result rests on it.
_ONLY_IN_WHEEL = "measure_sources"
_DIGEST_LENGTH = 12


@cache
def release() -> str:
    """Return this fuelcycle's version, with a hash of its code and tables."""
    digest = hashlib.sha256()
    names = sorted(path.relative_to(_PACKAGE).as_posix() for path in _PACKAGE.rglob("*"))
    for name in names:
        if name.endswith(_CODE_AND_DATA_SUFFIXES) and not name.startswith(_ONLY_IN_WHEEL):
            # A clone on Windows may have other line ends.
            content = (_PACKAGE / name).read_bytes().replace(b"\r\n", b"\n")
            digest.update(name.encode() + b"\0" + content)
    return f"{__version__} ({digest.hexdigest()[:_DIGEST_LENGTH]})"


def other_release_error(worker: str, theirs: str, ours: str) -> InputError:
    """Return the error for a worker whose fuelcycle is not the client's."""
    return InputError(
        f"This is fuelcycle {ours}, and {worker} has {theirs}, so its results could differ.",
        "Install the same fuelcycle on every machine, and start the workers again.",
    )


def run_for_client(client_release: str, function: Callable[[Work], Result], work: Work) -> Result:
    """Return what `function` makes of `work`, as the client itself would. A worker enters here."""
    # A worker can join the cluster and take work before the client has asked about it.
    if release() != client_release:
        raise other_release_error("a worker", release(), client_release)
    # The client's table of ZIP codes, if it has one, is in each row's settings.
    os.environ.pop(TABLE_VARIABLE, None)
    return function(work)
