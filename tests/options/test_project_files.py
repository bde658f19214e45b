"""Project files, and how options combine with them."""

import pytest
from support.inputs import RATES, as_people_save_it, simple_pair, write
from support.paths import PROJECT

from fuelcycle import InputError, check

TEXT = """# Café
baseline = 'runs\\baseline.csv'
proposed = "runs/proposed.csv"
building = { office = "300m2" }
climate = "5A"
region = "RFCW"
rate = { electricity = "0.10/kWh", natural_gas = "0,04/kWh" }
"""


SAVED = {**as_people_save_it(TEXT), "case": TEXT.replace("region", "Region").encode()}


@pytest.mark.parametrize("way", SAVED)
def test_a_project_file_as_people_save_it(tmp_path, way):
    simple_pair(tmp_path / "runs")
    (tmp_path / "my project.toml").write_bytes(SAVED[way])
    assert check(tmp_path / "my project.toml").checks["pci"].value == pytest.approx(0.44)


def test_options_win_over_the_project_file():
    assert check(PROJECT, rate=RATES, building="school").checks["pci"].bpf == 0.36


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("regoin = 'RFCW'", r"p\.toml: Unknown key 'regoin'\. Did you mean region"),
        ("climate = '5A'", r"(?s)baseline is not given.*check .*p\.toml"),
        ("gwp = 100", "option of emissions"),
        ("climate = ['5A', '4A']", "has 2 values"),
        ('baseline = "C:\\new"', "single quotes"),
        ("schema = 2\nnew_key = 1", "later fuelcycle"),
        ("schema = 0", "schema cannot be 0"),
        ("My office", "not valid TOML"),
    ],
)
def test_bad_project_files(tmp_path, line, message):
    with pytest.raises(InputError, match=message):
        check(write(tmp_path / "p.toml", line))
