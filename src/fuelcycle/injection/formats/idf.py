"""IDF and IMF text, edited by splicing."""

import re
import textwrap
from collections.abc import Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import cast

from ...domain.errors import InputError
from ...files.disk import decode
from ..document import Found, NewObject, TextDocument, Value, value_text
from ..layouts import Version, labels
from .encoding import Source, Splice
from .idf_scan import Scanner, Span, cut_off
from .macros import refuse_macro_choices, refuse_macros_inside


@lru_cache(maxsize=256)
def comment_lines(comment: str) -> tuple[str, ...]:
    """ASCII on lines of its own, with nothing that EnergyPlus or EP-Macro would act on."""
    plain = re.sub(r"[^ -~]", "?", " ".join(comment.split())).translate(str.maketrans("[]#", "() "))
    return tuple(f"! {line}" for line in textwrap.wrap(plain, 94))


def object_lines(kind: str, comments: Sequence[str], fields: list[tuple[str, Value]]) -> list[str]:
    """The comments go inside the object, so that they are replaced with it."""
    lines = [f"{kind},", *(f"  {line}" for text in comments for line in comment_lines(text))]
    for place, (label, value) in enumerate(fields, start=1):
        mark = ";" if place == len(fields) else ","
        lines.append(f"  {value_text(value) + mark:<24} !- {label}")
    return lines


@lru_cache(maxsize=64)
def object_text(new: NewObject, version: Version) -> str:
    return "\n".join(object_lines(new.kind, new.comments, new.in_order(version)))


class IdfDocument(TextDocument):
    def __init__(self, raw: bytes, fallback_version: str | None = None, folder: Path | None = None):
        super().__init__()
        self._source = Source(raw)
        self._scanner = Scanner(self._source)
        self._splices: list[Splice] = []
        self._added: list[bytes] = []
        if self._scanner.has_macros:
            self.findings += refuse_macro_choices(self._scanner, folder)
        if self._source.data.find(b"\0", 0, self._source.end) >= 0 and not self._spans("Version"):
            raise InputError("This is not a text file.", "Give an IDF, IMF, epJSON or OSM model.")
        self.settle_version(fallback_version)
        if not self._scanner.ends_whole():
            raise cut_off()

    @property
    def has_macros(self) -> bool:
        return self._scanner.has_macros

    def _spans(self, kind: str) -> list[Span]:
        return list(self._scanner.spans(kind))

    def _values(self, span: Span) -> list[str]:
        return [decode(self._source.data[start:end]) for start, end in span.fields]

    def _text(self, new: NewObject, old: Found | None) -> str:
        return object_text(new, self.version)

    def _bytes(self, new: NewObject, old: Found | None = None) -> bytes:
        return self._text(new, old).encode().replace(b"\n", self._source.newline)

    def find(self, kind: str) -> list[Found]:
        return [self.named(kind, self._values(span), span) for span in self._spans(kind)]

    def add(self, new: NewObject) -> None:
        self._added.append(self._bytes(new))

    def _editable(self, old: Found) -> Span:
        span = cast(Span, old.place)
        refuse_macros_inside(self._scanner, span, old.kind)
        return span

    def _line_end(self, span: Span) -> int | None:
        """Where the object's last line ends, unless something else is on it."""
        rest = re.compile(rb"[ \t\r]*+\n|[ \t]*+\Z" if b"\n" in self._source.newline else rb"\r|\Z")
        match = rest.match(self._source.data, span.end, max(span.end, self._source.end))
        return match.end() if match else None

    def replace(self, old: Found, new: NewObject) -> None:
        span = self._editable(old)
        # The new text ends in a comment, which must not swallow the next object.
        parting = self._source.newline if self._line_end(span) is None else b""
        self._splices.append((span.start, span.end, self._bytes(new, old) + parting))

    def remove(self, old: Found) -> None:
        span = self._editable(old)
        # What follows must not come to look like a byte-order mark, or the rest of a line end.
        exposed = self._source.data[span.start - 1 : span.start] in (b"", b"\r")
        self._splices.append((span.start, span.end, b" " * exposed))

    def set_fields(self, old: Found, changes: Mapping[str, Value]) -> None:
        span = self._editable(old)
        names = labels(old.kind, self.version)
        values = {names.index(name): value_text(value).encode() for name, value in changes.items()}
        count = len(span.fields)
        self._splices += [(*span.fields[i], text) for i, text in values.items() if i < count]
        more = b"".join(b", " + values.get(i, b"") for i in range(count, max(values) + 1))
        self._splices.append((span.semicolon, span.semicolon, more))

    def render(self) -> bytes:
        source = self._source
        newline = source.newline
        tail = b"".join(newline + text + newline for text in self._added)
        if tail and not source.data.endswith(source.line_break, 0, source.end):
            tail = newline + tail
        return source.spliced([*self._splices, (source.end, source.end, tail)])
