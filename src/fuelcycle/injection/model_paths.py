"""The models that folders and globs stand for. Windows' shells leave globs to the program."""

import os
from collections.abc import Iterable
from pathlib import Path

from ..domain.errors import InputError
from ..files.globs import is_pattern, pattern_matches
from .models import MODEL_SUFFIXES


def expand(name: str, output: Path | None) -> tuple[Path, list[Path]]:
    """The folder that the name starts from, and its models, less earlier copies in `output`."""
    path = Path(name)
    if not (os.path.isdir(path) or is_pattern(path)):
        return path.parent, [path]
    base, found = pattern_matches(path)
    files = [file for match in found for file in _models_in(match)]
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
