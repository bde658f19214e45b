"""What the .end, .err and .eio files say of a run."""

import re
from itertools import chain
from pathlib import Path

from ....domain.errors import InputError
from ....files.disk import decode, line_blocks
from .folders import files_of_same_run

_TAIL = 4096


def require_success(file: Path) -> int:
    """The number of severe errors, unless the logs show that the run failed or did not finish."""
    for log in files_of_same_run(file, ".end", ".err"):
        try:
            with log.open("rb") as stream:
                stream.seek(max(0, log.stat().st_size - _TAIL))
                text = decode(stream.read()).strip()
        except OSError:
            continue
        if "Completed Successfully" in text:
            severe = re.search(r"Completed Successfully.*?(\d+) Severe", text)
            return int(severe[1]) if severe else 0
        if "Terminated" in text or "Fatal" in text or log.suffix == ".err":
            last = text.splitlines()[-1].strip(" *") if text else "nothing"
            raise InputError(
                f"The simulation failed or did not finish: {log.name} ends with {last!r}.",
                "Mend what the run's .err file reports, and simulate again.",
                file,
            )
    return 0


def period_hours_beside(file: Path, stamp: str | None) -> list[float]:
    """The hours of each weather run period, from the .eio file of the same simulation."""
    period = re.compile(rb"\nEnvironment,[^,\n]*,WeatherFileRunPeriod,(?:[^,\n]*,){3} *(\d+)")
    for log in files_of_same_run(file, ".eio"):
        if log.stat().st_size:
            blocks = line_blocks(log)
            first = next(blocks)
            if stamp is None or stamp.encode() in first[:200]:
                return [
                    24.0 * int(n) for b in chain([first], blocks) for n in period.findall(b"\n" + b)
                ]
    return []


def meter_names_beside(file: Path) -> list[str]:
    """Every meter that the model has, requested or not, from the run's .mtd file."""
    name = re.compile(rb"\n *For Meter=(.+?) \[J\]")
    logs = (log for log in files_of_same_run(file, ".mtd") if log.stat().st_size)
    return [
        decode(n) for log in logs for block in line_blocks(log) for n in name.findall(b"\n" + block)
    ]
