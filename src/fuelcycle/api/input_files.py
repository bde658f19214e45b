"""Every file that reading some settings may open."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path

from ..compliance.standards.built_in import find_standard
from ..domain.errors import InputError
from ..factors.places.zip_codes import TABLE_VARIABLE
from ..options.settings import Settings
from ..results.read import result_files


def files_behind(path: Path) -> list[Path]:
    """Return the files that reading a path may open: a run's, a standard's, or only itself."""
    if path.suffix.lower() == ".toml":
        return list(find_standard(str(path)).files)
    return result_files(path)


def files_to_keep(path: Path) -> list[Path]:
    """Return the path and the files behind it, as far as they can be found."""
    try:
        return [path, *files_behind(path)]
    except InputError:
        # The command will say what is wrong with the path when it reads it.
        return [path]


def input_files(
    settings: Settings, files_of: Callable[[Path], Sequence[Path]] = files_to_keep
) -> list[Path]:
    """Return every file that the settings name to be read, with those that are read along with it.

    `files_of` is `files_to_keep`, which a batch puts behind a cache.
    """
    files: list[Path] = []
    for option, paths in settings.input_files().items():
        # The engine's folder is not a folder of results.
        if option != "energyplus":
            files += [file for path in paths for file in files_of(path)]
    if table := zip_table_of_environment():
        files.append(table)
    return files


def zip_table_of_environment() -> Path | None:
    """Return the absolute path of the table of ZIP codes that the environment names, if any."""
    table = os.environ.get(TABLE_VARIABLE)
    return Path(table).absolute() if table else None
