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

_GIB = 1024 * MIB
# These limits keep a small zip file from filling the disk.
MAX_UNPACKED_BYTES: Final = 16 * _GIB
MAX_MEMBERS: Final = 10_000


def is_archive(path: Path) -> bool:
    """Return whether `path` is a zip file. Its name decides, since a workbook is zipped too."""
    return path.suffix.lower() == ".zip" and path.is_file()


def archive_of(path: Path) -> Path | None:
    """Return the zip file that a path such as runs.zip/run/eplusout.sql leads into, or None."""
    for candidate in (path, *path.parents):
        if is_archive(candidate):
            return candidate
    return None


def member_names(archive: Path) -> list[Path]:
    """Return the name of each file in a zip, without its folders. A damaged zip has none."""
    import zipfile

    try:
        with zipfile.ZipFile(archive) as zip_file:
            return [Path(re.split(r"[/\\]", name)[-1]) for name in zip_file.namelist()]
    except (zipfile.BadZipFile, OSError):
        # `unpacked` says what is wrong with it.
        return []


@contextmanager
def unpacked(archive: Path, wanted: Callable[[Path], bool]) -> Iterator[Path]:
    """Yield a temporary folder that holds the archive's wanted files, and delete it afterwards.

    `wanted` is given each member's file name, without its folders. An InputError that is raised
    inside the block is reworded to name the archive, since the user never sees the folder.
    """
    import zipfile
    import zlib
    from tempfile import TemporaryDirectory

    with TemporaryDirectory(ignore_cleanup_errors=True) as temporary_folder:
        try:
            with zipfile.ZipFile(archive) as zip_file:
                for member, relative_path in _wanted_members(zip_file, archive, wanted):
                    _unpack_member(zip_file, member, Path(temporary_folder, relative_path))
        except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError) as error:
            raise InputError(
                f"Cannot unpack the zip file ({error}).",
                "Copy it again, or unpack it yourself and name the folder.",
                archive,
            ) from error
        try:
            yield Path(temporary_folder)
        except InputError as error:
            raise _naming_the_archive(error, temporary_folder, archive) from None


def _naming_the_archive(error: InputError, temporary_folder: str, archive: Path) -> InputError:
    """Return an error of the same class, with the archive's path in place of the folder's."""
    file = error.file or temporary_folder
    reworded = type(error)(
        cause=error.cause.replace(temporary_folder, str(archive)),
        remedy=error.remedy.replace(temporary_folder, str(archive)),
        file=file.replace(temporary_folder, str(archive)),
        line=error.line,
    )
    # A kind of error may carry more, as UnknownName carries the nearest name.
    vars(reworded).update(vars(error) | vars(reworded))
    return reworded


def _wanted_members(
    zip_file: "ZipFile", archive: Path, wanted: Callable[[Path], bool]
) -> list[tuple["ZipInfo", Path]]:
    """Return each wanted member with its path inside the archive, once all are safe to unpack."""
    members = []
    for member in zip_file.infolist():
        parts = re.split(r"[/\\]", member.filename)
        file_name = parts[-1]
        # A folder's entry has no file name, and __MACOSX holds only the Finder's metadata.
        if not file_name or "__MACOSX" in parts or not wanted(Path(file_name)):
            continue
        starts_at_root = not parts[0]
        names_a_drive = ":" in member.filename
        if starts_at_root or names_a_drive or ".." in parts:
            raise InputError(
                f"The member {member.filename!r} would lie outside the archive's folder.",
                "Zip the run's folder again.",
                archive,
            )
        members.append((member, Path(*parts)))
    # zipfile reads no more of a member than its stated size, so the stated sizes are a true bound.
    unpacked_bytes = sum(member.file_size for member, _ in members)
    if len(members) > MAX_MEMBERS or unpacked_bytes > MAX_UNPACKED_BYTES:
        raise InputError(
            f"The results in it exceed the limit of {MAX_UNPACKED_BYTES // _GIB} GiB "
            f"unpacked, or of {MAX_MEMBERS:,} files.",
            "Unpack it yourself, and name the folder.",
            archive,
        )
    return members


def _unpack_member(zip_file: "ZipFile", member: "ZipInfo", target: Path) -> None:
    """Write one member to `target`, and give it the member's own time if that is a valid one."""
    from shutil import copyfileobj

    target.parent.mkdir(parents=True, exist_ok=True)
    with zip_file.open(member) as source, target.open("wb") as destination:
        copyfileobj(source, destination, MIB)
    with suppress(OverflowError, ValueError):
        # mktime ignores the weekday and the day of the year, and -1 has it work out summer time.
        modified = time.mktime((*member.date_time, 0, 0, -1))
        os.utime(target, (modified, modified))
