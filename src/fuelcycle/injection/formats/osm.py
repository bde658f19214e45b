"""OpenStudio models: an OSM file's text, and a model that the bindings hold."""

import os
import re
import uuid
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, cast

from ...domain.errors import InputError, import_optional
from ...domain.findings import Finding
from ..document import Document, Found, NewObject, Value, value_text
from ..layouts import (
    FUEL_FACTORS,
    METER,
    NUMBER_FIELDS,
    SCHEDULE_FILE,
    SQLITE,
    SUMMARY_REPORTS,
    Version,
    labels,
    parse_version,
    schedule_field,
)
from .idf import IdfDocument, object_lines
from .idf_scan import Span

#: The first version known to hold FuelFactors, and the first with a daylight-saving switch.
_OLDEST, _DAYLIGHT_SWITCH = (3, 2, 1), (3, 4)
#: OpenStudio's fields have always been those that EnergyPlus has had since this version.
_LAYOUT: Version = (23, 2)
_IMPLIED = (SQLITE, SUMMARY_REPORTS)


def _handle(*names: str) -> str:
    """The same for the same object each time, so that a second run changes nothing."""
    return f"{{{uuid.uuid5(uuid.NAMESPACE_OID, '/'.join(('fuelcycle', *names)))}}}"


def _whole(new: NewObject) -> NewObject:
    zeros = dict.fromkeys(NUMBER_FIELDS, 0) if new.kind == FUEL_FACTORS else {}
    return replace(new, fields={**zeros, **new.fields})


def _osm_text(new: NewObject, handle: str, fields: list[tuple[str, Value]]) -> str:
    if new.kind == METER:
        fields = [*fields, ("Meter File Only", "False")]
    return "\n".join(object_lines(f"OS:{new.kind}", new.comments, [("Handle", handle), *fields]))


class OsmDocument(IdfDocument):
    """Edited as text, so that the model keeps its version, and needs no bindings."""

    implied = _IMPLIED
    needs_every_number = True

    def settle_version(self, fallback: str | None) -> None:
        self.version = _LAYOUT
        stated = [found["Version Identifier"] for found in self.find("Version")]
        if not stated:
            raise InputError("The file has no OS:Version.", "Give an OSM as OpenStudio saved it.")
        self.openstudio_version = stated[0]
        patch = re.findall(r"\d{1,4}", stated[0])[2:3]
        self._release = (*parse_version(stated[0]), int(patch[0]) if patch else 0)

    @property
    def is_too_old(self) -> bool:
        return self._release < _OLDEST

    def _spans(self, kind: str) -> list[Span]:
        return [replace(span, fields=span.fields[1:]) for span in super()._spans(f"OS:{kind}")]

    def _own_handle(self, old: Found) -> str:
        span = cast(Span, old.place)
        text = self._source.data[span.start : span.fields[0][0]].decode("ascii", "replace")
        lines = (line.partition("!")[0] for line in text.splitlines())
        return "".join(lines).split(",")[1].strip()

    def find(self, kind: str) -> list[Found]:
        return [found for found in super().find(kind) if found.fields or kind in _IMPLIED]

    def _text(self, new: NewObject, old: Found | None) -> str:
        fields = dict(_whole(new).in_order(self.version))
        first = str(next(iter(fields.values())))
        handle = self._own_handle(old) if old else _handle(new.kind, first)
        if schedule := fields.get(schedule_field("co2")):
            fields[schedule_field("co2")] = _handle(SCHEDULE_FILE, str(schedule))
        if new.kind == METER:
            handle = _handle(new.kind, *map(str, fields.values()))
        if new.kind == SCHEDULE_FILE:
            handle, fields["File Name"] = _handle(new.kind, first), _handle("External:File")
        return _osm_text(new, handle, list(fields.items()))

    def link_file(self, path: Path) -> list[Finding]:
        """Point the hourly schedule at its file, which OpenStudio keeps in an object of its own."""
        if self._release < _DAYLIGHT_SWITCH:
            raise InputError(
                f"OpenStudio {self.openstudio_version} cannot keep a schedule in standard time.",
                "Add --upgrade, which needs the openstudio extra.",
            )
        name = path.absolute().as_posix()
        for mark in "!,;":
            name = name.replace(mark, f"&#{ord(mark)}")
        fields: list[tuple[str, Value]] = [("Name", "fuelcycle hourly file"), ("File Name", name)]
        text = _osm_text(NewObject("External:File", {}), _handle("External:File"), fields)
        data = text.encode().replace(b"\n", self._source.newline)
        ours = [s for s in self._spans("External:File") if self._values(s)[:1] == [fields[0][1]]]
        if ours:
            self._splices.append((ours[0].start, ours[0].end, data))
        else:
            self._added.append(data)
        message = (
            f"EnergyPlus for Windows may not find {name}, since the path has letters outside "
            "ASCII. Write the model to a folder that has none."
        )
        return [Finding("schedule-path", message)] if os.name == "nt" and not name.isascii() else []

    def schedule_name(self, reference: str) -> str:
        ours = (found["Name"] for found in self.find(SCHEDULE_FILE))
        return next((name for name in ours if _handle(SCHEDULE_FILE, name) == reference), reference)


def load_osm(path: Path) -> Any:
    openstudio = import_optional("openstudio", "Opening an OpenStudio model", "openstudio")
    loaded = openstudio.osversion.VersionTranslator().loadModel(openstudio.path(str(path)))
    if not loaded.is_initialized():
        remedy = (
            "Check that it is whole, and no newer than OpenStudio "
            f"{openstudio.openStudioVersion()}."
        )
        raise InputError("OpenStudio cannot open the model.", remedy, path)
    return loaded.get()


def upgraded(path: Path) -> tuple[bytes, Finding]:
    """The model as the installed OpenStudio saves it."""
    openstudio = import_optional("openstudio", "Raising a model's version", "openstudio")
    message = f"The model is raised to OpenStudio {openstudio.openStudioVersion()}, as you asked."
    return str(load_osm(path)).encode(), Finding("model-upgraded", message)


def fill_blank_factors(model: Any) -> None:
    """Our first release left some blank, on which the translator asserts."""
    document = OpenStudioDocument(model)
    for found in document.find(FUEL_FACTORS):
        document.set_fields(found, {label: 0 for label in NUMBER_FIELDS if not found[label]})


class OpenStudioDocument(Document):
    """An `openstudio.model.Model`, changed in place."""

    implied = _IMPLIED
    needs_every_number = True
    version = _LAYOUT

    def __init__(self, model: Any) -> None:
        super().__init__()
        self._openstudio = import_optional(
            "openstudio", "Editing an OpenStudio model", "openstudio"
        )
        self._model = model

    def find(self, kind: str) -> list[Found]:
        def text(item: Any, index: int) -> str:
            value = item.getString(index)
            return str(value.get()) if value.is_initialized() else ""

        return [
            self.named(kind, [text(item, i) for i in range(1, item.numFields())], item)
            for item in self._model.getObjectsByType(self._openstudio.IddObjectType(f"OS:{kind}"))
        ]

    def add(self, new: NewObject) -> None:
        text = _osm_text(new, f"{{{uuid.uuid4()}}}", _whole(new).in_order(self.version))
        parsed = self._openstudio.IdfObject.load(text + "\n")
        if not (parsed.is_initialized() and self._model.addObject(parsed.get()).is_initialized()):
            raise InputError(f"OpenStudio refuses the new {new.kind}.", "Check the factors.")

    def remove(self, old: Found) -> None:
        cast(Any, old.place).remove()

    def set_fields(self, old: Found, changes: Mapping[str, Value]) -> None:
        names = labels(old.kind, self.version)
        for label, value in changes.items():
            cast(Any, old.place).setString(names.index(label) + 1, value_text(value))
