"""What an editor needs of a model, whatever its format."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field

from ..domain.errors import InputError
from ..domain.findings import Finding
from .layouts import (
    NEWEST_VERSION,
    OLDEST_VERSION,
    Version,
    field_labels,
    parse_version,
    version_text,
)

FieldValue = str | float


@dataclass(frozen=True, slots=True, eq=False)
class NewObject:
    """An EnergyPlus object that is to be written into a model."""

    #: Its EnergyPlus class, such as FuelFactors.
    class_name: str
    #: Its values, by the labels of `layouts.field_labels`. Those left out are blank.
    fields: Mapping[str, FieldValue]
    comments: tuple[str, ...] = ()
    #: Its name in epJSON, which has no comments to hold a citation.
    title: str = ""

    def ordered_fields(self, version: Version) -> list[tuple[str, FieldValue]]:
        """Return each label and value in this version's order, up to the last that is given."""
        labels = field_labels(self.class_name, version)
        last_given = max(index for index, label in enumerate(labels) if label in self.fields)
        return [(label, self.fields.get(label, "")) for label in labels[: last_given + 1]]


@dataclass(frozen=True, slots=True)
class ExistingObject:
    """An EnergyPlus object that is already in a model."""

    #: Its EnergyPlus class, such as FuelFactors.
    class_name: str
    #: The text of its fields, by the labels of `layouts.field_labels`.
    fields: Mapping[str, str]
    #: How its document finds it again: a span of text, a JSON member or a library's own object.
    locator: object = field(compare=False)

    def __getitem__(self, label: str) -> str:
        """Return a field's text, which is empty where the object does not have the field."""
        return self.fields.get(label, "")


class Document(ABC):
    """A model that is being edited. Each model format has a subclass."""

    #: The version of EnergyPlus whose layouts the model uses.
    version: Version
    #: Classes that the format's own translator adds when they are absent.
    implied_classes: tuple[str, ...] = ()
    #: OpenStudio asserts on a blank factor, or on Windows repeats the one before it.
    needs_every_number = False

    def __init__(self) -> None:
        """Start with no findings about the model."""
        self.findings: list[Finding] = []

    @abstractmethod
    def find(self, class_name: str) -> list[ExistingObject]:
        """Return the objects of a class. Edits may not show, so look before editing the class."""

    @abstractmethod
    def add(self, new: NewObject) -> None:
        """Add an object to the model."""

    @abstractmethod
    def remove(self, old: ExistingObject) -> None:
        """Remove an object that `find` returned."""

    @abstractmethod
    def set_fields(self, old: ExistingObject, changes: Mapping[str, FieldValue]) -> None:
        """Set the fields that `changes` gives by label, and leave the others as they are."""

    def replace(self, old: ExistingObject, new: NewObject) -> None:
        """Replace an object that `find` returned with a new one."""
        self.remove(old)
        self.add(new)

    def _labelled(self, class_name: str, values: list[str], locator: object) -> ExistingObject:
        """Return an object from its fields' text in order, less any fields that have no label."""
        labels = field_labels(class_name, self.version)
        return ExistingObject(class_name, dict(zip(labels, values, strict=False)), locator)

    def _settle_version(self, fallback: str | None) -> None:
        """Set `version` to the model's own, or else to `fallback`, which the user gave."""
        # `find` needs some version, and the Version object is the same in all of them.
        self.version = NEWEST_VERSION
        stated = self._stated_versions()
        if len(stated) > 1:
            raise InputError("The model has Version objects that disagree.", "Keep one.")
        if stated:
            self.version = stated.pop()
        elif fallback:
            self.version = parse_version(fallback)
        else:
            raise InputError(
                "The file has no Version object, so the layout of FuelFactors is unknown.",
                "If it is an EnergyPlus model, add one, or give `inject` its "
                "--energyplus-version, such as 25.2.",
            )
        self._check_version_is_known()

    def _stated_versions(self) -> set[Version]:
        """Return the versions that the model's Version objects state."""
        versions = set()
        for version_object in self.find("Version"):
            # A decimal comma makes two fields of 22,2, and its layout is not that of 22.0.
            text = ",".join(part for part in version_object.fields.values() if part)
            if text:
                versions.add(parse_version(text))
        return versions

    def _check_version_is_known(self) -> None:
        """Raise InputError if the version is too old, and add a finding if it is too new."""
        if self.version < OLDEST_VERSION:
            raise InputError(
                f"EnergyPlus {version_text(self.version)} is older than 8.0, the first supported.",
                "Update the model with EnergyPlus's IDFVersionUpdater.",
            )
        if self.version > NEWEST_VERSION:
            message = (
                f"EnergyPlus {version_text(self.version)} is newer than any known version, so the "
                f"layout of {version_text(NEWEST_VERSION)} is used. Check it against that "
                "version's IDD."
            )
            self.findings.append(Finding("newer-version", message))


class TextDocument(Document):
    """A model that is a file, and not an object in memory."""

    @abstractmethod
    def all_fields(self, old: ExistingObject) -> list[str]:
        """Return the text of all of an object's fields, labelled or not, from its name on."""

    @abstractmethod
    def distinct_fields(self) -> set[str]:
        """Return the text of every field that the file has, in objects of any class."""

    @abstractmethod
    def change_fields(self, old: ExistingObject, text: str, new_text: str) -> None:
        """Write `new_text` in each field of the object that holds `text`, but not in its name."""

    @abstractmethod
    def change_listed_class(
        self, equipment_list: ExistingObject, listed: ExistingObject, class_name: str
    ) -> None:
        """Where a list names the object `listed` by its class and name, write another class."""

    @abstractmethod
    def render(self) -> bytes:
        """Return the file with its edits, and every other byte as it was."""


def value_text(value: FieldValue) -> str:
    """Return a value as it is written in a model. A number has ten significant digits."""
    return value if isinstance(value, str) else f"{value:.10g}"
