"""An eppy `IDF`, changed in place."""

from collections.abc import Mapping
from typing import Any, cast

from ..document import Document, ExistingObject, FieldValue, NewObject, value_text
from ..layouts import Version, field_labels


class EppyDocument(Document):
    """An eppy `IDF`. It keeps no comments, so the factors' provenance is in the result alone.

    Each eppy object has a list, `obj`, that holds its class name and then its fields.
    """

    def __init__(self, idf: Any) -> None:
        """Take the `eppy.modeleditor.IDF` that is to be changed."""
        super().__init__()
        self._idf = idf
        # eppy names and writes fields by its IDD, whatever the Version object says.
        self.version = cast(Version, tuple(idf.idd_version[:2]))

    def find(self, class_name: str) -> list[ExistingObject]:
        """Return the objects of a class as they are now."""
        objects = []
        for eppy_object in self._idf.idfobjects[class_name.upper()]:
            values = [str(value) for value in eppy_object.obj[1:]]
            objects.append(self._labelled(class_name, values, locator=eppy_object))
        return objects

    def add(self, new: NewObject) -> None:
        """Add an object after the others of its class."""
        self._overwrite(self._idf.newidfobject(new.class_name.upper()), new)

    def replace(self, old: ExistingObject, new: NewObject) -> None:
        """Give the old eppy object the new one's fields, so that it keeps its place."""
        self._overwrite(old.locator, new)

    def remove(self, old: ExistingObject) -> None:
        """Remove this very object, whereas eppy's own removal takes the first that is equal."""
        objects = self._idf.idfobjects[old.class_name.upper()]
        index = next(index for index, other in enumerate(objects) if other is old.locator)
        del objects[index]

    def set_fields(self, old: ExistingObject, changes: Mapping[str, FieldValue]) -> None:
        """Set fields by label, and pad with blanks an object that stops short of one."""
        values = cast(Any, old.locator).obj
        for label, value in changes.items():
            index = field_labels(old.class_name, self.version).index(label) + 1
            while len(values) <= index:
                values.append("")
            values[index] = _rounded(value)

    def _overwrite(self, eppy_object: Any, new: NewObject) -> None:
        """Replace all the fields of an eppy object with those of `new`."""
        eppy_object.obj[1:] = [_rounded(value) for _, value in new.ordered_fields(self.version)]


def _rounded(value: FieldValue) -> FieldValue:
    """Return text as it is, and a number rounded as it would be in an IDF."""
    return value if isinstance(value, str) else float(value_text(value))
