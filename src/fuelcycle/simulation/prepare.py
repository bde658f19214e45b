"""A copy of a model, readied for a compliance run."""

from dataclasses import dataclass
from pathlib import Path
from typing import Final

from ..domain.errors import InputError
from ..factors.factor_set import FactorSet
from ..injection.edit import Log, put_factors, request_outputs
from ..injection.formats.idf import IdfDocument
from ..injection.formats.translation import translated
from ..injection.layouts import Version
from ..injection.model_fuels import unpriced_fuels
from ..injection.models import Switches, is_osm, open_model, read_model
from ..injection.objects import Plan
from .whole_year import rotate, run_whole_year

ROTATIONS: Final = (0, 90, 180, 270)


@dataclass(frozen=True)
class PreparedModel:
    original: Path
    #: As IDF or epJSON, though the original be an OSM.
    text: bytes
    suffix: str
    version: Version
    changes: tuple[str, ...]
    #: The fuels that it is sure to use, and has no tariff for.
    unpriced: tuple[str, ...]
    #: The weather file that the model itself names, if it does.
    weather: Path | None

    def turned(self, degrees: int | None) -> bytes:
        if degrees is None:
            return self.text
        document = open_model(self.text, self.original.with_suffix(self.suffix), Switches())
        rotate(document, degrees)
        return document.render()


def prepare_model(path: Path, factors: FactorSet | None) -> PreparedModel:
    log, weather = Log(), None
    try:
        raw = read_model(path)
        if is_osm(raw, path):
            raw, weather, change = translated(path)
            log.changes.append(change)
        document = open_model(raw, path.with_suffix(".idf") if log.changes else path, Switches())
        if isinstance(document, IdfDocument) and document.has_macros:
            raise InputError(
                "EnergyPlus cannot run a macro file as it is.", "Give the IDF that EP-Macro writes."
            )
        unpriced = unpriced_fuels(document)
        if factors:
            put_factors(document, Plan(factors), log)
        request_outputs(document, log)
        run_whole_year(document, log)
    except InputError as error:
        raise error.at(path) from None
    return PreparedModel(
        path,
        document.render(),
        ".idf" if isinstance(document, IdfDocument) else ".epJSON",
        document.version,
        (*log.changes, *(f"dropped {text}" for text in log.dropped)),
        unpriced,
        weather,
    )
