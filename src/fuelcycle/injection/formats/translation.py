"""An OpenStudio model as the IDF that its bindings write."""

import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ...domain.errors import import_optional
from .osm import fill_blank_factors, load_osm

#: The place of Url among the fields of OS:WeatherFile.
_URL_FIELD_INDEX = 10
#: The "file:" and the slashes that come before a drive letter or the root of a path.
_FILE_SCHEME = re.compile(r"^file:/*(?=[A-Za-z]:|/)")


class Translation(NamedTuple):
    """What OpenStudio's translator made of an OSM."""

    idf: bytes
    #: The weather file that the model names, if it names one. The file may not exist.
    weather: Path | None
    #: What was done, in words for the user, with any errors that the translator reported.
    change: str


def translate_osm(path: Path) -> Translation:
    """Return the OSM at `path` as IDF, by way of the installed OpenStudio."""
    openstudio = import_optional("openstudio", "Simulating an OpenStudio model", "openstudio")
    model = load_osm(path)
    fill_blank_factors(model)
    # The OpenStudio Application keeps a model's own files in a folder of the model's name.
    folders = [path.parent, path.with_suffix("") / "files", path.parent / "files"]
    workflow = model.workflowJSON()
    for folder in folders:
        workflow.addFilePath(openstudio.path(str(folder.absolute())))
    translator = openstudio.energyplus.ForwardTranslator()
    idf_text = str(translator.translateModel(model))
    errors = "".join(f"; it reported: {error.logMessage()}" for error in translator.errors())
    return Translation(
        idf=idf_text.encode("utf-8", "surrogateescape"),
        weather=_find_weather(_weather_url(model), folders),
        change=f"translated it to IDF with OpenStudio {openstudio.openStudioVersion()}{errors}",
    )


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
