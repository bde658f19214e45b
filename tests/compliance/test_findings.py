"""Levels, --accept and --strict, the regulated split, and runs that are no baseline."""

import re
import shutil

import pytest
from support.commands import cli, cli_json, codes
from support.inputs import RATES, simple_pair, use_table, write
from support.paths import BASELINE, PROJECT, PROPOSED, ROOT

from fuelcycle import InputError, batch, check
from fuelcycle.compliance.regulated import RegulatedOverrides
from fuelcycle.domain.finding_codes import CODES
from fuelcycle.results.energy_use import Line


def test_the_registry_holds_just_the_codes_that_are_raised():
    files = [path for path in (ROOT / "src").rglob("*.py") if path.parent.name != "codes"]
    source = "".join(path.read_text("utf-8") for path in files)
    assert set(re.findall(r'Finding\(\s*"([a-z-]+)"', source)) <= CODES.keys()
    assert [code for code in CODES if f'"{code}"' not in source] == []
    assert [code for code, own in CODES.items() if own.level == "blocking" and not own.remedy] == []


def test_strict_blocks_on_a_warning_until_it_is_accepted(tmp_path):
    one_run = ("check", PROJECT, "--baseline", BASELINE / "090")
    plain, strict = cli(*one_run), cli(*one_run, "--strict")
    assert (plain.exit_code, strict.exit_code) == (0, 3)
    assert plain.stdout.splitlines()[0].endswith("(1 warning)")
    assert "waives rotation" in plain.stdout
    reason = "The <site> is fixed; see sheet A1"
    document = cli_json(
        *one_run, "--strict", "--accept", f"rotations={reason}", "--report", tmp_path / "r.html"
    )
    assert document["verdict"] == "pass"
    assert [(f["code"], f["level"], f["accepted"]) for f in document["findings"]] == [
        ("rotations", "warning", reason)
    ]
    assert "The &lt;site&gt; is fixed; see sheet A1" in (tmp_path / "r.html").read_text("utf-8")


def test_each_accept_flag_is_one_acceptance_and_only_a_cell_is_split(tmp_path):
    result = cli("check", PROJECT, "--accept", "rotations=Fixed site", "--accept", "tarif left out")
    assert (result.exit_code, "'tarif left out'" in result.stderr) == (2, True)
    cell = "rotations=Fixed site; see A1; same-run=On purpose"
    row = f"{PROJECT},{BASELINE / '000'},{cell}"
    manifest = write(tmp_path / "m.csv", f"project,baseline,accept\n{row}")
    (findings,) = batch(manifest, output=tmp_path / "rows.jsonl", jobs=1).to_frame()["findings"]
    reasons = {finding["code"]: finding["accepted"] for finding in findings}
    assert (reasons["rotations"], "accept-unused" in reasons) == ("Fixed site; see A1", True)


def test_what_accept_cannot_do(tmp_path):
    for wrong, message in (
        ("rotation=why", "Did you mean rotations"),
        ("rotations", "Write it like"),
    ):
        with pytest.raises(InputError, match=message):
            check(PROJECT, accept=wrong)
    unpriced = check(
        **simple_pair(tmp_path) | {"rate": ()}, accept={"no-price": "x", "same-run": "y"}
    )
    assert (unpriced.checks["pci"].passes, "accept-unused" in codes(unpriced)) == (None, True)


def test_a_run_of_another_building_in_the_baseline(tmp_path):
    folder = shutil.copytree(BASELINE, tmp_path / "base")
    shutil.copytree(PROPOSED.parent, folder / "old design")
    mixed = check(PROJECT, baseline=folder, rate=RATES)
    assert (mixed.verdict, mixed.findings[0].code) == ("incomplete", "baseline-mixed")
    accepted = check(PROJECT, baseline=folder, rate=RATES, accept="baseline-mixed=On purpose")
    assert accepted.verdict != "incomplete"
    left_out = check(PROJECT, baseline=folder, proposed=folder / "old design")
    assert codes(left_out) == {"proposed-in-baseline"}
    assert left_out.checks["pci"].value == pytest.approx(check(PROJECT).checks["pci"].value)


@pytest.mark.parametrize(
    ("subcategory", "on_lights", "on_plugs"),
    [
        *(
            (name, True, False)
            for name in ("Non-exempt lighting", "Non-Process", "NonProcessLoads")
        ),
        *((name, True, False) for name in ("Word Processing Room", "not exempt", "Preprocessor")),
        *((name, False, False) for name in ("ProcessLoads", "PROCESSLOADS", "Display [exempt]")),
        *((name, False, False) for name in ("process_elevator", "NotRegulated", "UnRegulated")),
        *((name, True, True) for name in ("ElevatorLift", "ELEVATORLIGHTSFAN", "Escalators2")),
    ],
)
def test_words_match_whole(subcategory, on_lights, on_plugs):
    lines = (
        Line("electricity", use, subcategory, 1)
        for use in ("Interior Lighting", "Interior Equipment")
    )
    assert [RegulatedOverrides().classify(line).regulated for line in lines] == [
        on_lights,
        on_plugs,
    ]


@pytest.mark.parametrize("end_use", ["Refrigeration", "Interior Equipment:Elevators"])
@pytest.mark.parametrize(("fans", "decides"), [(20, True), (1, False), (49, False)])
def test_a_judgement_that_decides_the_verdict_is_said(tmp_path, end_use, fans, decides):
    """Regulated, the target is 0.51. Unregulated, it is 0.755."""
    runs = {
        side: use_table(
            tmp_path / f"{side}.csv", ("electricity", end_use, 50), ("electricity", "Fans", amount)
        )
        for side, amount in (("baseline", 50), ("proposed", fans))
    }
    options = {"building": "office", "climate": "5A", "standard": "90.1-2019", "rate": RATES}
    said = [f.message for f in check(**runs, **options).findings if f.code == "split-decides"]
    assert [f'--unregulated "{end_use}' in message for message in said] == [True] * decides
    assert "split-decides" not in codes(check(**runs, **options, regulated=f"{end_use}*"))
