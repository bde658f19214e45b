"""The models that folders and globs stand for. Windows' shells leave globs to the program."""

import glob
import os
from collections.abc import Iterable
from pathlib import Path

from ..domain import InputError
from .models import MODEL_SUFFIXES


def expand(name: str, output: Path | None) -> tuple[Path, list[Path]]:
    """The folder that the name starts from, and its models, less earlier copies in `output`."""
    path = Path(name)
    if path.is_file() or not (path.is_dir() or glob.has_magic(name)):
        return path.parent, [path]
    # Brackets in the name of a real folder are no pattern.
    base = next(p for p in (path, *path.parents) if p.is_dir() or p == p.parent)
    matches = glob.glob(str(path.relative_to(base)), root_dir=base, recursive=True)
    files = [file for match in sorted(matches) for file in _models_in(base / match)]
    if output and not base.resolve().is_relative_to(output.resolve()):
        files = [file for file in files if not file.resolve().is_relative_to(output.resolve())]
    return base, files


def _models_in(path: Path) -> list[Path]:
    """Hidden folders, such as an environment's or a repository's own, are passed over."""
    inside = (f for f in path.rglob("*") if "/." not in f"/{f.relative_to(path).as_posix()}")
    files = sorted(inside) if path.is_dir() else [path]
    return [file for file in files if file.suffix.lower() in MODEL_SUFFIXES and file.is_file()]


def common_folder(folders: Iterable[Path]) -> Path:
    try:
        return Path(os.path.commonpath([os.path.abspath(folder) for folder in folders]))
    except ValueError as error:
        raise InputError("The models are on several drives.", "Inject one at a time.") from error
