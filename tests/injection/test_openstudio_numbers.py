"""OpenStudio needs every number, and a kept object may be in another version's layout."""

import openstudio
import pytest
from support import workflow
from support.commands import codes
from support.inputs import write
from support.paths import ROOT

from fuelcycle import InputError, inject
from fuelcycle.injection.formats.osm import load_osm

FIRST_RELEASE = ROOT / "tests" / "promise" / "1.0.0" / "model.osm"


def blanks(model):
    return [
        index
        for item in model.getFuelFactorss()
        for index in (2, *range(4, 35, 2))
        if item.isEmpty(index)
    ]


def test_no_number_is_left_blank_and_the_zeros_are_said(tmp_path):
    model, path = workflow.office(), tmp_path / "m.osm"
    model.save(openstudio.path(str(path)), True)
    for injection in (inject(model, region="RFCW"), inject(path, region="RFCW", in_place=True)):
        assert "missing-pollutant" in codes(injection)
    assert (len(load_osm(path)[0].getFuelFactorss()), blanks(model), blanks(load_osm(path)[0])) == (
        10,
        [],
        [],
    )


@pytest.mark.parametrize("keep", [False, True])
def test_a_model_of_the_first_release_is_repaired(tmp_path, keep):
    assert blanks(load_osm(FIRST_RELEASE)[0])
    inject(FIRST_RELEASE, region="RFCW", keep_existing=keep, output=tmp_path / "m.osm")
    model = load_osm(tmp_path / "m.osm")[0]
    assert (blanks(model), max(item.sourceEnergyFactor() for item in model.getFuelFactorss())) == (
        [],
        2.97,
    )


def test_openstudio_3_2_0_has_no_such_object(tmp_path):
    with pytest.raises(InputError, match=r"3\.2\.0 has no FuelFactors.*--upgrade"):
        inject(write(tmp_path / "m.osm", "OS:Version, {1}, 3.2.0;"), region="RFCW", dry_run=True)


@pytest.mark.parametrize(
    ("version", "fields", "shifted"),
    [
        ("25.2", ", , 3.1, , 200, , 0.1", True),
        ("25.2", "kg, 1, 3.1, , 200", True),
        ("9.4", "3.1, , 200, , 0.1", True),
        ("25.2", "3.1, , 200, , 0.1", False),
        ("9.4", ", , 3.1, , 200, , 0.1", False),
    ],
)
def test_a_kept_object_in_another_layout(tmp_path, version, fields, shifted):
    model = write(tmp_path / "m.idf", f"Version, {version};\nFuelFactors, Electricity, {fields};")
    assert (
        "wrong-layout" in codes(inject(model, region="RFCW", keep_existing=True, dry_run=True))
    ) is shifted
