"""Manifests: a CSV or xlsx whose columns are options, with a row for each project or model."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from ..files.sheets import NOTE_HEADINGS, Record, column_finder, read_records
from .settings import SettingsT
from .value_lists import split_values

#: What parts the values in the cell of an option that can be repeated.
_VALUE_SEPARATORS = ";|\r\n"


@dataclass(frozen=True, slots=True)
class ManifestRow:
    """One row of a manifest: the options of one project or model."""

    record: Record

    @property
    def line(self) -> int:
        """Return the row's number in the manifest, counted from 1."""
        return self.record.line

    def cell(self, column: str) -> str:
        """Return the unparsed text in one of the manifest's own columns, such as "model"."""
        return self.record[column]

    def settings(self, kind: type[SettingsT], ignored: Collection[str] = ()) -> SettingsT:
        """Return the row's options as settings of the class `kind`.

        Blank cells, the `ignored` columns and any that `kind` lacks are left out. An option that
        can be repeated has its values parted by ; or | or a line break. Paths are relative to the
        manifest's folder.
        """
        given: dict[str, list[str]] = {}
        for name, text in self.record.cells.items():
            if not text or name not in kind.options or name in ignored:
                continue
            given[name] = split_values(kind.options[name], text, _VALUE_SEPARATORS)
        with self.record.located():
            return kind.parse(given, folder=self.record.grid.path.parent)


def manifest_rows(
    path: Path, options: Iterable[str], extras: Mapping[str, Sequence[str]], any_of: set[str]
) -> Iterator[ManifestRow]:
    """Yield the rows of a manifest, or raise an error if it has an unknown column.

    Args:
        path: The CSV file or workbook.
        options: The names of the options that may be columns.
        extras: The manifest's own columns, each with the other headings that may stand for it.
        any_of: The header is the first row that has any of these columns.
    """
    spellings = {**dict.fromkeys(options, ()), **extras, "note": NOTE_HEADINGS}
    records = read_records(
        path,
        column_of=column_finder(spellings),
        is_header=lambda columns: bool(columns & any_of),
        expected=f"a column named {' or '.join(sorted(any_of))}",
        only=spellings,
    )
    for record in records:
        yield ManifestRow(record)
