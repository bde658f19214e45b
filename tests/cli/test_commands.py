"""The command line: exit statuses, errors, and its manners."""

import os
import subprocess

import pytest
from support import models
from support.commands import COMMAND, cli, cli_json
from support.engine import energyplus, simulate_text
from support.inputs import use_table, write
from support.paths import BASELINE, PROJECT, PROPOSED

import fuelcycle


def test_exit_statuses(tmp_path):
    assert cli("check", PROJECT).exit_code == 0
    assert cli("check", PROJECT, "--proposed", BASELINE / "000").exit_code == 1
    unpriced = cli("check", PROJECT, "--use", "electricity=1MWh")
    assert (unpriced.exit_code, unpriced.stdout.split(":")[0]) == (3, "INCOMPLETE")


def test_the_terminal_shows_the_verdict_and_then_the_numbers():
    text = cli("check", PROJECT).stdout
    pci = cli_json("check", PROJECT)["checks"]["pci"]
    parts = [
        "PASS",
        f"({pci['baseline_unregulated']:,.2f} + {pci['baseline_regulated']:,.2f} x 0.47)",
    ]
    parts += [
        "Table 7.5.1, Office, zone 5A: BPF 0.47, RF 0.50",
        "Table 7.5.3, RFCW",
        "holds 'elevator'",
    ]
    assert [text.index(part) for part in parts] == sorted(text.index(part) for part in parts)
    assert text.startswith("PASS")


def test_the_fixed_json_keys():
    checked = cli_json("check", PROJECT)
    keys = {
        "value",
        "target",
        "passes",
        "bpf",
        "rf",
        "baseline_regulated",
        "baseline_unregulated",
        "proposed",
    }
    assert (checked["schema"], list(checked["checks"])) == (1, ["pci", "zcef"])
    assert keys <= checked["checks"]["pci"].keys()
    assert keys | {"avoided"} <= checked["checks"]["zcef"].keys()
    counted = cli_json("emissions", PROPOSED, "--region", "RFCW")
    assert (counted["schema"], counted["hours"], counted["findings"]) == (1, 8760, [])
    assert {"site_kwh", "source_kwh", "co2e_kg", "pollutants_kg"} <= counted["fuels"][
        "electricity"
    ].keys()


def test_ip_units():
    text = cli("emissions", "--use", "electricity=1MWh", "--region", "RFCW", "--units", "IP").stdout
    assert text.startswith("1,422 lb of CO2e")
    assert "3,412" in text


@pytest.fixture(scope="module")
def bad(tmp_path_factory):
    folder = tmp_path_factory.mktemp("bad")
    write(folder / "empty.sql", "")
    write(folder / "foreign.sql", "SELECT 1;")
    (folder / "cut.sql").write_bytes(PROPOSED.read_bytes()[:300_000])
    use_table(folder / "zero.csv", ("electricity", "Fans", 0))
    simulate_text(folder, models.building(models.WEEK, models.TABLES)).rename(folder / "week")
    energyplus(
        write(folder / "x.idf", models.building(models.TABLES, "Nonsense;")), folder / "failed"
    )
    return folder


@pytest.mark.energyplus
@pytest.mark.parametrize(
    ("flag", "value", "message"),
    [
        ("--proposed", "gone.sql", "gone.sql: No such file. Check"),
        ("--proposed", "empty.sql", "empty.sql: The file is empty."),
        ("--proposed", "foreign.sql", "foreign.sql: This is not an EnergyPlus result"),
        ("--proposed", "cut.sql", "cut.sql: The SQL file is cut off"),
        ("--proposed", "failed", "The simulation failed"),
        ("--proposed", "week", "covers 168 hours"),
        ("--baseline", "zero.csv", "zero.csv: The building's energy use is zero"),
        ("--region", "RFCX", "Did you mean RFC"),
        ("--building", "ofice", "Did you mean office"),
        ("--building", "office=0m2", "no floor area"),
        ("--climate", "5D", "Unknown climate zone"),
        ("--standard", "90.1-2013", "Unknown standard"),
        ("--rate", "electricity=0.1/kW", "Unknown unit"),
        ("--rate", "electricity=-0.1/kWh", "negative"),
        ("--rate", "electricity=nan/kWh", "not a finite number"),
        ("--offsite", "infMWh:1", "not a finite number"),
        ("--offsite", "5MWh", "Table 7.4.1.2"),
        ("--offsite", "5MWh:75", "over 1"),
        ("--use", "electricity=-5kWh", "negative"),
        ("--report", "report.pdf", "no kind of report"),
    ],
)
def test_bad_input_exits_2_and_writes_nothing(bad, tmp_path, monkeypatch, flag, value, message):
    monkeypatch.chdir(bad)
    result = cli("check", PROJECT, flag, value, "--json", "--report", tmp_path / "r.html")
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
    assert not list(tmp_path.iterdir())


def test_a_baseline_that_costs_nothing_is_refused():
    result = cli("check", PROJECT, "--rate", "electricity=0/kWh", "--rate", "gas=0/kWh")
    assert (result.exit_code, "baseline's cost is zero" in result.stderr) == (2, True)


def test_an_option_given_twice_is_not_lost():
    assert (
        "region has 2 values"
        in cli("check", PROJECT, "--region", "RFCW", "--region", "CAMX").stderr
    )


def test_init_writes_a_project_whose_every_line_is_valid(tmp_path):
    path = tmp_path / "fuelcycle.toml"
    assert (cli("init", tmp_path).exit_code, cli("init", path).exit_code) == (0, 2)
    assert "is not given" in cli("check", path).stderr
    lines = [
        line.removeprefix("# ") if " = " in line else line for line in path.read_text().splitlines()
    ]
    write(path, "\n".join(lines))
    result = cli("check", path, "--baseline", BASELINE, "--proposed", PROPOSED)
    assert result.exit_code == 0
    assert (tmp_path / "report.xlsx").exists()


def run(*arguments, **environment):
    command = [*COMMAND, *map(str, arguments)]
    return subprocess.run(command, env=os.environ | environment, capture_output=True, check=False)


def test_piped_output_is_plain_and_survives_a_code_page(tmp_path):
    table = use_table(tmp_path / "u.csv", ("electricity", "照明 é \x1b[31m", 5))
    result = run("emissions", table, "--region", "RFCW", PYTHONIOENCODING="cp437")
    assert result.returncode == 0
    assert b"\x1b" not in result.stdout
    assert "\\u7167\\u660e é" in result.stdout.decode("cp437")


@pytest.mark.parametrize("no_color", ["", "1"])
def test_a_terminal_gets_colour_unless_no_color(no_color):
    pty = pytest.importorskip("pty", reason="Windows has no pseudo-terminal")
    parent, child = pty.openpty()
    environment = os.environ | {"NO_COLOR": no_color, "COLUMNS": "70", "TERM": "xterm"}
    with subprocess.Popen([*COMMAND, "check", PROJECT], stdout=child, env=environment):
        text = b""
        while b"None." not in text:
            text += os.read(parent, 65_536)
    for end in (parent, child):
        os.close(end)
    assert (b"\x1b[" in text) == (not no_color)


def test_version_and_completion():
    assert run("--version").stdout.split() == [b"fuelcycle", fuelcycle.__version__.encode()]
    assert b"_FUELCYCLE_COMPLETE" in run("completion", "bash").stdout
    words = {"COMP_WORDS": "fuelcycle check --region rfc", "COMP_CWORD": "3"}
    offered = run(_FUELCYCLE_COMPLETE="bash_complete", **words).stdout.split()
    assert offered == [b"plain,RFCE", b"plain,RFCM", b"plain,RFCW"]


def test_a_check_imports_no_heavy_library():
    loaded = run("check", PROJECT, PYTHONPROFILEIMPORTTIME="1").stderr.decode()
    assert "sqlite3" in loaded
    assert not [
        name for name in ("pandas", "jinja2", "lxml", "openstudio", "socket") if name in loaded
    ]
