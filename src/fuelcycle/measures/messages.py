"""Passing errors and findings to OpenStudio's runner, which shows them to the user."""

import re
from collections.abc import Iterable
from typing import Any

from ..domain.errors import InputError
from ..domain.findings import Finding

#: OpenStudio's Python has no pip, so these are what to do when it lacks each package.
_REMEDIES_WITHOUT_PIP = {
    "lxml": "Inside OpenStudio, give the run's eplusout.sql in place of its HTML or XML tables.",
    "python_calamine": "Inside OpenStudio, save the workbook as a CSV file, and give that.",
}


def register_error(runner: Any, error: InputError | OSError) -> None:
    """Register the error on the OSRunner, with a remedy that works inside OpenStudio."""
    runner.registerError(_without_pip_advice(str(error)))


def _without_pip_advice(message: str) -> str:
    """Return the message with another remedy wherever `import_optional` advised running pip."""
    # The text itself is edited, since one message may list several errors.
    for package, remedy in _REMEDIES_WITHOUT_PIP.items():
        cause_and_pip_advice = rf"(?P<cause>{package}, which is missing\.) Run pip .*? fuelcycle\."
        message = re.sub(cause_and_pip_advice, rf"\g<cause> {remedy}", message)
    return message


def register_findings(runner: Any, findings: Iterable[Finding]) -> None:
    """Register each finding as a warning on the OSRunner."""
    for finding in findings:
        runner.registerWarning(str(finding))
