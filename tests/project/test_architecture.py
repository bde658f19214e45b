"""The project's own rules: its layers, its public names, and its generated files."""

import ast
import compileall
import re
import runpy
import shutil
import subprocess
import sys
from graphlib import TopologicalSorter

import pytest
from support.paths import EXAMPLES, PROJECT, ROOT

import fuelcycle

PACKAGE = ROOT / "src" / "fuelcycle"
LAYERS = [
    *("domain", "files", "results", "factors", "inventory", "compliance", "injection"),
    *("simulation", "report", "options", "api", "batches", "measures", "cli"),
]
#: The rooms of results/energyplus/. The modules that join them stand outside, and come last.
ENERGYPLUS_ROOMS = ["formats", "runs", "figures", "agreement"]


MODULES = {
    ".".join(path.relative_to(PACKAGE).with_suffix("").parts): ast.parse(path.read_text("utf-8"))
    for path in PACKAGE.glob("*/**/*.py")
}


def imports():
    """Each module, a module that it imports from, and the name that it takes, types included."""
    for module, tree in MODULES.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.ImportFrom) and node.level:
                source = ".".join([*module.split(".")[: -node.level], node.module or ""])
                for alias in node.names:
                    yield module, source.strip("."), alias.name


def test_imports_go_one_way():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(LAYERS)
    assert {path.name for path in PACKAGE.glob("*.py")} == {"__init__.py", "__main__.py"}
    for module, source, _ in imports():
        own, other = (LAYERS.index(name.partition(".")[0]) for name in (module, source))
        assert other <= own, f"{module} imports {source}"


def energyplus_rank(module):
    """Return the place of a module's room in the order of imports."""
    room = module.split(".")[2]
    return ENERGYPLUS_ROOMS.index(room) if room in ENERGYPLUS_ROOMS else len(ENERGYPLUS_ROOMS)


def test_imports_go_one_way_through_the_energyplus_rooms():
    rooms = (PACKAGE / "results" / "energyplus").glob("*/__init__.py")
    assert {path.parent.name for path in rooms} == set(ENERGYPLUS_ROOMS)
    for module, source, _ in imports():
        if module.startswith("results.energyplus.") and source.startswith("results.energyplus."):
            assert energyplus_rank(source) <= energyplus_rank(module), f"{module} imports {source}"


def test_the_energyplus_formats_know_nothing_of_energy_use():
    allowed = ("domain.", "files.", "results.energyplus.formats.")
    for module, source, _ in imports():
        if module.startswith("results.energyplus.formats."):
            assert source.startswith(allowed), f"{module} imports {source}"


def test_imports_make_no_circle():
    graph = TopologicalSorter()
    for module, source, _ in imports():
        graph.add(module, source)
    assert len(list(graph.static_order())) > 100


def test_a_name_is_imported_from_the_module_that_defines_it():
    imported = {(module, name) for module, _, name in imports()}
    for module, source, name in imports():
        assert source in MODULES or f"{source}.{name}" in MODULES, f"{module} imports {source}"
        assert (source, name) not in imported, f"{module} takes {name} from {source}"
    for module, tree in MODULES.items():
        assert not module.endswith("__init__") or len(tree.body) == 1, module


@pytest.mark.slow
def test_the_example_is_checked_from_bytecode_alone(tmp_path):
    copy = shutil.copytree(PACKAGE, tmp_path / "fuelcycle", ignore=lambda *_: ["__pycache__"])
    assert compileall.compile_dir(copy, legacy=True, quiet=1)
    for source in copy.rglob("*.py"):
        source.unlink()
    script = (
        "import sys; sys.path.insert(0, '.'); import fuelcycle; "
        "print(fuelcycle.__file__[-4:], fuelcycle.check(sys.argv[1]).verdict)"
    )
    command = [sys.executable, "-c", script, PROJECT]
    printed = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    assert printed.stdout.split() == [".pyc", "pass"]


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
