"""OpenStudio's Python bindings, which are imported only when a measure runs."""

from types import ModuleType

from ..domain.errors import import_optional


def import_openstudio() -> ModuleType:
    """Return the module `openstudio`, or raise an InputError that says how to install it."""
    return import_optional("openstudio", "A measure", "openstudio")
