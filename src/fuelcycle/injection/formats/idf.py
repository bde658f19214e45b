"""IDF and IMF text, edited by splicing."""

import re
import textwrap
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from pathlib import Path
from typing import cast

from ...domain.errors import InputError
from ...files.disk import decode
from ..document import ExistingObject, FieldValue, NewObject, TextDocument, value_text
from ..layouts import Version, field_labels
from .encoding import ModelBytes, Splice
from .idf_scan import Scanner, Span, cut_off_error
from .macros import check_includes, refuse_conditional_factors, refuse_macros_inside

#: In characters. With its indent and its mark, a comment stays within 100 columns.
_COMMENT_WIDTH = 94
#: In characters. Values are padded to this, so that their `!-` labels line up.
_VALUE_WIDTH = 24
_NOT_PRINTABLE_ASCII = re.compile(r"[^ -~]")
#: EP-Macro acts on brackets and on #, even in a comment.
_WITHOUT_MACRO_MARKS = str.maketrans({"[": "(", "]": ")", "#": " "})
#: An empty rest of a line, where lines end in LF or CR LF, and where they end in CR alone.
_EMPTY_TO_LINE_FEED = re.compile(rb"[ \t\r]*+\n|[ \t]*+\Z")
_EMPTY_TO_CARRIAGE_RETURN = re.compile(rb"\r|\Z")


@lru_cache(maxsize=256)
def comment_lines(comment: str) -> tuple[str, ...]:
    """Return a comment as `!` lines of ASCII, with nothing that EnergyPlus or EP-Macro acts on."""
    one_line = " ".join(comment.split())
    plain = _NOT_PRINTABLE_ASCII.sub("?", one_line).translate(_WITHOUT_MACRO_MARKS)
    return tuple(f"! {line}" for line in textwrap.wrap(plain, _COMMENT_WIDTH))


def object_lines(
    class_name: str, comments: Sequence[str], fields: list[tuple[str, FieldValue]]
) -> list[str]:
    """Return the IDF lines of an object, given the label and value of each field in order."""
    lines = [f"{class_name},"]
    # The comments go inside the object, so that they are replaced with it.
    for comment in comments:
        lines += [f"  {line}" for line in comment_lines(comment)]
    for number, (label, value) in enumerate(fields, start=1):
        separator = ";" if number == len(fields) else ","
        lines.append(f"  {value_text(value) + separator:<{_VALUE_WIDTH}} !- {label}")
    return lines


@lru_cache(maxsize=64)
def object_text(new: NewObject, version: Version) -> str:
    """Return an object as IDF text, in the layout of this version of EnergyPlus."""
    return "\n".join(object_lines(new.class_name, new.comments, new.ordered_fields(version)))


class IdfDocument(TextDocument):
    """An IDF or IMF file. Edits are gathered as splices, which only `render` applies."""

    def __init__(self, raw: bytes, fallback_version: str | None = None, folder: Path | None = None):
        """Open a file's bytes, and raise InputError if they cannot be edited safely.

        Args:
            fallback_version: The version of EnergyPlus to assume if the model states none.
            folder: Where to look for the files that a macro file includes.
        """
        super().__init__()
        self._source = ModelBytes(raw)
        self._scanner = Scanner(self._source)
        self._splices: list[Splice] = []
        #: The text of each new object, which goes at the end of the file.
        self._appended: list[bytes] = []
        if self._scanner.has_macros:
            refuse_conditional_factors(self._scanner)
            self.findings += check_includes(self._scanner, folder)
        has_zero_bytes = self._source.data.find(b"\0", 0, self._source.end) >= 0
        if has_zero_bytes and not self._spans("Version"):
            raise InputError("This is not a text file.", "Give an IDF, IMF, epJSON or OSM model.")
        self._settle_version(fallback_version)
        if not self._scanner.ends_between_objects():
            raise cut_off_error()

    @property
    def has_macros(self) -> bool:
        """Return whether the file has EP-Macro directives."""
        return self._scanner.has_macros

    def find(self, class_name: str) -> list[ExistingObject]:
        """Return the objects of a class as the file had them, before any edit."""
        return [
            self._labelled(class_name, self._field_texts(span), locator=span)
            for span in self._spans(class_name)
        ]

    def add(self, new: NewObject) -> None:
        """Add an object at the end of the file."""
        self._appended.append(self._encoded(self._object_text(new, replacing=None)))

    def replace(self, old: ExistingObject, new: NewObject) -> None:
        """Write the new object where the old one is."""
        span = self._editable_span(old)
        text = self._encoded(self._object_text(new, replacing=old))
        # The new text ends in a comment, which must not swallow the next object.
        if not self._is_last_on_its_line(span):
            text += self._source.newline
        self._splices.append(Splice(span.start, span.end, text))

    def remove(self, old: ExistingObject) -> None:
        """Cut an object out of the text."""
        span = self._editable_span(old)
        # What follows must not come to look like a byte-order mark, or the rest of a line end.
        byte_before = self._source.data[span.start - 1 : span.start]
        filler = b" " if byte_before in (b"", b"\r") else b""
        self._splices.append(Splice(span.start, span.end, filler))

    def set_fields(self, old: ExistingObject, changes: Mapping[str, FieldValue]) -> None:
        """Overwrite fields where they stand, and lengthen an object that stops short of one."""
        span = self._editable_span(old)
        labels = field_labels(old.class_name, self.version)
        text_by_index = {
            labels.index(label): value_text(value).encode() for label, value in changes.items()
        }
        field_count = len(span.fields)
        for index, text in text_by_index.items():
            if index < field_count:
                start, end = span.fields[index]
                self._splices.append(Splice(start, end, text))
        added_indexes = range(field_count, max(text_by_index) + 1)
        added_fields = b"".join(b", " + text_by_index.get(index, b"") for index in added_indexes)
        self._splices.append(Splice(span.semicolon, span.semicolon, added_fields))

    def all_fields(self, old: ExistingObject) -> list[str]:
        """Return the text of all of an object's fields, as the file had them."""
        return self._field_texts(cast(Span, old.locator))

    def distinct_fields(self) -> set[str]:
        """Return the text of every field and class name, as the file had them."""
        source = self._source
        code = re.sub(rb"![^%s]*+" % source.line_break, b"", source.data[source.start : source.end])
        return {decode(text.strip()) for text in set(re.split(rb"[,;]", code))}

    def change_fields(self, old: ExistingObject, text: str, new_text: str) -> None:
        """Overwrite the fields that hold `text`, or raise InputError if IDF cannot hold the new."""
        if set(new_text) & set(",;!"):
            raise InputError(f"An IDF cannot hold {new_text}, which has , ; or !.", "Rename it.")
        span = self._editable_span(old)
        for (start, end), held in zip(span.fields[1:], self._field_texts(span)[1:], strict=True):
            if held == text:
                self._splices.append(Splice(start, end, new_text.encode()))

    def change_listed_class(
        self, equipment_list: ExistingObject, listed: ExistingObject, class_name: str
    ) -> None:
        """Overwrite each field that holds the object's class, and is followed by its name."""
        span = self._editable_span(equipment_list)
        texts = [text.lower() for text in self._field_texts(span)]
        wanted = (listed.class_name.lower(), listed["Name"].lower())
        for index, class_and_name in enumerate(pairwise(texts)):
            if class_and_name == wanted:
                start, end = span.fields[index]
                self._splices.append(Splice(start, end, class_name.encode()))

    def render(self) -> bytes:
        """Return the file with its edits, and every other byte as it was."""
        source = self._source
        tail = b"".join(source.newline + text + source.newline for text in self._appended)
        if tail and not source.data.endswith(source.line_break, 0, source.end):
            tail = source.newline + tail
        return source.spliced([*self._splices, Splice(source.end, source.end, tail)])

    def _spans(self, class_name: str) -> list[Span]:
        """Return where each object of a class lies in the text."""
        return list(self._scanner.spans(class_name))

    def _field_texts(self, span: Span) -> list[str]:
        """Return the text of each field of the object at `span`."""
        return [decode(self._source.data[start:end]) for start, end in span.fields]

    def _object_text(self, new: NewObject, replacing: ExistingObject | None) -> str:
        """Return a new object's text. Only an OSM needs to know which object it is replacing."""
        return object_text(new, self.version)

    def _encoded(self, text: str) -> bytes:
        """Return new text as bytes, with the file's own line endings."""
        return text.encode().replace(b"\n", self._source.newline)

    def _editable_span(self, old: ExistingObject) -> Span:
        """Return where an object lies, and raise InputError if macros make it unsafe to edit."""
        span = cast(Span, old.locator)
        refuse_macros_inside(self._scanner, span, old.class_name)
        return span

    def _is_last_on_its_line(self, span: Span) -> bool:
        """Return whether nothing follows the object at `span` on its last line."""
        source = self._source
        empty_rest = _EMPTY_TO_LINE_FEED if b"\n" in source.newline else _EMPTY_TO_CARRIAGE_RETURN
        return empty_rest.match(source.data, span.end, max(span.end, source.end)) is not None
