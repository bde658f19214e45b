"""Reading files as people save them, and writing them so that nothing is lost."""

import codecs
import os
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from io import BufferedIOBase, BufferedReader
from pathlib import Path
from typing import Final

from ..domain.errors import InputError

MIB: Final = 2**20
MAX_RESULT_BYTES: Final = 256 * 1024 * MIB
MAX_MODEL_BYTES: Final = 1024 * MIB
MAX_TABLE_BYTES: Final = 512 * MIB
MAX_LINE_BYTES: Final = 16 * MIB
MAX_JSON_DEPTH: Final = 100
_CHUNK_BYTES = 2 * MIB
_GZIP_SIGNATURE = b"\x1f\x8b"
_PERMISSION_BITS = 0o7777
_WRITE_BITS = 0o222
#: What Windows adds to a copied path: quotes, and unseen marks of the direction of text.
_AROUND_A_PASTED_PATH = '"\u202a\u202c'
#: UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = {
    "utf-32-le": codecs.BOM_UTF32_LE,
    "utf-32-be": codecs.BOM_UTF32_BE,
    "utf-16-le": codecs.BOM_UTF16_LE,
    "utf-16-be": codecs.BOM_UTF16_BE,
}


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    """Return the bytes that are not UTF-8 read as Windows-1252, and where decoding resumes."""
    assert isinstance(error, UnicodeDecodeError)
    undecoded = bytes(error.object[error.start : error.end])
    return undecoded.decode("cp1252", "replace"), error.end


#: The name of an error handler for `bytes.decode`, which lets one file mix the two encodings.
_FALL_BACK_TO_WINDOWS_1252 = "windows-1252"
codecs.register_error(_FALL_BACK_TO_WINDOWS_1252, _as_windows_1252)


def wide_encoding(head: bytes) -> str | None:
    """Return the UTF-16 or UTF-32 codec of a file that starts with `head`, or None if neither."""
    for codec, mark in _BYTE_ORDER_MARKS.items():
        if head.startswith(mark):
            return codec
    # With no mark, UTF-16 shows in its first four characters: in ASCII, every other byte is zero.
    even_bytes, odd_bytes = head[0:8:2], head[1:8:2]
    four_zeros = bytes(4)
    if odd_bytes == four_zeros and 0 not in even_bytes:
        return "utf-16-le"
    if even_bytes == four_zeros and 0 not in odd_bytes:
        return "utf-16-be"
    return None


def decode(data: bytes) -> str:
    """Return the text of UTF-8, UTF-16, UTF-32 or Windows-1252 bytes, with no byte-order mark."""
    codec = wide_encoding(data)
    if codec:
        text = data.decode(codec, errors="replace")
    else:
        text = data.decode("utf-8", errors=_FALL_BACK_TO_WINDOWS_1252)
    return text.removeprefix("\ufeff")


def too_large(path: Path, limit: int) -> InputError:
    """Return the error for a file of more than `limit` bytes."""
    return InputError(
        f"The file is larger than the limit of {limit // MIB:,} MiB.",
        "Check that it is the right file; for results, request fewer outputs.",
        path,
    )


def line_too_long(path: Path) -> InputError:
    """Return the error for a file with a line of more than `MAX_LINE_BYTES`."""
    return InputError(
        f"A line is longer than the limit of {MAX_LINE_BYTES // MIB} MiB.",
        "Check that it is the right file, and that it is not damaged.",
        path,
    )


@contextmanager
def open_read_only(path: Path, limit: int) -> Iterator[BufferedIOBase]:
    """Yield a stream of a file's bytes, which unzips the file if it is gzipped.

    A file that is empty, or has more than `limit` bytes on the disk, is refused. Any failure to
    read it, here or inside the block, becomes an InputError that names it.
    """
    try:
        if path.exists() and not path.is_file():
            raise InputError("This is not a file.", "Name a file.", path)
        with path.open("rb") as stream:
            size = os.fstat(stream.fileno()).st_size
            if size == 0:
                raise InputError("The file is empty.", "Copy or make it again.", path)
            if size > limit:
                raise too_large(path, limit)
            if stream.peek(len(_GZIP_SIGNATURE)).startswith(_GZIP_SIGNATURE):
                import gzip

                with gzip.GzipFile(fileobj=stream) as unzipped:
                    yield unzipped
            else:
                yield stream
    except FileNotFoundError as error:
        raise InputError("No such file.", "Check the path.", path) from error
    except (EOFError, zlib.error) as error:
        raise InputError("The gzip file is cut off or damaged.", "Copy it again.", path) from error
    except OSError as error:
        raise InputError(
            f"Cannot read the file ({error.strerror or error}).",
            "Check that it is whole, and that you may read it.",
            path,
        ) from error


def read_chunks(path: Path, limit: int = MAX_RESULT_BYTES) -> Iterator[bytes]:
    """Yield a file's bytes in chunks, unzipped, and raise an error once they exceed `limit`."""
    bytes_read = 0
    with open_read_only(path, limit) as stream:
        while chunk := stream.read(_CHUNK_BYTES):
            bytes_read += len(chunk)
            if bytes_read > limit:
                raise too_large(path, limit)
            yield chunk


def read_bytes(path: Path, limit: int) -> bytes:
    """Return all of a file's bytes, unzipped, or raise an error if they exceed `limit`."""
    with open_read_only(path, limit) as stream:
        # A plain file's size is known to be within the limit, but not that of a gzipped one.
        if isinstance(stream, BufferedReader):
            return stream.read()
    return b"".join(read_chunks(path, limit))


def line_blocks(path: Path) -> Iterator[bytes]:
    """Yield a text file of any size in blocks of whole lines, with UTF-16 turned into UTF-8."""
    unfinished_line = b""
    for chunk in _narrow_chunks(path):
        end_of_last_line = chunk.rfind(b"\n") + 1
        if end_of_last_line:
            yield unfinished_line + chunk[:end_of_last_line]
            unfinished_line = chunk[end_of_last_line:]
        else:
            unfinished_line += chunk
        if len(unfinished_line) > MAX_LINE_BYTES:
            raise line_too_long(path)
    if unfinished_line:
        yield unfinished_line


def _narrow_chunks(path: Path) -> Iterator[bytes]:
    """Yield a text file in chunks, with no byte-order mark, and UTF-16 or UTF-32 as UTF-8."""
    decoder: codecs.IncrementalDecoder | None = None
    for index, chunk in enumerate(read_chunks(path)):
        is_first = index == 0
        if is_first and (codec := wide_encoding(chunk)):
            decoder = codecs.getincrementaldecoder(codec)(errors="replace")
        narrow = decoder.decode(chunk).encode() if decoder else chunk
        yield narrow.removeprefix(codecs.BOM_UTF8) if is_first else narrow


def sha256(path: Path) -> str:
    """Return the SHA-256 digest of a file as it is on the disk, in hexadecimal."""
    import hashlib

    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def unquoted(path_text: str) -> str:
    """Return a path without the quotes that Windows's "Copy as path" puts around it."""
    # One quote may be left alone, since the command prompt reads "C:\runs\" as C:\runs".
    return path_text.strip(_AROUND_A_PASTED_PATH) or path_text


def path_in_folder(folder: Path, name: str) -> Path:
    """Return the path that a project file or a table in `folder` means by `name`.

    Backslashes are read as separators if the name as typed does not exist, so that a project that
    was written on Windows works elsewhere.
    """
    name = unquoted(name)
    as_typed = folder / Path(name).expanduser()
    if as_typed.exists():
        return as_typed
    return folder / Path(name.replace("\\", "/")).expanduser()


def require_replaceable(path: Path) -> None:
    """Raise InputError if something is at `path` that must not be replaced."""
    if not os.path.exists(path):
        return
    if not path.is_file():
        raise InputError("This is not a file, so it is not replaced.", "Name a file.", path)
    # An administrator has access to every file, so the file's own mark is heeded too.
    if not os.access(path, os.W_OK) or not path.stat().st_mode & _WRITE_BITS:
        raise InputError(
            "The file is read-only, so it is not replaced.",
            "Give another name, or allow it to be written.",
            path,
        )


@contextmanager
def atomic_replacement(path: Path) -> Iterator[Path]:
    """Yield a temporary path to write, which replaces `path` once it is whole and on the disk.

    If the block fails, `path` stays as it was. A file that is replaced keeps its permissions.
    """
    # Where `path` is a link, the file that it points to is replaced, and the link stays.
    target = Path(os.path.realpath(path))
    # The name is cut short so that the longer, temporary one is still legal.
    temporary = target.with_name(f".{target.name[:40]}.{os.urandom(4).hex()}.tmp")
    require_replaceable(path)
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        yield temporary
        with temporary.open("rb+") as stream:
            os.fsync(stream.fileno())
        if target.exists():
            temporary.chmod(target.stat().st_mode & _PERMISSION_BITS)
        temporary.replace(target)
    except OSError as error:
        raise InputError(
            f"Cannot write the file ({error.strerror or error}), so it is as it was.",
            "Check that the disk has room, that you may write there, and that it is not open.",
            path,
        ) from error
    finally:
        with suppress(OSError):
            temporary.unlink()


def write_atomically(path: Path, data: bytes) -> None:
    """Write `data` to `path`, so that the file is either all new or just as it was."""
    with atomic_replacement(path) as temporary:
        temporary.write_bytes(data)
