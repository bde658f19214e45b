"""An eppy `IDF`, changed in place."""

from collections.abc import Mapping
from typing import Any, cast

from ..document import Document, Found, NewObject, Value, value_text
from ..layouts import labels


class EppyDocument(Document):
    """eppy keeps no comments, so the factors' provenance is in the result alone."""

    def __init__(self, idf: Any) -> None:
        super().__init__()
        self._idf = idf
        # eppy names and writes fields by its IDD, whatever the Version object says.
        self.version = cast(tuple[int, int], tuple(idf.idd_version[:2]))

    def find(self, kind: str) -> list[Found]:
        return [
            self.named(kind, [str(value) for value in item.obj[1:]], item)
            for item in self._idf.idfobjects[kind.upper()]
        ]

    def add(self, new: NewObject) -> None:
        item = self._idf.newidfobject(new.kind.upper())
        item.obj[1:] = [_typed(value) for _, value in new.in_order(self.version)]

    def replace(self, old: Found, new: NewObject) -> None:
        cast(Any, old.place).obj[1:] = [_typed(value) for _, value in new.in_order(self.version)]

    def remove(self, old: Found) -> None:
        # By identity: eppy's own removal takes the first object that is equal.
        items = self._idf.idfobjects[old.kind.upper()]
        del items[next(place for place, item in enumerate(items) if item is old.place)]

    def set_fields(self, old: Found, changes: Mapping[str, Value]) -> None:
        values = cast(Any, old.place).obj
        for label, value in changes.items():
            place = labels(old.kind, self.version).index(label) + 1
            values += [""] * (place + 1 - len(values))
            values[place] = _typed(value)


def _typed(value: Value) -> Value:
    return value if isinstance(value, str) else float(value_text(value))
