"""A `FactorSet` becomes EnergyPlus objects, in IDF, epJSON, OSM, eppy or OpenStudio."""

from typing import TYPE_CHECKING

from ..domain import lazy_exports

if TYPE_CHECKING:
    from .document import Document, Found, NewObject, Value
    from .edit import REPORTS, Log, put_factors, request_outputs
    from .formats.idf import IdfDocument
    from .formats.translation import translated
    from .layouts import NEWEST, Version, parse_version, version_text
    from .library import library_text
    from .model_fuels import unpriced_fuels
    from .model_paths import common_folder, expand
    from .models import (
        Injection,
        Switches,
        inject_file,
        inject_object,
        is_osm,
        open_model,
        read_model,
    )
    from .objects import Plan
else:
    __getattr__ = lazy_exports(__name__)

__all__ = [
    "NEWEST",
    "REPORTS",
    "Document",
    "Found",
    "IdfDocument",
    "Injection",
    "Log",
    "NewObject",
    "Plan",
    "Switches",
    "Value",
    "Version",
    "common_folder",
    "expand",
    "inject_file",
    "inject_object",
    "is_osm",
    "library_text",
    "open_model",
    "parse_version",
    "put_factors",
    "read_model",
    "request_outputs",
    "translated",
    "unpriced_fuels",
    "version_text",
]
