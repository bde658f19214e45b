"""The OpenStudio workflow that a model belongs to, which the Application runs along with it."""

import json
import os
import re
from pathlib import Path
from typing import Any, NamedTuple

from ...domain.errors import InputError
from ...domain.findings import Finding
from ...files.disk import MAX_TABLE_BYTES, decode, read_bytes

#: Where OpenStudio looks for measures, after the folders that a workflow lists.
_DEFAULT_MEASURE_FOLDERS = ("measures", "../../measures", ".")
#: Our own measures change no energy, and a simulation does what they would.
_OWN_MEASURES = ("apply_fuel_factors", "fuel_cycle_report")
#: In a measure.xml, the type of a measure that only reads results.
_REPORTING_TYPE = re.compile(rb"<value>\s*ReportingMeasure\s*</value>")
#: What goes wrong on JSON that is not laid out as a workflow is.
_MALFORMED = (InputError, ValueError, TypeError, AttributeError, RecursionError)


class Workflow(NamedTuple):
    """What a workflow says of how its model is simulated. A model that has none gets the blanks."""

    #: The weather file, which wins over the model's own.
    weather: str = ""
    #: The folders in which the model's files are looked for.
    file_folders: tuple[Path, ...] = ()
    #: The translator's options, as JSON.
    translator_options: str = ""
    #: How a simulation of the model alone differs from the workflow's.
    findings: tuple[Finding, ...] = ()


def workflow_of(model: Path) -> Workflow:
    """Return the workflow in the model's own folder, or else one beside it whose seed it is."""
    own = model.with_suffix("") / "workflow.osw"
    if os.path.isfile(own):
        try:
            return _parse_workflow(own, _read_json(own), model)
        except _MALFORMED:
            message = (
                f"{model.name}: its workflow, {own}, cannot be read. If that has measures, they "
                "are not applied, and these results will differ from the OpenStudio Application's."
            )
            return Workflow(findings=(Finding("measures-not-applied", message),))
    for path in sorted(model.parent.glob("*.osw")):
        try:
            content = _read_json(path)
            if _last_part(content.get("seed_file", "")).lower() == model.name.lower():
                return _parse_workflow(path, content, model)
        except _MALFORMED:
            # Nothing ties this file to the model.
            continue
    return Workflow()


def _read_json(path: Path) -> Any:
    """Return the content of a JSON file."""
    return json.loads(decode(read_bytes(path, MAX_TABLE_BYTES)), strict=False)


def _last_part(path_text: str) -> str:
    """Return the name at the end of a path that was written on any system."""
    return path_text.replace("\\", "/").rstrip("/").rpartition("/")[2]


def _parse_workflow(path: Path, content: Any, model: Path) -> Workflow:
    """Return the workflow whose file, at `path`, has this content."""
    root = path.parent / content.get("root", ".")
    findings = []
    if names := _measures_that_change_the_model(content, root):
        message = (
            f"{model.name} is simulated as it was saved, without the measures of {path.name}: "
            f"{', '.join(names)}. Its results will differ from the OpenStudio Application's. "
            "Give the model that the workflow writes, run/in.idf, in its place."
        )
        findings.append(Finding("measures-not-applied", message))
    options = (content.get("run_options") or {}).get("ft_options")
    return Workflow(
        weather=str(content.get("weather_file") or ""),
        file_folders=(*(root / name for name in content.get("file_paths") or ()), root),
        translator_options=json.dumps(options) if options else "",
        findings=tuple(findings),
    )


def _measures_that_change_the_model(content: Any, root: Path) -> list[str]:
    """Return the names of the workflow's steps, less those that are skipped or only report."""
    listed_folders = content.get("measure_paths") or ()
    folders = [root / name for name in (*listed_folders, *_DEFAULT_MEASURE_FOLDERS)]
    names = []
    for step in content.get("steps") or ():
        folder_name = step.get("measure_dir_name", "")
        is_skipped = str((step.get("arguments") or {}).get("__SKIP__")).lower() == "true"
        if is_skipped or _last_part(folder_name) in _OWN_MEASURES:
            continue
        if not _only_reports(folder_name, folders):
            names.append(str(step.get("name") or _last_part(folder_name)))
    return names


def _only_reports(folder_name: str, folders: list[Path]) -> bool:
    """Return whether the measure is found in one of the folders, and is a reporting measure."""
    for folder in folders:
        description = folder / folder_name / "measure.xml"
        if os.path.isfile(description):
            return _REPORTING_TYPE.search(read_bytes(description, MAX_TABLE_BYTES)) is not None
    return False
