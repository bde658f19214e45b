"""The manual: its commands and examples run, and what it lists is what there is."""

import re
import shutil

import pytest
from support.commands import cli
from support.engine import WEATHER
from support.inputs import write
from support.manual import blocks, follow, shows
from support.paths import BASELINE, EXAMPLES, PROJECT, PROPOSED, ROOT
from support.wine import UNDER_WINE

from fuelcycle import __version__

README = ROOT / "README.md"
MANUAL = sorted((ROOT / "docs").glob("*.md"))
#: The packaging tests follow the tutorial in a fresh install, except under Wine.
RUNNABLE = [
    page
    for page in MANUAL
    if (UNDER_WINE or page.name != "tutorial.md")
    and any(block[1] in ("sh", "python") for block in blocks(page))
]


@pytest.mark.energyplus
@pytest.mark.parametrize("page", RUNNABLE, ids=lambda page: page.name)
def test_a_pages_commands_and_examples(page, tmp_path, monkeypatch, year_run):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    if page.name != "tutorial.md":
        # Only the tutorial shows a simulation's figures, so the rest can take longer steps.
        for model in (tmp_path / "examples").glob("*.idf"):
            write(model, model.read_text("utf-8").replace("Timestep, 4;", "Timestep, 1;"))
    shutil.copytree(year_run, tmp_path / "my-run")
    shutil.copytree(BASELINE, tmp_path / "my-baseline")
    for name in ("my-insulation", "my-glazing"):
        shutil.make_archive(tmp_path / name / "data_point", "zip", PROPOSED.parent)
    shutil.copyfile(WEATHER, tmp_path / "my-weather.epw")
    write(tmp_path / "my-hours.csv", "400\n500\n" * 4380)
    write(tmp_path / "my-cambium-annual.csv", "gea,t,aer_load_co2e\nRFCWc,2030,300\nRFCWc,2050,100")
    monkeypatch.chdir(tmp_path)

    def fuelcycle(*arguments):
        result = cli(*arguments)
        return result.exit_code, result.stdout, result.stderr

    follow(page, tmp_path, fuelcycle)


def test_the_readme_shows_the_real_verdict():
    (shown,) = (text for _, kind, text, _ in blocks(README) if kind == "text")
    printed = cli("check", PROJECT).stdout
    assert (shows(printed, shown), shows(printed, shown.replace("0.2", "0.3"))) == (True, False)


@pytest.mark.parametrize("page", [*sorted(ROOT.glob("*.md")), *MANUAL], ids=lambda p: p.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            titles = re.findall(r"(?m)^#+ (.*)", path.read_text("utf-8"))
            assert anchor in [title.lower().replace(".", "").replace(" ", "-") for title in titles]
    assert page == README or f"{page.name})" in README.read_text("utf-8")


@pytest.mark.parametrize("name", ["CONTRIBUTING.md", "docs/architecture.md"])
def test_the_source_files_that_a_page_names_exist(name):
    named = re.findall(r"`(\w+/[\w/]*(?:\.py)?)`", (ROOT / name).read_text("utf-8"))
    assert named
    folders = [ROOT, ROOT / "src" / "fuelcycle", *(ROOT / "src" / "fuelcycle").iterdir()]
    assert [path for path in named if not any((f / path).exists() for f in folders)] == []


def test_the_workflow_runs_the_readmes_test_command():
    (command,) = re.findall(r"(?m)^python -m pip install .*pytest.*", README.read_text("utf-8"))
    assert command in (ROOT / ".github" / "workflows" / "tests.yml").read_text("utf-8")


def test_the_changelog_has_each_release():
    listed = re.findall(r"(?m)^## (\S+)", (ROOT / "CHANGELOG.md").read_text("utf-8"))
    recorded = {path.parent.name for path in (ROOT / "tests" / "promise").glob("*/surface.json")}
    assert {*recorded, __version__} <= set(listed)
