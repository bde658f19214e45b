"""Finding a class's objects in IDF text, without parsing the rest of it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ...domain.errors import InputError
from .encoding import Source

_BLANK = b" \t\r\n\f\v\x1a\0"


@dataclass(frozen=True, slots=True)
class Span:
    """An object from its class name to its semicolon, with the `!-` label that follows that."""

    start: int
    end: int
    semicolon: int
    #: Where each field's text lies, after the class name.
    fields: tuple[tuple[int, int], ...]


class Scanner:
    """Every step takes time in proportion to the text that it passes, whatever the bytes."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self._lower = source.data.lower()
        self._break = source.line_break
        self._endings: dict[bytes, list[int]] = {}
        self.has_macros = b"#" in source.data and b"##" in source.data and bool(self.directives())
        comment = rb"![^%s]*+" % self._break
        self._opening = re.compile(rb"(?:\s++|%s)*+[,;]" % comment)
        self._token = re.compile(rb"%s|[,;]|[^\s,;!](?:[^,;!\r\n]*[^\s,;!])?" % comment)
        self._label = re.compile(rb"[ \t]*+!-[^%s]*+" % self._break)

    def directives(self) -> list[re.Match[bytes]]:
        """The EP-Macro lines: each one's command, and its argument."""
        pattern = rb"(?:\A(?:\xef\xbb\xbf)?|(?<=[\r\n]))[ \t]*+##([A-Za-z]\w*+)[ \t]*+([^\r\n]*+)"
        return list(re.finditer(pattern, self.source.data))

    def line_of(self, position: int) -> int:
        return self.source.data.count(self._break, 0, position) + 1

    def _line(self, position: int) -> tuple[int, int, int]:
        """The start of the line around `position`, the end of its code, and its own end."""
        data = self._lower
        start = max(data.rfind(self._break, 0, position) + 1, self.source.start)
        end = data.find(self._break, position)
        end = len(data) if end < 0 else end
        if self.has_macros and data[start:end].lstrip().startswith(b"##"):
            return start, start, end
        comment = data.find(b"!", start, end)
        return start, end if comment < 0 else comment, end

    def _between_objects(self, position: int, line_start: int) -> bool:
        while True:
            while position > line_start and self._lower[position - 1] in _BLANK:
                position -= 1
            if position > line_start:
                # A macro call, NAME[], stands for whole objects.
                return self._lower[position - 1] in (b";]" if self.has_macros else b";")
            if line_start <= self.source.start:
                return True
            line_start, position, _ = self._line(line_start - 1)

    def ends_whole(self) -> bool:
        start, code_end, _ = self._line(len(self._lower))
        return self._between_objects(code_end, start)

    def _places(self, name: bytes) -> list[int]:
        """Three of the classes end in "factors", and share one pass over the text."""
        ending = b"factors" if name.endswith(b"factors") else name
        if ending not in self._endings:
            self._endings[ending], end = [], 0
            while (found := self._lower.find(ending, end)) >= 0:
                end = found + len(ending)
                self._endings[ending].append(end)
        ends = self._endings[ending]
        return [end - len(name) for end in ends if self._lower.endswith(name, 0, end)]

    def spans(self, kind: str) -> Iterator[Span]:
        name = kind.lower().encode()
        line = 0, 0, -1
        position = 0
        for start in self._places(name):
            if start < position:
                continue
            position = start + len(name)
            if start > line[2]:
                line = self._line(start)
            if start >= line[1]:
                position = max(position, line[2])
            elif self._opening.match(self._lower, position) and self._between_objects(
                start, line[0]
            ):
                span = self._span(start)
                position = span.end
                yield span

    def _span(self, start: int) -> Span:
        fields: list[tuple[int, int]] = []
        text: tuple[int, int] | None = None
        for token in self._token.finditer(self._lower, start):
            first = token[0][:1]
            if first in b",;":
                fields.append(text or (token.start(), token.start()))
                text = None
            elif first != b"!":
                text = text or token.span()
            if first == b";":
                label = self._label.match(self._lower, token.end())
                end = token.end() + (len(label[0].rstrip()) if label else 0)
                return Span(start, end, token.start(), tuple(fields[1:]))
        raise cut_off()


def cut_off() -> InputError:
    return InputError(
        "The text ends inside an object, so the file is cut off or is not a model.",
        "Copy it again, or end its last object with a semicolon.",
    )
