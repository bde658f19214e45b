"""A copy of a model, readied for a compliance run."""

import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Final, Literal

from ..domain.errors import InputError
from ..domain.findings import Finding
from ..factors.factor_set import FactorSet
from ..injection.document import TextDocument
from ..injection.edit import EditLog, put_factors
from ..injection.formats.idf import IdfDocument
from ..injection.formats.translation import Translation, translate_osm
from ..injection.layouts import Version
from ..injection.model_fuels import unpriced_fuels
from ..injection.models import EditOptions, is_osm, open_model, read_model
from ..injection.objects import InjectionPlan
from ..injection.requests import request_outputs
from .parts import Part, parts_needed_by
from .plugins import point_plugins_at
from .renewables import renewables_in, switch_off_renewables
from .whole_year import rotate, set_up_annual_run

#: The four orientations of an Appendix G baseline, in degrees.
ROTATIONS: Final = (0, 90, 180, 270)
_PARAMETRIC_CLASSES = ("Parametric:SetValueForRun", "Parametric:Logic")
#: A class that ExpandObjects must rewrite, and the start of its first object.
_EXPANDED_CLASS_IN_EPJSON = re.compile(rb'"(HVACTemplate|GroundHeatTransfer):[\w:]+"\s*:\s*\{\s*"')
_MACRO_INCLUDE = re.compile(rb"^[ \t]*##include", re.IGNORECASE | re.MULTILINE)


@dataclass(frozen=True)
class PreparedModel:
    """The text of a model that is ready to run. The user's own file is left as it is."""

    #: The user's own file.
    original: Path
    #: The edited model as IDF or epJSON, even where the original is an OSM.
    text: bytes
    #: The format of `text`.
    suffix: Literal[".idf", ".epJSON"]
    version: Version
    #: How it differs from the original, in words for the user.
    changes: tuple[str, ...]
    #: The fuels that it is sure to use, and has no tariff for.
    unpriced_fuels: tuple[str, ...]
    #: The weather file that the model itself names, if it does.
    weather: Path | None
    #: The parts of EnergyPlus that it needs, of those that a copy may lack.
    parts: tuple[Part, ...]
    #: How its runs may differ from those that its owner makes.
    findings: tuple[Finding, ...]

    def rotated_text(self, degrees: int | None) -> bytes:
        """Return the text with this Appendix G rotation, or as it is if `degrees` is None."""
        if degrees is None:
            return self.text
        document = self.opened()
        rotate(document, degrees)
        return document.render()

    def without_renewables(self) -> "PreparedModel | None":
        """Return the model with its PV, wind and collectors off, or None if it has none."""
        document = self.opened()
        if not renewables_in(document):
            return None
        switch_off_renewables(document)
        return replace(self, text=document.render())

    def opened(self) -> TextDocument:
        """Return the text as a new document, to be read or edited."""
        return open_model(self.text, self.original.with_suffix(self.suffix), EditOptions())


def prepare_model(path: Path, factors: FactorSet | None) -> PreparedModel:
    """Return the model set to run for a year and write what a check reads, with any `factors`."""
    log = EditLog()
    try:
        document, translation = _open_for_energyplus(path, log)
        unpriced = unpriced_fuels(document)
        if factors:
            put_factors(document, InjectionPlan(factors), log)
        request_outputs(document, log)
        set_up_annual_run(document, log)
        point_plugins_at(path.parent, document, log)
    except InputError as error:
        raise error.at(path) from None
    dropped = [f"dropped {text}" for text in log.dropped]
    return PreparedModel(
        original=path,
        text=document.render(),
        suffix=".idf" if isinstance(document, IdfDocument) else ".epJSON",
        version=document.version,
        changes=(*log.changes, *dropped),
        unpriced_fuels=unpriced,
        weather=translation.weather if translation else None,
        parts=parts_needed_by(document),
        findings=translation.findings if translation else (),
    )


def _open_for_energyplus(path: Path, log: EditLog) -> tuple[TextDocument, Translation | None]:
    """Return the model in a format that EnergyPlus runs, and an OSM's translation."""
    raw = read_model(path)
    if is_osm(raw, path):
        translation = translate_osm(path)
        log.changes.append(translation.change)
        document = open_model(translation.idf, path.with_suffix(".idf"), EditOptions())
    elif _MACRO_INCLUDE.search(raw):
        # Its Version object may be in the included file, so it could not even be opened.
        raise _macro_error()
    else:
        document = open_model(raw, path, EditOptions())
        translation = None
    _require_runnable(document, raw)
    return document, translation


def _require_runnable(document: TextDocument, raw: bytes) -> None:
    """Raise InputError if a sound model, whose file holds `raw`, needs another program first."""
    if any(document.find(class_name) for class_name in _PARAMETRIC_CLASSES):
        raise InputError(
            "EnergyPlus cannot run Parametric objects as they are.",
            "Give an IDF that its ParametricPreprocessor writes.",
        )
    if not isinstance(document, IdfDocument):
        if _EXPANDED_CLASS_IN_EPJSON.search(raw):
            raise InputError(
                "EnergyPlus expands HVACTemplate and GroundHeatTransfer objects only in an IDF.",
                "Give the model as an IDF, which energyplus --convert-only writes.",
            )
    elif document.has_macros:
        raise _macro_error()


def _macro_error() -> InputError:
    """Return the error for a model that EP-Macro must expand first."""
    return InputError(
        "EnergyPlus cannot run a macro file as it is.", "Give the IDF that EP-Macro writes."
    )
