"""Manifests: a CSV or xlsx whose columns are options, with a row for each project or model."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from ..files.sheets import NOTES, Record, column_finder, read_records
from .settings import S


@dataclass(frozen=True, slots=True)
class ManifestRow:
    record: Record

    @property
    def line(self) -> int:
        return self.record.line

    def extra(self, column: str) -> str:
        return self.record[column]

    def settings(self, kind: type[S], ignored: Collection[str] = ()) -> S:
        """An option that can be repeated has its values parted by ; or | or a line break."""
        given = {
            name: [part for part in re.split(r"[;|\r\n]", text) if part.strip()]
            if kind.options[name].many
            else text
            for name, text in self.record.cells.items()
            if text and name in kind.options and name not in ignored
        }
        with self.record.located():
            return kind.parse(given, self.record.grid.path.parent)


def manifest_rows(
    path: Path, options: Iterable[str], extras: Mapping[str, Sequence[str]], any_of: set[str]
) -> Iterator[ManifestRow]:
    """The header is the first row with `any_of` these columns. An unknown column is an error."""
    columns = {**dict.fromkeys(options, ()), **extras, "note": NOTES}
    expected = f"a column named {' or '.join(sorted(any_of))}"
    for record in read_records(
        path, column_finder(columns), lambda c: bool(c & any_of), expected, columns
    ):
        yield ManifestRow(record)
