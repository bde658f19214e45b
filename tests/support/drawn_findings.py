"""Holds that each finding's code is really drawn, by a passing test whose file names that code.

Only a run of the whole suite can show it, so CI alone applies it.
"""

import os
import re
from functools import cache

import pytest

from fuelcycle import Finding
from fuelcycle.domain.finding_codes import CODES

_made_in_this_test = set()
_drawn = set()
_make_finding = Finding.__init__


def _make_and_record(self, code, *arguments, **keywords):
    _made_in_this_test.add(code)
    _make_finding(self, code, *arguments, **keywords)


@cache
def codes_named_in(path):
    return set(re.findall(r'(?<=["\[])[a-z-]+(?=["\]])', path.read_text("utf-8"))) & CODES.keys()


def pytest_configure():
    Finding.__init__ = _make_and_record


def pytest_runtest_logstart():
    _made_in_this_test.clear()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item, call):
    report = yield
    if call.when == "call" and report.passed and not item.get_closest_marker("corpus"):
        # A report's own attributes reach the main process from the workers.
        report.drawn_codes = sorted(_made_in_this_test & codes_named_in(item.path))
    return report


def pytest_runtest_logreport(report):
    _drawn.update(getattr(report, "drawn_codes", ()))


def pytest_sessionfinish(session):
    config = session.config
    is_whole = config.args == ["tests"] and not (config.option.markexpr or config.option.keyword)
    applies = os.environ.get("CI") and is_whole and not hasattr(config, "workerinput")
    if applies and (undrawn := sorted(CODES.keys() - _drawn)) and session.exitstatus == 0:
        print(f"\nFAILED: no test names and draws the findings {', '.join(undrawn)}.")
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
