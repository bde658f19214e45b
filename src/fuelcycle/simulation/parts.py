"""The parts of EnergyPlus that only some models need, and that a pruned copy of it lacks."""

import shutil
from pathlib import Path
from typing import Final, Literal, NamedTuple

from ..injection.document import Document
from .plugins import PLUGIN

#: Each is worded to follow "lacks".
Part = Literal["the runtime for Python plugins", "the Basement program", "the Slab program"]
_PLUGIN_RUNTIME: Final = "the runtime for Python plugins"


class Preprocessor(NamedTuple):
    """A program that works out ground temperatures before EnergyPlus starts."""

    name: str
    #: The field of GroundHeatTransfer:Control that asks for it.
    switch: str
    #: The dictionary that it reads in the folder where it runs.
    dictionary: str
    #: The file of objects that it writes, which belong at the end of the model.
    output: str

    def program_in(self, engine_folder: Path) -> Path | None:
        """Return the program, if the EnergyPlus in this folder has it."""
        found = shutil.which(self.name, path=str(engine_folder / "PreProcess" / "GrndTempCalc"))
        return Path(found) if found else None


#: In the order, and with the files, of EnergyPlus's own script runenergyplus.
PREPROCESSORS: Final[dict[Part, Preprocessor]] = {
    "the Basement program": Preprocessor(
        "Basement", "Run Basement Preprocessor", "BasementGHT.idd", "EPObjects.TXT"
    ),
    "the Slab program": Preprocessor(
        "Slab", "Run Slab Preprocessor", "SlabGHT.idd", "SLABSurfaceTemps.TXT"
    ),
}


def parts_needed_by(document: Document) -> tuple[Part, ...]:
    """Return the parts of EnergyPlus that the model cannot run without."""
    parts: list[Part] = []
    if document.find(PLUGIN):
        parts.append(_PLUGIN_RUNTIME)
    controls = document.find("GroundHeatTransfer:Control")
    for part, preprocessor in PREPROCESSORS.items():
        if any(control[preprocessor.switch].lower() == "yes" for control in controls):
            parts.append(part)
    return tuple(parts)


def lacks_part(engine_folder: Path, part: Part) -> bool:
    """Return whether the EnergyPlus in this folder is seen not to have the part."""
    if part in PREPROCESSORS:
        return PREPROCESSORS[part].program_in(engine_folder) is None
    # A script that starts an EnergyPlus elsewhere shows nothing of that one's parts.
    is_installation = (engine_folder / "Energy+.idd").is_file()
    return is_installation and not (engine_folder / "pyenergyplus").is_dir()
