"""EP-Macro files: whether the text alone says which factors apply."""

import re
from bisect import bisect
from pathlib import Path

from ...domain.errors import InputError
from ...domain.findings import Finding
from ...files.disk import MAX_MODEL_BYTES, decode, path_in_folder, read_bytes
from ..layouts import FUEL_FACTORS, IMPACT_FACTORS
from .encoding import Source
from .idf_scan import Scanner, Span

_DEPTH = {b"if": 1, b"ifdef": 1, b"ifndef": 1, b"def": 1, b"endif": -1, b"enddef": -1}
_REMEDY = "Run EP-Macro, and inject into the IDF that it writes."


def refuse_macro_choices(scanner: Scanner, folder: Path | None) -> list[Finding]:
    """Refuse factors that a macro chooses or includes. Name the includes that cannot be read."""
    positions, depths = [0], [0]
    for directive in scanner.directives():
        positions.append(directive.start())
        depths.append(max(0, depths[-1] + _DEPTH.get(directive[1].lower(), 0)))
    for kind in (FUEL_FACTORS, IMPACT_FACTORS):
        for span in scanner.spans(kind):
            if depths[bisect(positions, span.start) - 1]:
                line = scanner.line_of(span.start)
                raise InputError(
                    f"Macros decide which {kind} apply: the one on line {line} is under ##if "
                    "or ##def.",
                    _REMEDY,
                )
    if depths[-1]:
        raise InputError("The file ends inside an ##if or ##def block.", _REMEDY)
    unread = _unread_includes(scanner, folder, set())
    message = (
        f"The included files {', '.join(unread)} were not found. If they hold FuelFactors, "
        "EnergyPlus will count those fuels twice."
    )
    return [Finding("macro-includes", message)] if unread else []


def refuse_macros_inside(scanner: Scanner, span: Span, kind: str) -> None:
    """A directive, or a call with more after it, hides where an object's fields end."""
    data = scanner.source.data
    # Right after the object, ## is no directive, but an edit could bring it to the start of a line.
    unclear = re.compile(rb"[ \t\f\v]*+##").match(data, span.end) is not None
    if scanner.has_macros:
        code = re.sub(rb"![^%s]*" % scanner.source.line_break, b"", data[span.start : span.end])
        unclear = unclear or b"##" in code or re.search(rb"\]\s*[^\s,;\]]", code) is not None
    if unclear:
        line = scanner.line_of(span.start)
        raise InputError(f"Macros decide what the {kind} on line {line} holds.", _REMEDY)


def _unread_includes(scanner: Scanner, folder: Path | None, seen: set[Path]) -> list[str]:
    unread, prefix = [], ""
    for directive in scanner.directives():
        command = directive[1].lower()
        argument = decode(directive[2]).partition("!")[0].strip().strip('"')
        if command == b"fileprefix":
            prefix = f"{argument}/" if argument else ""
        if command not in (b"include", b"includesilent"):
            continue
        try:
            path = path_in_folder(folder, prefix + argument).resolve() if folder else None
            raw = read_bytes(path, MAX_MODEL_BYTES) if path and path not in seen else None
        except (InputError, OSError, ValueError, RuntimeError):
            path = raw = None
        if path is None:
            unread.append(argument)
        elif raw:
            included = Scanner(Source(raw))
            if any(any(included.spans(kind)) for kind in (FUEL_FACTORS, IMPACT_FACTORS)):
                raise InputError(
                    f"Macros decide which factors apply: {argument} has some.", _REMEDY
                )
            seen.add(path)
            unread += _unread_includes(included, folder, seen)
    return unread
