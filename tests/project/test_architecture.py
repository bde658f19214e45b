"""The project's own rules: its layers, its public names, and its generated files."""

import ast
import runpy

from helpers import EXAMPLES, ROOT

import fuelcycle

PACKAGE = ROOT / "src" / "fuelcycle"
LAYERS = [
    "results",
    "factors",
    "inventory",
    "compliance",
    "injection",
    "report",
    "runs",
    "workflow",
    "cli",
]


def test_imports_go_one_way():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(LAYERS)
    for path in PACKAGE.rglob("*.py"):
        depth = len(path.relative_to(PACKAGE).parts)
        if depth == 1 and path.name.startswith("__"):
            continue
        own = LAYERS.index(path.parent.name) if depth > 1 else -1
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level == depth and node.module:
                layer = node.module.partition(".")[0]
                assert layer not in LAYERS[own + 1 :], f"{path} imports {layer}"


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
