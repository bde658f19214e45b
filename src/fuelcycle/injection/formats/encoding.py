"""Editing a model's bytes without knowing, or changing, its encoding."""

from collections.abc import Iterable
from typing import NamedTuple

from ...domain.errors import InputError
from ...files.disk import wide_encoding

_UTF8_BYTE_ORDER_MARK = b"\xef\xbb\xbf"
#: DOS's end-of-file mark, and the zeros with which some programs pad a file.
_END_MARKS = b"\x1a\0"


class Splice(NamedTuple):
    """An edit that puts `text` in place of the bytes from `start` up to `end`."""

    start: int
    end: int
    text: bytes


class ModelBytes:
    """A file's bytes in a form that can be searched as ASCII, and the way back to its encoding."""

    def __init__(self, raw: bytes) -> None:
        """Take a file's bytes, and note where its text lies and how its lines end."""
        self._wide_codec = wide_encoding(raw)
        #: The file as it is, or as UTF-8 if it is in a wide encoding. Positions count in this.
        self.data = _as_utf8(raw, self._wide_codec) if self._wide_codec else raw
        #: Where the text starts, past any byte-order mark.
        self.start = 0
        if self.data.startswith(_UTF8_BYTE_ORDER_MARK):
            self.start = len(_UTF8_BYTE_ORDER_MARK)
        #: Where the text ends, before any end-of-file marks.
        self.end = len(self.data.rstrip(_END_MARKS))
        #: The line ending to write: LF, CR LF or CR.
        self.newline = _newline_of(self.data)
        #: The one byte that ends every line, even in a file that mixes LF with CR LF.
        self.line_break = self.newline[-1:]

    def spliced(self, splices: Iterable[Splice]) -> bytes:
        """Return the file with these edits made, in its original encoding."""
        pieces: list[bytes | memoryview] = []
        original = memoryview(self.data)
        position = 0
        # The text is left out of the key, so that insertions at one place keep their order.
        for splice in sorted(splices, key=lambda splice: (splice.start, splice.end)):
            pieces += (original[position : splice.start], splice.text)
            position = max(position, splice.end)
        pieces.append(original[position:])
        data = b"".join(pieces)
        if self._wide_codec:
            return data.decode("utf-8", "surrogatepass").encode(self._wide_codec, "surrogatepass")
        return data


def _as_utf8(raw: bytes, codec: str) -> bytes:
    """Return text in a wide encoding as UTF-8, with any broken surrogate pairs kept as they are."""
    try:
        text = raw.decode(codec, "surrogatepass")
    except UnicodeError as error:
        raise InputError("The Unicode text is cut off or damaged.", "Copy it again.") from error
    return text.encode("utf-8", "surrogatepass")


def _newline_of(data: bytes) -> bytes:
    """Return LF or CR LF, whichever the text has first, or CR if that is all that it has."""
    first_line_feed = data.find(b"\n")
    if first_line_feed < 0:
        return b"\r" if b"\r" in data else b"\n"
    return b"\r\n" if data.endswith(b"\r", 0, first_line_feed) else b"\n"
