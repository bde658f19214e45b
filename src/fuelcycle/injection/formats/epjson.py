"""epJSON, edited by splicing: only the objects that change are written again."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, cast

from ...domain.errors import InputError
from ...files.disk import MAX_JSON_DEPTH, decode
from ..document import Found, NewObject, TextDocument, Value, value_text
from ..layouts import SUMMARY_REPORTS, labels
from .encoding import Source, Splice

_BLANK = re.compile(r"[ \t\r\n]*+")
_DECODER = json.JSONDecoder(strict=False)


@dataclass(eq=False)
class _Member:
    """A key and its value. `text` is as the file has it, or None once it is changed."""

    name: str
    value: Any
    text: str | None = None
    start: int = 0
    value_start: int = 0
    end: int = 0


def _key(label: str) -> str:
    return re.sub(r"[^a-z0-9]+", "_", label.partition(" {")[0].lower())


def _skip(text: str, position: int) -> int:
    return cast(re.Match[str], _BLANK.match(text, position)).end()


def _members(text: str, position: int) -> list[_Member]:
    """The members of the object that opens at `position`, in text known to be valid JSON."""
    found = []
    while text[position] != "}" and text[start := _skip(text, position + 1)] != "}":
        name, position = _DECODER.raw_decode(text, start)
        value_start = _skip(text, _skip(text, position) + 1)
        value, end = _DECODER.raw_decode(text, value_start)
        found.append(_Member(name, value, text[start:end], start, value_start, end))
        position = _skip(text, end)
    return found


def _require_shallow(data: bytes) -> None:
    brackets = re.sub(rb'"(?:[^"\\]++|\\.)*+"?|[^][{}"]++', b"", data, flags=re.DOTALL)
    depth = 0
    for bracket in brackets:
        depth += 1 if bracket in b"[{" else -1
        if depth > MAX_JSON_DEPTH:
            raise InputError(
                f"The JSON is nested deeper than the limit of {MAX_JSON_DEPTH}.",
                "Check that it is an epJSON model.",
            )


class EpJsonDocument(TextDocument):
    def __init__(self, raw: bytes, fallback_version: str | None = None) -> None:
        super().__init__()
        self._source = source = Source(raw)
        _require_shallow(source.data)
        # Latin-1 gives each byte one character, so that positions hold for the bytes.
        self._text = text = source.data[: source.end].decode("latin-1")
        self._open = _skip(text, source.start)
        try:
            whole = _DECODER.decode(text[self._open :])
        except ValueError as error:
            raise InputError(
                f"This is not valid JSON, and may be cut off ({error}).", "Copy or save it again."
            ) from error
        if not isinstance(whole, dict) or not whole:
            raise InputError("This JSON is not an EnergyPlus model.", "Give an epJSON model.")
        self._classes = _members(text, self._open)
        names = [member.name for member in self._classes]
        if len(set(names)) < len(names):
            raise InputError("The model lists a class twice.", "Merge the two.")
        self._objects: dict[str, list[_Member]] = {}
        self._changed: dict[str, None] = {}
        lead = text[self._open + 1 : self._classes[0].start]
        self._indent = lead.rpartition("\n")[2] if "\n" in lead else None
        self.settle_version(fallback_version)

    def _class(self, kind: str) -> _Member | None:
        return next((member for member in self._classes if member.name == kind), None)

    def _listed(self, kind: str) -> list[_Member]:
        if kind not in self._objects:
            held = self._class(kind)
            objects = held.value if held else {}
            if not isinstance(objects, dict) or not all(type(o) is dict for o in objects.values()):
                raise InputError(f"{kind} does not hold objects.", "Give a valid epJSON model.")
            self._objects[kind] = _members(self._text, held.value_start) if held else []
            for member in self._objects[kind]:
                text = decode(self._text[member.start : member.end].encode("latin-1"))
                member.name, member.value = _DECODER.decode(f"{{{text}}}").popitem()
        return self._objects[kind]

    def find(self, kind: str) -> list[Found]:
        found = []
        for member in self._listed(kind):
            if kind == SUMMARY_REPORTS:
                values = [report.get("report_name", "") for report in _reports(member)]
            else:
                fields = {"name": member.name, **member.value}
                values = [fields.get(_key(label), "") for label in labels(kind, self.version)]
            found.append(self.named(kind, [str(value) for value in values], member))
        return found

    def _new(self, new: NewObject, others: list[_Member]) -> _Member:
        fields = {label: v for label, v in new.in_order(self.version) if v != ""}
        title = name = str(fields.pop("Name", new.title or new.kind))
        taken = {other.name.casefold() for other in others}
        number = 1
        while name.casefold() in taken:
            number += 1
            name = f"{title} {number}"
        member = _Member(name, {})
        self._update(new.kind, member, fields)
        return member

    def _update(self, kind: str, member: _Member, changes: Mapping[str, Value]) -> None:
        if kind == SUMMARY_REPORTS:
            added = [{"report_name": name} for name in changes.values()]
            member.value["reports"] = [*_reports(member), *added]
        else:
            for label, value in changes.items():
                member.value[_key(label)] = value if isinstance(value, str) else _number(value)
                if value == "":
                    del member.value[_key(label)]
        member.text = None
        self._changed[kind] = None

    def add(self, new: NewObject) -> None:
        self._listed(new.kind).append(self._new(new, self._listed(new.kind)))

    def replace(self, old: Found, new: NewObject) -> None:
        listed = self._listed(old.kind)
        others = [member for member in listed if member is not old.place]
        listed[listed.index(cast(_Member, old.place))] = self._new(new, others)

    def remove(self, old: Found) -> None:
        self._listed(old.kind).remove(cast(_Member, old.place))
        self._changed[old.kind] = None

    def set_fields(self, old: Found, changes: Mapping[str, Value]) -> None:
        self._update(old.kind, cast(_Member, old.place), changes)

    def _break(self, level: int) -> str:
        if self._indent is None:
            return ""
        return self._source.newline.decode() + self._indent * level

    def _class_text(self, kind: str) -> str:
        texts = []
        for member in self._listed(kind):
            name, value = json.dumps(member.name), json.dumps(member.value, indent=self._indent)
            texts.append(member.text or f"{name}: {value}".replace("\n", self._break(2)))
        body = ",".join(self._break(2) + text for text in texts)
        return f"{{{body}{self._break(1)}}}" if texts else "{}"

    def render(self) -> bytes:
        splices: list[Splice] = []
        last = self._classes[-1].end
        for kind in self._changed:
            text = self._class_text(kind)
            held = self._class(kind)
            if held is None:
                text = f",{self._break(1)}{json.dumps(kind)}: {text}"
            start, end = (held.value_start, held.end) if held else (last, last)
            splices.append((start, end, text.encode("latin-1")))
        return self._source.spliced(splices)


def _reports(member: _Member) -> list[dict[str, Any]]:
    reports = member.value.get("reports")
    return [r for r in reports if isinstance(r, dict)] if isinstance(reports, list) else []


def _number(value: float) -> float:
    return value if isinstance(value, int) else float(value_text(value))
