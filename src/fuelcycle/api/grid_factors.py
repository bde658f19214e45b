"""The hourly factors and the trajectory that some settings name."""

from ..domain.errors import InputError
from ..domain.numerals import parse_number
from ..factors.grids.hourly import HourlyFactors, read_hourly_factors
from ..factors.grids.sheet import GridChoice
from ..factors.grids.trajectory import Trajectory, read_trajectory
from ..options.commands import EmissionsSettings, GridSettings
from ..options.option import flag_of
from ..results.energy_use import EnergyUse

_CHOICES = ("grid_region", "grid_column", "grid_year", "grid_unit", "grid_scenario", "utc_offset")


def _choice(settings: GridSettings, use: EnergyUse | None = None) -> GridChoice:
    for name in _CHOICES:
        if settings.has(name) and not settings.given.keys() & {"hourly_factors", "trajectory"}:
            raise InputError(f"{flag_of(name)} has no file to apply to.", "Add --hourly-factors.")
    offset = (
        parse_number(settings.utc_offset.upper().removeprefix("UTC"), signed=True)
        if settings.utc_offset
        else None
    )
    if offset is not None and (not -12 <= offset <= 14 or offset % 0.25):
        raise InputError(f"{offset:g} hours is no time zone.", "Give --utc-offset from -12 to 14.")
    return GridChoice(
        settings.grid_region,
        settings.grid_column,
        settings.grid_year,
        settings.grid_unit,
        settings.grid_scenario,
        offset,
        use.utc_offset if use else None,
    )


def hourly_factors_of(settings: GridSettings, use: EnergyUse | None = None) -> HourlyFactors | None:
    choice, path = _choice(settings, use), settings.hourly_factors
    return read_hourly_factors(path, choice) if path else None


def trajectory_of(settings: EmissionsSettings) -> Trajectory | None:
    return read_trajectory(settings.trajectory, _choice(settings)) if settings.trajectory else None
