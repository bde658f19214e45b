"""The errors that several formats raise alike."""

from pathlib import Path
from typing import Final

from ....domain.errors import InputError

REQUEST_OUTPUTS: Final = (
    "Add Output:SQLite, SimpleAndTabular and the summary reports, or the meters "
    "(fuelcycle inject --request-outputs adds them all), and simulate again."
)


class MissingOutputs(InputError):
    """A sound file that lacks the outputs that are needed. Another file of its run may serve."""


def annual_meters_refused(path: Path) -> MissingOutputs:
    """Return the error for Annual meters that do not cover exactly the weather run period."""
    return MissingOutputs(
        "Some meters are reported only at Annual frequency, which adds design days and other "
        "run periods to the year, and leaves out any days after December 31.",
        "Request them Monthly or for the RunPeriod, and simulate again.",
        path,
    )


def design_days_only(path: Path) -> InputError:
    """Return the error for a run that simulated no weather run period."""
    return InputError(
        "The run has design days only, and no weather run period (0 hours).",
        "Set Run Simulation for Weather File Run Periods to Yes in SimulationControl, "
        "and simulate with a weather file.",
        path,
    )


def no_energy_meters(path: Path) -> MissingOutputs:
    """Return the error for a file of meters in which none gives the building's energy."""
    return MissingOutputs("The file has no energy meters.", REQUEST_OUTPUTS, path)
