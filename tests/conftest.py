import os

import helpers
import models
import pytest
from hypothesis import settings

settings.register_profile("quick", derandomize=True, max_examples=150, deadline=None, database=None)
settings.load_profile("quick")


def pytest_collection_modifyitems(items):
    if not helpers.SHARED.is_dir():
        for item in items:
            if item.get_closest_marker("corpus"):
                item.add_marker(pytest.mark.skip(reason="../shared is not here"))


@pytest.fixture(scope="session")
def system_program():
    """Finds a program that pip cannot install. CI must have it."""

    def find(*names):
        path = helpers.find_program(*names)
        if path is None and not os.environ.get("CI"):
            pytest.skip(f"{names[0]} is not installed")
        assert path, f"{names[0]} is not installed"
        return path

    return find


@pytest.fixture(scope="session")
def year_run(tmp_path_factory):
    """A real year of 13 fuels and PV, with its results in every format."""
    text = models.building(models.YEAR, models.EVERY_FUEL, models.PV, models.ALL_OUTPUTS)
    return helpers.simulate_text(tmp_path_factory.mktemp("year run"), text)
