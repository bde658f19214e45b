"""Injecting into one model: a file of any format, or an object in memory."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from ..domain.errors import InputError
from ..domain.findings import Finding, without_repeats
from ..domain.frames import data_frame
from ..domain.summaries import Summarized, Summary
from ..domain.version import SCHEMA
from ..files.disk import MAX_MODEL_BYTES, decode, read_bytes, write_atomically
from . import layouts
from .document import Document, TextDocument
from .edit import EditLog, in_dry_run_words, put_factors
from .formats.idf import IdfDocument
from .formats.osm import OpenStudioDocument, OsmDocument, upgrade_osm
from .objects import InjectionPlan
from .requests import request_outputs

if TYPE_CHECKING:
    from pandas import DataFrame

MODEL_SUFFIXES = (".idf", ".imf", ".expidf", ".epjson", ".osm")
#: How much of the start of a file is read to tell its format.
_HEAD_BYTES = 4096
#: The line that opens an OSM's Version object.
_OSM_VERSION_LINE = re.compile(r"^[ \t]*OS:Version,", re.MULTILINE)
_INJECTED_CLASSES = (
    layouts.FUEL_FACTORS,
    layouts.IMPACT_FACTORS,
    layouts.IMPACT_OUTPUT,
    layouts.SCHEDULE_FILE,
    layouts.SQLITE,
    layouts.SUMMARY_REPORTS,
    layouts.METER,
)


@dataclass(frozen=True, slots=True)
class EditOptions:
    """The user's choices on how a model is edited, apart from which factors are written."""

    #: Keep the model's own factors, and add only those that it lacks.
    keep_existing: bool = False
    #: Also request the outputs that a check or an inventory reads.
    request_outputs: bool = False
    #: Raise an OSM to the version of the installed OpenStudio.
    upgrade: bool = False
    #: The version to assume for a model that has no Version object.
    energyplus_version: str | None = None


@dataclass(frozen=True)
class Injection(Summarized):
    """What was done to one model, or in a dry run what would be done.

    Attributes:
        model: The file that was read, or None for a model in memory.
        output: Where the edited model is, or None for a dry run or a model in memory.
        backup: The copy of the original, where a file was changed in place.
        version: The version of a model file, such as "25.2" or "OpenStudio 3.6.1".
        changed: Whether the edited model differs from the original.
        changes: Each change, in words. A dry run has the words that a real run would have.
        dropped: The pollutant values and schedules that the replaced objects had, and the new
            ones have not.
        findings: What you should know about the model and the factors.
        diff: For a dry run, the changes as a unified diff. Otherwise it is None.
        error: Why this model failed, where it was one of several. Otherwise it is None.
    """

    model: Path | None
    output: Path | None = None
    backup: Path | None = None
    version: str | None = None
    changed: bool = False
    changes: tuple[str, ...] = ()
    dropped: tuple[str, ...] = ()
    findings: tuple[Finding, ...] = ()
    diff: str | None = field(default=None, repr=False)
    error: str | None = None

    def _summary(self) -> Summary:
        """Return whether the model changed, and each change."""
        if self.error:
            return Summary(f"Failed: {self.error}")
        changes = list(self.changes)
        if not self.changed:
            outcome = "Unchanged"
        elif self.diff is not None:
            outcome = "Would change"
            changes = [in_dry_run_words(change) for change in changes]
        else:
            outcome = "Changed"
        headline = f"{outcome}: {self.output or self.model or 'the model in memory'}"
        return Summary(headline, ["Change"], [[change] for change in changes], self.findings)

    def to_dict(self) -> dict[str, object]:
        """Return the result as plain values, ready to be written as JSON."""
        return {
            "schema": SCHEMA,
            "model": str(self.model) if self.model else None,
            "output": str(self.output) if self.output else None,
            "backup": str(self.backup) if self.backup else None,
            "version": self.version,
            "changed": self.changed,
            "changes": list(self.changes),
            "dropped": list(self.dropped),
            "findings": [finding.to_dict() for finding in self.findings],
            "diff": self.diff,
            "error": self.error,
        }

    def to_frame(self) -> "DataFrame":
        """Return a table with one row for each change, and one for each thing dropped."""
        rows = [{"kind": "change", "text": text} for text in self.changes]
        rows += [{"kind": "dropped", "text": text} for text in self.dropped]
        return data_frame(rows)


def read_model(path: Path) -> bytes:
    """Return the bytes of a model file, and raise InputError if it is gzipped."""
    raw = read_bytes(path, MAX_MODEL_BYTES)
    # `read_bytes` unpacks a gzipped file, which is why the sizes would differ.
    if len(raw) != path.stat().st_size:
        raise InputError("The model is gzipped.", "Unzip it first.", path)
    return raw


def is_osm(raw: bytes, path: Path) -> bool:
    """Return whether a file is an OpenStudio model, by its suffix or by how its bytes start."""
    if path.suffix.lower() == ".osm":
        return True
    return _OSM_VERSION_LINE.search(decode(raw[:_HEAD_BYTES])) is not None


def _is_epjson(raw: bytes, path: Path) -> bool:
    """Return whether a file is meant as epJSON, by its suffix or by how its bytes start."""
    head = decode(raw[:_HEAD_BYTES])
    return head.lstrip().startswith(("{", "[")) or path.suffix.lower() == ".epjson"


def open_model(raw: bytes, path: Path, switches: EditOptions) -> TextDocument:
    """Return a document of the right format for `raw`, the bytes of the model at `path`."""
    if _is_epjson(raw, path):
        from .formats.epjson import EpJsonDocument

        return EpJsonDocument(raw, switches.energyplus_version)
    if is_osm(raw, path):
        return _open_osm(raw, path, upgrade=switches.upgrade)
    return IdfDocument(raw, switches.energyplus_version, folder=path.parent)


def _open_osm(raw: bytes, path: Path, *, upgrade: bool) -> OsmDocument:
    """Return an OSM's document. One too old for FuelFactors is refused, unless it is upgraded."""
    document = OsmDocument(raw)
    if upgrade:
        upgraded_raw, findings = upgrade_osm(path)
        document = OsmDocument(upgraded_raw)
        document.findings += findings
    elif document.is_too_old:
        raise InputError(
            f"OpenStudio {document.openstudio_version} has no FuelFactors, so the model's "
            "version would have to be raised.",
            "Add --upgrade to allow that. It needs the openstudio extra.",
        )
    return document


def edit_document(document: Document, plan: InjectionPlan, switches: EditOptions) -> EditLog:
    """Make an injection's changes to the document, and return them with every finding."""
    log = EditLog()
    put_factors(document, plan, log, keep_existing=switches.keep_existing)
    if switches.request_outputs:
        request_outputs(document, log, hourly=plan.hourly is not None)
    log.findings = list(without_repeats((*document.findings, *log.findings, *plan.findings)))
    return log


def inject_file(
    path: Path, output: Path | None, plan: InjectionPlan, switches: EditOptions
) -> Injection:
    """Inject into the model at `path`, write it to `output`, and return what was done.

    If `output` is the model itself, a backup is made. If it is None, this is a dry run.
    """
    try:
        original = read_model(path)
        document = open_model(original, path, switches)
        log = edit_document(document, plan, switches)
        if plan.hourly_file and isinstance(document, OsmDocument):
            schedule_path = (output or path).with_name(plan.hourly_file.name)
            log.findings += document.link_schedule_file(schedule_path)
        edited = document.render()
    except InputError as error:
        raise error.at(path) from None

    backup = None
    if output:
        _require_same_format(path, output)
        backup = _write_files(path, output, plan, original=original, edited=edited)
    changed = edited != original
    return Injection(
        model=path,
        output=output,
        backup=backup,
        version=_shown_version(document),
        changed=changed,
        changes=tuple(log.changes) if changed else (),
        dropped=tuple(log.dropped),
        findings=tuple(log.findings),
        diff=None if output else _diff(path, original, edited),
    )


def _require_same_format(path: Path, output: Path) -> None:
    """Raise InputError if the output's suffix is that of another model format than the model's."""
    suffixes = {file.suffix.lower().replace(".expidf", ".idf") for file in (path, output)}
    both_are_idf_text = suffixes == {".idf", ".imf"}
    if len(suffixes) > 1 and suffixes <= set(MODEL_SUFFIXES) and not both_are_idf_text:
        raise InputError(
            f"The model is {path.suffix}, and is not converted.",
            f"End -o in {path.suffix}.",
            output,
        )


def _write_files(
    path: Path, output: Path, plan: InjectionPlan, *, original: bytes, edited: bytes
) -> Path | None:
    """Write the edited model with any hourly file beside it, and return the backup, if any.

    A backup is made only where `output` is the model at `path`, and the edit changes it.
    """
    in_place = output.exists() and output.samefile(path)
    if plan.hourly_file:
        write_atomically(output.with_name(plan.hourly_file.name), plan.hourly_file.data)
    if not in_place:
        write_atomically(output, edited)
        return None
    if edited == original:
        return None
    backup = _unused_backup_path(path)
    write_atomically(backup, original)
    write_atomically(output, edited)
    return backup


def _unused_backup_path(path: Path) -> Path:
    """Return a new name for a backup, since an earlier one may be the only copy of the original."""
    backup = path.with_name(f"{path.name}.bak")
    number = 1
    while backup.exists():
        number += 1
        backup = path.with_name(f"{path.name}.{number}.bak")
    return backup


def _shown_version(document: Document) -> str:
    """Return the model's version for the user: OpenStudio's for an OSM, or else EnergyPlus's."""
    if isinstance(document, OsmDocument):
        return f"OpenStudio {document.openstudio_version}"
    return layouts.version_text(document.version)


def _diff(path: Path, original: bytes, edited: bytes) -> str:
    """Return the changes to the model at `path` as a unified diff."""
    from difflib import unified_diff

    lines = unified_diff(
        decode(original).splitlines(),
        decode(edited).splitlines(),
        fromfile=str(path),
        tofile=f"{path} (injected)",
        lineterm="",
    )
    return "\n".join(lines)


def inject_object(model: object, plan: InjectionPlan, switches: EditOptions) -> Injection:
    """Change an eppy IDF or an OpenStudio model in place, and return what was done."""
    if plan.hourly:
        raise InputError(
            "Hourly factors are a file beside the model, and this model is in memory.",
            "Save it, and inject into the saved file.",
        )
    document = _open_object(model)
    before = _injected_fields(document)
    log = edit_document(document, plan, switches)
    changed = _injected_fields(document) != before
    return Injection(
        model=None,
        changed=changed,
        changes=tuple(log.changes) if changed else (),
        dropped=tuple(log.dropped),
        findings=tuple(log.findings),
    )


def _injected_fields(document: Document) -> list[tuple[str, list[tuple[str, str]]]]:
    """Return the class and the filled fields of each object that an injection may change."""
    objects = []
    for class_name in _INJECTED_CLASSES:
        for existing in document.find(class_name):
            fields = [(label, _comparable(text)) for label, text in existing.fields.items() if text]
            objects.append((class_name, fields))
    return sorted(objects)


def _comparable(text: str) -> str:
    """Return a field's text, with a number written in one way, so that 1.0 is the same as 1."""
    try:
        return repr(float(text))
    except ValueError:
        return text


def _open_object(model: object) -> Document:
    """Return a document for a model in memory."""
    # Both libraries are optional, so their models are known by an attribute and not by class.
    if hasattr(model, "idfobjects"):
        from .formats.eppy_model import EppyDocument

        return EppyDocument(model)
    if hasattr(model, "getOutputMeters"):
        return OpenStudioDocument(model)
    raise InputError(
        f"A {type(model).__name__} is not a model.",
        "Give a path, an eppy IDF or an OpenStudio Model.",
    )
