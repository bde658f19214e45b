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
#: A wheel holds the measures' scripts inside the package, and a checkout beside it.
_IN_WHEEL, _IN_CHECKOUT = _PACKAGE / "measure_sources", _PACKAGE.parents[1] / "measures"
_EXAMPLE = "example.osw"


def described(measure: Measure, files: Mapping[str, bytes]) -> dict[str, bytes]:
    """A measure's `files`, with the README and the measure.xml that follow from them."""
    listed = {**files, "README.md": readme(measure)}
    return {**listed, "measure.xml": measure_xml(measure, listed)}


def install_measures(folder: Path, *, archives: bool = False) -> list[Path]:
    sources = _IN_WHEEL if _IN_WHEEL.is_dir() else _IN_CHECKOUT
    package = {
        f"resources/fuelcycle/{path.relative_to(_PACKAGE).as_posix()}": path.read_bytes()
        for path in sorted(_PACKAGE.rglob("*"))
        if path.suffix in (".py", ".csv", ".gz", ".toml", ".txt", ".html", ".css")
        and path.relative_to(_PACKAGE).parts[0] not in (_IN_WHEEL.name, "cli", "__main__.py")
    }
    for measure in MEASURES:
        _require_ours(folder / measure.folder, measure, sources)
    written = []
    for measure in MEASURES:
        own = {
            name: (sources / measure.folder / name).read_bytes()
            for name in ("measure.py", "LICENSE.md")
        }
        files = described(measure, {**own, **package})
        _write(folder / measure.folder, files)
        written.append(folder / measure.folder)
        if archives:
            written.append(folder / f"{measure.folder}.zip")
            write_atomically(written[-1], _zipped(measure, files))
    if not (folder / _EXAMPLE).exists():
        write_atomically(folder / _EXAMPLE, (sources / _EXAMPLE).read_bytes())
        written.append(folder / _EXAMPLE)
    return written


def _zipped(measure: Measure, files: Mapping[str, bytes]) -> bytes:
    """The measure's folder, with no dates, so that one release always gives the same bytes."""
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, content in files.items():
            member = zipfile.ZipInfo(f"{measure.folder}/{name}")
            member.external_attr = 0o644 << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
    return data.getvalue()


def _require_ours(target: Path, measure: Measure, sources: Path) -> None:
    if not target.exists() or (target.is_dir() and not any(target.iterdir())):
        return
    if (
        target.resolve().parent == sources.resolve()
        or not (target / "resources/fuelcycle").is_dir()
    ):
        raise InputError(
            f"This is not an installed {measure.title}, so it is left as it is.",
            "Move it away, or install into another folder.",
            target,
        )


def _write(target: Path, files: Mapping[str, bytes]) -> None:
    """The folder is swapped whole. Files that the user added outside the package are kept."""
    token = os.urandom(4).hex()
    new, old = (target.with_name(f".{target.name}.{token}.{age}") for age in ("new", "old"))
    try:
        if target.exists():
            shutil.copytree(target, new)
            shutil.rmtree(new / "resources/fuelcycle", ignore_errors=True)
        for name, data in files.items():
            (new / name).parent.mkdir(parents=True, exist_ok=True)
            (new / name).write_bytes(data)
        if target.exists():
            target.rename(old)
        new.rename(target)
    except OSError as error:
        if old.exists() and not target.exists():
            old.rename(target)
        raise InputError(
            f"Cannot write the measure ({error.strerror or error}).",
            "Check that the disk has room, that you may write there, and that it is not open.",
            target,
        ) from error
    finally:
        for leftover in (new, old) if target.exists() else (new,):
            shutil.rmtree(leftover, ignore_errors=True)
