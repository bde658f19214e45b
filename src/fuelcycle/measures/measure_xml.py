"""measure.xml, with the checksums that OpenStudio uses to tell whether it is current."""

import uuid
import zlib
from collections.abc import Mapping
from pathlib import PurePosixPath
from xml.etree import ElementTree

from .arguments import argument
from .interface import Measure, output_name

OLDEST_OPENSTUDIO = "3.9.0"
_USAGES = {"measure.py": "script", "README.md": "readme", "LICENSE.md": "license"}
Fields = Mapping[str, str | None]


def _checksum(data: bytes) -> str:
    return f"{zlib.crc32(data.replace(bytes([13]), b'')):08X}"


def _add(
    parent: ElementTree.Element, tag: str, fields: Fields | None = None
) -> ElementTree.Element:
    element = ElementTree.SubElement(parent, tag)
    _fill(element, fields or {})
    return element


def _fill(element: ElementTree.Element, fields: Fields) -> None:
    for tag, text in fields.items():
        if text is not None:
            ElementTree.SubElement(element, tag).text = text


def _identifier(*names: str) -> str:
    return str(uuid.uuid5(uuid.NAMESPACE_OID, "/".join(("fuelcycle", *names))))


def measure_xml(measure: Measure, files: Mapping[str, bytes]) -> bytes:
    """`files` are the measure's others, by their paths inside its folder."""
    attributes = {"Measure Type": measure.kind, "Measure Language": "Python"}
    listed = "".join(
        f"  Name: {name}\n  Value Type: String\n  Value: {value}\n\n"
        for name, value in attributes.items()
    )
    checksums = {name: _checksum(files[name]) for name in sorted(files)}
    root = ElementTree.Element("measure")
    _fill(
        root,
        {
            "schema_version": "3.1",
            "name": measure.folder,
            "uid": _identifier(measure.folder),
            "version_id": _identifier(measure.folder, *checksums.values(), repr(measure)),
            "xml_checksum": _checksum(f"Attributes: \n{listed}Tags: \n  {measure.tag}\n".encode()),
            "class_name": measure.class_name,
            "display_name": measure.title,
            "description": measure.description,
            "modeler_description": measure.modeler_description,
        },
    )
    _add_arguments(_add(root, "arguments"), measure)
    outputs = _add(root, "outputs")
    for name, kind in measure.outputs.items():
        names = dict.fromkeys(("name", "display_name", "short_name"), output_name(name))
        _add(outputs, "output", {**names, "type": kind, "model_dependent": "false"})
    _add(root, "provenances")
    _add(root, "tags", {"tag": measure.tag})
    parent = _add(root, "attributes")
    for name, value in attributes.items():
        _add(parent, "attribute", {"name": name, "value": value, "datatype": "string"})
    _add_files(_add(root, "files"), checksums)
    ElementTree.indent(root)
    return f'<?xml version="1.0"?>\n{ElementTree.tostring(root, "unicode")}\n'.encode()


def _add_arguments(parent: ElementTree.Element, measure: Measure) -> None:
    for own in map(argument, measure.argument_names):
        fields = {
            "name": own.name,
            "display_name": own.title,
            "description": own.description,
            "type": own.kind,
            "units": own.units,
            "required": str(own.required).lower(),
            "model_dependent": "false",
            "default_value": own.default,
        }
        element = _add(parent, "argument", fields)
        if own.kind in ("Choice", "Boolean"):
            choices = _add(element, "choices")
            for value, shown in (own.choices or {"true": "true", "false": "false"}).items():
                _add(choices, "choice", {"value": value, "display_name": shown})


def _add_files(parent: ElementTree.Element, checksums: Mapping[str, str]) -> None:
    for name, checksum in checksums.items():
        element = _add(parent, "file")
        if name == "measure.py":
            versions = dict.fromkeys(("identifier", "min_compatible"), OLDEST_OPENSTUDIO)
            _add(element, "version", {"software_program": "OpenStudio", **versions})
        fields = {
            "filename": name.removeprefix("resources/"),
            "filetype": PurePosixPath(name).suffix.lstrip("."),
            "usage_type": _USAGES.get(name, "resource"),
            "checksum": checksum,
        }
        _fill(element, fields)
