"""EP-Macro files: whether the text alone says which factors apply."""

import re
from bisect import bisect
from collections.abc import Iterator
from pathlib import Path

from ...domain.errors import InputError
from ...domain.findings import Finding
from ...files.disk import MAX_MODEL_BYTES, decode, path_in_folder, read_bytes
from ..layouts import FUEL_FACTORS, IMPACT_FACTORS
from .encoding import ModelBytes
from .idf_scan import Scanner, Span

_FACTOR_CLASSES = (FUEL_FACTORS, IMPACT_FACTORS)
#: The directives that open a block, and those that close one.
_DEPTH_CHANGE = {b"if": 1, b"ifdef": 1, b"ifndef": 1, b"def": 1, b"endif": -1, b"enddef": -1}
#: The mark of a directive, after any blanks on the same line.
_DIRECTIVE_MARK = re.compile(rb"[ \t\f\v]*+##")
#: The end of a macro call, NAME[], with more text after it in the same field.
_CALL_THEN_TEXT = re.compile(rb"\]\s*[^\s,;\]]")
_REMEDY = "Run EP-Macro, and inject into the IDF that it writes."


def refuse_conditional_factors(scanner: Scanner) -> None:
    """Raise InputError if factors lie inside an ##if or ##def block, or such a block never ends."""
    # From positions[i] until the next directive, the text is inside depths[i] blocks.
    positions = [0]
    depths = [0]
    for directive in scanner.directives():
        change = _DEPTH_CHANGE.get(directive["command"].lower(), 0)
        positions.append(directive.start())
        depths.append(max(0, depths[-1] + change))
    for class_name in _FACTOR_CLASSES:
        for span in scanner.spans(class_name):
            directive_before = bisect(positions, span.start) - 1
            if depths[directive_before] > 0:
                line = scanner.line_number(span.start)
                raise InputError(
                    f"Macros decide which {class_name} apply: the one on line {line} is under ##if "
                    "or ##def.",
                    _REMEDY,
                )
    if depths[-1] > 0:
        raise InputError("The file ends inside an ##if or ##def block.", _REMEDY)


def refuse_macros_inside(scanner: Scanner, span: Span, class_name: str) -> None:
    """Raise InputError if macros hide where the fields of the object at `span` end."""
    data = scanner.source.data
    # Right after the object, ## is no directive, but an edit could bring it to the start of a line.
    mark_follows = _DIRECTIVE_MARK.match(data, span.end) is not None
    if mark_follows or _holds_macros(scanner, span):
        line = scanner.line_number(span.start)
        raise InputError(f"Macros decide what the {class_name} on line {line} holds.", _REMEDY)


def _holds_macros(scanner: Scanner, span: Span) -> bool:
    """Return whether an object holds a directive, or a macro call with more text after it."""
    if not scanner.has_macros:
        return False
    comment = rb"![^%s]*" % scanner.source.line_break
    code = re.sub(comment, b"", scanner.source.data[span.start : span.end])
    return b"##" in code or _CALL_THEN_TEXT.search(code) is not None


def check_includes(scanner: Scanner, folder: Path | None) -> list[Finding]:
    """Return a finding if included files cannot be read. Raise InputError if any holds factors.

    `folder` is the model's own, or None if that is unknown, so that no include can be read.
    """
    unread = _search_includes(scanner, folder, searched=set())
    if not unread:
        return []
    message = (
        f"The included files {', '.join(unread)} were not found. If they hold FuelFactors, "
        "EnergyPlus will count those fuels twice."
    )
    return [Finding("macro-includes", message)]


def _search_includes(scanner: Scanner, folder: Path | None, searched: set[Path]) -> list[str]:
    """Refuse factors in included files at any depth, and return the names that cannot be read.

    `searched` gathers the files that have been read, since includes may run in a circle.
    """
    unread = []
    for prefix, name in _includes(scanner):
        if folder is None:
            unread.append(name)
            continue
        try:
            path = path_in_folder(folder, prefix + name).resolve()
            if path in searched:
                continue
            raw = read_bytes(path, MAX_MODEL_BYTES)
        except (InputError, OSError, ValueError, RuntimeError):
            unread.append(name)
            continue
        if not raw:
            continue
        included = Scanner(ModelBytes(raw))
        for class_name in _FACTOR_CLASSES:
            if any(included.spans(class_name)):
                raise InputError(f"Macros decide which factors apply: {name} has some.", _REMEDY)
        searched.add(path)
        unread += _search_includes(included, folder, searched)
    return unread


def _includes(scanner: Scanner) -> Iterator[tuple[str, str]]:
    """Yield the ##fileprefix that is in force, and the file's name, for each ##include."""
    prefix = ""
    for directive in scanner.directives():
        command = directive["command"].lower()
        before_comment = decode(directive["argument"]).partition("!")[0]
        argument = before_comment.strip().strip('"')
        if command == b"fileprefix":
            prefix = f"{argument}/" if argument else ""
        elif command in (b"include", b"includesilent"):
            yield prefix, argument
