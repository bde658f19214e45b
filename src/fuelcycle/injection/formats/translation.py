"""An OpenStudio model as the IDF that its bindings write."""

import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ...domain.errors import InputError, import_optional
from ...domain.findings import Finding
from .osm import (
    fill_blank_factors,
    load_osm,
    logged_problems,
    quiet_openstudio,
    translator_findings,
)
from .osw import Workflow, workflow_of

#: The place of Url among the fields of OS:WeatherFile.
_URL_FIELD_INDEX = 10
#: The place of File Name among the fields of Schedule:File.
_FILE_NAME_INDEX = 2
#: The "file:" and the slashes that come before a drive letter or the root of a path.
_FILE_SCHEME = re.compile(r"^file:/*(?=[A-Za-z]:|/)")
#: OpenStudio's warning that the model names no weather file. A run is always given one.
_OF_THE_WEATHER = re.compile(r"'UseWeatherFile' is selected in YearDescription")


class Translation(NamedTuple):
    """What OpenStudio's translator made of an OSM."""

    idf: bytes
    #: The weather file that the model names, if it names one. The file may not exist.
    weather: Path | None
    #: What was done, in words for the user.
    change: str
    #: OpenStudio's warnings, and how this differs from a run in the OpenStudio Application.
    findings: tuple[Finding, ...]


def translate_osm(path: Path) -> Translation:
    """Return the OSM at `path` as IDF, with the weather, files and options of its workflow."""
    openstudio = import_optional("openstudio", "Simulating an OpenStudio model", "openstudio")
    workflow = workflow_of(path)
    # The OpenStudio Application keeps a model's own files in a folder of the model's name.
    folders = [path.parent, path.with_suffix("") / "files", path.parent / "files"]
    folders += workflow.file_folders
    model, problems = load_osm(path)
    with quiet_openstudio(openstudio):
        fill_blank_factors(model)
        for folder in folders:
            model.workflowJSON().addFilePath(openstudio.path(str(folder.absolute())))
        translator = _forward_translator(openstudio, workflow)
        workspace = translator.translateModel(model)
        _require_schedule_files(model, workspace, folders)
        idf_text = str(workspace)
    problems += logged_problems(translator)
    problems = [text for text in problems if not _OF_THE_WEATHER.search(text)]
    return Translation(
        idf=idf_text.encode("utf-8", "surrogateescape"),
        weather=_find_weather(workflow.weather or _weather_url(model), folders),
        change=f"translated it to IDF with OpenStudio {openstudio.openStudioVersion()}",
        findings=(*workflow.findings, *translator_findings(path, problems)),
    )


def _require_schedule_files(model: Any, workspace: Any, folders: Sequence[Path]) -> None:
    """Raise InputError if a schedule's file is missing, for which the translator leaves a blank."""
    # OpenStudio is not asked for the file's path, since on Windows an accent in one crashes it.
    for translated in workspace.getObjectsByType("Schedule:File"):
        stated = translated.getString(_FILE_NAME_INDEX)
        if stated.is_initialized() and any(os.path.isfile(f / stated.get()) for f in folders):
            continue
        found = model.getScheduleFileByName(translated.nameString())
        if found.is_initialized():
            schedule = found.get()
            file = schedule.externalFile()
            raise InputError(
                f"The file {file.fileName()}, of the schedule {schedule.nameString()}, is missing.",
                f"Put it in {folders[1]}.",
            )


def _forward_translator(openstudio: Any, workflow: Workflow) -> Any:
    """Return an OpenStudio ForwardTranslator, with any options that the workflow gives it."""
    translator = openstudio.energyplus.ForwardTranslator()
    if workflow.translator_options:
        options = openstudio.ForwardTranslatorOptions.fromString(workflow.translator_options)
        if options.is_initialized():
            translator.setForwardTranslatorOptions(options.get())
    return translator


def _weather_url(model: Any) -> str:
    """Return the URL of an OpenStudio model's weather file, which is empty if it has none."""
    weather_file = model.weatherFile()
    if not weather_file.is_initialized():
        return ""
    url = weather_file.get().getString(_URL_FIELD_INDEX)
    return str(url.get()) if url.is_initialized() else ""


def _find_weather(url: str, folders: Sequence[Path]) -> Path | None:
    """Return where the weather file is, or else where it was expected, or None if none is named.

    A model is often moved away from its files, so the bare file name is tried in `folders` too.
    """
    stated_path = _FILE_SCHEME.sub("", url).replace("\\", "/")
    if not stated_path:
        return None
    file_name = stated_path.rpartition("/")[2]
    candidates = [folder / stated_path for folder in folders]
    candidates += [folder / file_name for folder in folders]
    for candidate in candidates:
        if os.path.isfile(candidate):
            return candidate
    return candidates[0]
