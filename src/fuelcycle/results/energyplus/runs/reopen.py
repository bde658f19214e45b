"""Going back to a run's files, for what is read only when it is asked for."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from ....files.archives import archive_of, unpacked
from ...energy_use import EnergyUse
from ..formats.recognition import Format, format_of
from .folders import companions, is_eso_or_mtr, is_of_a_run, is_sql


@contextmanager
def reopened_files(use: EnergyUse) -> Iterator[list[tuple[Path, Format]]]:
    """The file that was read, then those beside it that hold meters. A zip is unpacked again."""
    with ExitStack() as stack:
        path = use.path if use.basis != "typed" else None
        if path and (archive := archive_of(path)):
            path = stack.enter_context(unpacked(archive, is_of_a_run)) / path.relative_to(archive)
        if path is None or not path.is_file():
            yield []
            return
        others = (file for file in companions(path) if is_sql(file) or is_eso_or_mtr(file))
        files = [file for file in (path, *others) if file.stat().st_size]
        yield [(file, kind) for file in files if (kind := format_of(file))]
