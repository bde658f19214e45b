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
_CHUNK = 2 * MIB
_MARKS = {
    "utf-32-le": codecs.BOM_UTF32_LE,
    "utf-32-be": codecs.BOM_UTF32_BE,
    "utf-16-le": codecs.BOM_UTF16_LE,
    "utf-16-be": codecs.BOM_UTF16_BE,
}


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return bytes(error.object[error.start : error.end]).decode("cp1252", "replace"), error.end


codecs.register_error("windows-1252", _as_windows_1252)


def wide_encoding(head: bytes) -> str | None:
    """The codec of a file that starts with `head`, if it is one that ASCII is not part of."""
    for codec, mark in _MARKS.items():
        if head.startswith(mark):
            return codec
    for codec, high, low in (("utf-16-le", 1, 0), ("utf-16-be", 0, 1)):
        if head[high:8:2] == bytes(4) and 0 not in head[low:8:2]:
            return codec
    return None


def decode(data: bytes) -> str:
    """Text from UTF-8, UTF-16 or Windows-1252, without its byte-order mark."""
    codec = wide_encoding(data)
    text = data.decode(codec, "replace") if codec else data.decode("utf-8", "windows-1252")
    return text.removeprefix("\ufeff")


def too_large(path: Path, limit: int) -> InputError:
    return InputError(
        f"The file is larger than the limit of {limit // MIB:,} MiB.",
        "Check that it is the right file; for results, request fewer outputs.",
        path,
    )


def line_too_long(path: Path) -> InputError:
    return InputError(
        f"A line is longer than the limit of {MAX_LINE_BYTES // MIB} MiB.",
        "Check that it is the right file, and that it is not damaged.",
        path,
    )


@contextmanager
def open_read_only(path: Path, limit: int) -> Iterator[BufferedIOBase]:
    """A file opened read-only, and unzipped if it is gzipped."""
    try:
        if path.exists() and not path.is_file():
            raise InputError("This is not a file.", "Name a file.", path)
        with path.open("rb") as stream:
            size = os.fstat(stream.fileno()).st_size
            if size == 0:
                raise InputError("The file is empty.", "Copy or make it again.", path)
            if size > limit:
                raise too_large(path, limit)
            if stream.peek(2)[:2] == b"\x1f\x8b":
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
    total = 0
    with open_read_only(path, limit) as stream:
        while chunk := stream.read(_CHUNK):
            total += len(chunk)
            if total > limit:
                raise too_large(path, limit)
            yield chunk


def read_bytes(path: Path, limit: int) -> bytes:
    with open_read_only(path, limit) as stream:
        # A plain file's size is known to be within the limit, but not that of a gzipped one.
        if isinstance(stream, BufferedReader):
            return stream.read()
    return b"".join(read_chunks(path, limit))


def line_blocks(path: Path) -> Iterator[bytes]:
    """A text file of any size in blocks of whole lines, with UTF-16 turned into UTF-8."""
    decoder: codecs.IncrementalDecoder | None = None
    pending = b""
    for index, chunk in enumerate(read_chunks(path)):
        if index == 0 and (codec := wide_encoding(chunk)):
            decoder = codecs.getincrementaldecoder(codec)("replace")
        data = decoder.decode(chunk).encode() if decoder else chunk
        if index == 0:
            data = data.removeprefix(codecs.BOM_UTF8)
        end = data.rfind(b"\n") + 1
        if end:
            yield pending + data[:end]
            pending = data[end:]
        else:
            pending += data
        if len(pending) > MAX_LINE_BYTES:
            raise line_too_long(path)
    if pending:
        yield pending


def sha256(path: Path) -> str:
    import hashlib

    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def path_in_folder(folder: Path, name: str) -> Path:
    """The file that a project or a table in `folder` names, though it was typed on Windows."""
    path = folder / Path(name).expanduser()
    return path if path.exists() else folder / Path(name.replace("\\", "/")).expanduser()


@contextmanager
def atomic_replacement(path: Path) -> Iterator[Path]:
    """A temporary file that takes the place of `path` only once it is whole and on the disk."""
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".{target.name[:40]}.{os.urandom(4).hex()}.tmp")
    try:
        if target.exists() and not target.is_file():
            raise InputError("This is not a file, so it is not replaced.", "Name a file.", path)
        target.parent.mkdir(parents=True, exist_ok=True)
        yield temporary
        with temporary.open("rb+") as stream:
            os.fsync(stream.fileno())
        if target.exists():
            temporary.chmod(target.stat().st_mode & 0o7777)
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
    with atomic_replacement(path) as temporary:
        temporary.write_bytes(data)
