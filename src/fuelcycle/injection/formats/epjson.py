"""epJSON, edited by splicing: only the objects that change are written again.

A model is JSON of three levels: ``{class name: {object name: {field key: value}}}``.
"""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, cast

from ...domain.errors import InputError
from ...files.disk import MAX_JSON_DEPTH, decode
from ..document import ExistingObject, FieldValue, NewObject, TextDocument, value_text
from ..layouts import SUMMARY_REPORTS, field_labels
from .encoding import ModelBytes, Splice

_WHITE_SPACE = re.compile(r"[ \t\r\n]*+")
#: A string, even one that is cut off, or a run of anything else that is not a bracket.
_ALL_BUT_BRACKETS = re.compile(rb'"(?:[^"\\]++|\\.)*+"?|[^][{}"]++', re.DOTALL)
#: It is not strict, so that a raw tab or line break in a string is allowed.
_DECODER = json.JSONDecoder(strict=False)
#: How many times a class and an object are indented.
_CLASS_LEVEL = 1
_OBJECT_LEVEL = 2


@dataclass(eq=False)
class _Member:
    """One ``"name": value`` pair of the JSON: a class with its objects, or an object."""

    name: str
    value: Any
    #: The pair as the file has it, or None if it is new or has been changed.
    original_text: str | None = None
    #: Where in the file the name starts, the value starts and the value ends.
    start: int = 0
    value_start: int = 0
    end: int = 0


class EpJsonDocument(TextDocument):
    """An epJSON file, in which new text follows the file's own indentation."""

    def __init__(self, raw: bytes, fallback_version: str | None = None) -> None:
        """Open a file's bytes. `fallback_version` is assumed if the model states no version."""
        super().__init__()
        self._source = ModelBytes(raw)
        _require_shallow(self._source.data)
        # Latin-1 gives each byte one character, so that positions hold for the bytes.
        self._text = self._source.data[: self._source.end].decode("latin-1")
        opening_brace = _skip_white_space(self._text, self._source.start)
        self._classes = _read_classes(self._text, opening_brace)
        #: The objects of each class that has been looked at, with any edits.
        self._objects_by_class: dict[str, list[_Member]] = {}
        #: The classes to write again. A dict serves as a set that keeps its order.
        self._changed_classes: dict[str, None] = {}
        before_first_class = self._text[opening_brace + 1 : self._classes[0].start]
        #: One level of indentation, or None if the file is all on one line.
        self._indent = (
            before_first_class.rpartition("\n")[2] if "\n" in before_first_class else None
        )
        self._settle_version(fallback_version)

    def find(self, class_name: str) -> list[ExistingObject]:
        """Return the objects of a class as they are now."""
        return [
            self._labelled(class_name, self._field_texts(class_name, member), locator=member)
            for member in self._objects_of(class_name)
        ]

    def add(self, new: NewObject) -> None:
        """Add an object after the others of its class."""
        members = self._objects_of(new.class_name)
        members.append(self._new_member(new, siblings=members))

    def replace(self, old: ExistingObject, new: NewObject) -> None:
        """Put the new object where the old one is."""
        old_member = cast(_Member, old.locator)
        members = self._objects_of(old.class_name)
        siblings = [member for member in members if member is not old_member]
        members[members.index(old_member)] = self._new_member(new, siblings)

    def remove(self, old: ExistingObject) -> None:
        """Remove an object. Its class stays in the file, even if that leaves it empty."""
        self._objects_of(old.class_name).remove(cast(_Member, old.locator))
        self._changed_classes[old.class_name] = None

    def set_fields(self, old: ExistingObject, changes: Mapping[str, FieldValue]) -> None:
        """Set fields by label. Summary reports are instead added to the end of the list."""
        self._update_member(old.class_name, cast(_Member, old.locator), changes)

    def all_fields(self, old: ExistingObject) -> list[str]:
        """Return the text of an object's name, of its fields, and of those in its lists."""
        member = cast(_Member, old.locator)
        texts = [member.name]
        for group in _field_groups(member):
            texts += [str(value) for value in group.values() if not isinstance(value, list)]
        return texts

    def distinct_fields(self) -> set[str]:
        """Return every text that the file has as a value, with its escapes undone."""
        texts = set()
        values = [_DECODER.decode(decode(self._source.data[: self._source.end]))]
        while values:
            value = values.pop()
            if isinstance(value, str):
                texts.add(value)
            elif isinstance(value, dict):
                values += value.values()
            elif isinstance(value, list):
                values += value
        return texts

    def change_fields(self, old: ExistingObject, text: str, new_text: str) -> None:
        """Set the fields that hold `text`, in the object and in its lists."""
        member = cast(_Member, old.locator)
        for group in _field_groups(member):
            group.update({key: new_text for key, value in group.items() if value == text})
        self._update_member(old.class_name, member, {})

    def change_listed_class(
        self, equipment_list: ExistingObject, listed: ExistingObject, class_name: str
    ) -> None:
        """Set each field such as component_object_type, if it and component_name match."""
        member = cast(_Member, equipment_list.locator)
        wanted = (listed.class_name.lower(), listed["Name"].lower())
        for group in _field_groups(member):
            for key in group:
                name = group.get(key.replace("object_type", "name"))
                if (str(group[key]).lower(), str(name).lower()) == wanted:
                    group[key] = class_name
                    self._update_member(equipment_list.class_name, member, {})

    def render(self) -> bytes:
        """Return the file with each changed class written again, and any new class at its end."""
        splices = []
        end_of_classes = self._classes[-1].end
        for class_name in self._changed_classes:
            text = self._class_text(class_name)
            class_member = self._class_member(class_name)
            if class_member:
                start, end = class_member.value_start, class_member.end
            else:
                start = end = end_of_classes
                text = f",{self._new_line(_CLASS_LEVEL)}{json.dumps(class_name)}: {text}"
            splices.append(Splice(start, end, text.encode("latin-1")))
        return self._source.spliced(splices)

    def _class_member(self, class_name: str) -> _Member | None:
        """Return the file's entry for a class, or None if it has none."""
        return next((member for member in self._classes if member.name == class_name), None)

    def _objects_of(self, class_name: str) -> list[_Member]:
        """Return the list of a class's objects, which is read once and then edited in place."""
        if class_name not in self._objects_by_class:
            self._objects_by_class[class_name] = self._read_objects(class_name)
        return self._objects_by_class[class_name]

    def _read_objects(self, class_name: str) -> list[_Member]:
        """Return the objects that the file has of a class."""
        class_member = self._class_member(class_name)
        if class_member is None:
            return []
        objects = class_member.value
        if not isinstance(objects, dict) or not all(
            isinstance(fields, dict) for fields in objects.values()
        ):
            raise InputError(f"{class_name} does not hold objects.", "Give a valid epJSON model.")
        members = _read_members(self._text, class_member.value_start)
        for member in members:
            # It was read as Latin-1, so read it again in its true encoding.
            true_text = decode(self._text[member.start : member.end].encode("latin-1"))
            member.name, member.value = _DECODER.decode("{" + true_text + "}").popitem()
        return members

    def _field_texts(self, class_name: str, member: _Member) -> list[str]:
        """Return the text of an object's fields, in the order that an IDF would have them."""
        if class_name == SUMMARY_REPORTS:
            return [str(report.get("report_name", "")) for report in _listed_reports(member)]
        fields = {"name": member.name, **member.value}
        labels = field_labels(class_name, self.version)
        return [str(fields.get(_field_key(label), "")) for label in labels]

    def _new_member(self, new: NewObject, siblings: list[_Member]) -> _Member:
        """Return a new object's entry, under a name that none of its `siblings` has."""
        fields = {label: value for label, value in new.ordered_fields(self.version) if value != ""}
        wanted_name = str(fields.pop("Name", new.title or new.class_name))
        member = _Member(name=_unique_name(wanted_name, siblings), value={})
        self._update_member(new.class_name, member, fields)
        return member

    def _update_member(
        self, class_name: str, member: _Member, changes: Mapping[str, FieldValue]
    ) -> None:
        """Set an object's fields by label, and mark it and its class to be written again."""
        if class_name == SUMMARY_REPORTS:
            added = [{"report_name": name} for name in changes.values()]
            member.value["reports"] = [*_listed_reports(member), *added]
        else:
            for label, value in changes.items():
                if value == "":
                    # In epJSON a blank field is one that is left out.
                    member.value.pop(_field_key(label), None)
                else:
                    member.value[_field_key(label)] = _json_value(value)
        member.original_text = None
        self._changed_classes[class_name] = None

    def _class_text(self, class_name: str) -> str:
        """Return the JSON of all the objects of a class, with the braces around them."""
        members = self._objects_of(class_name)
        if not members:
            return "{}"
        entries = [self._new_line(_OBJECT_LEVEL) + self._member_text(member) for member in members]
        return "{" + ",".join(entries) + self._new_line(_CLASS_LEVEL) + "}"

    def _member_text(self, member: _Member) -> str:
        """Return an object's JSON, which is the file's own text unless the object has changed."""
        if member.original_text:
            return member.original_text
        text = f"{json.dumps(member.name)}: {json.dumps(member.value, indent=self._indent)}"
        return text.replace("\n", self._new_line(_OBJECT_LEVEL))

    def _new_line(self, level: int) -> str:
        """Return a line break with `level` indents, or nothing if the file is all on one line."""
        if self._indent is None:
            return ""
        return self._source.newline.decode() + self._indent * level


def _require_shallow(data: bytes) -> None:
    """Raise InputError if the JSON is nested so deeply that parsing it could exhaust the stack."""
    depth = 0
    for bracket in _ALL_BUT_BRACKETS.sub(b"", data):
        depth += 1 if bracket in b"[{" else -1
        if depth > MAX_JSON_DEPTH:
            raise InputError(
                f"The JSON is nested deeper than the limit of {MAX_JSON_DEPTH}.",
                "Check that it is an epJSON model.",
            )


def _read_classes(text: str, opening_brace: int) -> list[_Member]:
    """Return the classes of the model that starts at `opening_brace`, or raise InputError."""
    try:
        model = _DECODER.decode(text[opening_brace:])
    except ValueError as error:
        raise InputError(
            f"This is not valid JSON, and may be cut off ({error}).", "Copy or save it again."
        ) from error
    if not isinstance(model, dict) or not model:
        raise InputError("This JSON is not an EnergyPlus model.", "Give an epJSON model.")
    classes = _read_members(text, opening_brace)
    if len({member.name for member in classes}) < len(classes):
        raise InputError("The model lists a class twice.", "Merge the two.")
    return classes


def _read_members(text: str, opening_brace: int) -> list[_Member]:
    """Return the pairs between a brace and its match, in text known to be valid JSON."""
    members = []
    # This is at the opening brace, then at each comma, and last at the closing brace.
    separator = opening_brace
    while text[separator] != "}":
        start = _skip_white_space(text, separator + 1)
        if text[start] == "}":
            break
        name, name_end = _DECODER.raw_decode(text, start)
        colon = _skip_white_space(text, name_end)
        value_start = _skip_white_space(text, colon + 1)
        value, end = _DECODER.raw_decode(text, value_start)
        members.append(
            _Member(name, value, text[start:end], start=start, value_start=value_start, end=end)
        )
        separator = _skip_white_space(text, end)
    return members


def _skip_white_space(text: str, position: int) -> int:
    """Return the first position, from this one on, that does not hold white space."""
    return cast(re.Match[str], _WHITE_SPACE.match(text, position)).end()


def _field_key(label: str) -> str:
    """Return epJSON's key for a label, such as co2_emission_factor for CO2 Emission Factor."""
    without_unit = label.partition(" {")[0]
    return re.sub(r"[^a-z0-9]+", "_", without_unit.lower())


def _unique_name(wanted: str, siblings: list[_Member]) -> str:
    """Return the wanted name, with a number after it if a sibling has that name in any case."""
    taken = {sibling.name.casefold() for sibling in siblings}
    name = wanted
    number = 1
    while name.casefold() in taken:
        number += 1
        name = f"{wanted} {number}"
    return name


def _field_groups(member: _Member) -> list[dict[str, Any]]:
    """Return an object's own fields, and then those of each entry of its lists."""
    groups = [member.value]
    for value in member.value.values():
        if isinstance(value, list):
            groups += [entry for entry in value if isinstance(entry, dict)]
    return groups


def _listed_reports(member: _Member) -> list[dict[str, Any]]:
    """Return the well-formed entries in the list of an Output:Table:SummaryReports."""
    reports = member.value.get("reports")
    if not isinstance(reports, list):
        return []
    return [report for report in reports if isinstance(report, dict)]


def _json_value(value: FieldValue) -> FieldValue:
    """Return text or an integer as it is, and any other number rounded as it would be in an IDF."""
    if isinstance(value, str | int):
        return value
    return float(value_text(value))
