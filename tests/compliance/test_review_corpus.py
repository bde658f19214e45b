"""The review, on models and results that other people made."""

import re
from contextlib import suppress

import pytest
from support.baselines import case_of, read
from support.engine import simulate_text
from support.paths import SHARED

from fuelcycle import InputError
from fuelcycle.compliance.review.rules import review_models
from fuelcycle.compliance.review.system_types import systems_list

pytestmark = pytest.mark.corpus
CORPUS = SHARED / "corpus"
ONE_DAY = """Timestep, 1; RunPeriod, Day, 7, 6, , 7, 6; Output:SQLite, SimpleAndTabular;
Output:Table:SummaryReports, AllSummary; Building, B, 0, City, 0.5, 0.5, MinimalShadowing, 2, 1;"""


@pytest.mark.energyplus
@pytest.mark.parametrize(
    ("model", "number"),
    [
        ("systems/F-100", 1),
        ("systems/F-120", 3),
        ("systems/E-1", 4),
        ("systems/F-130", 5),
        ("systems/F-140", 6),
        ("models/v25.2_rpd_229_E2", 7),
        ("systems/F-160", 9),
        ("systems/F-180", 11),
        ("systems/F-190", 12),
        ("models/v25.2_rpd_229_F220_district", None),
    ],
)
def test_each_model_labelled_system_gets_its_type(tmp_path, model, number):
    objects = re.sub(r"!.*", "", (CORPUS / f"{model}.idf").read_text("latin-1")).split(";")
    replaced = re.compile(r"\s*(Output|(RunPeriod|Timestep|Building)\s*,)", re.IGNORECASE)
    text = ";".join(own for own in objects if not replaced.match(own))
    run = simulate_text(tmp_path, text + ONE_DAY)
    assert {system["type"] for system in systems_list(read(run).design)} == {number}
    review = {item.item: item for item in review_models(case_of([run], run))}
    assert (
        review["Baseline fan power" if number else "Baseline system type"].status != "not-checked"
    )


def test_no_real_output_differs_from_itself():
    reviewed = 0
    for path in (CORPUS / "outputs").iterdir():
        with suppress(InputError):
            review = review_models(case_of([path], path))
            reviewed += 1
            faults = {item.code for item in review if item.status == "differs"}
            assert {code for code in faults if code.endswith(("-differ", "-differs"))} <= {
                "climate-differs"
            }, path
    assert reviewed > 20
