"""A package's exports, each imported when it is first used, so that a command starts quickly."""

import importlib
import re
import sys
from collections.abc import Callable

_IMPORT = re.compile(r"^    from (\.[\w.]+) import (\([^)]*|.*)", re.MULTILINE)


def lazy_exports(package: str) -> Callable[[str], object]:
    """A module `__getattr__` that makes true the imports under the package's `TYPE_CHECKING`.

    They are read from its `__init__.py`, so that the names are listed once for Python and for mypy.
    """
    module = sys.modules[package]
    with open(str(module.__file__), encoding="utf-8") as source:
        imports = _IMPORT.findall(source.read())
    homes = {name: home for home, names in imports for name in re.findall(r"\w+", names)}

    def export(name: str) -> object:
        if name not in homes:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        value = getattr(importlib.import_module(homes[name], package), name)
        setattr(module, name, value)
        return value

    return export
