"""The manual: its commands and examples run, and what it lists is what there is."""

import re
import shlex
import shutil

import pytest
from support.commands import cli
from support.engine import WEATHER
from support.inputs import write
from support.paths import EXAMPLES, PROJECT, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"(?:<!-- (\S+) -->\n)?```(\w+)\n(.*?)```", re.DOTALL)


def blocks(page):
    return BLOCK.findall(page.read_text("utf-8"))


RUNNABLE = [
    page for page in PAGES[1:] if any(kind in ("sh", "python") for _, kind, _ in blocks(page))
]


@pytest.mark.energyplus
@pytest.mark.parametrize("page", RUNNABLE, ids=lambda page: page.name)
def test_a_pages_commands_and_examples(page, tmp_path, monkeypatch, year_run):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    shutil.copytree(year_run, tmp_path / "my-run")
    shutil.copyfile(WEATHER, tmp_path / "my-weather.epw")
    write(tmp_path / "my-hours.csv", "400\n500\n" * 4380)
    write(tmp_path / "my-cambium-annual.csv", "gea,t,aer_load_co2e\nRFCWc,2030,300\nRFCWc,2050,100")
    monkeypatch.chdir(tmp_path)
    for name, kind, text in blocks(page):
        if name:
            write(tmp_path / name, text)
        elif kind == "python":
            exec(compile(text, page.name, "exec"), {})
        elif kind == "sh":
            for line in text.splitlines():
                command, _, status = line.partition("  # exits ")
                program, *arguments = shlex.split(command)
                result = cli(*arguments)
                assert (program, result.exit_code) == ("fuelcycle", int(status or 0)), result.output


def test_the_readme_shows_the_real_verdict():
    (shown,) = (text for _, kind, text in blocks(PAGES[0]) if kind == "text")
    assert cli("check", PROJECT).stdout.startswith(shown)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            titles = re.findall(r"(?m)^#+ (.*)", path.read_text("utf-8"))
            assert anchor in [title.lower().replace(".", "").replace(" ", "-") for title in titles]
    assert page == PAGES[0] or f"docs/{page.name}" in PAGES[0].read_text("utf-8")
