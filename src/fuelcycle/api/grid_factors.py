"""The hourly factors and the trajectory that some settings name."""

from ..domain import InputError
from ..factors import GridChoice, HourlyFactors, Trajectory, read_hourly_factors, read_trajectory
from ..options import Settings, flag_of

_CHOICES = ("grid_region", "grid_column", "grid_year", "grid_unit")


def _choice(settings: Settings) -> GridChoice:
    for name in _CHOICES:
        if name in settings and not settings.keys() & {"hourly_factors", "trajectory"}:
            raise InputError(f"{flag_of(name)} has no file to apply to.", "Add --hourly-factors.")
    return GridChoice(*map(settings.get, _CHOICES))


def hourly_factors_of(settings: Settings) -> HourlyFactors | None:
    choice, path = _choice(settings), settings.get("hourly_factors")
    return read_hourly_factors(path, choice) if path else None


def trajectory_of(settings: Settings) -> Trajectory | None:
    path = settings.get("trajectory")
    return read_trajectory(path, _choice(settings)) if path else None
