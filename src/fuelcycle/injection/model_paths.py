"""The models that folders and globs stand for. Windows' shells leave globs to the program."""

import os
from collections.abc import Iterable
from pathlib import Path

from ..domain.errors import InputError
from ..files.globs import is_pattern, pattern_matches
from .models import MODEL_SUFFIXES


def find_models(name: str, output: Path | None) -> tuple[Path, list[Path]]:
    """Return the folder that a name starts from, and the models that the name stands for.

    Args:
        name: A file, a folder or a glob, as the user typed it.
        output: Where injected copies go. Models there are copies from an earlier run, and are
            left out, unless the name itself starts there.
    """
    path = Path(name)
    if not (os.path.isdir(path) or is_pattern(path)):
        return path.parent, [path]
    base, matches = pattern_matches(path)
    models = [model for match in matches for model in _models_at(match)]
    if output and not _is_inside(base, output):
        models = [model for model in models if not _is_inside(model, output)]
    return base, models


def _is_inside(path: Path, folder: Path) -> bool:
    """Return whether `path` is the folder or lies in it, once links are followed."""
    return path.resolve().is_relative_to(folder.resolve())


def _models_at(path: Path) -> list[Path]:
    """Return the models at any depth in a folder, or the path itself if it is a model."""
    if path.is_dir():
        files = sorted(file for file in path.rglob("*") if not _is_hidden(file.relative_to(path)))
    else:
        files = [path]
    return [file for file in files if file.suffix.lower() in MODEL_SUFFIXES and file.is_file()]


def _is_hidden(relative_path: Path) -> bool:
    """Return whether the file is hidden, or lies in a hidden folder such as .venv or .git."""
    return any(part.startswith(".") for part in relative_path.parts)


def common_folder(folders: Iterable[Path]) -> Path:
    """Return the deepest folder that holds all of these, as an absolute path."""
    try:
        return Path(os.path.commonpath([os.path.abspath(folder) for folder in folders]))
    except ValueError as error:
        raise InputError("The models are on several drives.", "Inject one at a time.") from error
