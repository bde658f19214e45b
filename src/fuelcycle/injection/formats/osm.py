"""OpenStudio models: an OSM file's text, and a model that the bindings hold.

An OSM is written like an IDF, but each class name starts with ``OS:``, and each object's first
field is its handle: a UUID in braces, by which other objects refer to it.
"""

import os
import re
import uuid
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, cast

from ...domain.errors import InputError, import_optional
from ...domain.findings import Finding
from ..document import Document, ExistingObject, FieldValue, NewObject, value_text
from ..layouts import (
    FUEL_FACTORS,
    METER,
    NUMBER_FIELDS,
    SCHEDULE_FILE,
    SQLITE,
    SUMMARY_REPORTS,
    Version,
    field_labels,
    parse_version,
    schedule_field,
)
from .encoding import Splice
from .idf import IdfDocument, object_lines
from .idf_scan import Span

#: The first release of OpenStudio that is known to hold FuelFactors.
_FIRST_WITH_FUEL_FACTORS = (3, 2, 1)
#: The first release in which a schedule can be kept out of daylight saving.
_FIRST_WITH_DAYLIGHT_SWITCH = (3, 4)
#: OpenStudio's fields have always been those that EnergyPlus has had since this version.
_LAYOUT_VERSION: Version = (23, 2)
#: OpenStudio's translator adds these to a model that lacks them.
_IMPLIED_CLASSES = (SQLITE, SUMMARY_REPORTS)
#: The class of the object that holds the path of a schedule's file, and the name of ours.
_EXTERNAL_FILE = "External:File"
_HOURLY_FILE_OBJECT = "fuelcycle hourly file"
_MOST_WARNINGS_APART = 10


class OsmDocument(IdfDocument):
    """An OSM file, edited as text so that the model keeps its version and needs no bindings."""

    implied_classes = _IMPLIED_CLASSES
    needs_every_number = True

    @property
    def is_too_old(self) -> bool:
        """Return whether the model is from a release of OpenStudio that has no FuelFactors."""
        return self._release < _FIRST_WITH_FUEL_FACTORS

    def find(self, class_name: str) -> list[ExistingObject]:
        """Return the objects of a class, less those that have nothing but a handle.

        An empty object of an implied class is kept, since it stops the translator adding its own.
        """
        objects = super().find(class_name)
        if class_name in _IMPLIED_CLASSES:
            return objects
        return [existing for existing in objects if existing.fields]

    def link_schedule_file(self, path: Path) -> list[Finding]:
        """Point the hourly schedule at its file, and return a finding if that path may fail."""
        if self._release < _FIRST_WITH_DAYLIGHT_SWITCH:
            raise InputError(
                f"OpenStudio {self.openstudio_version} cannot keep a schedule in standard time.",
                "Add --upgrade, which needs the openstudio extra.",
            )
        path_text = _escaped(path.absolute().as_posix())
        self._put_external_file(path_text)
        if os.name == "nt" and not path_text.isascii():
            message = (
                f"EnergyPlus for Windows may not find {path_text}, since the path has letters "
                "outside ASCII. Write the model to a folder that has none."
            )
            return [Finding("schedule-path", message)]
        return []

    def schedule_name(self, handle: str) -> str:
        """Return the name of the schedule with this handle if we wrote it, or else the handle."""
        for schedule in self.find(SCHEDULE_FILE):
            if _stable_handle(SCHEDULE_FILE, schedule["Name"]) == handle:
                return schedule["Name"]
        return handle

    def _settle_version(self, fallback: str | None) -> None:
        """Read OpenStudio's version from the model. An OSM always has one, so none is assumed."""
        self.version = _LAYOUT_VERSION
        version_objects = self.find("Version")
        if not version_objects:
            raise InputError("The file has no OS:Version.", "Give an OSM as OpenStudio saved it.")
        self.openstudio_version = version_objects[0]["Version Identifier"]
        self._release = _parse_release(self.openstudio_version)

    def _spans(self, class_name: str) -> list[Span]:
        """Return where each object of a class lies, with its handle left out of its fields."""
        spans = super()._spans(f"OS:{class_name}")
        return [replace(span, fields=span.fields[1:]) for span in spans]

    def _object_text(self, new: NewObject, replacing: ExistingObject | None) -> str:
        """Return a new object's OSM text, in which it refers to other objects by their handles."""
        fields = dict(_with_every_number(new).ordered_fields(self.version))
        handle = self._handle_for(new.class_name, fields, replacing)
        if co2_schedule := fields.get(schedule_field("co2")):
            fields[schedule_field("co2")] = _stable_handle(SCHEDULE_FILE, str(co2_schedule))
        if new.class_name == SCHEDULE_FILE:
            fields["File Name"] = _stable_handle(_EXTERNAL_FILE)
        return _osm_text(new, handle, list(fields.items()))

    def _handle_for(
        self, class_name: str, fields: Mapping[str, FieldValue], replacing: ExistingObject | None
    ) -> str:
        """Return the handle for a new object: that of the one it replaces, or one from its name."""
        values = [str(value) for value in fields.values()]
        if class_name == METER:
            # One meter may be requested at several frequencies, so its name is not enough.
            return _stable_handle(class_name, *values)
        # The schedule's handle always comes from its name, since FuelFactors refers to it so.
        if replacing and class_name != SCHEDULE_FILE:
            return self._existing_handle(replacing)
        return _stable_handle(class_name, values[0])

    def _existing_handle(self, existing: ExistingObject) -> str:
        """Return an object's handle, which lies between its class name and its other fields."""
        span = cast(Span, existing.locator)
        first_field_start, _ = span.fields[0]
        head = self._source.data[span.start : first_field_start].decode("ascii", "replace")
        without_comments = "".join(line.partition("!")[0] for line in head.splitlines())
        return without_comments.split(",")[1].strip()

    def _put_external_file(self, path_text: str) -> None:
        """Write the object that holds the hourly file's path, in place of any earlier one."""
        fields: list[tuple[str, FieldValue]] = [
            ("Name", _HOURLY_FILE_OBJECT),
            ("File Name", path_text),
        ]
        text = _osm_text(NewObject(_EXTERNAL_FILE, {}), _stable_handle(_EXTERNAL_FILE), fields)
        for existing in self.find(_EXTERNAL_FILE):
            if existing["Name"] == _HOURLY_FILE_OBJECT:
                span = cast(Span, existing.locator)
                self._splices.append(Splice(span.start, span.end, self._encoded(text)))
                return
        self._appended.append(self._encoded(text))


class OpenStudioDocument(Document):
    """An `openstudio.model.Model`, changed in place."""

    implied_classes = _IMPLIED_CLASSES
    needs_every_number = True
    version = _LAYOUT_VERSION

    def __init__(self, model: Any) -> None:
        """Take the `openstudio.model.Model` that is to be changed."""
        super().__init__()
        self._openstudio = import_optional(
            "openstudio", "Editing an OpenStudio model", "openstudio"
        )
        self._model = model

    def find(self, class_name: str) -> list[ExistingObject]:
        """Return the objects of a class as they are now."""
        object_type = self._openstudio.IddObjectType(f"OS:{class_name}")
        return [
            self._labelled(class_name, _fields_after_handle(model_object), locator=model_object)
            for model_object in self._model.getObjectsByType(object_type)
        ]

    def add(self, new: NewObject) -> None:
        """Add an object under a random handle, and raise InputError if OpenStudio refuses it."""
        fields = _with_every_number(new).ordered_fields(self.version)
        text = _osm_text(new, _as_handle(uuid.uuid4()), fields)
        parsed = self._openstudio.IdfObject.load(text + "\n")
        added = parsed.is_initialized() and self._model.addObject(parsed.get()).is_initialized()
        if not added:
            raise InputError(f"OpenStudio refuses the new {new.class_name}.", "Check the factors.")

    def remove(self, old: ExistingObject) -> None:
        """Remove an object from the model."""
        cast(Any, old.locator).remove()

    def set_fields(self, old: ExistingObject, changes: Mapping[str, FieldValue]) -> None:
        """Set fields by label, and leave the others as they are."""
        labels = field_labels(old.class_name, self.version)
        for label, value in changes.items():
            index = labels.index(label) + 1  # Field 0 is the handle.
            cast(Any, old.locator).setString(index, value_text(value))


@contextmanager
def quiet_openstudio(openstudio: Any) -> Iterator[None]:
    """Keep the bindings' log off standard output, where it would be mixed with ours."""
    logger = openstudio.Logger.instance().standardOutLogger()
    was_enabled = logger.isEnabled()
    logger.disable()
    try:
        yield
    finally:
        if was_enabled:
            logger.enable()


def logged_problems(translator: Any) -> list[str]:
    """Return the errors and then the warnings of one of OpenStudio's translators, each once."""
    messages = (*translator.errors(), *translator.warnings())
    return list(dict.fromkeys(" ".join(message.logMessage().split()) for message in messages))


def load_osm(path: Path) -> tuple[Any, list[str]]:
    """Return the file as an `openstudio.model.Model` of the installed OpenStudio's version.

    With it come OpenStudio's warnings on raising it to that version.
    """
    openstudio = import_optional("openstudio", "Opening an OpenStudio model", "openstudio")
    translator = openstudio.osversion.VersionTranslator()
    with quiet_openstudio(openstudio):
        loaded = translator.loadModel(openstudio.path(str(path)))
    problems = logged_problems(translator)
    if not loaded.is_initialized():
        remedy = (
            "Check that it is whole, and no newer than OpenStudio "
            f"{openstudio.openStudioVersion()}."
        )
        reported = f" It reports: {problems[0].rstrip('.')}." if problems else ""
        raise InputError(f"OpenStudio cannot open the model.{reported}", remedy, path)
    return loaded.get(), problems


def upgrade_osm(path: Path) -> tuple[bytes, list[Finding]]:
    """Return the model as the installed OpenStudio would save it, and findings that say so."""
    openstudio = import_optional("openstudio", "Raising a model's version", "openstudio")
    model, problems = load_osm(path)
    message = f"The model is raised to OpenStudio {openstudio.openStudioVersion()}, as you asked."
    findings = [Finding("model-upgraded", message), *translator_findings(path, problems)]
    return str(model).encode(), findings


def translator_findings(path: Path, problems: Sequence[str]) -> list[Finding]:
    """Return a finding for each of OpenStudio's warnings on a model. Very many share the last."""
    texts = list(problems[:_MOST_WARNINGS_APART])
    if rest := problems[_MOST_WARNINGS_APART:]:
        texts.append(" | ".join(rest))
    return [
        Finding("translator-warning", f"{path.name}: OpenStudio reports: {text}") for text in texts
    ]


def fill_blank_factors(model: Any) -> None:
    """Write zero in each blank number of an OpenStudio model's FuelFactors.

    Our first release left some blank, on which the translator asserts.
    """
    document = OpenStudioDocument(model)
    for factors in document.find(FUEL_FACTORS):
        document.set_fields(factors, {label: 0 for label in NUMBER_FIELDS if not factors[label]})


def _parse_release(text: str) -> tuple[int, int, int]:
    """Return the major, minor and patch numbers of an OpenStudio version such as 3.2.1."""
    major, minor = parse_version(text)
    numbers = re.findall(r"\d{1,4}", text)
    patch = int(numbers[2]) if len(numbers) > 2 else 0
    return major, minor, patch


def _as_handle(identifier: uuid.UUID) -> str:
    """Return a UUID as OpenStudio writes a handle."""
    return "{" + str(identifier) + "}"


def _stable_handle(*names: str) -> str:
    """Return the same handle for the same names each time, so that a second run changes nothing."""
    return _as_handle(uuid.uuid5(uuid.NAMESPACE_OID, "/".join(("fuelcycle", *names))))


def _with_every_number(new: NewObject) -> NewObject:
    """Return a FuelFactors with zero for each factor that it lacks, or another object as it is."""
    if new.class_name != FUEL_FACTORS:
        return new
    zeros = dict.fromkeys(NUMBER_FIELDS, 0)
    return replace(new, fields={**zeros, **new.fields})


def _osm_text(new: NewObject, handle: str, fields: list[tuple[str, FieldValue]]) -> str:
    """Return the OSM text of an object with the class and comments of `new`, and these fields."""
    osm_fields: list[tuple[str, FieldValue]] = [("Handle", handle), *fields]
    if new.class_name == METER:
        osm_fields.append(("Meter File Only", "False"))
    return "\n".join(object_lines(f"OS:{new.class_name}", new.comments, osm_fields))


def _escaped(text: str) -> str:
    """Return text with the marks that would end a field written as OpenStudio escapes them."""
    for mark in "!,;":
        text = text.replace(mark, f"&#{ord(mark)}")
    return text


def _fields_after_handle(model_object: Any) -> list[str]:
    """Return the text of each field of an object that the bindings hold, but for its handle."""
    texts = []
    for index in range(1, model_object.numFields()):
        optional = model_object.getString(index)
        texts.append(str(optional.get()) if optional.is_initialized() else "")
    return texts
