"""Editing a model's bytes without knowing, or changing, its encoding."""

from collections.abc import Iterable

from ...domain.errors import InputError
from ...files.disk import wide_encoding

Splice = tuple[int, int, bytes]


class Source:
    """A file's bytes in a form where ASCII is ASCII, and the way back."""

    def __init__(self, raw: bytes) -> None:
        self._codec = wide_encoding(raw)
        try:
            wide = self._codec and raw.decode(self._codec, "surrogatepass")
        except UnicodeError as error:
            raise InputError("The Unicode text is cut off or damaged.", "Copy it again.") from error
        self.data = wide.encode("utf-8", "surrogatepass") if wide else raw
        #: Past a byte-order mark, and before the end-of-file mark of DOS.
        self.start = 3 if self.data.startswith(b"\xef\xbb\xbf") else 0
        self.end = len(self.data.rstrip(b"\x1a\0"))
        first = self.data.find(b"\n")
        self.line_break = b"\r" if first < 0 and b"\r" in self.data else b"\n"
        self.newline = b"\r\n" if first > 0 and self.data[first - 1] == 13 else self.line_break

    def spliced(self, splices: Iterable[Splice]) -> bytes:
        pieces: list[bytes | memoryview] = []
        whole, done = memoryview(self.data), 0
        for start, end, text in sorted(splices, key=lambda splice: splice[:2]):
            pieces += (whole[done:start], text)
            done = max(done, end)
        data = b"".join((*pieces, whole[done:]))
        if self._codec:
            return data.decode("utf-8", "surrogatepass").encode(self._codec, "surrogatepass")
        return data
