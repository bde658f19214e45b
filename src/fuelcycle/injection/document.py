"""What an editor needs of a model, whatever its format."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field

from ..domain.errors import InputError
from ..domain.findings import Finding
from .layouts import NEWEST, OLDEST, Version, labels, parse_version, version_text

Value = str | float


@dataclass(frozen=True, slots=True, eq=False)
class NewObject:
    """An object to write. Fields are by label, and those left out are blank."""

    kind: str
    fields: Mapping[str, Value]
    comments: tuple[str, ...] = ()
    #: Its name in epJSON, which has no comments to hold a citation.
    title: str = ""

    def in_order(self, version: Version) -> list[tuple[str, Value]]:
        """Every field up to the last one that is given."""
        names = labels(self.kind, version)
        last = max(place for place, name in enumerate(names) if name in self.fields)
        return [(name, self.fields.get(name, "")) for name in names[: last + 1]]


@dataclass(frozen=True, slots=True)
class Found:
    """An object in a model: its fields' text by label, and the format's own hold on it."""

    kind: str
    fields: Mapping[str, str]
    place: object = field(compare=False)

    def __getitem__(self, label: str) -> str:
        return self.fields.get(label, "")


class Document(ABC):
    """A model being edited. `find` may not see edits: each class is looked at once."""

    version: Version
    #: Classes that the format's own translator adds when they are absent.
    implied: tuple[str, ...] = ()
    #: OpenStudio asserts on a blank factor, or on Windows repeats the one before it.
    needs_every_number = False

    def __init__(self) -> None:
        self.findings: list[Finding] = []

    @abstractmethod
    def find(self, kind: str) -> list[Found]: ...

    @abstractmethod
    def add(self, new: NewObject) -> None: ...

    @abstractmethod
    def remove(self, old: Found) -> None: ...

    @abstractmethod
    def set_fields(self, old: Found, changes: Mapping[str, Value]) -> None: ...

    def replace(self, old: Found, new: NewObject) -> None:
        self.remove(old)
        self.add(new)

    def named(self, kind: str, values: list[str], place: object) -> Found:
        return Found(kind, dict(zip(labels(kind, self.version), values, strict=False)), place)

    def settle_version(self, fallback: str | None) -> None:
        """Take the model's own version, or else the one that the user gave."""
        self.version = NEWEST
        # A decimal comma makes two fields of 22,2, and its layout is not that of 22.0.
        listed = (",".join(filter(None, found.fields.values())) for found in self.find("Version"))
        stated = {parse_version(text) for text in listed if text}
        if len(stated) > 1:
            raise InputError("The model has Version objects that disagree.", "Keep one.")
        if not stated and not fallback:
            raise InputError(
                "The file has no Version object, so the layout of FuelFactors is unknown.",
                "If it is an EnergyPlus model, give --energyplus-version, such as 25.2.",
            )
        self.version = stated.pop() if stated else parse_version(fallback or "")
        if self.version < OLDEST:
            raise InputError(
                f"EnergyPlus {version_text(self.version)} is older than 8.0, the first supported.",
                "Update the model with EnergyPlus's IDFVersionUpdater.",
            )
        if self.version > NEWEST:
            message = (
                f"EnergyPlus {version_text(self.version)} is newer than any known version, so the "
                f"layout of {version_text(NEWEST)} is used. Check it against that version's IDD."
            )
            self.findings.append(Finding("newer-version", message))


class TextDocument(Document):
    """A model that is a file."""

    @abstractmethod
    def render(self) -> bytes:
        """The file with its edits, and every other byte as it was."""


def value_text(value: Value) -> str:
    return value if isinstance(value, str) else f"{value:.10g}"
