"""The hourly factors and the trajectory that some settings name."""

from ..domain import InputError
from ..factors import GridChoice, HourlyFactors, Trajectory, read_hourly_factors, read_trajectory
from ..options import EmissionsSettings, GridSettings, flag_of

_CHOICES = ("grid_region", "grid_column", "grid_year", "grid_unit")


def _choice(settings: GridSettings) -> GridChoice:
    for name in _CHOICES:
        if settings.has(name) and not settings.given.keys() & {"hourly_factors", "trajectory"}:
            raise InputError(f"{flag_of(name)} has no file to apply to.", "Add --hourly-factors.")
    return GridChoice(
        settings.grid_region, settings.grid_column, settings.grid_year, settings.grid_unit
    )


def hourly_factors_of(settings: GridSettings) -> HourlyFactors | None:
    choice, path = _choice(settings), settings.hourly_factors
    return read_hourly_factors(path, choice) if path else None


def trajectory_of(settings: EmissionsSettings) -> Trajectory | None:
    return read_trajectory(settings.trajectory, _choice(settings)) if settings.trajectory else None
