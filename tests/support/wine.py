"""What tools/wine_tests.py cannot run."""

import os

import pytest

UNDER_WINE = bool(os.environ.get("UNDER_WINE"))


def not_under_wine(reason):
    return pytest.mark.skipif(UNDER_WINE, reason=f"{reason} under Wine")
