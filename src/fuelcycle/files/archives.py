"""Zip files, unpacked within limits into a temporary folder and nowhere else."""

import os
import re
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Final

from ..domain.errors import InputError
from .disk import MIB

if TYPE_CHECKING:
    from zipfile import ZipFile, ZipInfo

MAX_UNPACKED_BYTES: Final = 16 * 1024 * MIB
MAX_MEMBERS: Final = 10_000


def is_archive(path: Path) -> bool:
    """By its name, since a workbook is a zip file too."""
    return path.suffix.lower() == ".zip" and path.is_file()


def archive_of(path: Path) -> Path | None:
    """The zip file that a path such as runs.zip/run/eplusout.sql leads into."""
    return next(filter(is_archive, (path, *path.parents)), None)


@contextmanager
def unpacked(archive: Path, wanted: Callable[[Path], bool]) -> Iterator[Path]:
    """A temporary folder with the `wanted` members. An error inside names the archive."""
    import zipfile
    import zlib
    from tempfile import TemporaryDirectory

    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        try:
            with zipfile.ZipFile(archive) as opened:
                for member, name in _members(opened, archive, wanted):
                    _unpack(opened, member, Path(scratch, name))
        except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError) as error:
            raise InputError(
                f"Cannot unpack the zip file ({error}).",
                "Copy it again, or unpack it yourself and name the folder.",
                archive,
            ) from error
        try:
            yield Path(scratch)
        except InputError as error:
            texts = (error.cause, error.remedy, error.file or scratch)
            cause, remedy, file = (text.replace(scratch, str(archive)) for text in texts)
            raise InputError(cause, remedy, file, error.line) from None


def _members(
    opened: "ZipFile", archive: Path, wanted: Callable[[Path], bool]
) -> list[tuple["ZipInfo", Path]]:
    members = []
    for member in opened.infolist():
        parts = re.split(r"[/\\]", member.filename)
        if not parts[-1] or "__MACOSX" in parts or not wanted(Path(parts[-1])):
            continue
        if not parts[0] or ".." in parts or ":" in member.filename:
            raise InputError(
                f"The member {member.filename!r} would lie outside the archive's folder.",
                "Zip the run's folder again.",
                archive,
            )
        members.append((member, Path(*parts)))
    # zipfile reads no more of a member than its stated size, so the stated sizes are a true bound.
    if len(members) > MAX_MEMBERS or sum(m.file_size for m, _ in members) > MAX_UNPACKED_BYTES:
        raise InputError(
            f"The results in it exceed the limit of {MAX_UNPACKED_BYTES // (1024 * MIB)} GiB "
            f"unpacked, or of {MAX_MEMBERS:,} files.",
            "Unpack it yourself, and name the folder.",
            archive,
        )
    return members


def _unpack(opened: "ZipFile", member: "ZipInfo", target: Path) -> None:
    from shutil import copyfileobj

    target.parent.mkdir(parents=True, exist_ok=True)
    with opened.open(member) as source, target.open("wb") as stream:
        copyfileobj(source, stream, MIB)
    with suppress(OverflowError, ValueError):
        os.utime(target, (time.mktime((*member.date_time, 0, 0, -1)),) * 2)
