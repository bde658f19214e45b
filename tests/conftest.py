import os
import re
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from hypothesis import settings
from support import models
from support.commands import find_program
from support.engine import simulate_text
from support.paths import SHARED
from support.wine import UNDER_WINE

settings.register_profile("quick", derandomize=True, max_examples=150, deadline=None, database=None)
settings.load_profile("quick")


_running = []


def _refuse_unmarked_engine(event, arguments):
    """Keeps the marker true, and so the quick tests quick."""
    started = event == "subprocess.Popen" and re.search(
        r"(?i)energyplus[^/\\]* -[xw]", _line(arguments)
    )
    if started and _running and not _running[0].get_closest_marker("energyplus"):
        raise AssertionError("Mark this test with pytest.mark.energyplus.")


def _line(arguments):
    words = arguments[1]
    return words if isinstance(words, str) else " ".join(map(str, words))


sys.addaudithook(_refuse_unmarked_engine)


def pytest_runtest_setup(item):
    _running[:] = [item]


def pytest_collection_modifyitems(items):
    if not SHARED.is_dir():
        for item in items:
            if item.get_closest_marker("corpus"):
                item.add_marker(pytest.mark.skip(reason="../shared is not here"))


@pytest.fixture(scope="session")
def system_program():
    """Finds a program that pip cannot install. CI must have it."""

    def find(*names):
        path = find_program(*names)
        if path is None and not os.environ.get("CI"):
            pytest.skip(f"{names[0]} is not installed")
        assert path, f"{names[0]} is not installed"
        return path

    return find


@pytest.fixture(scope="session")
def year_run(tmp_path_factory):
    """A real year of 13 fuels and PV, with its results in every format."""
    text = models.building(models.YEAR, models.EVERY_FUEL, models.PV, models.ALL_OUTPUTS)
    return simulate_text(tmp_path_factory.mktemp("year run"), text)


@pytest.fixture
def ascii_path():
    """Under Wine, tmp_path has an accent on purpose."""
    with TemporaryDirectory() as folder:
        yield Path(folder)


@pytest.fixture
def cluster():
    """A real Dask scheduler with two workers, on this machine."""
    if UNDER_WINE:
        pytest.skip("Dask's workers do not start under Wine")
    from distributed import LocalCluster

    options = {"host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(n_workers=2, threads_per_worker=1, **options) as started:
        yield started
