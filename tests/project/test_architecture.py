"""The project's own rules: its layers, its public names, and its generated files."""

import ast
import importlib
import inspect
import re
import runpy

from support.paths import EXAMPLES, ROOT

import fuelcycle

PACKAGE = ROOT / "src" / "fuelcycle"
LAYERS = [
    *("domain", "files", "results", "factors", "inventory", "compliance", "injection"),
    *("simulation", "report", "options", "api", "batches", "measures", "cli"),
]


def imports_between_packages():
    """Each file, its package, and the module and the names that it takes from another."""
    for path in PACKAGE.glob("*/**/*.py"):
        parts = path.relative_to(PACKAGE).parts
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level == len(parts):
                yield path, parts[0], node.module, [alias.name for alias in node.names]


def test_imports_go_one_way():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(LAYERS)
    assert {path.name for path in PACKAGE.glob("*.py")} == {"__init__.py", "__main__.py"}
    for path, own, module, _ in imports_between_packages():
        assert module in LAYERS[: LAYERS.index(own)], f"{path} imports {module}"


def test_a_package_is_used_only_through_its_exports():
    for path, _, module, names in imports_between_packages():
        package = importlib.import_module(f"fuelcycle.{module}")
        assert set(names) <= set(package.__all__), path
        assert not [name for name in names if inspect.ismodule(getattr(package, name))], path


def test_no_import_names_the_package():
    """A measure loads its own copy under another name."""
    for path in PACKAGE.rglob("*.py"):
        assert not re.search(r"(?m)^\s*(from|import) fuelcycle", path.read_text("utf-8")), path


def test_every_package_says_its_job():
    for path in PACKAGE.rglob("__init__.py"):
        assert ast.get_docstring(ast.parse(path.read_text("utf-8"))), path


def test_every_public_name_resolves_and_is_documented():
    manual = (ROOT / "docs" / "api.md").read_text("utf-8")
    for name in fuelcycle.__all__:
        assert getattr(fuelcycle, name)
        assert f"`{name}" in manual


def test_generated_files_are_current():
    """If this fails, run python tools/generate.py."""
    generated = runpy.run_path(str(ROOT / "tools" / "generate.py"))["generated_files"]()
    assert len(generated) > 30
    for path, data in generated.items():
        assert path.read_bytes() == data, path
    assert set((ROOT / "idf_templates").glob("*/*")) <= set(generated)


def test_the_example_is_quick_to_clone():
    files = [*EXAMPLES.glob("*.*"), *(EXAMPLES / "results").rglob("*.sql")]
    assert sum(path.stat().st_size for path in files) <= 3_000_000
