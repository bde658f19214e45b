"""The errors that several formats raise alike."""

from pathlib import Path
from typing import Final

from ....domain.errors import InputError

REQUEST_OUTPUTS: Final = (
    "Add Output:SQLite, SimpleAndTabular and the summary reports, or the meters "
    "(fuelcycle inject --request-outputs adds them all), and simulate again."
)


def annual_meters_refused(path: Path) -> InputError:
    return InputError(
        "Some meters are reported only at Annual frequency, which adds design days and other "
        "run periods to the year, and leaves out any days after December 31.",
        "Request them Monthly or for the RunPeriod, and simulate again.",
        path,
    )


def design_days_only(path: Path) -> InputError:
    return InputError(
        "The run has design days only, and no weather run period (0 hours).",
        "Set Run Simulation for Weather File Run Periods to Yes in SimulationControl, "
        "and simulate with a weather file.",
        path,
    )
