"""Standard output and standard error, made safe for a terminal or a script that reads them."""

import errno
import io
import os
import re
import sys
from typing import Any

#: What a write gives once the reader has gone. Windows gives the second.
_READER_IS_GONE = (errno.EPIPE, errno.EINVAL)
#: This matches every control character but the line feed.
_CONTROL_CHARACTER = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def printable(text: object) -> str:
    """Return the text with "?" for control characters, so that no name can steer the terminal."""
    return _CONTROL_CHARACTER.sub("?", str(text))


class _Pipe(io.FileIO):
    """A stream whose reader may stop early, as `head` does, without stopping the command."""

    def write(self, data: Any, /) -> int:
        """Write the bytes, or drop them if nobody is reading, and return how many were taken."""
        try:
            return super().write(data)
        except OSError as error:
            if error.errno not in _READER_IS_GONE:
                raise
            return len(data)


def set_up_streams() -> None:
    """Keep standard output for what the command prints, and let it finish if nobody reads that.

    So the exit status is always the verdict's, and no library's log gets into the JSON.
    """
    for stream in (sys.stdout, sys.stderr):
        # A name from a model may not fit the console's code page.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    if _is_redirected(sys.stdout):
        descriptor = sys.stdout.fileno()
        sys.stdout = _tolerant_stream(os.dup(descriptor), sys.stdout.encoding)
        # OpenStudio's bindings print by the old descriptor, which now leads to standard error.
        if sys.stderr is not None:
            os.dup2(sys.stderr.fileno(), descriptor)
    if _is_redirected(sys.stderr):
        sys.stderr = _tolerant_stream(sys.stderr.fileno(), sys.stderr.encoding)


def _is_redirected(stream: object) -> bool:
    """Return whether one of the process's own streams leads to a pipe or a file."""
    is_own = stream is sys.__stdout__ or stream is sys.__stderr__
    return is_own and isinstance(stream, io.TextIOWrapper) and not stream.isatty()


def _tolerant_stream(descriptor: int, encoding: str) -> io.TextIOWrapper:
    """Return a text stream on the descriptor, which drops what nobody is left to read."""
    pipe = io.BufferedWriter(_Pipe(descriptor, "w", closefd=False))
    return io.TextIOWrapper(pipe, encoding, errors="backslashreplace", line_buffering=True)
