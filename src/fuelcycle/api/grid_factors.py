"""The hourly factors and the trajectory that some settings name."""

from ..domain.errors import InputError
from ..domain.numerals import parse_number
from ..factors.grids.hourly import HourlyFactors, read_hourly_factors
from ..factors.grids.sheet import GridChoice
from ..factors.grids.trajectory import Trajectory, read_trajectory
from ..options.commands import EmissionsSettings, GridSettings
from ..options.option import flag_of
from ..results.energy_use import EnergyUse

#: The options that name a grid file, and those that choose a part of one.
_FILES = ("hourly_factors", "trajectory")
_CHOICES = ("grid_region", "grid_column", "grid_year", "grid_unit", "grid_scenario", "utc_offset")


def hourly_factors_of(settings: GridSettings, use: EnergyUse | None = None) -> HourlyFactors | None:
    """Return the hourly factors that `settings` name, or None if they name no file.

    `use` is the run that they are for. Its time zone serves where the user gives none.
    """
    choice = _grid_choice(settings, use)
    if not settings.hourly_factors:
        return None
    return read_hourly_factors(settings.hourly_factors, choice)


def trajectory_of(settings: EmissionsSettings) -> Trajectory | None:
    """Return electricity's yearly factors from the file that `settings` name, or None if none."""
    if not settings.trajectory:
        return None
    return read_trajectory(settings.trajectory, _grid_choice(settings))


def _grid_choice(settings: GridSettings, use: EnergyUse | None = None) -> GridChoice:
    """Return the part of a grid file that the options choose. With no file, they are an error."""
    has_file = any(name in settings.given for name in _FILES)
    for name in _CHOICES:
        if settings.has(name) and not has_file:
            raise InputError(f"{flag_of(name)} has no file to apply to.", "Add --hourly-factors.")
    return GridChoice(
        settings.grid_region,
        settings.grid_column,
        settings.grid_year,
        settings.grid_unit,
        settings.grid_scenario,
        _parse_utc_offset(settings.utc_offset) if settings.utc_offset else None,
        use.utc_offset if use else None,
    )


def _parse_utc_offset(text: str) -> float:
    """Return the hours from UTC in a text such as ``-6`` or ``UTC+5.5``."""
    hours = parse_number(text.upper().removeprefix("UTC"), signed=True)
    # Every time zone is a whole number of quarter hours from UTC.
    if not -12 <= hours <= 14 or hours % 0.25:
        raise InputError(f"{hours:g} hours is no time zone.", "Give --utc-offset from -12 to 14.")
    return hours
