"""All that is wrong is said at once, with a command to paste."""

import os
import shlex
from dataclasses import replace

import pytest
from support.commands import cli, cli_json
from support.inputs import simple_pair, write
from support.paths import BASELINE, PROJECT, PROPOSED

from fuelcycle import InputError, check, emissions, load_factors, read_results


def test_the_example_with_only_its_runs():
    result = cli("check", "--baseline", BASELINE, "--proposed", PROPOSED)
    assert result.exit_code == 2
    for said in (
        "building is not given",
        "climate is not given",
        "needs a region",
        "region RFCW and climate zone 5A",
    ):
        assert said in result.stderr
    words = [
        word.strip('"')
        for word in shlex.split(result.stderr.splitlines()[-1], posix=os.name != "nt")
    ]
    assert cli_json(*words[1:])["checks"] == check(PROJECT).to_dict()["checks"]


def test_wrong_options_are_listed_and_near_ones_mended():
    flags = "--building ofice --climate 9Z --region RFWC --rate gas=1 --rate electricity=0.1/kWh"
    result = cli("check", PROJECT, *flags.split(), "--units", "metric", "--alteration", "minor")
    assert "6 things are missing or wrong" in result.stderr
    mended = (
        "--building office --climate 5A --rate electricity=0.1/kWh --rate FUEL=PRICE/UNIT "
        "--region RFCW"
    )
    assert mended in result.stderr.splitlines()[-1]
    assert "--alteration" not in result.stderr.splitlines()[-1]


@pytest.mark.parametrize("region", ["Chicago", "Germany"])
def test_a_far_name_gets_no_suggestion(region):
    with pytest.raises(InputError) as raised:
        load_factors(region=region)
    assert ("Did you mean" in raised.value.remedy, "--zip" in raised.value.remedy) == (False, True)


def test_a_zip_code_works_alone():
    assert [load_factors(zip=code).region for code in ("60601", 2108)] == ["RFCW", "NEWE"]


def test_a_station_abroad_suggests_nothing():
    with pytest.raises(InputError) as raised:
        emissions(replace(read_results(PROPOSED), location=(52.5, 13.4)))
    assert str(raised.value).endswith("--region REGION")


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        *(
            ("Medium Office", "office"),
            ("SecondarySchool", "school"),
            ("RetailStripmall", "retail"),
        ),
        *(
            ("MidriseApartment", "multifamily"),
            ("Outpatient", "healthcare"),
            ("Small Hotel", "hotel"),
        ),
        *(("QuickServiceRestaurant", "restaurant"), ("Stand-alone Retail", "retail")),
    ],
)
def test_the_prototypes_names(tmp_path, name, kind):
    document = check(
        **simple_pair(tmp_path) | {"building": name, "climate": "ASHRAE 169-2013-5A"}
    ).to_dict()
    assert (document["building"], document["climate"]) == ({kind: 1}, "5A")


@pytest.mark.parametrize(
    ("flags", "ending"),
    [
        ("check PROJECT --building office=70% --building retail=20%", None),
        ("check PROJECT --accept rotation=fixed", "--accept CODE=REASON"),
        ("emissions --use electricity=1MWh --region RFCW --marginal", None),
        ("emissions --use other_1=1MWh --region RFCW --fuel other_1=wood", None),
        ("emissions --use gas=5MBtu --region RFCW", "emissions --region RFCW --use FUEL=AMOUNT"),
        ("emissions --use gas=5MBtu --use electricity=1MWh --region RFCW", None),
    ],
)
def test_a_command_is_offered_only_if_it_mends_what_is_wrong(flags, ending):
    said = cli(*(PROJECT if word == "PROJECT" else word for word in flags.split())).stderr
    assert said.startswith("Error: ")
    if ending:
        assert said.splitlines()[-1].endswith(ending)
    else:
        assert "un this" not in said


def test_results_are_not_offered_beside_a_project_file(tmp_path):
    project = write(tmp_path / "p.toml", 'region = "RFCW"')
    assert cli("emissions", project).stderr.splitlines()[-1].endswith(" --use FUEL=AMOUNT")
    write(project, 'results = "lost.csv"')
    assert "PATH" not in cli("emissions", project).stderr.splitlines()[-1]
