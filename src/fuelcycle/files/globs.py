"""Patterns in paths. Windows' shells leave them to the program."""

import os
from pathlib import Path

from ..domain.errors import InputError


def is_pattern(path: Path) -> bool:
    """Brackets in the name of a real file or folder are no pattern."""
    return any(mark in str(path) for mark in "*?[") and not os.path.exists(path)


def pattern_matches(pattern: Path) -> tuple[Path, list[Path]]:
    """The real folder that the pattern starts from, and what it matches there."""
    import glob

    base = next(p for p in (pattern, *pattern.parents) if os.path.isdir(p) or p == p.parent)
    found = glob.glob(str(pattern.relative_to(base)), root_dir=base, recursive=True)
    return base, [base / match for match in sorted(found)]


def one_file(path: Path) -> Path:
    """The path itself, or the only one that it matches."""
    found = pattern_matches(path)[1] if is_pattern(path) else []
    if len(found) > 1:
        listed = ", ".join(match.name for match in found[:8])
        raise InputError(f"The pattern matches {len(found)} files: {listed}.", "Name one.", path)
    return found[0] if found else path
