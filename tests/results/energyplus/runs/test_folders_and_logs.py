"""A folder that holds several runs, and one whose logs show a failure."""

import pytest
from support import models
from support.engine import energyplus
from support.inputs import write
from support.paths import BASELINE

from fuelcycle import InputError, read_results


def test_a_folder_of_several_runs_is_not_one_run():
    with pytest.raises(InputError, match="holds 4 runs"):
        read_results(BASELINE)


@pytest.mark.energyplus
def test_a_failed_run_is_refused(tmp_path):
    schedule = "Schedule:Constant, Minus, Number, -1;\nFuelFactors, Electricity, 1, , 1, Minus;\n"
    text = models.building(models.WEEK, models.ALL_OUTPUTS, schedule)
    text += "Output:EnvironmentalImpactFactors, Monthly;\n"
    assert energyplus(write(tmp_path / "in.idf", text), tmp_path / "run") != 0
    with pytest.raises(InputError, match="failed"):
        read_results(tmp_path / "run")
