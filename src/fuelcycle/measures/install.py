"""Writing the measures, each with the package inside it."""

import io
import os
import shutil
import zipfile
from collections.abc import Mapping
from pathlib import Path

from ..domain.errors import InputError
from ..files.disk import write_atomically
from .definitions import MEASURES
from .interface import Measure
from .measure_xml import measure_xml
from .readme import readme

_PACKAGE = Path(__file__).parents[1]
#: A wheel holds the measures' scripts inside the package, and a checkout holds them beside it.
_SOURCES_IN_WHEEL = _PACKAGE / "measure_sources"
_SOURCES_IN_CHECKOUT = _PACKAGE.parents[1] / "measures"
#: The files of a measure that are written by hand, and are copied from those sources.
_HANDWRITTEN_FILES = ("measure.py", "LICENSE.md")
_EXAMPLE_WORKFLOW = "example.osw"

#: The folder inside a measure that holds its copy of the package.
_PACKAGE_IN_MEASURE = "resources/fuelcycle"
#: That copy has the package's code and data, and no bytecode.
_COPIED_SUFFIXES = (".py", ".csv", ".gz", ".toml", ".txt", ".html", ".css")
#: These parts of the package are of no use inside a measure.
_NOT_COPIED = (_SOURCES_IN_WHEEL.name, "cli", "__main__.py")
#: This is rw-r--r--, in the upper 16 bits, where a zip keeps a file's Unix permissions.
_ZIP_PERMISSIONS = 0o644 << 16


def install_measures(folder: Path, *, archives: bool = False) -> list[Path]:
    """Write both measures and an example workflow into `folder`, and return the paths written.

    An example workflow that is there already is left as it is.

    Args:
        archives: Whether to write a zip of each measure too, for the Building Component Library.
    """
    sources = _SOURCES_IN_WHEEL if _SOURCES_IN_WHEEL.is_dir() else _SOURCES_IN_CHECKOUT
    package_files = _package_files()
    for measure in MEASURES:
        _require_replaceable(folder / measure.folder, measure, sources)
    written = []
    for measure in MEASURES:
        handwritten_files = {
            name: (sources / measure.folder / name).read_bytes() for name in _HANDWRITTEN_FILES
        }
        files = with_readme_and_xml(measure, {**handwritten_files, **package_files})
        _write_measure_folder(folder / measure.folder, files)
        written.append(folder / measure.folder)
        if archives:
            archive = folder / f"{measure.folder}.zip"
            write_atomically(archive, _zipped(measure, files))
            written.append(archive)
    example = folder / _EXAMPLE_WORKFLOW
    if not example.exists():
        write_atomically(example, (sources / _EXAMPLE_WORKFLOW).read_bytes())
        written.append(example)
    return written


def with_readme_and_xml(measure: Measure, files: Mapping[str, bytes]) -> dict[str, bytes]:
    """Return a measure's `files`, with the README.md and measure.xml that follow from them.

    Both mappings give each file's contents by its path inside the measure's folder.
    """
    with_readme = {**files, "README.md": readme(measure)}
    return {**with_readme, "measure.xml": measure_xml(measure, with_readme)}


def _package_files() -> dict[str, bytes]:
    """Return the contents of each file of the package that a measure holds, by its path there."""
    files = {}
    for path in sorted(_PACKAGE.rglob("*")):
        relative = path.relative_to(_PACKAGE)
        if path.suffix in _COPIED_SUFFIXES and relative.parts[0] not in _NOT_COPIED:
            files[f"{_PACKAGE_IN_MEASURE}/{relative.as_posix()}"] = path.read_bytes()
    return files


def _zipped(measure: Measure, files: Mapping[str, bytes]) -> bytes:
    """Return a zip of the measure's folder. It has no dates, so a release's bytes never vary."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            member = zipfile.ZipInfo(f"{measure.folder}/{name}")
            member.external_attr = _ZIP_PERMISSIONS
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def _require_replaceable(target: Path, measure: Measure, sources: Path) -> None:
    """Raise an InputError unless `target` is absent, empty, or a measure installed earlier.

    Args:
        sources: The folder that the measures are copied from, which must not be written over.
    """
    if not target.exists():
        return
    if target.is_dir() and not any(target.iterdir()):
        return
    is_source = target.resolve().parent == sources.resolve()
    if is_source or not (target / _PACKAGE_IN_MEASURE).is_dir():
        raise InputError(
            f"This is not an installed {measure.title}, so it is left as it is.",
            "Move it away, or install into another folder.",
            target,
        )


def _write_measure_folder(target: Path, files: Mapping[str, bytes]) -> None:
    """Write a measure beside `target` and then swap it in, so that a failure leaves the old one.

    Files that the user added outside the measure's copy of the package are kept.
    """
    token = os.urandom(4).hex()
    new_folder = target.with_name(f".{target.name}.{token}.new")
    old_folder = target.with_name(f".{target.name}.{token}.old")
    try:
        if target.exists():
            shutil.copytree(target, new_folder)
            shutil.rmtree(new_folder / _PACKAGE_IN_MEASURE, ignore_errors=True)
        for name, content in files.items():
            path = new_folder / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
        if target.exists():
            target.rename(old_folder)
        new_folder.rename(target)
    except OSError as error:
        if old_folder.exists() and not target.exists():
            old_folder.rename(target)
        raise InputError(
            f"Cannot write the measure ({error.strerror or error}).",
            "Check that the disk has room, that you may write there, and that it is not open.",
            target,
        ) from error
    finally:
        shutil.rmtree(new_folder, ignore_errors=True)
        # If nothing stands at the target, the old folder is the only copy, and is kept.
        if target.exists():
            shutil.rmtree(old_folder, ignore_errors=True)
