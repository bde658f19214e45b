"""Going back to a run's files, for what is read only when it is asked for."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ....files.archives import archive_of, unpacked
from ...energy_use import EnergyUse
from ..formats.recognition import Format, format_of
from .folders import is_eso_or_mtr, is_of_a_run, is_sql, other_files_of_run


@contextmanager
def reopened_files(use: EnergyUse) -> Iterator[list[tuple[Path, Format]]]:
    """Yield the file that `use` was read from, then those beside it that hold meters.

    Each comes with its format. A zip is unpacked again, until the block ends. Typed-in use has no
    files, nor has a run that has since been moved.
    """
    if use.basis == "typed" or use.path is None:
        yield []
    elif archive := archive_of(use.path):
        with unpacked(archive, is_of_a_run) as folder:
            yield _result_and_meter_files(folder / use.path.relative_to(archive))
    else:
        yield _result_and_meter_files(use.path)


def _result_and_meter_files(result: Path) -> list[tuple[Path, Format]]:
    """Return a result and its run's SQL, MTR and ESO files, less any that is empty or unknown."""
    if not result.is_file():
        return []
    meter_files = [
        file for file in other_files_of_run(result) if is_sql(file) or is_eso_or_mtr(file)
    ]
    files = []
    for file in (result, *meter_files):
        if file.stat().st_size and (file_format := format_of(file)):
            files.append((file, file_format))
    return files
