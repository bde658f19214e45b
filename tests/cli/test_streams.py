"""What a script sees: the exit status, standard output, and the command that an error offers."""

import subprocess

import pytest
from support import models
from support.commands import COMMAND, cli
from support.inputs import write
from support.paths import BASELINE, PROJECT, PROPOSED


@pytest.mark.parametrize(("flags", "status"), [((), 0), (("--climate", "9Z"), 2)])
def test_the_status_is_the_verdicts_though_nobody_reads_on(flags, status):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, "check", PROJECT, *flags], **pipes) as process:
        process.stdout.close()
        process.stderr.close()
        assert process.wait() == status


def offered(*arguments):
    return cli("check", *arguments).stderr.splitlines()[-1]


@pytest.mark.parametrize(
    ("given", "mended"),
    [
        (("ofice=300m2", "retail=90m2"), "--building office=300m2 --building retail=90m2"),
        (("office=300m2", "retail"), "--building office=300m2 --building retail=AREA"),
        (("ofice=300m2",), "--building office=300m2"),
    ],
)
def test_the_offered_command_keeps_every_part_of_a_mixed_use_building(given, mended):
    flags = [word for value in given for word in ("--building", value)]
    assert mended in offered("--baseline", BASELINE, "--proposed", PROPOSED, *flags)


def test_the_offered_command_keeps_a_projects_other_values_and_the_other_reports(tmp_path):
    project = write(tmp_path / "p.toml", 'building = { ofice = "300m2", retail = "90m2" }')
    line = offered(project, "--proposed", PROPOSED, "--report", "a.html", "--report", "b.pdf")
    assert "--building office=300m2 --building retail=90m2" in line
    assert "--report a.html --report FILE" in line


def test_no_users_text_can_steer_the_terminal(tmp_path):
    old_factors = "FuelFactors, Gas\x1b[2J, 1; ! \x07"
    model = write(tmp_path / "m.idf", models.building(old_factors))
    for arguments in (
        ("inject", model, "--region", "RFCW", "--dry-run"),
        ("inject", "gone\x07.idf", "--region", "RFCW", "--dry-run"),
        ("check", "gone\x07.toml"),
    ):
        output = cli(*arguments).output
        assert "?" in output
        assert not set(output) & {"\x07", "\x1b"}


def test_the_first_of_several_options_of_emissions_is_always_the_one_refused(tmp_path):
    keys = "years = 3\nstart = 2030\nmarginal = true\npollutants = true\ngrid_year = 2030"
    assert "grid_year is an option" in cli("check", write(tmp_path / "p.toml", keys)).stderr
