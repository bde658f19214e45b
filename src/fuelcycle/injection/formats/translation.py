"""An OpenStudio model as the IDF that its bindings write."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

from ...domain.errors import import_optional
from .osm import fill_blank_factors, load_osm


def translated(path: Path) -> tuple[bytes, Path | None, str]:
    """The IDF text, the weather file that the model names, and what was done."""
    openstudio = import_optional("openstudio", "Simulating an OpenStudio model", "openstudio")
    model = load_osm(path)
    fill_blank_factors(model)
    # The Application keeps a model's own files in a folder of its name.
    folders = [path.parent, path.with_suffix("") / "files", path.parent / "files"]
    workflow = model.workflowJSON()
    for folder in folders:
        workflow.addFilePath(openstudio.path(str(folder.absolute())))
    translator = openstudio.energyplus.ForwardTranslator()
    text = str(translator.translateModel(model))
    errors = "".join(f"; it reported: {error.logMessage()}" for error in translator.errors())
    change = f"translated it to IDF with OpenStudio {openstudio.openStudioVersion()}{errors}"
    named = model.weatherFile()
    url = named.get().getString(_URL) if named.is_initialized() else None
    weather = (
        _weather(str(url.get()), folders) if url is not None and url.is_initialized() else None
    )
    return text.encode("utf-8", "surrogateescape"), weather, change


#: The place of Url among the fields of OS:WeatherFile.
_URL = 10


def _weather(url: str, folders: Sequence[Path]) -> Path | None:
    """Where the file is, or else where it was expected. A model is often moved from its files."""
    name = re.sub(r"^file:/*(?=[A-Za-z]:|/)", "", url).replace("\\", "/")
    places = [folder / own for own in (name, name.rpartition("/")[2]) for folder in folders]
    return next((place for place in places if os.path.isfile(place)), places[0]) if name else None
