"""The files, other than its weather, that EnergyPlus may read when it runs a model."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

from ..injection.document import TextDocument
from .plugins import plugin_files

#: The classes that name files. Any of their fields is tried, since a name may have no ending.
_CLASSES_WITH_FILES = (
    "Schedule:File",
    "Schedule:File:Shading",
    "Construction:WindowDataFile",
    "Table:IndependentVariable",
    "Table:Lookup",
    "Chiller:Electric:ASHRAE205",
    "Coil:DX:ASHRAE205:Performance",
    "ExternalInterface:FunctionalMockupUnitImport",
)
#: What a Construction:WindowDataFile reads if it names no file.
_DEFAULT_WINDOW_FILE = "Window5DataFile.dat"
#: An ending such as .csv. It starts with a letter, which tells it from a number's decimals.
_FILE_SUFFIX = re.compile(r"\.[A-Za-z]\w*$")


def files_read_by(document: TextDocument, model_folder: Path, engine_folder: Path) -> list[Path]:
    """Return the files that a model's fields name, and those of its plugins, in a fixed order.

    EnergyPlus looks for a relative name beside the model, and in its own folder.
    """
    # Other versions of EnergyPlus have other classes, so whatever looks like a file is tried too.
    names = {text for text in document.distinct_fields() if _FILE_SUFFIX.search(text)}
    for class_name in _CLASSES_WITH_FILES:
        for existing in document.find(class_name):
            names.update(document.all_fields(existing))
    if document.find("Construction:WindowDataFile"):
        names.add(_DEFAULT_WINDOW_FILE)
    named = _existing_files(sorted(names), (model_folder, engine_folder))
    return list(dict.fromkeys([*named, *plugin_files(document, model_folder)]))


def _existing_files(names: Sequence[str], folders: Sequence[Path]) -> list[Path]:
    """Return each file that one of the names stands for, from any of the folders."""
    files = []
    for name in names:
        # EnergyPlus takes either slash on every system.
        candidates = [folder / name.replace("\\", "/") for folder in folders]
        files += [file for file in candidates if os.path.isfile(file)]
    return files
