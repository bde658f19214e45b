"""What the .end, .err, .eio and .mtd files say of a run."""

import re
from itertools import chain
from pathlib import Path

from ....domain.errors import InputError
from ....files.disk import decode, line_blocks
from ..formats.tables import VERSION_LINE_LENGTH
from .folders import files_of_same_run

#: How much of a log's end is read for its last words.
_TAIL_BYTES = 4096
#: Such as "EnergyPlus Completed Successfully-- 3 Warning; 0 Severe Errors".
_SEVERE_COUNT = r"Completed Successfully.*?(\d+) Severe"
#: In the .eio file, the days of a run period follow its two dates and its first weekday.
_RUN_PERIOD_DAYS = rb"\nEnvironment,[^,\n]*,WeatherFileRunPeriod,(?:[^,\n]*,){3} *(\d+)"
_METER_NAME = rb"\n *For Meter=(.+?) \[J\]"


def require_success(result: Path) -> int:
    """Return the number of severe errors in the logs beside a result, or 0 if it has none.

    Raise if they show that the run failed or did not finish.
    """
    for log in files_of_same_run(result, ".end", ".err"):
        try:
            tail = _tail_of(log)
        except OSError:
            continue
        if "Completed Successfully" in tail:
            severe = re.search(_SEVERE_COUNT, tail)
            return int(severe[1]) if severe else 0
        # An .end file that says neither leaves it to the .err file.
        if "Terminated" in tail or "Fatal" in tail or log.suffix == ".err":
            last_line = tail.splitlines()[-1].strip(" *") if tail else "nothing"
            raise InputError(
                f"The simulation failed or did not finish: {log.name} ends with {last_line!r}.",
                "Mend what the run's .err file reports, and simulate again.",
                result,
            )
    return 0


def _tail_of(log: Path) -> str:
    """Return the text at the end of a log, which can be very large."""
    with log.open("rb") as stream:
        stream.seek(max(0, log.stat().st_size - _TAIL_BYTES))
        return decode(stream.read()).strip()


def period_hours_beside(result: Path, stamp: str | None) -> list[float]:
    """Return the hours of each weather run period, from the .eio file beside a result.

    Args:
        result: The result file.
        stamp: When its simulation began, if that is known. An .eio of another time is ignored.
    """
    for log in files_of_same_run(result, ".eio"):
        if not log.stat().st_size:
            continue
        blocks = line_blocks(log)
        first_block = next(blocks)
        if stamp is not None and stamp.encode() not in first_block[:VERSION_LINE_LENGTH]:
            continue
        hours: list[float] = []
        for block in chain([first_block], blocks):
            hours += (24.0 * int(days) for days in re.findall(_RUN_PERIOD_DAYS, b"\n" + block))
        return hours
    return []


def meter_names_beside(result: Path) -> list[str]:
    """Return every meter that the model has, requested or not, from the .mtd beside a result."""
    names: list[str] = []
    for log in files_of_same_run(result, ".mtd"):
        if not log.stat().st_size:
            continue
        for block in line_blocks(log):
            names += map(decode, re.findall(_METER_NAME, b"\n" + block))
    return names
