"""Finding a class's objects in IDF text, without parsing the rest of it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ...domain.errors import InputError
from .encoding import ModelBytes

#: White space, with the end-of-file marks that may follow the last object.
_BLANK_BYTES = b" \t\r\n\f\v\x1a\0"
#: An EP-Macro line, such as `##include lights.idf`.
_DIRECTIVE = (
    rb"(?:\A(?:\xef\xbb\xbf)?|(?<=[\r\n]))"  # the start of the file or of a line
    rb"[ \t]*+##(?P<command>[A-Za-z]\w*+)"
    rb"[ \t]*+(?P<argument>[^\r\n]*+)"
)
#: The text of one field on one line, without the white space around it.
_FIELD_TEXT = rb"[^\s,;!](?:[^,;!\r\n]*[^\s,;!])?"


@dataclass(frozen=True, slots=True)
class Span:
    """Where one object lies in the text. Every position is an index into `ModelBytes.data`."""

    #: The start of its class name.
    start: int
    #: Just past its semicolon, or past the `!-` label that follows that.
    end: int
    semicolon: int
    #: The start and end of each field's text, after the class name.
    fields: tuple[tuple[int, int], ...]


class Scanner:
    """A search of IDF text for objects, which passes over comments and macro directives.

    Every step takes time in proportion to the text that it passes, whatever the bytes. That is
    why the patterns use `*+` and `++`, which never backtrack.
    """

    def __init__(self, source: ModelBytes) -> None:
        """Prepare to search this text, in which class names may be in any case."""
        self.source = source
        self._lowercase = source.data.lower()
        self._line_break = source.line_break
        self._word_ends: dict[bytes, list[int]] = {}
        # The cheapest test comes first, since most models have no # at all.
        self.has_macros = b"#" in source.data and b"##" in source.data and bool(self.directives())
        comment = rb"![^%s]*+" % self._line_break
        #: What follows a class name: a comma or a semicolon, after any blanks and comments.
        self._after_class_name = re.compile(rb"(?:\s++|%s)*+[,;]" % comment)
        #: One piece of an object: a comment, a separator or a field's text.
        self._token = re.compile(rb"%s|[,;]|%s" % (comment, _FIELD_TEXT))
        #: The `!-` comment that labels the field before it.
        self._field_label = re.compile(rb"[ \t]*+!-[^%s]*+" % self._line_break)

    def directives(self) -> list[re.Match[bytes]]:
        """Return a match for each EP-Macro line, with the groups `command` and `argument`."""
        return list(re.finditer(_DIRECTIVE, self.source.data))

    def line_number(self, position: int) -> int:
        """Return the number of the line that holds `position`, counted from 1."""
        return self.source.data.count(self._line_break, 0, position) + 1

    def ends_between_objects(self) -> bool:
        """Return whether the last object in the text is finished."""
        line_start, code_end, _ = self._line_bounds(len(self._lowercase))
        return self._is_between_objects(code_end, line_start)

    def spans(self, class_name: str) -> Iterator[Span]:
        """Yield where each object of a class lies, in the order of the text."""
        name = class_name.lower().encode()
        line_start, code_end, line_end = 0, 0, -1  # No line has been looked at yet.
        scanned_to = 0
        for name_start in self._occurrences(name):
            if name_start < scanned_to:
                continue
            name_end = name_start + len(name)
            scanned_to = name_end
            if name_start > line_end:
                line_start, code_end, line_end = self._line_bounds(name_start)
            if name_start >= code_end:
                # The name is in a comment or a directive, and so is the rest of the line.
                scanned_to = max(name_end, line_end)
                continue
            is_whole_name = self._after_class_name.match(self._lowercase, name_end)
            if is_whole_name and self._is_between_objects(name_start, line_start):
                span = self._read_object(name_start)
                scanned_to = span.end
                yield span

    def _occurrences(self, name: bytes) -> list[int]:
        """Return every position at which a lowercase name starts, even in a comment or a field."""
        # Three of the classes end in "factors", and share one pass over the text.
        word = b"factors" if name.endswith(b"factors") else name
        if word not in self._word_ends:
            self._word_ends[word] = self._find_word_ends(word)
        ends = self._word_ends[word]
        return [end - len(name) for end in ends if self._lowercase.endswith(name, 0, end)]

    def _find_word_ends(self, word: bytes) -> list[int]:
        """Return the position just past each occurrence of a lowercase word."""
        ends = []
        end = 0
        while (start := self._lowercase.find(word, end)) >= 0:
            end = start + len(word)
            ends.append(end)
        return ends

    def _line_bounds(self, position: int) -> tuple[int, int, int]:
        """Return the start of the line around `position`, the end of its code, and its own end.

        The code is what comes before any comment. A macro directive has none.
        """
        text = self._lowercase
        line_start = max(text.rfind(self._line_break, 0, position) + 1, self.source.start)
        line_end = text.find(self._line_break, position)
        if line_end < 0:
            line_end = len(text)
        if self.has_macros and text[line_start:line_end].lstrip().startswith(b"##"):
            return line_start, line_start, line_end
        comment_start = text.find(b"!", line_start, line_end)
        code_end = line_end if comment_start < 0 else comment_start
        return line_start, code_end, line_end

    def _is_between_objects(self, position: int, line_start: int) -> bool:
        """Return whether the last code before `position` ends an object, or there is none.

        `line_start` is the start of the line that holds `position`.
        """
        # A macro call, NAME[], stands for whole objects.
        object_enders = b";]" if self.has_macros else b";"
        while True:
            while position > line_start and self._lowercase[position - 1] in _BLANK_BYTES:
                position -= 1
            if position > line_start:
                return self._lowercase[position - 1] in object_enders
            if line_start <= self.source.start:
                return True
            # Go on from the end of the code on the line above.
            line_start, position, _ = self._line_bounds(line_start - 1)

    def _read_object(self, start: int) -> Span:
        """Return the span of the object whose class name begins at `start`."""
        fields: list[tuple[int, int]] = []
        field_text: tuple[int, int] | None = None
        for token in self._token.finditer(self._lowercase, start):
            first_byte = token[0][:1]
            if first_byte in b",;":
                # A blank field is an empty stretch just before its separator.
                fields.append(field_text or (token.start(), token.start()))
                field_text = None
            elif first_byte != b"!" and field_text is None:
                field_text = token.span()
            if first_byte == b";":
                return Span(
                    start=start,
                    end=self._past_field_label(token.end()),
                    semicolon=token.start(),
                    fields=tuple(fields[1:]),  # The first is the class name.
                )
        raise cut_off_error()

    def _past_field_label(self, position: int) -> int:
        """Return the end of the `!-` label that follows `position`, or else `position` itself."""
        label = self._field_label.match(self._lowercase, position)
        return position + len(label[0].rstrip()) if label else position


def cut_off_error() -> InputError:
    """Return the error for text that stops in the middle of an object."""
    return InputError(
        "The text ends inside an object, so the file is cut off or is not a model.",
        "Copy it again, or end its last object with a semicolon.",
    )
