"""Choosing one property's rows, out of a file that holds several."""

from collections.abc import Sequence

from ...domain.errors import InputError
from ...domain.findings import count_with_noun
from ...domain.names import normalized_name
from .notes import Notes
from .spellings import is_plain_total
from .table import Table

#: A property's name and its ID. Either may be blank.
_Property = tuple[str, str]
_UNNAMED = ("", "")
_MOST_LISTED = 30


def of_one_property(tables: Sequence[Table], wanted: str | None, notes: Notes) -> list[Table]:
    """Return the tables with only the `wanted` property's rows, or raise if that is unclear."""
    if not any({"property", "property_id"} & table.places.keys() for table in tables):
        return list(tables)
    listed = list(dict.fromkeys(one for table in tables for one in _property_of_each_row(table)))
    # A row that names no property, such as a total, is judged later with the chosen one's.
    listed = [one for one in listed if one != _UNNAMED and not is_plain_total(one[0])]
    chosen = listed
    if wanted is not None:
        chosen = [one for one in listed if normalized_name(wanted) in map(normalized_name, one)]
    if len(chosen) > 1:
        raise _choose_one(f"The file holds {len(chosen)} properties.", listed)
    if listed and not chosen:
        raise _choose_one(f"The file has no property {wanted!r}.", listed)
    others = set(listed) - set(chosen)
    if not others:
        return list(tables)
    rows_by_table = [_property_of_each_row(table) for table in tables]
    count = sum(one not in chosen for rows in rows_by_table for one in rows)
    what = f"every other property ({count_with_noun(count, 'row')})"
    notes.set_aside(what, f"--property chooses {wanted}.", "user-choice")
    for table, rows in zip(tables, rows_by_table, strict=True):
        _require_named(table, rows)
    return [
        table.keeping([one in chosen for one in rows])
        for table, rows in zip(tables, rows_by_table, strict=True)
    ]


def _property_of_each_row(table: Table) -> list[_Property]:
    """Return the name and the ID of each row's property."""
    return list(zip(table.texts("property"), table.texts("property_id"), strict=True))


def _require_named(table: Table, properties: Sequence[_Property]) -> None:
    """Raise an error for a row with a figure and no property, where there are several."""
    for amount in table.amounts:
        for row, text in enumerate(table.texts_at(amount.place)):
            if not text or properties[row] != _UNNAMED:
                continue
            if not any(is_plain_total(column[row]) for column in table.columns):
                raise InputError(
                    "The row names no property, though the file holds several.",
                    "Fill it in on every row.",
                    table.grid.path,
                    table.lines[row],
                )


def _choose_one(cause: str, listed: Sequence[_Property]) -> InputError:
    """Return an error that lists the file's properties."""
    shown = "; ".join(
        f"{name} ({number})" if name and number else name or number
        for name, number in listed[:_MOST_LISTED]
    )
    return InputError(cause, f"Choose one, by its name or ID, with --property: {shown}.")
