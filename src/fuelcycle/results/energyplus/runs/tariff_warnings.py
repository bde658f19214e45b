"""What the .err file beside a result says of the run's tariffs."""

import re
from pathlib import Path

from ....files.disk import decode, line_blocks
from .folders import files_of_same_run

#: A warning on a tariff, with the line that continues it.
_TARIFF_WARNING = re.compile(rb"GetInputEconomicsTariff[^\n]*\n[^\n]*\n")


def tariff_warnings_beside(result: Path) -> str:
    """Return the warnings that EnergyPlus gave as it read the tariffs, or "" with no .err file."""
    warnings = []
    for log in files_of_same_run(result, ".err"):
        if log.stat().st_size:
            for block in line_blocks(log):
                warnings += _TARIFF_WARNING.findall(block)
    return decode(b"".join(warnings)).replace("\r", "")
