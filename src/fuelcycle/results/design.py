"""What a run's tables say of how the building was modeled, for comparing it with another."""

from collections.abc import Mapping
from typing import Literal, NamedTuple


class Glazing(NamedTuple):
    u_factor: float
    shgc: float


class Setpoint(NamedTuple):
    """A thermostat schedule in degrees C, with the days of the year that share each value."""

    use: Literal["heating", "cooling"]
    day: float
    night: float
    days: float
    nights: float


class Design(NamedTuple):
    """In SI units. None, or an empty collection, is a table that the run lacks."""

    name: str | None = None
    lighting_watts: float | None = None
    #: For each zone, the watts and the scheduled hours a week of each of its lights.
    lights: Mapping[str, tuple[tuple[float, float], ...]] = {}
    equipment_watts: float | None = None
    occupants: float | None = None
    average_occupants: float | None = None
    setpoints: tuple[Setpoint, ...] = ()
    outdoor_air: float | None = None
    #: Means by area over the conditioned zones, with air films.
    wall_u: float | None = None
    roof_u: float | None = None
    windows: Glazing | None = None
    window_ratio: float | None = None
    heating_sizing: tuple[float, ...] = ()
    cooling_sizing: tuple[float, ...] = ()
    #: For "Cooling coils", "Heating coils" and each kind of plant, watts and mean efficiency.
    equipment: Mapping[str, tuple[float, float | None]] = {}
