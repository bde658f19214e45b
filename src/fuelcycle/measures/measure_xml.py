"""measure.xml, with the checksums that OpenStudio uses to tell whether it is current."""

import uuid
import zlib
from collections.abc import Mapping
from pathlib import PurePosixPath
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from .arguments import Argument, argument_named
from .interface import Measure, output_name

OLDEST_OPENSTUDIO = "3.9.0"
#: The usage type of each file that is not a resource.
_USAGE_TYPES = {"measure.py": "script", "README.md": "readme", "LICENSE.md": "license"}
#: OpenStudio lists these as the choices of a Boolean argument.
_BOOLEAN_CHOICES = {"true": "true", "false": "false"}
#: The tag and text of each child of an element. A child whose text is None is left out.
Fields = Mapping[str, str | None]


def measure_xml(measure: Measure, files: Mapping[str, bytes]) -> bytes:
    """Return the contents of the measure's measure.xml.

    Args:
        files: The contents of each of the measure's other files, by its path inside the folder.
    """
    attributes = {"Measure Type": measure.kind, "Measure Language": "Python"}
    file_checksums = {name: _checksum(files[name]) for name in sorted(files)}
    root = Element("measure")
    _add_fields(
        root,
        {
            "schema_version": "3.1",
            "name": measure.folder,
            "uid": _stable_uuid(measure.folder),
            # This changes whenever a file or the measure's definition does.
            "version_id": _stable_uuid(measure.folder, *file_checksums.values(), repr(measure)),
            "xml_checksum": _xml_checksum(attributes, measure.tag),
            "class_name": measure.class_name,
            "display_name": measure.title,
            "description": measure.description,
            "modeler_description": measure.modeler_description,
        },
    )
    _add_arguments(root, measure)
    _add_outputs(root, measure)
    _add_element(root, "provenances")
    _add_element(root, "tags", {"tag": measure.tag})
    _add_attributes(root, attributes)
    _add_files(root, file_checksums)
    ElementTree.indent(root)
    return f'<?xml version="1.0"?>\n{ElementTree.tostring(root, "unicode")}\n'.encode()


def _checksum(data: bytes) -> str:
    """Return OpenStudio's checksum, which is a CRC-32 that ignores carriage returns, in hex."""
    crc = zlib.crc32(data.replace(b"\r", b""))
    return f"{crc:08X}"


def _xml_checksum(attributes: Mapping[str, str], tag: str) -> str:
    """Return the checksum of the attributes and the tag, laid out as OpenStudio lays them out."""
    listed_attributes = "".join(
        f"  Name: {name}\n  Value Type: String\n  Value: {value}\n\n"
        for name, value in attributes.items()
    )
    return _checksum(f"Attributes: \n{listed_attributes}Tags: \n  {tag}\n".encode())


def _stable_uuid(*parts: str) -> str:
    """Return a UUID that is always the same for the same parts."""
    return str(uuid.uuid5(uuid.NAMESPACE_OID, "/".join(("fuelcycle", *parts))))


def _add_arguments(root: Element, measure: Measure) -> None:
    """Add the element <arguments>."""
    arguments_element = _add_element(root, "arguments")
    for name in measure.argument_names:
        _add_argument(arguments_element, argument_named(name))


def _add_argument(parent: Element, argument: Argument) -> None:
    """Add one <argument>, with its choices if it is a list or a check box."""
    fields = {
        "name": argument.name,
        "display_name": argument.title,
        "description": argument.description,
        "type": argument.kind,
        "units": argument.units,
        "required": str(argument.required).lower(),
        "model_dependent": "false",
        "default_value": argument.default,
    }
    argument_element = _add_element(parent, "argument", fields)
    if argument.kind in ("Choice", "Boolean"):
        choices_element = _add_element(argument_element, "choices")
        for value, label in (argument.choices or _BOOLEAN_CHOICES).items():
            _add_element(choices_element, "choice", {"value": value, "display_name": label})


def _add_outputs(root: Element, measure: Measure) -> None:
    """Add the element <outputs>, which names each as OpenStudio's runner spells it."""
    outputs_element = _add_element(root, "outputs")
    for name, kind in measure.outputs.items():
        respelled = output_name(name)
        fields = {
            "name": respelled,
            "display_name": respelled,
            "short_name": respelled,
            "type": kind,
            "model_dependent": "false",
        }
        _add_element(outputs_element, "output", fields)


def _add_attributes(root: Element, attributes: Mapping[str, str]) -> None:
    """Add the element <attributes>."""
    attributes_element = _add_element(root, "attributes")
    for name, value in attributes.items():
        fields = {"name": name, "value": value, "datatype": "string"}
        _add_element(attributes_element, "attribute", fields)


def _add_files(root: Element, file_checksums: Mapping[str, str]) -> None:
    """Add the element <files>, in which the script also says which OpenStudio it needs."""
    files_element = _add_element(root, "files")
    for name, checksum in file_checksums.items():
        file_element = _add_element(files_element, "file")
        if name == "measure.py":
            version = {
                "software_program": "OpenStudio",
                "identifier": OLDEST_OPENSTUDIO,
                "min_compatible": OLDEST_OPENSTUDIO,
            }
            _add_element(file_element, "version", version)
        fields = {
            "filename": name.removeprefix("resources/"),
            "filetype": PurePosixPath(name).suffix.lstrip("."),
            "usage_type": _USAGE_TYPES.get(name, "resource"),
            "checksum": checksum,
        }
        _add_fields(file_element, fields)


def _add_element(parent: Element, tag: str, fields: Fields | None = None) -> Element:
    """Add to `parent` an element that holds the fields, and return the new element."""
    element = ElementTree.SubElement(parent, tag)
    _add_fields(element, fields or {})
    return element


def _add_fields(element: Element, fields: Fields) -> None:
    """Add to the element a child for each field that has a text."""
    for tag, text in fields.items():
        if text is not None:
            ElementTree.SubElement(element, tag).text = text
