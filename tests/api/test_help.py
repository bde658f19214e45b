"""The public functions and results explain themselves."""

import doctest
import inspect
import re
import shutil
import typing

import pytest
from support.boxes import box
from support.commands import cli
from support.engine import WEATHER
from support.inputs import simple_pair, write
from support.paths import EXAMPLES

import fuelcycle

PUBLIC = {name: getattr(fuelcycle, name) for name in fuelcycle.__all__}
FUNCTIONS = [name for name, value in PUBLIC.items() if inspect.isfunction(value)]
CLASSES = [name for name, value in PUBLIC.items() if inspect.isclass(value)]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_help_describes_each_argument_that_the_hints_give(name):
    hints = typing.get_type_hints(PUBLIC[name])
    arguments = hints.keys() - {"return", "options"}
    if "options" in hints:
        (keywords,) = typing.get_args(hints["options"])
        arguments |= typing.get_type_hints(keywords).keys()
    described = re.findall(r"(?m)^    (\w+)(?: \(.*\))?:\s+\w", inspect.getdoc(PUBLIC[name]))
    assert arguments <= set(described)


@pytest.mark.parametrize("name", ["check", "emissions", "simulate", "batch"])
def test_help_has_every_flag_of_the_command(name):
    flags = set(re.findall(r"(?m)^  (?:\S+, )*--([\w-]+)", cli(name, "--help").stdout))
    keywords = {flag.replace("-", "_") for flag in flags} - {"json", "help"}
    assert len(keywords) > 4
    assert {word for word in keywords if f"    {word}" not in PUBLIC[name].__doc__} == set()


@pytest.mark.parametrize(
    "name",
    [pytest.param(n, marks=[pytest.mark.energyplus] if n == "simulate" else []) for n in FUNCTIONS],
)
def test_the_example_in_a_functions_help(name, tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    write(tmp_path / "baseline.idf", box())
    write(tmp_path / "proposed.idf", box(lights=500))
    shutil.copyfile(WEATHER, tmp_path / "site.epw")
    monkeypatch.chdir(tmp_path)
    (example,) = doctest.DocTestFinder().find(PUBLIC[name], globs={"fuelcycle": fuelcycle})
    failed, attempted = doctest.DocTestRunner().run(example)
    assert (failed, attempted > 1) == (0, True)


@pytest.mark.parametrize("name", CLASSES)
def test_a_class_documents_its_attributes(name):
    assert "Attributes:" in PUBLIC[name].__doc__


def test_a_check_prints_its_verdict_first(tmp_path):
    """The proposed building costs 4,400 and the baseline 10,000, of which 2,000 is unregulated."""
    result = fuelcycle.check(**simple_pair(tmp_path), standard="90.1-2019")
    headline, _, row, warnings = str(result).splitlines()
    assert headline.startswith("PASS: ")
    assert row.split() == ["PCI", "0.4400", f"{0.2 + 0.8 * 0.51:.4f}", "passes"]
    assert warnings.startswith("Warnings: rotations")
    assert "<td>PCI</td><td>0.4400</td>" in result._repr_html_()


def test_other_results_print_their_total_first(tmp_path):
    inventory = fuelcycle.emissions(use={"electricity": "2MWh"}, region="RFCW")
    assert str(inventory).startswith("1,290 kg CO2e")  # Table 7.5.3 has 645 kg/MWh.
    assert str(inventory.use).startswith("2,000 kWh")
    model = write(tmp_path / "R&D.idf", "Version, 25.2;\n")
    injection = fuelcycle.inject(model, region="RFCW", dry_run=True)
    assert str(injection).startswith("Would change: ")
    assert "R&amp;D.idf" in injection._repr_html_()
    rows = fuelcycle.batch(write(tmp_path / "m.csv", "use,region\ngas=1therm,RFCW"), jobs=1)
    assert str(rows).splitlines()[-1].split() == ["done", "1"]
