"""Injecting into one model: a file of any format, or an object in memory."""

import re
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from ..domain.errors import InputError
from ..domain.findings import Finding, without_repeats
from ..domain.frames import data_frame
from ..domain.version import SCHEMA
from ..files.disk import MAX_MODEL_BYTES, decode, read_bytes, write_atomically
from .document import Document, TextDocument
from .edit import Log, put_factors, request_outputs
from .formats.idf import IdfDocument
from .formats.osm import OpenStudioDocument, OsmDocument, upgraded
from .layouts import version_text
from .objects import Plan

if TYPE_CHECKING:
    from pandas import DataFrame

MODEL_SUFFIXES = (".idf", ".imf", ".expidf", ".epjson", ".osm")


@dataclass(frozen=True, slots=True)
class Switches:
    keep_existing: bool = False
    request_outputs: bool = False
    upgrade: bool = False
    energyplus_version: str | None = None


@dataclass(frozen=True)
class Injection:
    """What was done to one model. Of several models, one that failed has its `error`."""

    model: Path | None
    output: Path | None = None
    backup: Path | None = None
    version: str | None = None
    changed: bool = False
    changes: tuple[str, ...] = ()
    #: Pollutant values and schedules that the replaced objects had, and the new ones have not.
    dropped: tuple[str, ...] = ()
    findings: tuple[Finding, ...] = ()
    #: For a dry run.
    diff: str | None = field(default=None, repr=False)
    error: str | None = None

    def to_dict(self) -> dict[str, object]:
        paths = {"model": self.model, "output": self.output, "backup": self.backup}
        lists = {"changes": list(self.changes), "dropped": list(self.dropped)}
        return {
            "schema": SCHEMA,
            **asdict(self),
            **{name: str(path) if path else None for name, path in paths.items()},
            **lists,
            "findings": [finding.to_dict() for finding in self.findings],
        }

    def to_frame(self) -> "DataFrame":
        """One row for each change, and for each thing dropped."""
        kinds = ("change", self.changes), ("dropped", self.dropped)
        return data_frame({"kind": kind, "text": text} for kind, texts in kinds for text in texts)


def read_model(path: Path) -> bytes:
    raw = read_bytes(path, MAX_MODEL_BYTES)
    if len(raw) != path.stat().st_size:
        raise InputError("The model is gzipped.", "Unzip it first.", path)
    return raw


def is_osm(raw: bytes, path: Path) -> bool:
    return path.suffix.lower() == ".osm" or bool(
        re.search(r"(?m)^[ \t]*OS:Version,", decode(raw[:4096]))
    )


def open_model(raw: bytes, path: Path, switches: Switches) -> TextDocument:
    """The model's editor, chosen by its content."""
    head = decode(raw[:4096])
    if head.lstrip().startswith(("{", "[")) or path.suffix.lower() == ".epjson":
        from .formats.epjson import EpJsonDocument

        return EpJsonDocument(raw, switches.energyplus_version)
    if not is_osm(raw, path):
        return IdfDocument(raw, switches.energyplus_version, path.parent)
    document = OsmDocument(raw)
    if switches.upgrade:
        raw, finding = upgraded(path)
        document = OsmDocument(raw)
        document.findings.append(finding)
    elif document.is_too_old:
        raise InputError(
            f"OpenStudio {document.openstudio_version} has no FuelFactors, so the model's "
            "version would have to be raised.",
            "Add --upgrade to allow that. It needs the openstudio extra.",
        )
    return document


def edit(document: Document, plan: Plan, switches: Switches) -> Log:
    log = Log()
    put_factors(document, plan, log, keep_existing=switches.keep_existing)
    if switches.request_outputs:
        request_outputs(document, log, hourly=plan.hourly is not None)
    log.findings = list(without_repeats((*document.findings, *log.findings, *plan.findings)))
    return log


def inject_file(path: Path, output: Path | None, plan: Plan, switches: Switches) -> Injection:
    """Write to `output`, with a backup if that is the model itself. None is a dry run."""
    try:
        raw = read_model(path)
        document = open_model(raw, path, switches)
        log = edit(document, plan, switches)
        if plan.hourly_file and isinstance(document, OsmDocument):
            log.findings += document.link_file((output or path).with_name(plan.hourly_file[0]))
        edited = document.render()
    except InputError as error:
        raise error.at(path) from None
    changed, backup = edited != raw, None
    if output:
        _require_same_format(path, output)
        in_place = output.exists() and output.samefile(path)
        if plan.hourly_file:
            write_atomically(output.with_name(plan.hourly_file[0]), plan.hourly_file[1])
        if in_place and changed:
            backup = _free_backup_name(path)
            write_atomically(backup, raw)
        if changed or not in_place:
            write_atomically(output, edited)
    version = version_text(document.version)
    if isinstance(document, OsmDocument):
        version = f"OpenStudio {document.openstudio_version}"
    return Injection(
        path,
        output,
        backup,
        version,
        changed,
        tuple(log.changes) if changed else (),
        tuple(log.dropped),
        tuple(log.findings),
        None if output else _diff(path, raw, edited),
    )


def _require_same_format(path: Path, output: Path) -> None:
    own, other = (file.suffix.lower().replace(".expidf", ".idf") for file in (path, output))
    if own != other and {own, other} <= set(MODEL_SUFFIXES) and {own, other} != {".idf", ".imf"}:
        raise InputError(
            f"The model is {path.suffix}, and is not converted.",
            f"End -o in {path.suffix}.",
            output,
        )


def _free_backup_name(path: Path) -> Path:
    """An earlier backup may be the only copy of the original."""
    backup, number = path.with_name(f"{path.name}.bak"), 1
    while backup.exists():
        number += 1
        backup = path.with_name(f"{path.name}.{number}.bak")
    return backup


def _diff(path: Path, before: bytes, after: bytes) -> str:
    from difflib import unified_diff

    old, new = (decode(data).splitlines() for data in (before, after))
    return "\n".join(unified_diff(old, new, str(path), f"{path} (injected)", lineterm=""))


def inject_object(model: object, plan: Plan, switches: Switches) -> Injection:
    """Change an eppy IDF or an OpenStudio model in place."""
    if plan.hourly:
        raise InputError(
            "Hourly factors are a file beside the model, and this model is in memory.",
            "Save it, and inject into the saved file.",
        )
    document: Document
    if hasattr(model, "idfobjects"):
        from .formats.eppy_model import EppyDocument

        document = EppyDocument(model)
    elif hasattr(model, "getOutputMeters"):
        document = OpenStudioDocument(model)
    else:
        raise InputError(
            f"A {type(model).__name__} is not a model.",
            "Give a path, an eppy IDF or an OpenStudio Model.",
        )
    log = edit(document, plan, switches)
    return Injection(
        None,
        changed=bool(log.changes),
        changes=tuple(log.changes),
        dropped=tuple(log.dropped),
        findings=tuple(log.findings),
    )
