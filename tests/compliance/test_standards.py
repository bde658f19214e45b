"""Standards as files, several at once, points and alterations.

The pair is of U = 20 MWh and R = 60 MWh of electricity, and R = 50 MWh of gas.
"""

import hashlib
from dataclasses import replace

import pytest
from support.commands import cli, cli_json, codes
from support.inputs import KWH, simple_pair, write
from support.paths import PROJECT

from fuelcycle import InputError, batch, check, read_results
from fuelcycle.compliance.standards.built_in import STANDARD_NAMES

SITE = """schema = 1
name = "Stretch"
source = "Our ordinance"

[checks.site]
title = "Site index"
metric = "site"
bpf = 0.55
"""


def standard(folder, text=SITE):
    return write(folder / "code.toml", text)


@pytest.mark.parametrize("tables", [[], ["--tables"]])
@pytest.mark.parametrize("name", STANDARD_NAMES)
def test_an_exported_standard_gives_the_same_figures(tmp_path, name, tables):
    assert cli("standards", "export", name, "-o", tmp_path / "own.toml", *tables).exit_code == 0
    built_in, own = (check(PROJECT, standard=s).to_dict() for s in (name, tmp_path / "own.toml"))
    for key_name in ("verdict", "checks", "source_index", "points", "fuels", "scope"):
        assert own[key_name] == built_in[key_name]
    assert len(own["standard_files"]) == 1 + bool(tables) * (1 + (name == "189.1-2020m"))
    assert name in cli("standards", "list").stdout
    assert "0A" in cli("standards", "show", name).stdout


def test_an_exported_standard_can_name_a_table_in_any_script(tmp_path):
    path = tmp_path / "\U00020bb7.toml"
    assert cli("standards", "export", "90.1-2019", "-o", path, "--tables").exit_code == 0
    assert check(**simple_pair(tmp_path), standard=path).checks["pci"].bpf == 0.51


def test_a_site_energy_check(tmp_path):
    path = standard(
        tmp_path, f"{SITE}rf = 0.1\nrenewables_cap = 0.05\noffsite = true\npoints = [10, 30, 60]"
    )
    result = check(**simple_pair(tmp_path, generation=10_000), standard=path, offsite="4MWh:0.5")
    site = result.to_dict()["checks"]["site"]
    value, target = (50 - 0.05 * 130 - 2) / 130, (20 + 110 * 0.55) * 0.9 / 130
    assert (site["value"], site["target"], site["proposed"]) == pytest.approx(
        (value, target, 40_000)
    )
    assert result.points == {"site": 2, "total": 2}
    assert result.to_dict()["next_points"]["site"]["amount"] == pytest.approx(
        (value - 0.4 * target) * 130_000
    )
    assert any(hashlib.sha256(path.read_bytes()).hexdigest() in f.message for f in result.findings)


def test_a_table_beside_the_file_and_a_batch_that_follows_it(tmp_path):
    table = write(tmp_path / "bpf.csv", "Table 9\nZone;Office;Retail\n5A/5B;0,4;\nRF;0,2;0,1\n")
    options = simple_pair(tmp_path) | {
        "standard": standard(tmp_path, SITE.replace("0.55", '"bpf.csv"'))
    }
    assert check(**options).checks["site"].target == pytest.approx((20 + 44) * 0.8 / 130)
    with pytest.raises(InputError, match=r"bpf\.csv: The table has no BPF for retail in zone 5A"):
        check(**options | {"building": "retail"})
    listed = write(
        tmp_path / "m.csv",
        "baseline,proposed,building,climate,standard\nbaseline.csv,proposed.csv,office,5A,code.toml",
    )
    assert batch(listed, jobs=1).to_frame()["site"][0] == pytest.approx(50 / 130)
    write(table, "zone,office\n5A,0.5\n")
    assert batch(listed, jobs=1).to_frame()["site_target"][0] == pytest.approx(75 / 130)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("0.55", "55", "line 8: checks.site.bpf cannot be 55"),
        ("0.55", '"gone.csv"', "line 8: 'gone.csv' is neither a file nor a built-in table"),
        ("bpf = 0.55", "", "line 5: The check has no bpf"),
        ("bpf", "bfp", "line 8: Unknown key 'bfp'"),
        ('= "site"', '= "carbon"', "line 7: Unknown metric 'carbon'"),
        ("0.55", "0.55\npoints = [10, 5]", "line 9: points cannot be"),
        ("0.55", '0.55\noffsite = "yes"', "line 9: checks.site.offsite cannot be 'yes'"),
        ("schema = 1", "schema = 2", "line 1: The file's schema is that of a later"),
        ("schema = 1", "Schema = 2\nnew_key = 1", "line 1: The file's schema is that of a later"),
        ("schema = 1", "schema = 0", "line 1: schema cannot be 0"),
        ("schema = 1", 'schema = "one"', "line 1: schema cannot be 'one'"),
        ("schema = 1", "Schema = true", "line 1: schema cannot be True"),
        ("0.55", "0.55\nBPF = 0.6", "line 8: The key bpf is given twice"),
        ("source =", "Name =", "line 2: The key name is given twice"),
        ("0.55", "0.55\npoints = {hotel = [5], motel = [9]}", "line 9: points has two scales for"),
        ('"Stretch"', "Stretch", "line 2: This is not valid TOML"),
        ("checks.site", "checks.total", "line 5: 'total' cannot be a check's key"),
    ],
)
def test_a_bad_file_gets_its_line(tmp_path, old, new, message):
    with pytest.raises(InputError, match=rf"code\.toml, {message}"):
        check(PROJECT, standard=standard(tmp_path, SITE.replace(old, new)))


def leed(folder, **options):
    return check(**simple_pair(folder, **options), standard="leed-v4.1")


def test_leed_points(tmp_path):
    """With a BPF of 0.6, cost is 35.3% better than its target, and CO2e is 35.6% better."""
    result = leed(tmp_path)
    assert result.checks["cost"].improvement == pytest.approx(
        100 * (1 - 4400 / (2000 + 8000 * 0.6))
    )
    assert result.to_dict()["points"] == {"cost": 7, "ghg": 5, "total": 12}
    assert "secondary-source" in codes(result)
    assert check(PROJECT).to_dict()["points"] is None


def test_renewables_earn_no_leed_points_and_cannot_make_it_fail(tmp_path):
    with_pv = leed(tmp_path, generation=20_000)
    assert (with_pv.points["total"], "points-withheld" in codes(with_pv)) == (12, True)
    assert leed(tmp_path, lighting=50_000).verdict == "fail"
    undecided = leed(tmp_path, lighting=50_000, generation=30_000)
    assert undecided.verdict == "incomplete"
    assert "renewables-rule" in codes(undecided) - codes(with_pv)


def test_points_that_a_range_spans_are_withheld(tmp_path):
    options = simple_pair(tmp_path)
    heated = replace(read_results(options["proposed"]), thermal=(("Heating", 20_000 * KWH),))
    result = check(**options | {"proposed": heated}, standard="leed-v4.1")
    assert (result.points["cost"], "points-withheld" in codes(result)) == (None, True)


def test_further_standards_leave_the_exit_status_alone():
    more = ("--also", "90.1-2019", "--also", "90.1-2022", "--prescriptive-renewables", "5000")
    document = cli_json("check", PROJECT, *more)
    assert [other["verdict"] for other in (document, *document["also"])] == ["pass", "pass", "fail"]
    assert document["also"][0] == cli_json("check", PROJECT, "--standard", "90.1-2019")
    shown = cli("check", PROJECT, *more)
    assert (shown.exit_code, "90.1-2022: FAIL" in shown.stdout) == (0, True)


def test_alterations(tmp_path):
    options = simple_pair(tmp_path) | {"standard": "90.1-2022", "prescriptive_renewables": 0}
    new, major, minor = (
        check(**options, alteration=a).checks["pci"] for a in (None, "major", "minor")
    )
    assert (major.bpf, minor.target) == pytest.approx((1.05 * new.bpf, 1))
    with pytest.raises(InputError, match=r"--alteration has no meaning under 189\.1"):
        check(PROJECT, alteration="major")


def test_a_target_below_zero_gives_no_improvement_and_no_points(tmp_path):
    """The allowance is 2,000 + 8,000 x 0.55, so a PRE of 7,400 leaves a target of -0.1."""
    text = SITE.replace('= "site"', '= "cost"') + "prescriptive_renewables = true\npoints = [5]"
    options = simple_pair(tmp_path) | {"standard": standard(tmp_path, text)}
    result = check(**options, prescriptive_renewables=7400)
    index = result.checks["site"]
    assert (index.target, index.passes) == (pytest.approx(-0.1), False)
    assert (index.improvement, result.points["total"]) == (None, None)
