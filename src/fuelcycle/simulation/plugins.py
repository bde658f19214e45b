"""A model's Python plugins: where EnergyPlus finds them, and the files that they rest on."""

import os
import re
from pathlib import Path
from typing import Final

from ..domain.errors import InputError
from ..files.disk import decode
from ..injection.document import ExistingObject, TextDocument
from ..injection.edit import EditLog

PLUGIN: Final = "PythonPlugin:Instance"
_SEARCH_PATHS = "PythonPlugin:SearchPaths"
_ADDS_WORKING_FOLDER = "Add Current Working Directory to Search Path"
_ADDS_INPUT_FOLDER = "Add Input File Directory to Search Path"
_ADDS_EPIN_FOLDER = "Add epin Environment Variable to Search Path"


def point_plugins_at(model_folder: Path, document: TextDocument, log: EditLog) -> None:
    """Make a copy of the model, which is run elsewhere, find the plugins that the model does."""
    for search in document.find(_SEARCH_PATHS):
        # The variable epin names the user's own model, so its folder stands for the other two.
        folder_switches = (search[_ADDS_WORKING_FOLDER].lower(), search[_ADDS_INPUT_FOLDER].lower())
        if search[_ADDS_EPIN_FOLDER].lower() == "no" and folder_switches != ("no", "no"):
            document.set_fields(search, {_ADDS_EPIN_FOLDER: "Yes"})
            log.changes.append("added the model's own folder to the search for plugins")
        for text in _search_paths(document, search):
            if not os.path.isabs(text):
                full_path = _full_path(model_folder, text).as_posix()
                try:
                    document.change_fields(search, text, full_path)
                except InputError as error:
                    remedy = "Move the plugins to a folder whose path has none."
                    raise InputError(error.cause, remedy) from None
                log.changes.append(f"set the search path {text} to {full_path}")


def _search_paths(document: TextDocument, search: ExistingObject) -> list[str]:
    """Return the folders that a PythonPlugin:SearchPaths lists, each once and as it is written."""
    _name, *fields = document.all_fields(search)
    return [text for text in dict.fromkeys(fields) if text.lower() not in ("", "yes", "no")]


def _full_path(model_folder: Path, text: str) -> Path:
    """Return the absolute path of a search path, as when the model is run in its own folder."""
    return (model_folder / text.replace("\\", "/")).resolve()


def plugin_files(document: TextDocument, model_folder: Path) -> list[Path]:
    """Return the files that the model's plugins may rest on, or none if it has no plugin.

    They are every module in a folder that is searched, and every package or other file there that
    a plugin mentions by name, either itself or through the modules that it mentions.
    """
    plugins = document.find(PLUGIN)
    if not plugins:
        return []
    folders = [model_folder]
    for search in document.find(_SEARCH_PATHS):
        folders += [_full_path(model_folder, text) for text in _search_paths(document, search)]
    entries = [entry for folder in folders for entry in sorted(folder.glob("*"))]
    files = [entry for entry in entries if entry.suffix == ".py" and entry.is_file()]
    text = " ".join(field for plugin in plugins for field in document.all_fields(plugin))
    while mentioned := [entry for entry in entries if _is_mentioned(entry, text)]:
        entries = [entry for entry in entries if entry not in mentioned]
        found = [file for entry in mentioned for file in _files_at(entry)]
        files += found
        text = _source_of(found)
    return files


def _is_mentioned(entry: Path, text: str) -> bool:
    """Return whether the text holds the name of a module, a file or a folder, as a whole word."""
    name = entry.name.removesuffix(".py")
    return re.search(rf"(?<!\w){re.escape(name)}(?!\w)", text) is not None


def _files_at(entry: Path) -> list[Path]:
    """Return a file itself, or the modules at any depth in a folder."""
    found = sorted(entry.rglob("*.py")) if entry.is_dir() else [entry]
    return [file for file in found if file.is_file()]


def _source_of(files: list[Path]) -> str:
    """Return the text of those of the files that are Python."""
    return "".join(f"\n{decode(file.read_bytes())}" for file in files if file.suffix == ".py")
