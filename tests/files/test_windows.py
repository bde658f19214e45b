"""What Windows does differently. tools/wine_tests.py runs these."""

import os
import shutil
import subprocess
import sys

import pytest
from support.commands import COMMAND, cli, cli_json
from support.inputs import write
from support.paths import PROJECT, PROPOSED

pytestmark = pytest.mark.skipif(sys.platform != "win32", reason="this is Windows' own behaviour")


@pytest.mark.parametrize("name", ["report.xlsx", "report.html"])
def test_a_report_that_is_open_in_another_program(tmp_path, name):
    report = write(tmp_path / name, "the last report")
    with report.open("rb"):
        result = cli("check", PROJECT, "--report", report)
    assert (result.exit_code, "that it is not open" in result.stderr) == (2, True)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [
        (name, "the last report")
    ]


def test_a_cp1252_console_and_a_path_with_accents(tmp_path):
    folder = shutil.copytree(PROPOSED.parent, tmp_path / "Hôtel à Łódź")
    command = [*COMMAND, "check", PROJECT, "--proposed", folder, "--report", folder / "é.html"]
    result = subprocess.run(
        command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp1252"}, check=True
    )
    assert "Hôtel à \\u0141ód\\u017a" in result.stdout.decode("cp1252")
    assert "Hôtel à Łódź" in (folder / "é.html").read_text("utf-8")


def test_an_hourly_schedule_that_energyplus_could_not_find(tmp_path):
    model = write(tmp_path / "Hôtel" / "m.osm", "OS:Version, {1}, 3.9.0;")
    hours = write(tmp_path / "h.csv", "kg/MWh\n" + "1\n9\n" * 4380)
    printed = cli_json("inject", model, "--in-place", "--region", "RFCW", "--hourly-factors", hours)
    assert "schedule-path" in str(printed)
