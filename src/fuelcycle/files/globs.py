"""Patterns in paths. Windows' shells leave them to the program."""

import os
from pathlib import Path

from ..domain.errors import InputError

_WILDCARDS = "*?["
#: An error names no more of a pattern's matches than this.
_MAX_LISTED_MATCHES = 8


def is_pattern(path: Path) -> bool:
    """Return whether `path` has wildcards. Brackets in a real file's or folder's name are none."""
    has_wildcard = any(wildcard in str(path) for wildcard in _WILDCARDS)
    return has_wildcard and not os.path.exists(path)


def pattern_matches(pattern: Path) -> tuple[Path, list[Path]]:
    """Return the real folder that a pattern starts from, and the paths that it matches, sorted."""
    import glob

    # Matching from inside that folder keeps any brackets in its name from being read as wildcards.
    folder = _deepest_real_folder(pattern)
    matches = glob.glob(str(pattern.relative_to(folder)), root_dir=folder, recursive=True)
    return folder, [folder / match for match in sorted(matches)]


def _deepest_real_folder(path: Path) -> Path:
    """Return the longest leading part of `path` that is a folder, or failing that its root."""
    folder = path
    while not os.path.isdir(folder) and folder != folder.parent:
        folder = folder.parent
    return folder


def one_file(path: Path) -> Path:
    """Return the only file that a pattern matches, or raise an error if it matches several.

    A path that is no pattern, or that matches nothing, is returned as it is.
    """
    if not is_pattern(path):
        return path
    _, matches = pattern_matches(path)
    if len(matches) > 1:
        names = ", ".join(match.name for match in matches[:_MAX_LISTED_MATCHES])
        raise InputError(f"The pattern matches {len(matches)} files: {names}.", "Name one.", path)
    return matches[0] if matches else path
