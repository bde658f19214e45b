"""Errors and findings, as OpenStudio's runner takes them."""

import re
from collections.abc import Iterable
from typing import Any

from ..domain.errors import InputError
from ..domain.findings import Finding

#: OpenStudio's Python has no pip, so these are what to do in its place.
_WITHOUT_PACKAGE = {
    "lxml": "Inside OpenStudio, give the run's eplusout.sql in place of its HTML or XML tables.",
    "python_calamine": "Inside OpenStudio, save the workbook as a CSV file, and give that.",
}


def report_error(runner: Any, error: InputError | OSError) -> bool:
    text = str(error)
    for package, remedy in _WITHOUT_PACKAGE.items():
        text = re.sub(
            rf"({package}, which is missing\.) Run pip .*? fuelcycle\.", rf"\1 {remedy}", text
        )
    runner.registerError(text)
    return False


def register_findings(runner: Any, findings: Iterable[Finding]) -> None:
    for finding in findings:
        runner.registerWarning(str(finding))
