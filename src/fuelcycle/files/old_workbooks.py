"""A survey of an xls workbook's error cells.

The layouts are those of Microsoft's Compound File Binary File Format [MS-CFB], and of its Excel
Binary File Format [MS-XLS].
"""

from collections.abc import Iterator, Sequence
from struct import iter_unpack, unpack_from

from .cell_faults import CellFault, SheetSurvey

#: Sector numbers from here up are marks, such as that of the end of a chain.
_FIRST_MARK = 0xFFFFFFFA
_DIRECTORY_ENTRY_BYTES = 128
#: A stream shorter than this is kept in small sectors, inside the root's stream.
_SHORT_STREAM_BYTES = 4096
_SMALL_SECTOR_BYTES = 64
#: The kinds of record that matter here.
_SHEET, _BEGIN, _FORMULA, _BOOLEAN_OR_ERROR = 0x0085, 0x0809, 0x0006, 0x0205
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}


def survey_old_workbook(data: bytes) -> list[SheetSurvey]:
    """Return the faults of each sheet in order. The format itself limits their size."""
    survey_by_offset: dict[int, SheetSurvey] = {}
    survey = SheetSurvey()
    for offset, kind, body in _records(_workbook_stream(data)):
        if kind == _SHEET:
            survey_by_offset[unpack_from("<I", body)[0]] = SheetSurvey()
        elif kind == _BEGIN:
            survey = survey_by_offset.get(offset, survey)
        elif (code := _error_code(kind, body)) is not None:
            row, column = unpack_from("<HH", body)
            survey.faults.append(
                CellFault(row + 1, column, f"the error {_ERRORS.get(code, '#N/A')}")
            )
    return list(survey_by_offset.values())


def _error_code(kind: int, body: bytes) -> int | None:
    """Return the code of the error in a cell's record, or None if the record holds no error."""
    if kind == _BOOLEAN_OR_ERROR and body[7] == 1:
        return body[6]
    # A formula's result is no number if it ends in FFFF, and then its first byte gives its type.
    if kind == _FORMULA and body[12:14] == b"\xff\xff" and body[6] == 2:
        return body[8]
    return None


def _records(stream: bytes) -> Iterator[tuple[int, int, bytes]]:
    """Yield the offset, the kind and the body of each record."""
    offset = 0
    while offset + 4 <= len(stream):
        kind, length = unpack_from("<HH", stream, offset)
        yield offset, kind, stream[offset + 4 : offset + 4 + length]
        offset += 4 + length


def _workbook_stream(data: bytes) -> bytes:
    """Return the workbook's records, out of the sectors of its compound file."""
    sector_bytes = 1 << unpack_from("<H", data, 30)[0]
    sectors = _pieces(data, sector_bytes)[1:]
    next_sector = _sector_table(data, sectors)
    directory = _chain(unpack_from("<I", data, 48)[0], sectors, next_sector)
    entries = _pieces(directory, _DIRECTORY_ENTRY_BYTES)
    for entry in entries:
        name = entry[:64].decode("utf-16-le", "replace").partition("\0")[0]
        if name.lower() not in ("workbook", "book"):
            continue
        first, length = unpack_from("<II", entry, 116)
        if length < _SHORT_STREAM_BYTES:
            root = _chain(unpack_from("<I", entries[0], 116)[0], sectors, next_sector)
            next_sector = _numbers(_chain(unpack_from("<I", data, 60)[0], sectors, next_sector))
            sectors = _pieces(root, _SMALL_SECTOR_BYTES)
        return _chain(first, sectors, next_sector)[:length]
    raise ValueError("it holds no sheets, or has a password")


def _sector_table(data: bytes, sectors: Sequence[bytes]) -> list[int]:
    """Return, for each sector, the number of the one that follows it."""
    table_sectors = _numbers(data[76:512])
    further, count = unpack_from("<II", data, 68)
    for _ in range(min(count, len(sectors))):
        *listed, further = _numbers(sectors[further])
        table_sectors += listed
    used = [number for number in table_sectors[: len(sectors)] if number < _FIRST_MARK]
    return _numbers(b"".join(sectors[number] for number in used))


def _chain(first: int, sectors: Sequence[bytes], next_sector: Sequence[int]) -> bytes:
    """Return the bytes of the chain of sectors that starts at `first`."""
    chained: list[bytes] = []
    number = first
    while number < _FIRST_MARK and len(chained) < len(sectors):
        chained.append(sectors[number])
        number = next_sector[number]
    return b"".join(chained)


def _pieces(data: bytes, size: int) -> list[bytes]:
    """Return the bytes in pieces of one size."""
    return [data[start : start + size] for start in range(0, len(data), size)]


def _numbers(data: bytes) -> list[int]:
    """Return the four-byte numbers that the bytes hold."""
    return [number for (number,) in iter_unpack("<I", data)]
